/* Interns names in a hash table. */
#include "base/names.h"

#include <string.h>

/* FNV-1a */
static uint32_t hash_text(const char *text, size_t length)
{
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    return hash;
}

static const Name **find_slot(const Names *names, const char *text, size_t length)
{
    for (uint32_t i = hash_text(text, length);; i++) {
        const Name **slot = &names->slots[i & (names->slot_count - 1)];
        if (*slot == NULL ||
            (strncmp((*slot)->text, text, length) == 0 && (*slot)->text[length] == '\0'))
            return slot;
    }
}

static void grow(Names *names)
{
    const Name **const old = names->slots;
    const uint32_t old_count = names->slot_count;
    const uint32_t count = old_count ? 2 * old_count : 64;
    names->slots = heap_allocate(names->arena.heap, count, sizeof(const Name *));
    names->slot_count = count;
    for (uint32_t i = 0; i < old_count; i++)
        if (old[i])
            *find_slot(names, old[i]->text, strlen(old[i]->text)) = old[i];
    heap_free(names->arena.heap, old);
}

const Name *names_intern(Names *names, const char *text, size_t length)
{
    if (names->count >= names->slot_count / 2)
        grow(names);
    const Name **slot = find_slot(names, text, length);
    if (*slot == NULL) {
        Name *name = ARENA_NEW(&names->arena, Name);
        name->text = arena_string(&names->arena, text, length);
        name->id = names->count++;
        *slot = name;
    }
    return *slot;
}

void names_release(Names *names)
{
    heap_free(names->arena.heap, names->slots);
    arena_release(&names->arena);
}
