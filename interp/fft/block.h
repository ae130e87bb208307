/* A block of complex integers: a signal or its spectrum. */
#ifndef JANUS_FFT_BLOCK_H
#define JANUS_FFT_BLOCK_H

#include <stdlib.h>
#include <string.h>

#include "fft/tables.h"
#include "host/process.h"

typedef struct Block {
    size_t size;
    int64_t *reals, *imags;
} Block;

static inline Block block_new(size_t size)
{
    int64_t *cells = allocate_or_exit(2 * size, sizeof *cells);
    return (Block){size, cells, cells + size};
}

static inline Block block_clone(Block block)
{
    const Block copy = block_new(block.size);
    memcpy(copy.reals, block.reals, 2 * block.size * sizeof *block.reals);
    return copy;
}

static inline void block_free(Block block)
{
    free(block.reals);
}

/* The first bin in which two blocks differ, or their size. */
static inline size_t block_difference(Block a, Block b)
{
    size_t i = 0;
    while (i < a.size && a.reals[i] == b.reals[i] && a.imags[i] == b.imags[i])
        i++;
    return i;
}

static inline uint64_t magnitude(int64_t value)
{
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

#endif
