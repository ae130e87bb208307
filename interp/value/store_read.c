/* The reader of stores:
 *
 *     store = { name { "[" [integer] "]" } "=" value }
 *     value = integer | "true" | "false" | "nil" | "<" integers "]" | array
 *     array = "{" (integers | array { "," array }) "}"
 *
 * An array is read twice, first for its shape and then for its cells, so that it takes no more
 * memory than the cells themselves. */
#include <inttypes.h>
#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"
#include "base/text.h"
#include "value/stack.h"
#include "value/store.h"

typedef struct Reader {
    const Source *source;
    const Types *types;
    Diagnostics *diagnostics;
    const char *next;
    VECTOR(int64_t) written; /* the sizes after the name; 0 for [] */
    VECTOR(int64_t) sizes;   /* the longest list at each depth */
    unsigned rank;           /* the depth of the integers; 0 before the first */
    Int number;
} Reader;

static Span span_from(const Reader *reader, const char *start)
{
    return (Span){(uint32_t)(start - reader->source->text),
                  (uint32_t)(reader->next - reader->source->text)};
}

PRINTF_LIKE(3, 4) static bool fail(Reader *reader, const char *start, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(reader->diagnostics, SEVERITY_ERROR, reader->source, span_from(reader, start), format,
              arguments);
    va_end(arguments);
    return false;
}

static bool at_end(const Reader *reader)
{
    return reader->next == reader->source->text + reader->source->length;
}

static uint32_t peek(const Reader *reader)
{
    const char *next = reader->next;
    return utf8_next(&next);
}

/* An unclosed comment is left in place, for `expected` to report. */
static void skip_space(Reader *reader)
{
    for (;;) {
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

static bool accept(Reader *reader, char punctuation)
{
    skip_space(reader);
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

static bool accept_word(Reader *reader, const char *word)
{
    const char *const start = reader->next;
    if (scan_word(reader) == strlen(word) && starts_with(start, word))
        return true;
    reader->next = start;
    return false;
}

static bool expected(Reader *reader, const char *what)
{
    skip_space(reader);
    const char *const start = reader->next;
    const uint32_t code = peek(reader);
    if (at_end(reader))
        return fail(reader, start - (start > reader->source->text && start[-1] == '\n'),
                    "expected %s, but the text ends here", what);
    if (start[0] == '/' && start[1] == '*')
        return fail(reader, start, "this comment has no closing */");
    if (scan_word(reader) == 0)
        utf8_next(&reader->next);
    if (character_continues_name(code) || (code > ' ' && code < 0x7F))
        return fail(
            reader, start, "expected %s, but found '%s'", what,
            source_quote(&reader->diagnostics->arena, reader->source, span_from(reader, start)));
    Buffer text = {.heap = reader->types->heap};
    describe_stray_character(&text, code);
    fail(reader, start, "%s", text.text);
    buffer_release(&text);
    return false;
}

/* Reads into reader->number. */
static bool read_integer(Reader *reader, const char *what)
{
    Heap *heap = reader->types->heap;
    const bool negative = accept(reader, '-');
    if (!negative)
        accept(reader, '+');
    skip_space(reader);
    const char *const start = reader->next;
    if (!int_parse(heap, &reader->number, start, scan_word(reader))) {
        reader->next = start;
        return expected(reader, what);
    }
    if (*reader->next == '.') {
        reader->next++;
        scan_word(reader);
        return fail(reader, start, "a store holds integers, and this number has a decimal point");
    }
    if (int_bits(reader->number) > reader->types->domains[TYPE_EXACT].max_bits)
        return fail(reader, start, "this number is longer than the limit that --max-bits sets");
    if (negative)
        int_apply(heap, OP_SUBTRACT, &reader->number, 0, reader->number);
    return true;
}

static Int take_number(Reader *reader)
{
    const Int number = reader->number;
    reader->number = 0;
    return number;
}

/* The first reading of an array, from after an opening brace at `depth`. */
static bool measure_array(Reader *reader, unsigned depth)
{
    if (depth == MAX_NESTING)
        return fail(reader, reader->next - 1, "arrays nest at most %d deep", MAX_NESTING);
    if (depth == reader->sizes.count)
        VECTOR_PUSH(reader->types->heap, reader->sizes, 0);
    int64_t count = 0;
    do {
        skip_space(reader);
        if (reader->rank == 0 && *reader->next != '{')
            reader->rank = depth + 1;
        if (reader->rank == depth + 1) {
            if (!read_integer(reader, "an integer"))
                return false;
        } else if (!accept(reader, '{')) {
            return expected(reader, "'{', to begin a row like those before");
        } else if (!measure_array(reader, depth + 1)) {
            return false;
        }
        count++;
    } while (accept(reader, ','));
    if (count > reader->sizes.items[depth])
        reader->sizes.items[depth] = count;
    return accept(reader, '}') || expected(reader, "',' or '}'");
}

/* The second reading, of text that is known to be right. */
static void fill_array(Reader *reader, Value value)
{
    if (value.rank == 0) {
        read_integer(reader, "an integer");
        *value.cells = take_number(reader);
        return;
    }
    accept(reader, '{');
    int64_t index = 0;
    do
        fill_array(reader, value_element(value, index++));
    while (accept(reader, ','));
    accept(reader, '}');
}

/* Lets the sizes after the name, if there are any, settle the shape. */
static bool apply_written_sizes(Reader *reader, const char *start)
{
    if (reader->written.count > 0 && reader->written.count != reader->rank)
        return fail(reader, start, "the name has %zu size(s), but the value has %u dimension(s)",
                    reader->written.count, reader->rank);
    for (size_t i = 0; i < reader->written.count; i++) {
        const int64_t size = reader->written.items[i];
        if (size != 0 && size < reader->sizes.items[i])
            return fail(reader, start, "too many values: %" PRId64 " for a size of %" PRId64,
                        reader->sizes.items[i], size);
        if (size != 0)
            reader->sizes.items[i] = size;
    }
    return true;
}

static bool too_many_cells(Reader *reader, const char *start)
{
    return fail(reader, start, "more cells than the limit of %" PRId64 "; --max-cells raises it",
                reader->types->max_cells);
}

static bool read_array(Reader *reader, Value *value)
{
    const char *const start = reader->next++;
    if (!measure_array(reader, 0) || !apply_written_sizes(reader, start))
        return false;
    if (!shape_is_allowed(reader->types, reader->rank, reader->sizes.items))
        return too_many_cells(reader, start);
    *value = value_new(reader->types, TYPE_EXACT, reader->rank, reader->sizes.items);
    reader->next = start;
    fill_array(reader, *value);
    return true;
}

/* From after the '<'. */
static bool read_stack(Reader *reader, Cell *cell)
{
    const char *const start = reader->next - 1;
    Stack *stack = NULL;
    if (accept(reader, ']'))
        return true;
    do {
        if (!read_integer(reader, "an integer"))
            return false;
        if (stack_depth(stack) == reader->types->max_cells)
            return too_many_cells(reader, start);
        stack = stack_make_room(reader->types->heap, stack, reader->types->max_cells);
        stack->items[stack->count++] = take_number(reader);
        *cell = cell_from_pointer(stack);
    } while (accept(reader, ','));
    for (Int *low = stack->items, *high = low + stack->count - 1; low < high; low++, high--)
        cell_swap(low, high);
    return accept(reader, ']') || expected(reader, "',' or ']'");
}

static bool read_value(Reader *reader, Value *value)
{
    skip_space(reader);
    if (*reader->next == '{')
        return read_array(reader, value);
    if (reader->written.count > 0)
        return expected(reader, "'{', to begin the array's values");
    *value = value_new(reader->types, TYPE_STACK, 0, NULL);
    if (accept(reader, '<'))
        return read_stack(reader, value->cells);
    if (accept_word(reader, "nil"))
        return true;
    value->type = TYPE_BOOL;
    if (accept_word(reader, "false"))
        return true;
    if (accept_word(reader, "true")) {
        *value->cells = int_small(1);
        return true;
    }
    value->type = TYPE_EXACT;
    if (!read_integer(reader, "a value such as 5, true, {1, 2}, <2, 1] or nil"))
        return false;
    *value->cells = take_number(reader);
    return true;
}

static bool read_written_sizes(Reader *reader)
{
    while (accept(reader, '[')) {
        const char *const start = reader->next;
        int64_t size = 0;
        if (!accept(reader, ']')) {
            if (!read_integer(reader, "a size"))
                return false;
            if (int_sign(reader->number) <= 0)
                return fail(reader, start, "an array's size is 1 or more");
            if (!int_to_i64(reader->number, &size))
                return too_many_cells(reader, start);
            if (!accept(reader, ']'))
                return expected(reader, "']'");
        }
        VECTOR_PUSH(reader->types->heap, reader->written, size);
    }
    return true;
}

static bool read_entry(Reader *reader, Names *names, Store *store)
{
    const char *const start = reader->next;
    if (!character_starts_name(peek(reader)))
        return expected(reader, "a variable's name");
    const Name *name = names_intern(names, start, scan_word(reader));
    if (store_find(store, name))
        return fail(reader, start, "'%s' is given twice", name->text);
    store_put(store, (StoreEntry){.name = name,
                                  .is_given = true,
                                  .source = reader->source,
                                  .span = span_from(reader, start)});
    reader->written.count = reader->sizes.count = reader->rank = 0;
    return read_written_sizes(reader) && (accept(reader, '=') || expected(reader, "'='")) &&
           read_value(reader, &store_find(store, name)->value);
}

bool store_read(Store *store, Names *names, const Source *source, Diagnostics *diagnostics)
{
    Heap *heap = store->types->heap;
    Reader reader = {source, store->types, diagnostics, .next = source->text};
    Store found = {.types = store->types};
    bool ok = true;
    for (skip_space(&reader); ok && !at_end(&reader); skip_space(&reader))
        ok = read_entry(&reader, names, &found);
    for (size_t i = 0; ok && i < found.entries.count; i++) {
        store_put(store, found.entries.items[i]);
        found.entries.items[i].value.cells = NULL;
    }
    store_release(&found);
    heap_free(heap, reader.written.items);
    heap_free(heap, reader.sizes.items);
    int_clear(heap, &reader.number);
    return ok;
}
