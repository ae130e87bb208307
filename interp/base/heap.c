#include "base/heap.h"

#include <stdint.h>
#include <stdlib.h>

/* Stands before each allocation. */
struct HeapBlock {
    _Alignas(max_align_t) HeapBlock *previous;
    HeapBlock *next;
    size_t weight;
    void (*finalize)(void *memory);
};

static HeapBlock *block_of(void *memory)
{
    return (HeapBlock *)memory - 1;
}

bool heap_try(Heap *heap, void (*work)(void *context), void *context)
{
    jmp_buf *const outer = heap->escape;
    jmp_buf escape;
    if (setjmp(escape) != 0) {
        heap->escape = outer;
        return false;
    }
    heap->escape = &escape;
    work(context);
    heap->escape = outer;
    return true;
}

_Noreturn void heap_exhausted(const Heap *heap)
{
    longjmp(*heap->escape, 1);
}

/* The size of a block that replaces one of `released` bytes, if the limit allows it. */
static size_t affordable_size(const Heap *heap, size_t count, size_t size, size_t released)
{
    size_t bytes = 0;
    size_t total = 0;
    if (__builtin_mul_overflow(count, size, &bytes) ||
        __builtin_add_overflow(bytes, sizeof(HeapBlock), &bytes) ||
        __builtin_add_overflow(heap->used - released, bytes, &total) || total > heap->limit)
        heap_exhausted(heap);
    return bytes;
}

/* Makes the neighbours of a new or moved block point to it. */
static void *link_block(Heap *heap, HeapBlock *block, size_t bytes)
{
    if (block == NULL)
        heap_exhausted(heap);
    *(block->previous ? &block->previous->next : &heap->blocks) = block;
    if (block->next)
        block->next->previous = block;
    heap_set_weight(heap, block + 1, bytes);
    return block + 1;
}

void *heap_allocate(Heap *heap, size_t count, size_t size)
{
    const size_t bytes = affordable_size(heap, count, size, 0);
    HeapBlock *block = calloc(1, bytes);
    if (block)
        block->next = heap->blocks;
    return link_block(heap, block, bytes);
}

void *heap_resize(Heap *heap, void *memory, size_t count, size_t size)
{
    if (memory == NULL)
        return heap_allocate(heap, count, size);
    HeapBlock *block = block_of(memory);
    const size_t bytes = affordable_size(heap, count, size, block->weight);
    return link_block(heap, realloc(block, bytes), bytes);
}

static void destroy_block(HeapBlock *block)
{
    if (block->finalize)
        block->finalize(block + 1);
    free(block);
}

void heap_free(Heap *heap, void *memory)
{
    if (memory == NULL)
        return;
    HeapBlock *block = block_of(memory);
    *(block->previous ? &block->previous->next : &heap->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    heap->used -= block->weight;
    destroy_block(block);
}

void heap_release(Heap *heap)
{
    while (heap->blocks) {
        HeapBlock *block = heap->blocks;
        heap->blocks = block->next;
        destroy_block(block);
    }
    heap->used = 0;
}

void heap_set_finalizer(void *memory, void (*finalize)(void *memory))
{
    block_of(memory)->finalize = finalize;
}

void heap_set_weight(Heap *heap, void *memory, size_t bytes)
{
    HeapBlock *block = block_of(memory);
    heap->used += bytes - block->weight;
    block->weight = bytes;
}
