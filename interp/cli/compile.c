/* `janus compile`: checks its options, and writes the C file and a library's header. */
#include <ctype.h>
#include <string.h>

#include "cli/job.h"
#include "emit/emit.h"

/* OUT.h for OUT.c, beside it. */
static const char *header_path(Job *job, const char *output)
{
    Buffer path = {.heap = &job->janus.heap};
    buffer_append(&path, output, strlen(output) - strlen(extension_of(output)));
    buffer_add(&path, ".h");
    return path.text;
}

static bool is_includable(const char *name)
{
    for (const char *next = name; *next; next++)
        if ((unsigned char)*next < ' ' || *next == '"' || *next == '\\' ||
            (*next == '?' && next[1] == '?'))
            return false;
    return *name != '\0';
}

static bool can_start_name(const char *prefix)
{
    const char *next = prefix;
    while (isalpha((unsigned char)*next) || *next == '_' ||
           (next > prefix && isdigit((unsigned char)*next)))
        next++;
    return *next == '\0';
}

/* The user does not name the header, so it may replace only a header that janus has written. */
static bool may_replace_header(const char *path)
{
    char start[sizeof HEADER_START] = "";
    FILE *old = fopen(path, "rb");
    const bool is_foreign =
        old && fgets(start, sizeof start, old) && strcmp(start, HEADER_START) != 0;
    if (old)
        fclose(old);
    return !is_foreign ||
           !complain(EXIT_USAGE, "the header would replace '%s', which janus did not write", path);
}

static bool write_text(Output *output, const char *path, const Buffer *text)
{
    if (!output_open(output, path))
        return false;
    write_to_stream(output->stream, text->text, text->length);
    fflush(output->stream);
    return output_check(output);
}

/* Neither file replaces an old one until both are complete. */
static ExitCode write_files(Job *job, const Buffer *code, const Buffer *header)
{
    const char *const path = job->options->output ? job->options->output : "-";
    const bool has_header = job->options->as_library;
    Output outputs[2] = {{0}};
    const bool ok = write_text(&outputs[0], path, code) &&
                    (!has_header || write_text(&outputs[1], header_path(job, path), header)) &&
                    output_commit(&outputs[0]) && (!has_header || output_commit(&outputs[1]));
    output_discard(&outputs[0]);
    output_discard(&outputs[1]);
    return ok ? EXIT_OK : EXIT_USAGE;
}

ExitCode command_compile(Job *job)
{
    const Options *options = job->options;
    Janus *janus = &job->janus;
    if (options->header && !is_includable(options->header))
        return complain(EXIT_USAGE, "C cannot include a header with the name '%s'",
                        options->header);
    if (options->as_library &&
        (options->output == NULL || strcmp(extension_of(options->output), ".c") != 0))
        return complain(EXIT_USAGE, "--library writes OUT.c and OUT.h, so it needs -o OUT.c");
    if (!can_start_name(options->prefix))
        return complain(EXIT_USAGE, "a name in C cannot begin with '%s'", options->prefix);
    if (options->as_library && !may_replace_header(header_path(job, options->output)))
        return EXIT_USAGE;
    const ExitCode loaded = job_load(job);
    if (loaded != EXIT_OK)
        return loaded;
    const EmitOptions settings = {options->inverts, options->as_library,      options->header,
                                  options->prefix,  janus->machine.max_depth, janus->heap.limit};
    Buffer code = {.heap = &janus->heap};
    Buffer header = {.heap = &janus->heap};
    const bool ok = emit_program(janus->program, &settings, &code, &header, &janus->errors);
    show_warnings(job);
    show_faults_and_errors(job);
    return ok ? write_files(job, &code, &header) : EXIT_WRONG;
}
