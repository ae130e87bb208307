/* Reads the value of a struct, or of an array of them, into one value for each leaf. Fields are
 * given in order, as {1, 2}, or by name, as {y = 2, x = 1}. What is left out is zero.
 *
 * As with an array, a first reading checks the text and finds the shape, and a second one fills in
 * the cells. */
#include <inttypes.h>
#include <string.h>

#include "value/reader.h"

static bool skip_item(Reader *reader, unsigned depth, bool *has_labels)
{
    const char closer = reader_accept_list(reader);
    if (!closer)
        return reader_accept_bool(reader) || reader_integer(reader, "a value");
    if (!reader_check_depth(reader, depth))
        return false;
    do {
        *has_labels |= reader_accept_label(reader);
        if (!skip_item(reader, depth + 1, has_labels))
            return false;
    } while (reader_goes_on(reader));
    return reader_close_list(reader, closer);
}

bool reader_skip_struct(Reader *reader, bool *has_labels)
{
    return skip_item(reader, 0, has_labels);
}

/* `leaves` is NULL in the first reading. `offset` counts the cells, or the structs, that come
 * before this one in each leaf. */
static bool read_field(Reader *reader, Field field, Value *leaves, size_t offset);

static bool read_leaf_cell(Reader *reader, Field field, Value *leaf, size_t offset)
{
    if (field.type == TYPE_BOOL
            ? !reader_accept_bool(reader) && !reader_expected(reader, "'true' or 'false'")
            : !reader_integer(reader, "an integer"))
        return false;
    if (leaf)
        leaf->cells[offset] = reader_take_number(reader);
    return true;
}

/* The field that a label names, or else the one at that position. NULL after an error. */
static const Field *choose_field(Reader *reader, const Record *record, uint32_t position)
{
    reader_skip_space(reader);
    const char *const start = reader->next;
    if (!reader_accept_label(reader)) {
        if (position < record->field_count)
            return &record->fields[position];
        reader_fail(reader, start, "too many values for the struct '%s'", record->name->text);
        return NULL;
    }
    for (uint32_t i = 0; i < record->field_count; i++)
        if (strcmp(record->fields[i].name->text, buffer_text(&reader->name)) == 0)
            return &record->fields[i];
    reader_fail(reader, start, "the struct '%s' has no field '%s'", record->name->text,
                buffer_text(&reader->name));
    return NULL;
}

static bool read_fields(Reader *reader, const Record *record, Value *leaves, size_t offset)
{
    Heap *heap = reader->store->types->heap;
    bool *is_given = heap_allocate(heap, record->field_count, sizeof *is_given);
    uint32_t position = 0;
    bool ok = true;
    do {
        const char *const start = reader->next;
        const Field *field = choose_field(reader, record, position);
        position = field ? (uint32_t)(field - record->fields) : 0;
        ok = field &&
             (!is_given[position] ||
              reader_fail(reader, start, "'%s' is given twice", field->name->text)) &&
             read_field(reader, *field, leaves ? leaves + field->first_leaf : NULL, offset);
        is_given[position++] = true;
    } while (ok && reader_accept(reader, ','));
    heap_free(heap, is_given);
    return ok;
}

/* A field without a name is the variable itself, whose sizes the first reading finds. */
static bool read_cells(Reader *reader, Field array, Value *leaves, size_t offset)
{
    const Field cell = {array.name, array.type, array.record, array.rank - 1,
                        .sizes = array.sizes + 1};
    int64_t index = 0;
    do {
        if (index == *array.sizes && array.name)
            return reader_fail(reader, reader->next,
                               "too many values for '%s', whose size is %" PRId64, array.name->text,
                               index);
        if (index == *array.sizes)
            reader->sizes.items[array.sizes - reader->sizes.items]++;
        if (!read_field(reader, cell, leaves, offset * (size_t)*array.sizes + (size_t)index++))
            return false;
    } while (reader_goes_on(reader));
    return true;
}

static bool read_field(Reader *reader, Field field, Value *leaves, size_t offset)
{
    if (field.rank == 0 && field.record == NULL)
        return read_leaf_cell(reader, field, leaves, offset);
    const char closer = reader_accept_list(reader);
    if (!closer || (closer == '"' && (field.rank != 1 || field.record)))
        return reader_expected(reader, field.rank > 0 ? "'{', to begin an array"
                                                      : "'{', to begin a struct");
    return (field.rank > 0 ? read_cells(reader, field, leaves, offset)
                           : read_fields(reader, field.record, leaves, offset)) &&
           reader_close_list(reader, closer);
}

/* The rank is the number of sizes after the name. Without sizes, the brackets before the first
 * label show it. Without a label, it is the `usual` one. */
static unsigned find_rank(Reader *reader, unsigned usual)
{
    const char *const start = reader->next;
    unsigned brackets = 0;
    while (reader_accept(reader, '{') || reader_accept(reader, '['))
        brackets++;
    const bool has_label = brackets > 0 && reader_accept_label(reader);
    reader->next = start;
    return reader->written.count > 0 ? (unsigned)reader->written.count
           : has_label && usual > 0  ? brackets - 1
                                     : usual;
}

/* Returns false, with no value made, if a leaf would be too large. */
static bool allocate_leaves(Reader *reader, const Record *record, unsigned rank, Value *leaves)
{
    const Types *types = reader->store->types;
    for (uint32_t i = 0; i < record->leaf_count; i++) {
        const Field *leaf = &record->leaves[i];
        reader->sizes.count = rank;
        for (unsigned j = 0; j < leaf->rank; j++)
            VECTOR_PUSH(types->heap, reader->sizes, leaf->sizes[j]);
        if (!shape_is_allowed(types, rank + leaf->rank, reader->sizes.items)) {
            while (i-- > 0)
                value_free(types, leaves[i]);
            return false;
        }
        leaves[i] = value_new(types, leaf->type == TYPE_BOOL ? TYPE_BOOL : TYPE_EXACT,
                              rank + leaf->rank, reader->sizes.items);
    }
    return true;
}

bool store_split(const Store *store, const StoreEntry *entry, const Record *record, unsigned rank,
                 Value *leaves, Diagnostics *diagnostics)
{
    Reader reader = reader_new(store, entry->source, entry->span.end, diagnostics);
    reader_sizes(&reader);
    reader_skip_space(&reader);
    const char *const start = reader.next;
    Field whole = {.record = record, .rank = find_rank(&reader, rank)};
    for (unsigned i = 0; i < whole.rank; i++)
        VECTOR_PUSH(store->types->heap, reader.sizes, 0);
    whole.sizes = reader.sizes.items;
    const bool ok = read_field(&reader, whole, NULL, 0) &&
                    reader_apply_sizes(&reader, start, whole.rank) &&
                    (allocate_leaves(&reader, record, whole.rank, leaves) ||
                     reader_too_many_cells(&reader, start));
    if (ok) {
        reader.next = start;
        whole.sizes = reader.sizes.items;
        read_field(&reader, whole, leaves, 0);
    }
    reader_release(&reader);
    return ok;
}
