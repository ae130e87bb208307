/* `janus run` */
#include "cli/job.h"

ExitCode command_run(Job *job)
{
    const ExitCode code = job_prepare(job);
    return code != EXIT_OK ? code
                           : job_finish(job, session_run(&job->janus, job->options->direction));
}
