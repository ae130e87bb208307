/* A store: values by name, and its text form.
 *
 *     flag = true
 *     m[2][2] = {{1, 2}, {3, 4}}
 *     s = <3, 2, 1]
 */
#ifndef JANUS_VALUE_STORE_H
#define JANUS_VALUE_STORE_H

#include "base/diagnostic.h"
#include "base/names.h"
#include "value/format.h"

typedef struct StoreEntry {
    const Name *name;
    Value value;          /* owned */
    bool is_given;        /* by the user, and not yet matched with a variable */
    const Source *source; /* where it was read, if anywhere */
    Span span;
} StoreEntry;

/* Starts as {.types = types}. */
typedef struct Store {
    const Types *types;
    VECTOR(StoreEntry) entries;
    VECTOR(uint32_t) positions; /* by name id: 1 + the entry's index, or 0 */
} Store;

StoreEntry *store_find(const Store *store, const Name *name);
/* Takes over the entry's value, and replaces any entry of that name. */
void store_put(Store *store, StoreEntry entry);
/* Frees the entry, and moves the last one into its place. */
void store_remove(Store *store, StoreEntry *entry);
void store_release(Store *store);

void store_write(Buffer *out, const Store *store, Style style);
/* Adds the values in a text, untyped: their integers are TYPE_EXACT. On an error it adds none. */
bool store_read(Store *store, Names *names, const Source *source, Diagnostics *diagnostics);

#endif
