/* Reads the tokens of a store's text, and words its errors. */
#include "value/reader.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/characters.h"
#include "base/encoding.h"
#include "base/escapes.h"
#include "base/text.h"

Reader reader_new(const Store *store, const Source *source, uint32_t offset,
                  Diagnostics *diagnostics)
{
    Reader reader = {store, source, diagnostics, source->text, .name.heap = store->types->heap};
    reader.is_json = reader_accept(&reader, '{');
    reader.next = source->text + offset;
    return reader;
}

void reader_release(Reader *reader)
{
    Heap *heap = reader->name.heap;
    heap_free(heap, reader->written.items);
    heap_free(heap, reader->sizes.items);
    int_clear(heap, &reader->number);
    buffer_release(&reader->name);
}

Span reader_span(const Reader *reader, const char *start)
{
    return (Span){(uint32_t)(start - reader->source->text),
                  (uint32_t)(reader->next - reader->source->text)};
}

bool reader_fail(Reader *reader, const char *start, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(reader->diagnostics, SEVERITY_ERROR, reader->source, reader_span(reader, start),
              format, arguments);
    va_end(arguments);
    return false;
}

bool reader_at_end(const Reader *reader)
{
    return reader->next == reader->source->text + reader->source->length;
}

static uint32_t peek(const Reader *reader)
{
    const char *next = reader->next;
    return utf8_next(&next);
}

/* An unclosed comment is left in place, for reader_expected to report. */
void reader_skip_space(Reader *reader)
{
    while (!reader->is_in_text) {
        const char *const next = reader->next;
        if (character_is_space(peek(reader)))
            utf8_next(&reader->next);
        else if (next[0] == '/' && next[1] == '/')
            reader->next += strcspn(next, "\n");
        else if (next[0] == '/' && next[1] == '*' && strstr(next + 2, "*/"))
            reader->next = strstr(next + 2, "*/") + 2;
        else
            return;
    }
}

bool reader_accept(Reader *reader, char punctuation)
{
    reader_skip_space(reader);
    if (*reader->next != punctuation)
        return false;
    reader->next++;
    return true;
}

/* Moves past letters and digits, and returns how many bytes they took. */
static size_t scan_word(Reader *reader)
{
    const char *const start = reader->next;
    while (character_continues_name(peek(reader)))
        utf8_next(&reader->next);
    return (size_t)(reader->next - start);
}

bool reader_accept_word(Reader *reader, const char *word)
{
    const char *const start = reader->next;
    if (scan_word(reader) == strlen(word) && starts_with(start, word))
        return true;
    reader->next = start;
    return false;
}

bool reader_expected(Reader *reader, const char *what)
{
    reader_skip_space(reader);
    const char *const start = reader->next;
    const uint32_t code = peek(reader);
    if (reader_at_end(reader))
        return reader_fail(reader, start - (start > reader->source->text && start[-1] == '\n'),
                           "expected %s, but the text ends here", what);
    if (start[0] == '/' && start[1] == '*')
        return reader_fail(reader, start, "this comment has no closing */");
    if (scan_word(reader) == 0)
        utf8_next(&reader->next);
    if (character_continues_name(code) || (code > ' ' && code < 0x7F))
        return reader_fail(
            reader, start, "expected %s, but found '%s'", what,
            source_quote(&reader->diagnostics->arena, reader->source, reader_span(reader, start)));
    Buffer text = {.heap = reader->store->types->heap};
    describe_stray_character(&text, code);
    reader_fail(reader, start, "%s", text.text);
    buffer_release(&text);
    return false;
}

/* An empty text has one item, which is 0. */
static bool read_text_item(Reader *reader)
{
    const char *const start = reader->next;
    const bool is_open = *start != '\n' && *start != '\0';
    uint32_t code = is_open && *start != '"' ? utf8_next(&reader->next) : 0;
    if (code == '\\')
        code = read_escape(&reader->next);
    int_assign(reader->name.heap, &reader->number, int_small(code));
    return code != 0 || *start == '"' ||
           reader_fail(reader, start,
                       is_open ? "unknown escape" : "this text has no closing quote on its line");
}

static bool read_quoted_number(Reader *reader)
{
    const char *const start = reader->next;
    const char *end = start + 1 + (start[1] == '\\' && start[2]);
    end += *end != '\0';
    end += strcspn(end, "'\n");
    uint32_t code = 0;
    const bool ok = *end == '\'' && read_character(start + 1, end, &code);
    reader->next = end + (*end == '\'');
    int_assign(reader->name.heap, &reader->number, int_small(code));
    return ok || reader_fail(reader, start,
                             "single quotes hold one character; text stands in double quotes");
}

bool reader_integer(Reader *reader, const char *what)
{
    Heap *heap = reader->store->types->heap;
    if (reader->is_in_text)
        return read_text_item(reader);
    reader_skip_space(reader);
    if (*reader->next == '\'')
        return read_quoted_number(reader);
    const bool negative = reader_accept(reader, '-');
    if (!negative)
        reader_accept(reader, '+');
    reader_skip_space(reader);
    const char *const start = reader->next;
    if (!int_parse(heap, &reader->number, start, scan_word(reader))) {
        reader->next = start;
        return reader_expected(reader, what);
    }
    if (*reader->next == '.') {
        reader->next++;
        scan_word(reader);
        return reader_fail(reader, start,
                           "a store holds integers, and this number has a decimal point");
    }
    if (int_bits(reader->number) > longest_given_number(reader->store->types))
        return reader_fail(reader, start,
                           "this number is longer than the limit that --max-bits sets");
    if (negative)
        int_apply(heap, OP_SUBTRACT, &reader->number, 0, reader->number);
    return true;
}

Int reader_take_number(Reader *reader)
{
    const Int number = reader->number;
    reader->number = 0;
    return number;
}

bool reader_apply_sizes(Reader *reader, const char *start, unsigned rank)
{
    if (reader->written.count > 0 && reader->written.count != rank)
        return reader_fail(
            reader, start, "the name has %zu size%s, but the value has %u dimension%s",
            reader->written.count, plural(reader->written.count), rank, plural(rank));
    for (size_t i = 0; i < reader->written.count; i++) {
        const int64_t size = reader->written.items[i];
        if (size != 0 && size < reader->sizes.items[i])
            return reader_fail(reader, start, "too many values: %" PRId64 " for a size of %" PRId64,
                               reader->sizes.items[i], size);
        if (size != 0)
            reader->sizes.items[i] = size;
    }
    return true;
}

bool reader_too_many_cells(Reader *reader, const char *start)
{
    return reader_fail(reader, start,
                       "more cells than the limit of %" PRId64 "; --max-cells raises it",
                       reader->store->types->max_cells);
}

bool reader_sizes(Reader *reader)
{
    reader->written.count = reader->sizes.count = 0;
    while (reader_accept(reader, '[')) {
        const char *const start = reader->next;
        int64_t size = 0;
        if (!reader_accept(reader, ']')) {
            if (!reader_integer(reader, "a size"))
                return false;
            if (int_sign(reader->number) <= 0)
                return reader_fail(reader, start, "an array's size is 1 or more");
            if (!int_to_i64(reader->number, &size))
                return reader_too_many_cells(reader, start);
            if (!reader_accept(reader, ']'))
                return reader_expected(reader, "']'");
        }
        VECTOR_PUSH(reader->store->types->heap, reader->written, size);
    }
    return reader_accept(reader, '=') || reader_accept(reader, ':') ||
           reader_expected(reader, "'='");
}

bool reader_check_depth(Reader *reader, unsigned depth)
{
    const unsigned limit = reader->store->max_nesting ? reader->store->max_nesting : MAX_NESTING;
    return depth < limit ||
           reader_fail(reader, reader->next - 1, "arrays nest at most %u deep", limit);
}

bool reader_accept_bool(Reader *reader)
{
    if (reader->is_in_text)
        return false;
    reader_skip_space(reader);
    const bool is_true = reader_accept_word(reader, "true");
    if (!is_true && !reader_accept_word(reader, "false"))
        return false;
    int_assign(reader->name.heap, &reader->number, int_small(is_true));
    return true;
}

char reader_accept_list(Reader *reader)
{
    if (reader->is_in_text)
        return 0;
    reader->is_in_text = !reader->is_json && reader_accept(reader, '"');
    return (char)(reader->is_in_text           ? '"'
                  : reader_accept(reader, '{') ? '}'
                  : reader_accept(reader, '[') ? ']'
                                               : 0);
}

bool reader_goes_on(Reader *reader)
{
    return reader->is_in_text ? *reader->next != '"' : reader_accept(reader, ',');
}

bool reader_close_list(Reader *reader, char closer)
{
    reader->is_in_text = false;
    return reader_accept(reader, closer) ||
           reader_expected(reader, closer == '}' ? "',' or '}'" : "',' or ']'");
}

void reader_go_back(Reader *reader, const char *start)
{
    reader->next = start;
    reader->is_in_text = false;
}

/* One \uXXXX of JSON, or 0. */
static uint32_t read_code_unit(Reader *reader)
{
    char digits[5] = {0};
    if (!starts_with(reader->next, "\\u") || strspn(reader->next + 2, "0123456789abcdefABCDEF") < 4)
        return 0;
    memcpy(digits, reader->next + 2, 4);
    reader->next += 6;
    return (uint32_t)strtoul(digits, NULL, 16);
}

/* Other programs write a name's letters beyond ASCII as escapes, in units of UTF-16. */
static uint32_t read_quoted_character(Reader *reader)
{
    if (*reader->next != '\\')
        return *reader->next ? utf8_next(&reader->next) : 0;
    const uint32_t unit = read_code_unit(reader);
    const uint32_t code = unit >> 10 == 0xD800 >> 10
                              ? 0x10000 + ((unit & 0x3FF) << 10) + (read_code_unit(reader) & 0x3FF)
                              : unit;
    return is_unicode(code) ? code : 0;
}

static bool accept_quoted_name(Reader *reader)
{
    const char *const start = reader->next++;
    while (*reader->next != '"') {
        char bytes[DECODER_WINDOW];
        const uint32_t code = read_quoted_character(reader);
        if (!character_continues_name(code) && code != '.') {
            reader->next = start;
            return false;
        }
        buffer_append(&reader->name, bytes, (size_t)(utf8_write(bytes, code) - bytes));
    }
    reader->next++;
    return true;
}

bool reader_accept_name(Reader *reader)
{
    reader_skip_space(reader);
    buffer_truncate(&reader->name, 0);
    if (*reader->next == '"')
        return accept_quoted_name(reader);
    const char *const start = reader->next;
    if (!character_starts_name(peek(reader)))
        return false;
    while (scan_word(reader) > 0 && *reader->next == '.')
        reader->next++;
    buffer_append(&reader->name, start, (size_t)(reader->next - start));
    return true;
}

bool reader_accept_label(Reader *reader)
{
    reader_skip_space(reader);
    const char *const start = reader->next;
    if (!reader->is_in_text && reader_accept_name(reader) &&
        (reader_accept(reader, '=') || reader_accept(reader, ':')))
        return true;
    reader->next = start;
    return false;
}
