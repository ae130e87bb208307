/* Cuts a line of text into cells. */
#ifndef JANUS_FFT_SIGNAL_CELLS_H
#define JANUS_FFT_SIGNAL_CELLS_H

#include <stdbool.h>
#include <stddef.h>

/* As a separator, this stands for any run of spaces and tabs. */
enum { BLANKS = ' ' };

/* Starts zeroed. The caller frees `items`. */
typedef struct Cells {
    char **items;
    size_t count; /* up to the last cell that is not empty */
    size_t total; /* with the empty cells at the end */
    size_t capacity;
    char separator; /* at which the line was split */
} Cells;

/* The separator that one line suggests by itself. */
char find_separator(const char *line);
/* Picks the likelier of two separators. For example, the semicolon wins over the comma, which is
 * then a decimal mark. */
char stronger_separator(char first, char second);
/* The cells point into the line, and have lost their quotes and the blanks around them. */
void cells_split(Cells *cells, char *line, char separator);
char *skip_blanks(char *text);

/* A cell past the end is empty. */
static inline const char *cell_at(const Cells *cells, size_t column)
{
    return column < cells->count ? cells->items[column] : "";
}

#endif
