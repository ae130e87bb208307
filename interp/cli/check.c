/* `janus check` */
#include "cli/job.h"

enum { MOST_FINDINGS = 1000 };

ExitCode command_check(Job *job)
{
    const ExitCode code = job_read(job);
    return code == EXIT_OK && show_all_findings(job, MOST_FINDINGS) ? EXIT_WRONG : code;
}
