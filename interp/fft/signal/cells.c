/* Finds separators and cuts at them. Quotes and parentheses protect what is inside them. */
#include "fft/signal/cells.h"

#include <string.h>

#include "host/process.h"

static const char WEAKEST_FIRST[] = " ,\t;";

typedef struct Nesting {
    bool in_quotes, in_parentheses;
} Nesting;

static bool is_protected(Nesting *nesting, char character)
{
    nesting->in_quotes ^= character == '"';
    if (!nesting->in_quotes && (character == '(' || character == ')'))
        nesting->in_parentheses = character == '(';
    return nesting->in_quotes || nesting->in_parentheses;
}

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

char *skip_blanks(char *text)
{
    while (is_blank(*text))
        text++;
    return text;
}

char stronger_separator(char first, char second)
{
    return (char)(strchr(WEAKEST_FIRST, second) > strchr(WEAKEST_FIRST, first) ? second : first);
}

char find_separator(const char *line)
{
    const char *end = line + strlen(line);
    while (end > line && is_blank(end[-1]))
        end--;
    line += strspn(line, " \t");
    char best = BLANKS;
    Nesting nesting = {0};
    for (const char *next = line; next < end; next++)
        if (!is_protected(&nesting, *next) &&
            (*next == ',' || *next == ';' || (*next == '\t' && next[-1] != ',')))
            best = stronger_separator(best, *next);
    return best;
}

static char *trim(char *cell, char *end)
{
    for (int pass = 0; pass < 2; pass++) {
        while (end > cell && is_blank(end[-1]))
            end--;
        *end = '\0';
        cell = skip_blanks(cell);
        if (pass > 0 || end - cell < 2 || (*cell != '"' && *cell != '\'') || end[-1] != *cell)
            break;
        cell++;
        end--;
    }
    return cell;
}

static char *find_end(char *cell, char separator)
{
    Nesting nesting = {0};
    while (*cell && (is_protected(&nesting, *cell) ||
                     (separator == BLANKS ? !is_blank(*cell) : *cell != separator)))
        cell++;
    return cell;
}

/* MATLAB shows one complex number as `1 + 2i`, so those blanks separate nothing. */
static char *pass_imaginary_part(char *end)
{
    char *const sign = skip_blanks(end);
    if ((*sign != '+' && *sign != '-') || !is_blank(sign[1]))
        return end;
    char *const further = find_end(skip_blanks(sign + 1), BLANKS);
    return strchr("ij", further[-1]) ? further : end;
}

static void add_cell(Cells *cells, char *cell)
{
    if (cells->total == cells->capacity) {
        cells->capacity = 2 * cells->capacity + 4;
        cells->items = resize_or_exit(cells->items, cells->capacity, sizeof *cells->items);
    }
    cells->items[cells->total++] = cell;
    if (*cell)
        cells->count = cells->total;
}

void cells_split(Cells *cells, char *line, char separator)
{
    cells->count = cells->total = 0;
    cells->separator = separator;
    for (bool is_last = false; !is_last;) {
        char *const cell = separator == BLANKS ? skip_blanks(line) : line;
        char *end = find_end(cell, separator);
        if (separator == BLANKS)
            end = pass_imaginary_part(end);
        is_last = *(separator == BLANKS ? skip_blanks(end) : end) == '\0';
        add_cell(cells, trim(cell, end));
        line = end + 1;
    }
}
