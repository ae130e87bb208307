/* Reading whole files, and writing files so that a failure leaves the old one as it was. A
 * function that returns false or NULL has complained. */
#ifndef JANUS_HOST_FILE_H
#define JANUS_HOST_FILE_H

#include <stdbool.h>
#include <stdio.h>

/* input.c */

/* `-` is standard input, which is read on from where it stands. */
FILE *input_open(const char *path);
/* Opens an input that will be read more than once. Unless it is a whole regular file, it is first
 * copied to a scratch file. */
FILE *input_open_seekable(const char *path);
void input_close(FILE *stream);

/* The caller frees the text. A file of more than `limit` bytes is refused. `length` is then over
 * the limit, so that the caller can tell this failure from the others. */
char *read_file(const char *path, size_t limit, size_t *length);
/* The name of a file in messages. */
const char *display_name(const char *path);
/* The extension includes its dot. It is empty if the path has none. */
const char *extension_of(const char *path);

/* output.c */

/* Opens a file without a name, which is gone once it is closed. */
FILE *scratch_open(void);
/* Copies the rest of the stream. After a failure it sets errno, and does not complain. */
bool copy_stream(FILE *from, FILE *to);

/* Whether writing `output` would leave alone both the file `input` and the file on standard input.
 * Either name may be NULL. */
bool spares_input(const char *output, const char *input);

/* A new file beside the target, which replaces it when it is complete. A link stays a link. A
 * descriptor (`-`, /dev/stderr, /dev/fd/3), a pipe or a device is written directly. */
typedef struct Output {
    FILE *stream; /* `stdout` itself, by whatever name standard output was given */
    const char *path;
    char *target, *temporary;
} Output;

bool output_open(Output *output, const char *path);
/* Whether every write so far has succeeded. */
bool output_check(Output *output);
bool output_commit(Output *output);
void output_discard(Output *output);

#endif
