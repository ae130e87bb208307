/* `janus trace` */
#include "debug/trace.h"
#include "cli/job.h"

ExitCode command_trace(Job *job)
{
    const ExitCode code = job_prepare(job);
    if (code != EXIT_OK)
        return code;
    Janus *janus = &job->janus;
    const uint64_t depth = job->options->depth;
    const Outcome outcome =
        trace(&janus->machine, janus->entry, job->options->direction, janus->arguments.items,
              depth < SIZE_MAX ? (size_t)depth : SIZE_MAX);
    return job_finish(job, session_conclude(janus, outcome));
}
