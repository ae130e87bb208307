/* A store: values by name, and its text form.
 *
 *     flag = true
 *     m[2][2] = {{1, 2}, {3, 4}}
 *     p = {x = 1, y = 2}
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
    Member member;  /* if it is a leaf of a struct, which is then written as a whole */
    bool is_unread; /* its text is no array, and waits for store_split to read it as a struct */
} StoreEntry;

/* Starts as {.types = types}. */
typedef struct Store {
    const Types *types;
    unsigned max_nesting; /* of braces; 0 for MAX_NESTING */
    bool expects_structs; /* so {1, {2, 3}} is kept as a possible struct, and not refused */
    VECTOR(StoreEntry) entries;
    VECTOR(uint32_t) positions; /* by name id: 1 + the entry's index, or 0 */
} Store;

StoreEntry *store_find(const Store *store, const Name *name);
/* Takes over the entry's value, and replaces any entry of that name. */
void store_put(Store *store, StoreEntry entry);
/* Frees the entry, and moves the last one into its place. */
void store_remove(Store *store, StoreEntry *entry);
void store_release(Store *store);

/* How many bits a number in a store or in the input may have. */
uint64_t longest_given_number(const Types *types);
/* Whether the value of a leaf has the right sizes: first the outer ones, which the struct's `first`
 * leaf shows, and then the sizes of its own field. */
bool leaf_has_shape(Member member, Value leaf, Value first);

void store_write(Buffer *out, const Store *store, Style style);
/* Adds the values in a text, untyped: their integers are TYPE_EXACT. On an error it adds none.
 * The text may also be one JSON object, as STYLE_JSON writes it. */
bool store_read(Store *store, Names *names, const Source *source, Diagnostics *diagnostics);
/* Reads the text of an entry again, as a struct or an array of them. `rank` counts only if the text
 * does not show the rank. On success `leaves` has a new, untyped value for each leaf. */
bool store_split(const Store *store, const StoreEntry *entry, const Record *record, unsigned rank,
                 Value *leaves, Diagnostics *diagnostics);

#endif
