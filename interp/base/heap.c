/* A heap is a list of blocks from malloc. Each has a weight, which counts toward the limit. */
#include "base/heap.h"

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

static size_t block_size(const Heap *heap, size_t count, size_t size)
{
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) ||
        __builtin_add_overflow(bytes, sizeof(HeapBlock), &bytes))
        heap_exhausted(heap);
    return bytes;
}

void heap_expect(const Heap *heap, uint64_t bytes)
{
    if (heap->used > heap->limit || bytes > heap->limit - heap->used)
        heap_exhausted(heap);
}

/* Makes the neighbours of a new or moved block point to it. */
static void *link_block(Heap *heap, HeapBlock *block, size_t weight)
{
    if (block == NULL)
        heap_exhausted(heap);
    *(block->previous ? &block->previous->next : &heap->blocks) = block;
    if (block->next)
        block->next->previous = block;
    heap->used += weight - block->weight;
    block->weight = weight;
    return block + 1;
}

void *heap_allocate(Heap *heap, size_t count, size_t size)
{
    return heap_resize_as(heap, NULL, count, size, size);
}

void *heap_resize(Heap *heap, void *memory, size_t count, size_t size)
{
    return heap_resize_as(heap, memory, count, size, size);
}

void *heap_resize_as(Heap *heap, void *memory, size_t count, size_t size, size_t counted_size)
{
    const size_t bytes = block_size(heap, count, size);
    const size_t weight = block_size(heap, count, counted_size);
    const size_t released = memory ? block_of(memory)->weight : 0;
    if (weight > released)
        heap_expect(heap, weight - released);
    HeapBlock *block = memory ? realloc(block_of(memory), bytes) : calloc(1, bytes);
    if (block && memory == NULL)
        block->next = heap->blocks;
    return link_block(heap, block, weight);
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
    if (bytes > block->weight)
        heap_expect(heap, bytes - block->weight);
    link_block(heap, block, bytes);
}
