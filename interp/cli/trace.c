/* `janus trace`: runs the entry, and prints a line for each step. */
#include <unistd.h>

#include "cli/job.h"
#include "debug/trace.h"
#include "host/terminal.h"

ExitCode command_trace(Job *job)
{
    const ExitCode code = job_prepare(job);
    if (code != EXIT_OK)
        return code;
    Janus *janus = &job->janus;
    const uint64_t depth = job->options->depth;
    const bool is_seen = !job->options->as_json && isatty(STDOUT_FILENO);
    const size_t columns = is_seen ? (size_t)terminal_columns() : SIZE_MAX;
    const Outcome outcome =
        trace(&janus->machine, janus->entry, job->options->direction, janus->arguments.items,
              depth < SIZE_MAX ? (size_t)depth : SIZE_MAX, columns);
    return job_finish(job, session_conclude(janus, outcome));
}
