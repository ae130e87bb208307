/* Reads a program and its starting values, and reports the end of its run. */
#include "cli/job.h"

#include <stdlib.h>
#include <string.h>

#include "cli/interrupts.h"

enum { MOST_ERRORS = 20 };

typedef void TextReader(Job *job, const char *path, size_t length);

static void take_program(Job *job, const char *path, size_t length)
{
    const JanusFile file = {job->file_text, length,
                            .identity = surroundings_identify(&job->surroundings, path)};
    session_add_file(&job->janus, display_name(path), file);
}

static void take_store(Job *job, const char *path, size_t length)
{
    if (length == 0)
        caution("'%s' is empty, so it gives no values", display_name(path));
    session_read_store(&job->janus, display_name(path), job->file_text, length);
}

static ExitCode read_with(Job *job, const char *path, TextReader *read)
{
    size_t length = 0;
    job->file_text = read_file(path, MAX_SOURCE_BYTES, &length);
    if (job->file_text == NULL)
        return length > MAX_SOURCE_BYTES ? EXIT_WRONG : EXIT_USAGE;
    read(job, path, length);
    free(job->file_text);
    job->file_text = NULL;
    const ExitCode code = job->janus.errors.error_count ? EXIT_WRONG : EXIT_OK;
    show_errors(job);
    return code;
}

/* A shipped program is named as in `#include <fft.ja>`. */
static ExitCode add_companion(Job *job, const char *path)
{
    if (!is_shipped_path(path))
        return read_with(job, path, take_program);
    const JanusFile file = surroundings_include(&job->surroundings, path);
    if (file.problem)
        return complain(EXIT_USAGE, "cannot read '%s': %s", path, file.problem);
    return session_add_file(&job->janus, path, file) ? EXIT_OK : job_refuse(job);
}

ExitCode job_add_files(Job *job)
{
    if (!session_configure(&job->janus)) {
        show_errors(job);
        return EXIT_USAGE;
    }
    const Words *companions = &job->options->companions;
    ExitCode code = read_with(job, job->path, take_program);
    for (size_t i = 0; code == EXIT_OK && i < companions->count; i++)
        code = add_companion(job, companions->items[i]);
    return code;
}

ExitCode job_read(Job *job)
{
    const ExitCode code = job_add_files(job);
    if (code == EXIT_OK)
        session_check(&job->janus);
    return code;
}

static ExitCode refuse_errors(Job *job)
{
    if (job->janus.findings.error_count == 0)
        return EXIT_OK;
    show_all_findings(job, MOST_ERRORS);
    return EXIT_WRONG;
}

ExitCode job_load(Job *job)
{
    const ExitCode code = job_read(job);
    return code != EXIT_OK ? code : refuse_errors(job);
}

ExitCode job_refuse(Job *job)
{
    refuse_errors(job);
    show_errors(job);
    return EXIT_WRONG;
}

ExitCode job_give_values(Job *job)
{
    const Options *options = job->options;
    ExitCode code = job_load(job);
    for (size_t i = 0; code == EXIT_OK && i < options->stores.count; i++)
        code = read_with(job, options->stores.items[i], take_store);
    if (code != EXIT_OK)
        return code;
    bool ok = true;
    for (size_t i = 0; ok && i < options->settings.count; i++) {
        const char *const setting = options->settings.items[i];
        ok = session_read_store(&job->janus, "--set", setting, strlen(setting));
    }
    return ok ? EXIT_OK : job_refuse(job);
}

ExitCode job_prepare(Job *job)
{
    const ExitCode code = job_give_values(job);
    if (code != EXIT_OK)
        return code;
    if (!session_bind(&job->janus, job->options->procedure))
        return job_refuse(job);
    show_warnings(job);
    return EXIT_OK;
}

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
