/* `janus fmt`: rewrites a file in the one layout, or says whether that would change it. */
#include <stdlib.h>
#include <string.h>

#include "cli/job.h"
#include "format/format.h"

enum { MOST_ERRORS = 20 };

/* Adds the file to the session, and keeps its bytes there too. */
static ExitCode add_file(Job *job, const char *path, JanusFile *file)
{
    job->file_text = read_file(path, MAX_SOURCE_BYTES, &file->length);
    if (job->file_text == NULL)
        return file->length > MAX_SOURCE_BYTES ? EXIT_WRONG : EXIT_USAGE;
    file->text = arena_string(&job->janus.arena, job->file_text, file->length);
    file->identity = surroundings_identify(&job->surroundings, path);
    free(job->file_text);
    job->file_text = NULL;
    return session_add_file(&job->janus, display_name(path), *file) ? EXIT_OK : job_refuse(job);
}

static ExitCode write_back(const char *path, const Buffer *text)
{
    Output output;
    if (!output_open(&output, path))
        return EXIT_USAGE;
    write_to_stream(output.stream, buffer_text(text), text->length);
    return output_commit(&output) ? EXIT_OK : EXIT_USAGE;
}

ExitCode command_fmt(Job *job)
{
    const Words *companions = &job->options->companions;
    JanusFile file = {0};
    ExitCode code = add_file(job, job->path, &file);
    for (size_t i = 0; code == EXIT_OK && i < companions->count; i++)
        code = add_file(job, companions->items[i], &(JanusFile){0});
    if (code != EXIT_OK)
        return code;

    Buffer text = {.heap = &job->janus.heap};
    if (!format_file(&text, &job->janus.loader, file)) {
        show_all_findings(job, MOST_ERRORS);
        return EXIT_WRONG;
    }
    const bool is_same =
        text.length == file.length && memcmp(buffer_text(&text), file.text, file.length) == 0;
    if (!job->options->only_checks)
        return is_same && strcmp(job->path, "-") != 0 ? EXIT_OK : write_back(job->path, &text);
    if (!is_same)
        printf("%s is not formatted\n", display_name(job->path));
    return is_same ? EXIT_OK : EXIT_WRONG;
}
