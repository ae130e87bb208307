/* Reads the first lines of a table, and finds where its headings end and its samples begin. */
#include "fft/signal/preview.h"

#include <stdlib.h>
#include <string.h>

enum {
    PREVIEW_BYTES = 1 << 22, /* a preview ends here, once it has FEWEST_LINES */
    FEWEST_LINES = 32,
    MOST_COMMENTS = 100, /* past this line, a run of comments keeps only its last */
    HEADER_REACH = 4,    /* a header may have a row of units, or a rule, below it */
};

static char *copy_text(const char *text)
{
    const size_t size = strlen(text) + 1;
    return memcpy(allocate_or_exit(size, 1), text, size);
}

void line_split(Line *line, char separator)
{
    free(line->copy);
    line->copy = copy_text(line->text);
    cells_split(&line->cells, line->copy, separator);
}

void preview_split(Preview *preview, char separator)
{
    for (Line *line = preview->samples; line < preview->end; line++)
        line_split(line, separator);
}

static void line_free(Line *line)
{
    free(line->text);
    free(line->copy);
    free(line->cells.items);
}

void preview_free(Preview *preview)
{
    for (Line *line = preview->lines; line < preview->end; line++)
        line_free(line);
}

static void read_lines(Preview *preview, Rows *rows)
{
    for (size_t bytes = 0; rows_next_line(rows);) {
        const ptrdiff_t count = preview->end - preview->lines;
        if (rows->line[strspn(rows->line, " \t,;\"")] == '\0')
            continue;
        if (rows->is_comment && count > MOST_COMMENTS && preview->end[-1].is_comment)
            line_free(--preview->end);
        else if (count == PREVIEW_LINES || (count > FEWEST_LINES && bytes > PREVIEW_BYTES))
            return;
        *preview->end = (Line){rows->number, rows->is_comment, copy_text(rows->line)};
        line_split(preview->end++, find_separator(rows->line));
        bytes += strlen(rows->line);
    }
    preview->is_whole = true;
}

bool counts_from_zero(const Cells *cells, size_t first)
{
    for (size_t i = first; i < cells->count; i++) {
        char number[32];
        snprintf(number, sizeof number, "%zu", i - first);
        if (strcmp(cells->items[i], number) != 0)
            return false;
    }
    return first < cells->count;
}

/* pandas writes `,0,1` above columns that have no names, with an empty cell for each level of its
 * index. A spreadsheet may leave an empty cell above its row numbers in the same way. */
static bool numbers_its_columns(Line *line)
{
    const bool starts_with_tab = line->text[0] == '\t';
    if (starts_with_tab)
        line_split(line, '\t');
    size_t empty = 0;
    while (empty < line->cells.count && *line->cells.items[empty] == '\0')
        empty++;
    const bool is_numbering = empty > 0 && counts_from_zero(&line->cells, empty);
    if (starts_with_tab)
        line_split(line, find_separator(line->text));
    return is_numbering;
}

/* If pandas separates the cells by spaces, the empty cell above its index shows only as an indented
 * first line. This writes that cell out as "". */
static void quote_empty_heading(Line *line, const Line *next)
{
    if (*line->text != ' ' || !counts_from_zero(&line->cells, 0) ||
        find_separator(next->text) != BLANKS || next->cells.count != line->cells.count + 1 ||
        strcmp(next->cells.items[0], "0") != 0)
        return;
    const size_t size = strlen(line->text) + sizeof "\"\"";
    char *const text = allocate_or_exit(size, 1);
    snprintf(text, size, "\"\"%s", line->text);
    free(line->text);
    line->text = text;
    line_split(line, BLANKS);
}

/* A whole cell must be a number. A lone `i` or `j` does not count, since it may be a name. */
static bool has_true_number(const Line *line)
{
    for (size_t i = 0; i < line->cells.count; i++)
        if (is_number(line->cells.items[i], MARK_UNKNOWN))
            return has_number(&line->cells);
    return false;
}

/* Finds the first row of samples. A row with both words and numbers is usually a title. But it is a
 * row of samples if it is below a header that fits it, or if the table has no other rows. Its words
 * are then labels, or damage. */
static Line *find_samples(Preview *preview)
{
    Line *plain = preview->lines;
    while (plain < preview->end && (plain->is_comment || is_heading(&plain->cells)))
        plain++;
    if (plain == preview->lines && preview->end - plain > 1 && numbers_its_columns(plain) &&
        !strchr(",;\t", *plain[1].text))
        return plain + 1;
    if (preview->end == preview->lines)
        return plain;
    const size_t width = (plain < preview->end ? plain : plain - 1)->cells.total;
    Line *first = plain;
    while (first > preview->lines && !first[-1].is_comment && first[-1].cells.total == width &&
           find_separator(first[-1].text) == find_separator(preview->end[-1].text) &&
           has_true_number(first - 1))
        first--;
    const bool is_below_header = first > preview->lines && !first[-1].is_comment &&
                                 first[-1].cells.count == width && width > 1;
    return plain == preview->end || is_below_header ? first : plain;
}

/* A damaged row is refused when it is read, and should not sway the shape before that. */
static void drop_other_lines(Preview *preview)
{
    if (preview->samples == preview->end)
        return;
    const bool has_labels = is_heading(&preview->samples->cells);
    Line *kept = preview->samples + 1;
    for (Line *line = kept; line < preview->end; line++) {
        if (!line->is_comment && has_number(&line->cells) &&
            (has_labels || !is_heading(&line->cells))) {
            *kept++ = *line;
        } else {
            preview->is_whole &= line->is_comment;
            line_free(line);
        }
    }
    preview->end = kept;
}

ExitCode preview_read(Preview *preview, FILE *stream, const char *name)
{
    preview->name = name;
    preview->end = preview->lines;
    Rows *rows = rows_from_start(stream, name);
    read_lines(preview, rows);
    const ExitCode code = rows->code;
    rows_free(rows);
    if (preview->end - preview->lines > 1)
        quote_empty_heading(preview->lines, preview->lines + 1);
    preview->samples = find_samples(preview);
    drop_other_lines(preview);
    for (const Line *line = preview->lines; line < preview->samples; line++)
        note_statements(&preview->statements, line->text);
    return code;
}

bool has_known_name(const Cells *names)
{
    for (size_t i = 0; i < names->count; i++) {
        const char *const name = names->items[i];
        const char *const next = cell_at(names, i + 1);
        if (role_of(name) != ROLE_NONE || names_parts(name, next) || names_parts(next, name))
            return true;
    }
    return false;
}

/* In `# columns: time (s) value (V)`, only two of the words are names. */
static void split_names(Line *line, char separator)
{
    line_split(line, separator);
    Cells *cells = &line->cells;
    size_t count = 0;
    for (size_t i = 0; separator == BLANKS && i < cells->count; i++) {
        char *const cell = cells->items[i];
        if (*cell != '(' && *cell != '[' && !(i == 0 && *cell && cell[strlen(cell) - 1] == ':'))
            cells->items[count++] = cell;
    }
    if (separator == BLANKS)
        cells->count = count;
}

Line *find_header(Preview *preview, char separator, size_t columns)
{
    Line *header = NULL;
    for (Line *line = preview->samples; line > preview->lines && !preview->statements.is_export &&
                                        preview->samples - line < HEADER_REACH;) {
        split_names(--line, separator);
        const bool has_same_separator = line->cells.count == columns;
        if (!has_same_separator)
            split_names(line, find_separator(line->text));
        if (line->cells.count == columns && has_known_name(&line->cells) &&
            (!has_number(&line->cells) || has_same_separator))
            return line;
        if (header == NULL && has_same_separator && !line->is_comment && !has_number(&line->cells))
            header = line;
    }
    return header;
}
