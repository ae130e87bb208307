/* Reads the rows of a text file as people and spreadsheets save them: in any encoding, with any
 * line ends, and with comments. Only one row is in memory at a time. */
#ifndef JANUS_FFT_SIGNAL_ROWS_H
#define JANUS_FFT_SIGNAL_ROWS_H

#include <stdio.h>
#include <sys/types.h>

#include "base/encoding.h"
#include "fft/signal/cells.h"
#include "host/process.h"

enum { ROWS_CHUNK = 1 << 14, ROWS_PADDING = 64 };

typedef struct Rows {
    FILE *stream;
    const char *name;
    ExitCode code; /* of the first error */

    uint64_t number;
    char *line;      /* without a comment at its end */
    bool is_comment; /* then `line` is what follows the `#` */
    bool has_line_end;
    Cells cells; /* once the line is split */

    bool keeps_offset;
    off_t offset;
    Decoder decoder;
    char bytes[ROWS_CHUNK]; /* read, but not yet decoded */
    size_t byte_count;
    char *text; /* decoded; the part from `start` to `end` is not yet cut into lines */
    size_t start, end, capacity;
    bool has_ended;
} Rows;

/* Reads on from where the stream stands. The caller closes the stream. */
Rows *rows_new(FILE *stream, const char *name);
/* Reads a file from its start, and keeps its own place, so that several can share the stream. */
Rows *rows_from_start(FILE *stream, const char *name);
void rows_free(Rows *rows);

/* Moves to the next line, even a blank one. Returns false at the end, or after an error. */
bool rows_next_line(Rows *rows);
/* Complains about the current row, and returns false. */
bool rows_fail(Rows *rows, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Cuts a cell short and makes it harmless, to be shown in a message. */
const char *printable_cell(char *cell);

/* A shortcut for a reader that expects a certain row. This is the text after the current row, as
 * far as it has been decoded, and ROWS_PADDING zero bytes follow it. */
static inline const char *rows_ahead(const Rows *rows)
{
    return rows->text + rows->start;
}

/* Counts the first row of rows_ahead as read. `end` is just past its line end. */
static inline void rows_pass(Rows *rows, const char *end)
{
    rows->start = (size_t)(end - rows->text);
    rows->has_line_end = true;
    rows->number++;
}

#endif
