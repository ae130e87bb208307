/* `janus invert`: prints the program with each procedure turned into its inverse. */
#include "cli/job.h"
#include "format/format.h"

ExitCode command_invert(Job *job)
{
    const ExitCode code = job_load(job);
    if (code != EXIT_OK)
        return code;
    show_warnings(job);
    show_faults_and_errors(job);
    Output output;
    if (!output_open(&output, job->options->output ? job->options->output : "-"))
        return EXIT_USAGE;
    Buffer out = job_buffer(job, output.stream);
    format_inverse(&out, job->janus.ast);
    job_flush(&out);
    return output_commit(&output) ? EXIT_OK : EXIT_USAGE;
}
