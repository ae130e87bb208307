/* A signal on its way through a transform. */
#ifndef JANUS_FFT_STREAM_H
#define JANUS_FFT_STREAM_H

#include "fft/commands.h"
#include "fft/compiled.h"
#include "fft/signal/spectrum.h"

/* One block of each channel must be in memory at the same time. */
enum { MOST_SAMPLES_AT_ONCE = 1 << 26 };

typedef struct Stream {
    CompiledTransform transform;
    SignalFormat format;
    SignalReader reader; /* unused if the stream starts from a spectrum */
} Stream;

/* The part of a stream that is read, transformed and written in one go. */
typedef struct Batch {
    Blocks blocks;
    uint64_t start; /* how many samples of each channel come before it */
    size_t length;  /* how many samples of each channel it has, without the padding */
    BlocksResult outcome;
    SpectrumText rows; /* the text that `forward` will write */
    uint64_t clipped;  /* how many results of `filter` did not fit 64 bits */
} Batch;

/* The number of the batch's first round of blocks. */
static inline uint64_t batch_round(const Batch *batch)
{
    return batch->start / batch->blocks.size;
}

/* A Stream starts zeroed. Call stream_close even if one of these two has failed. */
ExitCode stream_open_signal(Stream *stream, const Request *request);
ExitCode stream_begin(Stream *stream, const TransformKind *kind, size_t size);
/* Explains why the batch's transform failed, or else shows the progress. */
ExitCode stream_report(const Stream *stream, const Batch *batch);
void stream_close(Stream *stream);

#endif
