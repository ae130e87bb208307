/* A block of complex integers: a signal or its spectrum. */
#ifndef JANUS_FFT_BLOCK_H
#define JANUS_FFT_BLOCK_H

#include <stdlib.h>
#include <string.h>

#include "fft/tables.h"
#include "host/process.h"

typedef struct SampleBlock {
    size_t size;
    int64_t *reals, *imags;
} SampleBlock;

static inline SampleBlock block_new(size_t size)
{
    int64_t *cells = allocate_or_exit(2 * size, sizeof *cells);
    return (SampleBlock){size, cells, cells + size};
}

static inline SampleBlock block_clone(SampleBlock block)
{
    const SampleBlock copy = block_new(block.size);
    memcpy(copy.reals, block.reals, 2 * block.size * sizeof *block.reals);
    return copy;
}

static inline void block_free(SampleBlock block)
{
    free(block.reals);
}

/* The first bin in which two blocks differ, or their size. */
static inline size_t block_difference(SampleBlock a, SampleBlock b)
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
