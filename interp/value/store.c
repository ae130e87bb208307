#include "value/store.h"

#include <stdlib.h>
#include <string.h>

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
    *store = (Store){.types = store->types};
}

static int compare_names(const void *left, const void *right)
{
    return strcmp(((const StoreEntry *)left)->name->text, ((const StoreEntry *)right)->name->text);
}

void store_write(Buffer *out, const Store *store, Style style)
{
    const size_t count = store->entries.count;
    StoreEntry *sorted = heap_allocate(store->types->heap, count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[i] = store->entries.items[i];
    qsort(sorted, count, sizeof *sorted, compare_names);

    const bool is_json = style == STYLE_JSON;
    buffer_add(out, is_json ? "{" : "");
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            buffer_add(out, is_json ? ", " : "\n");
        if (is_json) {
            buffer_add_json_string(out, sorted[i].name->text);
            buffer_add(out, ": ");
            format_value(out, store->types, sorted[i].value, style);
        } else {
            format_variable(out, store->types, sorted[i].name->text, sorted[i].value, style);
        }
    }
    buffer_add(out, is_json ? "}\n" : "\n");
    heap_free(store->types->heap, sorted);
}
