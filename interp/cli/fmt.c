/* `janus fmt`: rewrites a file in the one layout, or says whether that would change it. */
#include <string.h>

#include "cli/job.h"
#include "format/format.h"

/* Adds the file to the session, and keeps its bytes there too. */
static ExitCode add_file(Job *job, const char *path, JanusFile *file)
{
    const ExitCode code = job_keep_file(job, path, file);
    if (code != EXIT_OK)
        return code;
    file->identity = surroundings_identify(&job->surroundings, path);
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
    JanusFile file = {0};
    ExitCode code = add_file(job, job->path, &file);
    if (code == EXIT_OK) /* they may declare structs, without which the file could be misread */
        code = job_add_companions(job);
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
