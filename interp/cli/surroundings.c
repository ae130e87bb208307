/* Connects a session to standard streams, to the file system, and to the shipped programs. */
#include "cli/surroundings.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/interrupts.h"
#include "cli/paths.h"
#include "host/path.h"
#include "host/shipped.h"
#include "syntax/load.h"

static bool print(void *surroundings, const char *text, size_t length)
{
    return write_to_stream(((Surroundings *)surroundings)->printed, text, length);
}

/* The debugger's commands may share the stream, so it gives up no more than one line. */
static size_t read_line(FILE *input, char *bytes, size_t size)
{
    size_t count = 0;
    for (int byte = 0; count < size && byte != '\n' && (byte = getc(input)) != EOF;)
        bytes[count++] = (char)byte;
    return count;
}

static size_t read_input(void *context, char *bytes, size_t size)
{
    const Surroundings *surroundings = context;
    flush_stdout(); /* the program may have asked a question */
    if (surroundings->options->command == COMMAND_DEBUG)
        return read_line(surroundings->input, bytes, size);
    const ssize_t count = read(fileno(surroundings->input), bytes, size);
    if (count < 0)
        caution("cannot read the input: %s", strerror(errno));
    return count < 0 ? 0 : (size_t)count;
}

static const char *identify(Surroundings *surroundings, const struct stat *file)
{
    snprintf(surroundings->identity, sizeof surroundings->identity, "%jx:%jx",
             (uintmax_t)file->st_dev, (uintmax_t)file->st_ino);
    return surroundings->identity;
}

const char *surroundings_identify(Surroundings *surroundings, const char *path)
{
    struct stat file;
    const int failure = is_dash(path) ? fstat(STDIN_FILENO, &file) : stat(path, &file);
    return failure ? NULL : identify(surroundings, &file);
}

static JanusFile include_shipped(const char *path)
{
    const char *const text = shipped_text(path + 1, strlen(path) - 2);
    if (text == NULL)
        return (JanusFile){
            .problem =
                "no shipped program has that name; a file of your own stands in double quotes"};
    return (JanusFile){text, .length = strlen(text)};
}

static const char *why_not_found(const char *path)
{
    const char *const name = last_name(path);
    if (errno == ENOENT && shipped_text(name, strlen(name)))
        return "there is no such file; the shipped program of that name is included with < and >";
    return errno == ENOENT ? "there is no such file" : strerror(errno);
}

/* Only a regular file is read, since a device or a pipe may never end. */
JanusFile surroundings_include(Surroundings *surroundings, const char *path)
{
    struct stat status;
    if (is_shipped_path(path))
        return include_shipped(path);
    if (stat(path, &status) != 0)
        return (JanusFile){.problem = why_not_found(path)};
    if (!S_ISREG(status.st_mode))
        return (JanusFile){.problem = "it is no regular file"};
    if (status.st_size > MAX_SOURCE_BYTES)
        return (JanusFile){.problem = "it is larger than the limit of 1 GiB"};
    if (!outputs_spare(surroundings->options, path))
        return (JanusFile){.problem = "it is also the output"};
    FILE *stream = fopen(path, "rb");
    if (stream == NULL)
        return (JanusFile){.problem = strerror(errno)};
    surroundings->included = resize_or_exit(surroundings->included, (size_t)status.st_size + 1, 1);
    JanusFile file = {surroundings->included,
                      fread(surroundings->included, 1, (size_t)status.st_size, stream),
                      .identity = identify(surroundings, &status)};
    file.problem = ferror(stream) ? strerror(errno) : NULL;
    fclose(stream);
    return file;
}

static JanusFile include(void *surroundings, const char *path)
{
    return surroundings_include(surroundings, path);
}

JanusOptions surroundings_connect(Surroundings *surroundings)
{
    JanusOptions options = surroundings->options->janus;
    options.print = print;
    options.keep_going = has_time_left;
    options.input = read_input;
    options.include = include;
    options.context = surroundings;
    return options;
}

void surroundings_release(Surroundings *surroundings)
{
    free(surroundings->included);
    surroundings->included = NULL;
}
