/* Gives the session the program and the starting values that the command line names. */
#include "cli/job.h"

#include <stdlib.h>
#include <string.h>

/* The text lasts until forget_text. */
static ExitCode read_text(Job *job, const char *path, JanusFile *file)
{
    *file = (JanusFile){0};
    file->text = job->file_text = read_file(path, MAX_SOURCE_BYTES, &file->length);
    return file->text ? EXIT_OK : file->length > MAX_SOURCE_BYTES ? EXIT_WRONG : EXIT_USAGE;
}

static void forget_text(Job *job)
{
    free(job->file_text);
    job->file_text = NULL;
}

ExitCode job_keep_file(Job *job, const char *path, JanusFile *file)
{
    const ExitCode code = read_text(job, path, file);
    if (code == EXIT_OK)
        file->text = arena_string(&job->janus.arena, file->text, file->length);
    forget_text(job);
    return code;
}

static ExitCode add_file(Job *job, const char *path)
{
    JanusFile file;
    const ExitCode code = read_text(job, path, &file);
    if (code != EXIT_OK)
        return code;
    file.identity = surroundings_identify(&job->surroundings, path);
    const bool ok = session_add_file(&job->janus, display_name(path), file);
    forget_text(job);
    return ok ? EXIT_OK : job_refuse(job);
}

static ExitCode read_store(Job *job, const char *path)
{
    JanusFile file;
    const ExitCode code = read_text(job, path, &file);
    if (code != EXIT_OK)
        return code;
    if (file.length == 0)
        caution("'%s' is empty, so it gives no values", display_name(path));
    const bool ok = session_read_store(&job->janus, display_name(path), file.text, file.length);
    forget_text(job);
    return ok ? EXIT_OK : job_refuse(job);
}

/* A shipped program is named as in `#include <fft.ja>`. */
static ExitCode add_companion(Job *job, const char *path)
{
    if (!is_shipped_path(path))
        return add_file(job, path);
    const JanusFile file = surroundings_include(&job->surroundings, path);
    if (file.problem)
        return complain(EXIT_USAGE, "cannot read '%s': %s", path, file.problem);
    return session_add_file(&job->janus, path, file) ? EXIT_OK : job_refuse(job);
}

ExitCode job_add_companions(Job *job)
{
    const Words *companions = &job->options->companions;
    ExitCode code = EXIT_OK;
    for (size_t i = 0; code == EXIT_OK && i < companions->count; i++)
        code = add_companion(job, companions->items[i]);
    return code;
}

ExitCode job_add_files(Job *job)
{
    if (!session_configure(&job->janus)) {
        show_errors(job);
        return EXIT_USAGE;
    }
    const ExitCode code = add_file(job, job->path);
    return code == EXIT_OK ? job_add_companions(job) : code;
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
        code = read_store(job, options->stores.items[i]);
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
