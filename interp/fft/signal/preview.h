/* The start of a table, held in memory so that its shape can be decided from all of it at once. */
#ifndef JANUS_FFT_SIGNAL_PREVIEW_H
#define JANUS_FFT_SIGNAL_PREVIEW_H

#include "fft/signal/decimal.h"
#include "fft/signal/headings.h"

enum { PREVIEW_LINES = 1000 };

typedef struct Line {
    uint64_t number;
    bool is_comment;
    char *text;
    char *copy; /* which the cells point into */
    Cells cells;
} Line;

/* A preview has no blank lines, and no comments below the first row of samples. */
typedef struct Preview {
    const char *name;
    Line lines[PREVIEW_LINES];
    Line *samples, *end; /* the lines before `samples` are titles, headers and comments */
    bool is_whole;       /* whether it has every row of samples */
    Statements statements;
} Preview;

/* Call preview_free afterwards, even after an error. */
ExitCode preview_read(Preview *preview, FILE *stream, const char *name);
void preview_free(Preview *preview);
void line_split(Line *line, char separator);
void preview_split(Preview *preview, char separator);

static inline size_t preview_rows(const Preview *preview)
{
    return (size_t)(preview->end - preview->samples);
}

/* Finds the line that names this many columns, and splits it into the names. It may return NULL. */
Line *find_header(Preview *preview, char separator, size_t columns);
/* Whether the cells from `first` on are 0, 1, 2 and so on. */
bool counts_from_zero(const Cells *cells, size_t first);
/* Whether one of the cells is a name that role_of or names_parts knows. */
bool has_known_name(const Cells *names);

#endif
