/* `janus cost`: measures a run or a sweep, and prints the table. */
#include "course/cost.h"
#include "cli/interrupts.h"
#include "cli/job.h"
#include "host/terminal.h"

static ExitCode report(Job *job, const Sweep *sweep)
{
    Buffer printed = {.heap = &job->janus.heap};
    Buffer csv = printed;
    if (job->options->as_json)
        write_costs_as_json(&printed, sweep);
    else if (job->options->as_plot)
        write_costs_as_plot(&printed, sweep, (size_t)terminal_columns());
    else
        write_costs(&printed, sweep);
    write_costs_as_csv(&csv, sweep);
    return job_report(job, &printed, &csv);
}

static ExitCode misuse(Job *job)
{
    show_errors(job);
    return EXIT_USAGE;
}

ExitCode command_cost(Job *job)
{
    const Options *options = job->options;
    Janus *janus = &job->janus;
    const CostRequest request = {options->procedure, options->direction, options->results.items,
                                 options->results.count};
    Sweep sweep;
    if (options->as_plot && (options->sweep == NULL || options->as_json))
        return complain(EXIT_USAGE, "--plot draws a --sweep, and cannot be JSON");
    if (!sweep_plan(janus, options->sweep, &sweep))
        return misuse(job);
    ExitCode code = job_give_values(job);
    if (code != EXIT_OK)
        return code;
    show_warnings(job);
    const JanusStatus status = sweep_measure(janus, &request, &sweep);
    cancel_deadline();
    if (status == JANUS_MISUSE)
        return misuse(job);
    if (sweep.finished > 0)
        code = report(job, &sweep);
    if (status != JANUS_OK)
        return job_finish(job, status);
    show_faults_and_errors(job);
    return code == EXIT_OK ? job_save(job, &janus->store) : code;
}
