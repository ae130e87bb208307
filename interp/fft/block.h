/* Blocks of complex integers, each a stretch of a signal or its spectrum. */
#ifndef JANUS_FFT_BLOCK_H
#define JANUS_FFT_BLOCK_H

#include <stdlib.h>
#include <string.h>

#include "fft/tables.h"
#include "host/process.h"

/* The imaginary parts follow the real parts in memory. */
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

/* Blocks in one piece of memory. A round is one block of each channel, and the rounds follow each
 * other in time. */
typedef struct Blocks {
    int64_t *cells;
    size_t size, channels, rounds;
} Blocks;

static inline Blocks blocks_new(size_t size, size_t channels, size_t rounds)
{
    return (Blocks){allocate_or_exit(channels * rounds, 2 * size * sizeof(int64_t)), size, channels,
                    rounds};
}

static inline Blocks blocks_of(SampleBlock block)
{
    return (Blocks){block.reals, block.size, 1, 1};
}

static inline size_t blocks_count(Blocks blocks)
{
    return blocks.channels * blocks.rounds;
}

static inline void blocks_clear(Blocks blocks)
{
    memset(blocks.cells, 0, blocks_count(blocks) * 2 * blocks.size * sizeof *blocks.cells);
}

static inline SampleBlock block_at(Blocks blocks, size_t index)
{
    int64_t *const reals = blocks.cells + 2 * blocks.size * index;
    return (SampleBlock){blocks.size, reals, reals + blocks.size};
}

/* The part of a block that is in use when each channel has `length` samples. */
static inline SampleBlock block_part(Blocks blocks, size_t index, size_t length)
{
    const size_t first = index / blocks.channels * blocks.size;
    SampleBlock part = block_at(blocks, index);
    if (length < first + blocks.size)
        part.size = length > first ? length - first : 0;
    return part;
}

/* A channel's sample, counted through all the rounds, as a block of one. */
static inline SampleBlock sample_at(Blocks blocks, size_t channel, size_t position)
{
    const SampleBlock block = block_at(blocks, position / blocks.size * blocks.channels + channel);
    return (SampleBlock){1, block.reals + position % blocks.size,
                         block.imags + position % blocks.size};
}

/* Where a block's first sample stands when the channels are interleaved, as in a sound file. */
static inline size_t interleaved_start(Blocks blocks, size_t index)
{
    const size_t channel = index % blocks.channels;
    return (index - channel) * blocks.size + channel;
}

/* How many blocks of `size` samples it takes to hold `length` samples. */
static inline uint64_t rounds_for(uint64_t length, uint64_t size)
{
    return length / size + (length % size != 0);
}

static inline uint64_t magnitude(int64_t value)
{
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

#endif
