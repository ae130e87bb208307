/* All memory belongs to a Heap, which remembers every block. Running out is therefore handled in
 * one place: allocation never returns NULL, but jumps to the nearest heap_try, and whatever was
 * left half-built is freed with the heap. */
#ifndef JANUS_BASE_HEAP_H
#define JANUS_BASE_HEAP_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct HeapBlock HeapBlock;

typedef struct Heap {
    HeapBlock *blocks;
    size_t used;  /* bytes */
    size_t limit; /* bytes */
    jmp_buf *escape;
} Heap;

/* Runs work(context). Returns false if memory ran out on the way. */
bool heap_try(Heap *heap, void (*work)(void *context), void *context);
_Noreturn void heap_exhausted(const Heap *heap);
/* Runs out of memory now, unless the limit leaves room for this many more bytes. */
void heap_expect(const Heap *heap, uint64_t bytes);

/* Room for `count` items, zeroed. */
void *heap_allocate(Heap *heap, size_t count, size_t size);
/* As realloc: the added room is not zeroed, unless `memory` is NULL. */
void *heap_resize(Heap *heap, void *memory, size_t count, size_t size);
/* As heap_resize, but each item counts as `counted_size` bytes toward the limit. Compiled programs
 * have cells of many sizes, and this makes them run out of memory where the interpreter does. */
void *heap_resize_as(Heap *heap, void *memory, size_t count, size_t size, size_t counted_size);
void heap_free(Heap *heap, void *memory);
/* Frees every block that is left. */
void heap_release(Heap *heap);

/* For a block that owns memory from another allocator: what to call before it is freed, and how
 * many bytes it stands for in all. */
void heap_set_finalizer(void *memory, void (*finalize)(void *memory));
void heap_set_weight(Heap *heap, void *memory, size_t bytes);

/* How many spare items a stack of this many is given when it is resized. It is resized again when
 * it has grown or shrunk by that much. So its memory follows its depth closely, whatever its
 * history, and a run needs about as much memory backward as forward. */
static inline size_t heap_slack(size_t count)
{
    return 8 + (count < 4096 ? count : 4096) + count / 16;
}

#endif
