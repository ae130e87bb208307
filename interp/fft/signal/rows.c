/* Decodes a file a chunk at a time, cuts it into lines, and tells comments from data. */
#include "fft/signal/rows.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { LONGEST_ROW = 1 << 28, LONGEST_SHOWN = 40, LONGEST_MESSAGE = 400 };

Rows *rows_new(FILE *stream, const char *name)
{
    Rows *rows = allocate_or_exit(1, sizeof *rows);
    rows->stream = stream;
    rows->name = name;
    rows->text = allocate_or_exit(ROWS_PADDING, 1);
    return rows;
}

Rows *rows_from_start(FILE *stream, const char *name)
{
    Rows *rows = rows_new(stream, name);
    rows->keeps_offset = true;
    return rows;
}

void rows_free(Rows *rows)
{
    free(rows->cells.items);
    free(rows->text);
    free(rows);
}

bool rows_fail(Rows *rows, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (rows->code == EXIT_OK)
        rows->code = complain(EXIT_WRONG, "%s, row %" PRIu64 ": %s", rows->name,
                              rows->number ? rows->number : 1, message);
    return false;
}

const char *printable_cell(char *cell)
{
    char *end = cell;
    for (; *end && (end - cell < LONGEST_SHOWN || utf8_is_continuation(*end)); end++)
        if ((unsigned char)*end < ' ' || *end == 0x7F)
            *end = '?';
    *end = '\0';
    return cell;
}

static void make_room(Rows *rows)
{
    if (rows->start > 0)
        memmove(rows->text, rows->text + rows->start, rows->end - rows->start);
    rows->end -= rows->start;
    rows->start = 0;
    const size_t needed = rows->end + (size_t)ROWS_CHUNK * DECODER_GROWTH + ROWS_PADDING;
    if (needed > rows->capacity) {
        rows->capacity = 2 * needed;
        rows->text = resize_or_exit(rows->text, rows->capacity, 1);
    }
}

/* Whether decoding would leave the bytes as they are. Most files are such plain ASCII. */
static bool needs_no_decoding(const Rows *rows)
{
    unsigned char all_bits = 0;
    for (size_t i = 0; i < ROWS_CHUNK; i++) /* a fixed count lets the compiler use vectors */
        all_bits |= (unsigned char)rows->bytes[i];
    return all_bits < 0x80 && rows->decoder.unit_size == 1 && !rows->decoder.after_return &&
           memchr(rows->bytes, '\r', rows->byte_count) == NULL;
}

static void decode(Rows *rows)
{
    char *const text = rows->text + rows->end;
    const char *next = rows->bytes;
    if (needs_no_decoding(rows)) {
        memcpy(text, next, rows->byte_count);
        rows->end += rows->byte_count;
        next += rows->byte_count;
    } else {
        rows->end +=
            decode_text(&rows->decoder, &next, next + rows->byte_count, rows->has_ended, text);
    }
    memset(rows->text + rows->end, 0, ROWS_PADDING);
    rows->byte_count -= (size_t)(next - rows->bytes);
    memmove(rows->bytes, next, rows->byte_count);
}

static bool refill(Rows *rows)
{
    make_room(rows);
    const bool is_in_place =
        !rows->keeps_offset || fseeko(rows->stream, rows->offset, SEEK_SET) == 0;
    const size_t count =
        fread(rows->bytes + rows->byte_count, 1, ROWS_CHUNK - rows->byte_count, rows->stream);
    rows->byte_count += count;
    rows->offset += (off_t)count;
    if (!is_in_place || ferror(rows->stream)) {
        rows->code = complain(EXIT_USAGE, "cannot read '%s': %s", rows->name, strerror(errno));
        return false;
    }
    rows->has_ended = feof(rows->stream);
    decode(rows);
    return true;
}

/* Returns NULL at the end, and after an error. */
static char *next_line(Rows *rows)
{
    for (size_t length = 0;;) {
        char *const line = rows->text + rows->start;
        const size_t left = rows->end - rows->start;
        while (length < left && line[length] != '\n' && line[length] != '\0')
            length++;
        if (length == left && !rows->has_ended && length <= LONGEST_ROW) {
            if (!refill(rows))
                return NULL;
            continue;
        }
        if (left == 0)
            return NULL;
        rows->number++;
        rows->has_line_end = length < left;
        if (rows->has_line_end && line[length] == '\0')
            rows_fail(rows, "this is no text, and no sound file of a known kind");
        else if (length > LONGEST_ROW)
            rows_fail(rows, "this row is longer than the limit of %d bytes", LONGEST_ROW);
        rows->start += length + rows->has_line_end;
        line[length] = '\0';
        return rows->code == EXIT_OK ? line : NULL;
    }
}

/* The no-break spaces of pasted text become spaces, a typographic minus becomes a hyphen, and the
 * full-width digits of East Asian text become plain ones. */
static void make_plain(char *line)
{
    enum { NO_BREAK = 0xA0, NARROW_NO_BREAK = 0x202F, BYTE_ORDER_MARK = 0xFEFF, MINUS = 0x2212 };
    enum { WIDE_PLUS = 0xFF0B, WIDE_NINE = 0xFF19 };
    while (*line && (unsigned char)*line < 0x80)
        line++;
    for (const char *next = line; *next;) {
        uint32_t code = utf8_next(&next);
        if (code >= WIDE_PLUS && code <= WIDE_NINE)
            code -= WIDE_PLUS - '+';
        const bool is_space =
            code == NO_BREAK || code == NARROW_NO_BREAK || code == BYTE_ORDER_MARK;
        line = utf8_write(line, is_space ? ' ' : code == MINUS ? '-' : code);
    }
    *line = '\0';
}

/* Such as #N/A, #DIV/0! and #NAME?, and their translations, such as #NV and #WERT!. */
static bool is_spreadsheet_error(const char *text)
{
    static const char *const not_available[] = {"#N/A", "#N/D", "#N/B", "#NV",       "#NB",
                                                "#I/T", "#YOK", "#Н/Д", "#HIÁNYZIK", NULL};
    const size_t length = strcspn(text, " \t,;\"");
    for (const char *const *name = not_available; *name; name++)
        if (length == strlen(*name) && starts_with(text, *name))
            return true;
    size_t capitals = 0; /* every byte beyond ASCII counts as one */
    while (capitals < length &&
           (strchr("#/0", text[capitals]) || isupper((unsigned char)text[capitals]) ||
            (unsigned char)text[capitals] >= 0x80))
        capitals++;
    return capitals > 2 && capitals + 1 == length && strchr("!?", text[capitals]);
}

static bool starts_comment(const char *text)
{
    return *text == '#' ? !is_spreadsheet_error(text) : text[0] == '/' && text[1] == '/';
}

/* Some cells have a comment's mark in them: the heading in `Sample #,Value`, the infinity `1.#INF`
 * of old Windows programs, and Julia's fraction `1//2`. The mark is never first in its line. */
static bool is_part_of_cell(const char *line, const char *mark)
{
    if (*mark == '/')
        return isdigit((unsigned char)mark[-1]) && isdigit((unsigned char)mark[2]);
    return (mark[-1] == '.' && isupper((unsigned char)mark[1])) || mark[1] == ',' ||
           mark[1] == ';' || (mark[1] == '\t' && strpbrk(line, "0123456789") == NULL);
}

/* Removes a comment that follows the cells of a row. */
static void cut_comment(char *line)
{
    bool in_quotes = false;
    for (char *next = line; *(next += strcspn(next, "\"#/")); next++) {
        in_quotes ^= *next == '"';
        if (!in_quotes && starts_comment(next) && !is_part_of_cell(line, next)) {
            *next = '\0';
            return;
        }
    }
}

/* A spreadsheet pads a comment with empty cells, and may quote it. */
static char *trim_comment(char *text)
{
    text = skip_blanks(text + strspn(text, "#%/"));
    char *end = text + strlen(text);
    while (end > text && strchr(" \t,;\"", end[-1]))
        end--;
    *end = '\0';
    return text;
}

bool rows_next_line(Rows *rows)
{
    rows->line = rows->code == EXIT_OK ? next_line(rows) : NULL;
    if (rows->line == NULL)
        return false;
    make_plain(rows->line);
    char *first = skip_blanks(rows->line);
    first += *first == '"';
    rows->is_comment = starts_comment(first) || *first == '%';
    if (rows->is_comment)
        rows->line = trim_comment(first);
    else
        cut_comment(rows->line);
    return true;
}
