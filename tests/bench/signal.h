/* The FFT's input in the benchmarks. fft.lua makes the same. */
#ifndef JANUS_BENCH_SIGNAL_H
#define JANUS_BENCH_SIGNAL_H

#include "fft/block.h"

enum { FIXPOINT = 16 };

/* Real, of 16 bits. */
static inline SampleBlock bench_signal(unsigned log2_size)
{
    const SampleBlock block = block_new((size_t)1 << log2_size);
    for (size_t i = 0; i < block.size; i++)
        block.reals[i] = (int64_t)(i * i * 7919 % 65521) - 32760;
    return block;
}

#endif
