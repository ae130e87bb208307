/* Keeps values by name, and writes them in the order of their names. */
#include "value/store.h"

#include <stdlib.h>
#include <string.h>

#include "base/harmless.h"

StoreEntry *store_find(const Store *store, const Name *name)
{
    if (name->id >= store->positions.count || store->positions.items[name->id] == 0)
        return NULL;
    return &store->entries.items[store->positions.items[name->id] - 1];
}

void store_put(Store *store, StoreEntry entry)
{
    Heap *heap = store->types->heap;
    StoreEntry *existing = store_find(store, entry.name);
    if (existing) {
        value_free(store->types, existing->value);
        *existing = entry;
        return;
    }
    while (store->positions.count <= entry.name->id)
        VECTOR_PUSH(heap, store->positions, 0);
    VECTOR_PUSH(heap, store->entries, entry);
    store->positions.items[entry.name->id] = (uint32_t)store->entries.count;
}

void store_remove(Store *store, StoreEntry *entry)
{
    uint32_t *const positions = store->positions.items;
    const Name *name = entry->name;
    value_free(store->types, entry->value);
    *entry = VECTOR_POP(store->entries);
    positions[entry->name->id] = positions[name->id];
    positions[name->id] = 0;
}

void store_release(Store *store)
{
    for (size_t i = 0; i < store->entries.count; i++)
        value_free(store->types, store->entries.items[i].value);
    heap_free(store->types->heap, store->entries.items);
    heap_free(store->types->heap, store->positions.items);
    *store = (Store){store->types, store->max_nesting, .expects_structs = store->expects_structs};
}

static const Name *whole_name(const StoreEntry *entry)
{
    return entry->member.record ? entry->member.whole : entry->name;
}

static int compare_entries(const void *left, const void *right)
{
    const StoreEntry *a = left;
    const StoreEntry *b = right;
    const int order = strcmp(whole_name(a)->text, whole_name(b)->text);
    return order ? order : (a->member.leaf > b->member.leaf) - (a->member.leaf < b->member.leaf);
}

/* Whether the entries begin with all the leaves of one struct variable, in shapes that agree. */
static bool begin_with_struct(const StoreEntry *entries, size_t count)
{
    const Member first = entries->member;
    if (first.record == NULL || count < first.record->leaf_count)
        return false;
    for (uint32_t i = 0; i < first.record->leaf_count; i++) {
        const Member member = entries[i].member;
        if (member.whole != first.whole || member.record != first.record || member.leaf != i ||
            !leaf_has_shape(member, entries[i].value, entries->value))
            return false;
    }
    return true;
}

/* An `int` that wraps, or is a field, can be wider than the limit on unbounded integers. */
uint64_t longest_given_number(const Types *types)
{
    const Domain *domain = &types->domains[TYPE_INT];
    const uint64_t width = domain->kind == DOMAIN_FIELD ? int_bits(domain->modulus) : domain->bits;
    return width > domain->max_bits ? width : domain->max_bits;
}

bool leaf_has_shape(Member member, Value leaf, Value first)
{
    const Field *field = &member.record->leaves[member.leaf];
    const unsigned inner = member.record->leaves->rank;
    if (first.rank < inner || leaf.rank != first.rank - inner + field->rank)
        return false;
    const unsigned outer = first.rank - inner;
    for (unsigned i = 0; i < leaf.rank; i++)
        if (leaf.sizes[i] != (i < outer ? first.sizes[i] : field->sizes[i - outer]))
            return false;
    return true;
}

static void write_json_name(Buffer *out, const Name *name)
{
    write_json_string(out, name->text);
    buffer_add(out, ": ");
}

static void write_struct(Buffer *out, const Types *types, const StoreEntry *entries, Style style)
{
    const Member member = entries->member;
    Value *leaves = heap_allocate(types->heap, member.record->leaf_count, sizeof *leaves);
    for (uint32_t i = 0; i < member.record->leaf_count; i++)
        leaves[i] = entries[i].value;
    if (style == STYLE_JSON) {
        write_json_name(out, member.whole);
        format_record(out, types, member.record, leaves, style);
    } else {
        format_record_variable(out, types, member.whole->text, member.record, leaves);
    }
    heap_free(types->heap, leaves);
}

static void write_entry(Buffer *out, const Types *types, const StoreEntry *entry, Style style)
{
    if (style == STYLE_JSON) {
        write_json_name(out, entry->name);
        format_value(out, types, entry->value, style);
    } else {
        format_variable(out, types, entry->name->text, entry->value, style);
    }
}

void store_write(Buffer *out, const Store *store, Style style)
{
    StoreEntry *sorted = heap_allocate(store->types->heap, store->entries.count, sizeof *sorted);
    size_t count = 0;
    for (size_t i = 0; i < store->entries.count; i++)
        if (!store->entries.items[i].is_unread)
            sorted[count++] = store->entries.items[i];
    qsort(sorted, count, sizeof *sorted, compare_entries);

    const bool is_json = style == STYLE_JSON;
    buffer_add(out, is_json ? "{" : "");
    for (size_t i = 0; i < count;) {
        if (i > 0)
            buffer_add(out, is_json ? ", " : "\n");
        const bool is_struct = begin_with_struct(&sorted[i], count - i);
        (is_struct ? write_struct : write_entry)(out, store->types, &sorted[i], style);
        i += is_struct ? sorted[i].member.record->leaf_count : 1;
    }
    buffer_add(out, is_json ? "}\n" : "\n");
    heap_free(store->types->heap, sorted);
}
