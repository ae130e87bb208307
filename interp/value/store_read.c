/* The reader of stores:
 *
 *     store = { name { "[" [integer] "]" } "=" value }
 *     value = cell | "nil" | "<" integers "]" | array | struct
 *     array = "{" (cells | array { "," array }) "}" | string
 *     cell  = integer | character | "true" | "false"
 *
 * An array may also stand in square brackets, and the whole store may be an object of JSON. An
 * array is read twice, first for its shape and then for its cells, so that it takes no more memory
 * than the cells themselves. A struct is read later, when its type is known: see record_read.c. */
#include <string.h>

#include "value/reader.h"
#include "value/stack.h"

/* What the first cell of an array shows about all of them. */
typedef struct Cells {
    Type type;
    unsigned rank; /* 0 until that cell is reached */
} Cells;

static bool read_cell(Reader *reader, Type type)
{
    if (type == TYPE_BOOL)
        return reader_accept_bool(reader) ||
               reader_expected(reader, "'true' or 'false', as before");
    return reader_integer(reader, "an integer");
}

static bool is_at_list(Reader *reader)
{
    reader_skip_space(reader);
    return !reader->is_in_text && (*reader->next == '{' || *reader->next == '[' ||
                                   (*reader->next == '"' && !reader->is_json));
}

/* The first reading of an array. */
static bool measure_array(Reader *reader, Cells *cells, unsigned depth)
{
    const char closer = reader_accept_list(reader);
    if (!closer)
        return reader_expected(reader, "'{', to begin a row like those before");
    if (!reader_check_depth(reader, depth))
        return false;
    if (depth == reader->sizes.count)
        VECTOR_PUSH(reader->store->types->heap, reader->sizes, 0);
    const char *const first_item = reader->next;
    int64_t count = 0;
    do {
        if (cells->rank == 0 && !is_at_list(reader)) {
            const char *const first = reader->next;
            *cells = (Cells){reader_accept_bool(reader) ? TYPE_BOOL : TYPE_EXACT, depth + 1};
            reader->next = first;
        }
        if (cells->rank == depth + 1 ? !read_cell(reader, cells->type)
                                     : !measure_array(reader, cells, depth + 1))
            return false;
        count++;
    } while (reader_goes_on(reader));
    if (closer == '"' && reader->next > first_item &&
        (depth >= reader->written.count || reader->written.items[depth] == 0))
        count++; /* for the zero after a text whose size is left open */
    if (count > reader->sizes.items[depth])
        reader->sizes.items[depth] = count;
    return reader_close_list(reader, closer);
}

/* The second reading, of text that is known to be right. */
static void fill_array(Reader *reader, Value value)
{
    if (value.rank == 0) {
        read_cell(reader, value.type);
        *value.cells = reader_take_number(reader);
        return;
    }
    const char closer = reader_accept_list(reader);
    int64_t index = 0;
    do
        fill_array(reader, value_element(value, index++));
    while (reader_goes_on(reader));
    reader_close_list(reader, closer);
}

static bool read_array(Reader *reader, Value *value)
{
    const Types *types = reader->store->types;
    const char *const start = reader->next;
    Cells cells = {0};
    if (!measure_array(reader, &cells, 0) || !reader_apply_sizes(reader, start, cells.rank))
        return false;
    if (!shape_is_allowed(types, cells.rank, reader->sizes.items))
        return reader_too_many_cells(reader, start);
    *value = value_new(types, cells.type, cells.rank, reader->sizes.items);
    reader->next = start;
    fill_array(reader, *value);
    return true;
}

/* A list that is no array is kept for later if it has labels, or if the program has structs.
 * Otherwise it is read as an array once more, to report the error. */
static bool read_array_or_struct(Reader *reader, StoreEntry *entry)
{
    Diagnostics *const diagnostics = reader->diagnostics;
    Diagnostics ignored = {.arena.heap = reader->store->types->heap};
    const char *const start = reader->next;
    bool has_labels = false;
    reader->diagnostics = &ignored;
    const bool is_array = read_array(reader, &entry->value);
    if (!is_array) {
        reader_go_back(reader, start);
        reader_skip_struct(reader, &has_labels);
    }
    reader->diagnostics = diagnostics;
    diagnostics_release(&ignored);
    if (is_array)
        return true;
    reader_go_back(reader, start);
    reader->sizes.count = 0;
    if (!has_labels && !reader->store->expects_structs)
        return read_array(reader, &entry->value);
    entry->is_unread = true;
    entry->value = value_new(reader->store->types, TYPE_EXACT, 0, NULL);
    return reader_skip_struct(reader, &has_labels);
}

/* From after the '<'. */
static bool read_stack(Reader *reader, Cell *cell)
{
    const char *const start = reader->next - 1;
    Stack *stack = NULL;
    if (reader_accept(reader, ']'))
        return true;
    do {
        if (!reader_integer(reader, "an integer"))
            return false;
        if (stack_depth(stack) == reader->store->types->max_cells)
            return reader_too_many_cells(reader, start);
        stack = stack_make_room(reader->store->types->heap, stack, reader->store->types->max_cells);
        stack->items[stack->count++] = reader_take_number(reader);
        *cell = cell_from_pointer(stack);
    } while (reader_accept(reader, ','));
    for (Int *low = stack->items, *high = low + stack->count - 1; low < high; low++, high--)
        cell_swap(low, high);
    return reader_accept(reader, ']') || reader_expected(reader, "',' or ']'");
}

/* `[]` and `{}` are other forms of `nil`. */
static bool accept_empty_list(Reader *reader)
{
    const char *const start = reader->next;
    if (reader_accept(reader, '[') ? reader_accept(reader, ']')
                                   : reader_accept(reader, '{') && reader_accept(reader, '}'))
        return true;
    reader->next = start;
    return false;
}

/* As in `a[3] = 0`. */
static bool read_zeros(Reader *reader, Value *value)
{
    const Types *types = reader->store->types;
    const unsigned rank = (unsigned)reader->written.count;
    const char *const start = reader->next;
    bool has_sizes = true;
    for (unsigned i = 0; i < rank; i++)
        has_sizes &= reader->written.items[i] > 0;
    if (!has_sizes || !reader_accept_word(reader, "0"))
        return reader_expected(reader, "'{', to begin the array's values");
    if (!reader_check_depth(reader, rank - 1))
        return false;
    if (!shape_is_allowed(types, rank, reader->written.items))
        return reader_too_many_cells(reader, start);
    *value = value_new(types, TYPE_EXACT, rank, reader->written.items);
    return true;
}

static bool read_value(Reader *reader, StoreEntry *entry)
{
    const bool is_empty = reader->written.count == 0 && accept_empty_list(reader);
    if (!is_empty && is_at_list(reader))
        return read_array_or_struct(reader, entry);
    if (reader->written.count > 0)
        return read_zeros(reader, &entry->value);
    Value *value = &entry->value;
    *value = value_new(reader->store->types, TYPE_STACK, 0, NULL);
    if (is_empty || reader_accept_word(reader, "nil"))
        return true;
    if (reader_accept(reader, '<'))
        return read_stack(reader, value->cells);
    value->type = reader_accept_bool(reader) ? TYPE_BOOL : TYPE_EXACT;
    if (value->type == TYPE_EXACT &&
        !reader_integer(reader, "a value such as 5, true, {1, 2}, <2, 1] or nil"))
        return false;
    *value->cells = reader_take_number(reader);
    return true;
}

static bool read_entry(Reader *reader, Names *names, Store *store)
{
    reader_skip_space(reader);
    const char *const start = reader->next;
    if (!reader_accept_name(reader))
        return reader_expected(reader, "a variable's name");
    const Name *name = names_intern(names, buffer_text(&reader->name), reader->name.length);
    if (store_find(store, name))
        return reader_fail(reader, start, "'%s' is given twice", name->text);
    store_put(store, (StoreEntry){.name = name,
                                  .is_given = true,
                                  .source = reader->source,
                                  .span = reader_span(reader, start)});
    return reader_sizes(reader) && read_value(reader, store_find(store, name));
}

/* From after the '{'. */
static bool read_object(Reader *reader, Names *names, Store *store)
{
    if (!reader_accept(reader, '}')) {
        do
            if (!read_entry(reader, names, store))
                return false;
        while (reader_accept(reader, ','));
        if (!reader_close_list(reader, '}'))
            return false;
    }
    reader_skip_space(reader);
    return reader_at_end(reader) || reader_expected(reader, "the end of the text");
}

/* A new value for `p` replaces older ones for its fields, such as `p.x`. */
static void remove_fields(Store *store, Names *names, const Store *newer)
{
    for (size_t i = store->entries.count; i-- > 0;) {
        const char *const name = store->entries.items[i].name->text;
        const size_t length = strcspn(name, ".");
        if (name[length] && store_find(newer, names_intern(names, name, length)))
            store_remove(store, &store->entries.items[i]);
    }
}

bool store_read(Store *store, Names *names, const Source *source, Diagnostics *diagnostics)
{
    Reader reader = reader_new(store, source, 0, diagnostics);
    Store found = {.types = store->types};
    bool ok = !reader_accept(&reader, '{') || read_object(&reader, names, &found);
    for (; ok && !reader_at_end(&reader); reader_skip_space(&reader))
        ok = read_entry(&reader, names, &found);
    if (ok)
        remove_fields(store, names, &found);
    for (size_t i = 0; ok && i < found.entries.count; i++) {
        store_put(store, found.entries.items[i]);
        found.entries.items[i].value.cells = NULL;
    }
    store_release(&found);
    reader_release(&reader);
    return ok;
}
