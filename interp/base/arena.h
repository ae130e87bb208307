/* Many small objects that die together, such as the nodes of a tree. */
#ifndef JANUS_BASE_ARENA_H
#define JANUS_BASE_ARENA_H

#include "base/buffer.h"

typedef struct ArenaChunk ArenaChunk;

/* Starts as {.heap = heap}. */
typedef struct Arena {
    Heap *heap;
    ArenaChunk *chunk;
    size_t used, size; /* of the newest chunk */
} Arena;

#define ARENA_NEW(arena, Type) ((Type *)arena_allocate((arena), 1, sizeof(Type)))

/* Room for `count` items, zeroed, and aligned for words and pointers. */
void *arena_allocate(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);
char *arena_string(Arena *arena, const char *text, size_t length);
char *arena_printf(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Copies the buffer's text into the arena, and releases the buffer. */
char *arena_take(Arena *arena, Buffer *text);
void arena_release(Arena *arena);

#endif
