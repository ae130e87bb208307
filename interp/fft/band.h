/* The band that `filter` keeps, as a gain for each bin. Frequencies are in cycles per sample.
 *
 * A sharp edge would spread each sample over its whole block and round the block's ends, which is
 * heard as a click. So the band is blurred with a Gaussian. That makes the filter a convolution
 * with a sinc under a Gaussian window, which dies away within an eighth of a block on either side.
 */
#ifndef JANUS_FFT_BAND_H
#define JANUS_FFT_BAND_H

#include "fft/transform.h"

typedef struct Band {
    double low, high;
} Band;

/* How many samples on either side of a sample its result depends on. */
static inline size_t band_reach(size_t size)
{
    return size / 8;
}

/* At this distance from an edge, the gain is within 100 dB of 0 or of 1. */
double band_blur(size_t size);
/* The widest blur that would still leave the band its shape. It is 0 for a band without width. */
double band_tolerable_blur(Band band);
bool band_is_empty(Band band);
bool band_is_everything(Band band);
/* The gain of each bin, from 0 to 1. The caller frees them. */
double *band_gains(Band band, const TransformKind *kind, size_t size);

#endif
