/* An arena is a list of chunks from a heap, which double in size up to a limit. */
#include "base/arena.h"

#include <stdint.h>
#include <string.h>

enum { FIRST_CHUNK = 1 << 12, LARGEST_CHUNK = 1 << 20, ALIGNMENT = sizeof(uint64_t) };

struct ArenaChunk {
    ArenaChunk *older;
    _Alignas(ALIGNMENT) char bytes[];
};

static void add_chunk(Arena *arena, size_t needed)
{
    size_t size = arena->size < FIRST_CHUNK ? FIRST_CHUNK : 2 * arena->size;
    if (size > LARGEST_CHUNK)
        size = LARGEST_CHUNK;
    if (size < needed)
        size = needed;
    ArenaChunk *chunk = heap_allocate(arena->heap, 1, sizeof *chunk + size);
    chunk->older = arena->chunk;
    *arena = (Arena){.heap = arena->heap, .chunk = chunk, .size = size};
}

void *arena_allocate(Arena *arena, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        heap_exhausted(arena->heap);
    bytes = (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (arena->chunk == NULL || bytes > arena->size - arena->used)
        add_chunk(arena, bytes);
    arena->used += bytes;
    return arena->chunk->bytes + arena->used - bytes;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = arena_allocate(arena, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}

char *arena_string(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_allocate(arena, length + 1, 1);
    return length ? memcpy(copy, text, length) : copy;
}

char *arena_take(Arena *arena, Buffer *text)
{
    char *copy = arena_string(arena, text->text, text->length);
    buffer_release(text);
    return copy;
}

char *arena_vprintf(Arena *arena, const char *format, va_list arguments)
{
    Buffer text = {.heap = arena->heap};
    buffer_vprintf(&text, format, arguments);
    return arena_take(arena, &text);
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_release(Arena *arena)
{
    while (arena->chunk) {
        ArenaChunk *chunk = arena->chunk;
        arena->chunk = chunk->older;
        heap_free(arena->heap, chunk);
    }
    arena->used = arena->size = 0;
}
