/* Interned names: each spelling exists once, and has a small number to index tables with. */
#ifndef JANUS_BASE_NAMES_H
#define JANUS_BASE_NAMES_H

#include <stdint.h>

#include "base/arena.h"

typedef struct Name {
    const char *text;
    uint32_t id;
} Name;

/* Starts as {.arena.heap = heap}. */
typedef struct Names {
    Arena arena;
    const Name **slots;
    uint32_t slot_count;
    uint32_t count;
} Names;

const Name *names_intern(Names *names, const char *text, size_t length);
void names_release(Names *names);

/* suggestion.c: the best correction of a misspelling. Starts as {.wanted = the misspelling}. */
typedef struct Suggestion {
    const char *wanted;
    const char *best; /* NULL while no candidate came close */
    size_t distance;
} Suggestion;

void suggestion_consider(Suggestion *suggestion, const char *candidate);

#endif
