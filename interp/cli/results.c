/* Prints what a command has found, and writes the files of --save and --csv. */
#include "cli/interrupts.h"
#include "cli/job.h"

static void write_store(Job *job, FILE *stream, const Store *store, Style style)
{
    Buffer out = job_buffer(job, stream);
    store_write(&out, store, style);
    job_flush(&out);
}

static Style printed_style(const Job *job)
{
    return job->options->as_json ? STYLE_JSON : STYLE_STORE;
}

/* Sets `is_printed` if the file to save to is standard output. */
static ExitCode save(Job *job, const Store *store, bool *is_printed)
{
    Output output;
    if (job->options->save == NULL)
        return EXIT_OK;
    if (!output_open(&output, job->options->save))
        return EXIT_USAGE;
    *is_printed = output.stream == stdout;
    write_store(job, output.stream, store, *is_printed ? printed_style(job) : STYLE_STORE);
    return output_commit(&output) ? EXIT_OK : EXIT_USAGE;
}

ExitCode job_save(Job *job, const Store *store)
{
    return save(job, store, &(bool){false});
}

ExitCode job_finish(Job *job, JanusStatus status)
{
    cancel_deadline();
    if (status == JANUS_STOPPED)
        VECTOR_LAST(job->janus.errors.list)->message = "the time that -t allows ran out here";
    show_faults_and_errors(job);
    if (status != JANUS_OK)
        return status == JANUS_STOPPED        ? EXIT_TIMEOUT
               : status == JANUS_WRITE_FAILED ? EXIT_USAGE
                                              : EXIT_WRONG;
    bool is_printed = false;
    const ExitCode code = save(job, &job->janus.store, &is_printed);
    if (!is_printed)
        write_store(job, stdout, &job->janus.store, printed_style(job));
    return code;
}

ExitCode job_report(Job *job, const Buffer *printed, const Buffer *csv)
{
    const char *const path = job->options->csv;
    Output output = {0};
    const bool is_open = path && output_open(&output, path);
    if (output.stream != stdout)
        write_to_stream(stdout, printed->text, printed->length);
    if (is_open)
        write_to_stream(output.stream, csv->text, csv->length);
    return path == NULL || (is_open && output_commit(&output)) ? EXIT_OK : EXIT_USAGE;
}
