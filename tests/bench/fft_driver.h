/* Each by_*.c file is one way to compute the FFT, linked with fft_driver.c. */
#ifndef JANUS_BENCH_FFT_DRIVER_H
#define JANUS_BENCH_FFT_DRIVER_H

#include "fft/block.h"

bool bench_transform(const Tables *tables, SampleBlock block, bool is_inverse);

#endif
