/* Sends a stream through three stages, a batch at a time and on all cores. */
#ifndef JANUS_FFT_PIPELINE_H
#define JANUS_FFT_PIPELINE_H

#include "fft/stream.h"

/* `read` and `write` get the batches in order, on the caller's thread. `work` runs on other
 * threads, for several batches at once, so it must change nothing but its batch, and print nothing.
 */
typedef struct Stages {
    /* Fills the blocks, and sets the length. A length of 0 ends the stream. */
    ExitCode (*read)(void *context, Batch *batch);
    /* Sets the outcome. */
    void (*work)(const void *context, Batch *batch);
    ExitCode (*write)(void *context, const Batch *batch);
} Stages;

/* A full batch has `rounds` rounds of blocks of `size` samples. The first error ends the run. */
ExitCode run_pipeline(const Stream *stream, size_t size, size_t rounds, const Stages *stages,
                      void *context);
/* How many rounds of the transform's blocks make a batch that is worth a thread. */
size_t usual_rounds(const Stream *stream);

#endif
