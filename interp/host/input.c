/* Opens inputs, and reads whole files. */
#include "host/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "host/path.h"
#include "host/process.h"

enum { FIRST_READ = 1 << 14 };

const char *display_name(const char *path)
{
    return is_dash(path) ? "<stdin>" : path;
}

const char *extension_of(const char *path)
{
    const char *const dot = strrchr(last_name(path), '.');
    return dot ? dot : "";
}

static void cannot_read(const char *path)
{
    complain(EXIT_USAGE, "cannot read '%s': %s", display_name(path), strerror(errno));
}

FILE *input_open(const char *path)
{
    FILE *stream = is_dash(path) ? stdin : fopen(path, "rb");
    if (stream && fcntl(fileno(stream), F_GETFD) >= 0)
        return stream;
    cannot_read(path);
    input_close(stream);
    return NULL;
}

void input_close(FILE *stream)
{
    if (stream && stream != stdin)
        fclose(stream);
}

FILE *input_open_seekable(const char *path)
{
    FILE *stream = input_open(path);
    struct stat file;
    if (stream == NULL ||
        (fstat(fileno(stream), &file) == 0 && S_ISREG(file.st_mode) && ftello(stream) == 0))
        return stream;
    FILE *copy = scratch_open();
    if (copy && (!copy_stream(stream, copy) || fseek(copy, 0, SEEK_SET) != 0)) {
        cannot_read(path);
        fclose(copy);
        copy = NULL;
    }
    input_close(stream);
    return copy;
}

/* Only a regular file has a size that is known before it is read. */
static bool has_more_than(FILE *stream, size_t limit)
{
    struct stat file;
    const off_t position = ftello(stream);
    return fstat(fileno(stream), &file) == 0 && S_ISREG(file.st_mode) && position >= 0 &&
           file.st_size > position && (uintmax_t)(file.st_size - position) > limit;
}

static char *read_stream(FILE *stream, size_t limit, size_t *length)
{
    char *text = NULL;
    size_t capacity = 0;
    for (*length = 0; *length == capacity && capacity <= limit;) {
        capacity = capacity ? 2 * capacity : FIRST_READ;
        capacity = capacity < limit ? capacity : limit + 1;
        text = resize_or_exit(text, capacity, 1);
        *length += fread(text + *length, 1, capacity - *length, stream);
    }
    return text;
}

char *read_file(const char *path, size_t limit, size_t *length)
{
    FILE *stream = input_open(path);
    *length = stream ? limit + 1 : 0;
    if (stream == NULL)
        return NULL;
    char *text = has_more_than(stream, limit) ? NULL : read_stream(stream, limit, length);
    if (*length > limit)
        complain(EXIT_WRONG, "'%s' is larger than the limit of %zu bytes", display_name(path),
                 limit);
    else if (ferror(stream))
        cannot_read(path);
    if (*length > limit || ferror(stream)) {
        free(text);
        text = NULL;
    }
    input_close(stream);
    return text;
}
