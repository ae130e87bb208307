/* Computes the gains. An edge that is blurred with a Gaussian has the shape of erf. */
#include "fft/band.h"

#include <math.h>

static const double HIGHEST = 0.5; /* the highest frequency: half the rate */

/* An edge has the shape erf(d / EDGE_BINS), where d is the distance from it in bins. The filter's
 * window is then exp(-(pi EDGE_BINS n / size)^2) at a distance of n samples. So all that lies
 * beyond band_reach adds up to less than -110 dB. */
static const double EDGE_BINS = 8;
static const double BLUR_IN_EDGES = 3.05; /* where erf is near enough to 1 for 100 dB */

/* The blur may take this share of the band, and of the gap on either side of it. */
static const double TOLERABLE_SHARE = 0.25;

/* Gains are rounded to this, so that those far from the edges are exactly 0 or 1. */
static const double GAIN_STEP = 0x1p-36;

double band_blur(size_t size)
{
    return BLUR_IN_EDGES * EDGE_BINS / (double)size;
}

bool band_is_empty(Band band)
{
    return band.low > HIGHEST;
}

bool band_is_everything(Band band)
{
    return band.low == 0 && band.high >= HIGHEST;
}

double band_tolerable_blur(Band band)
{
    if (band_is_empty(band))
        return HIGHEST;
    double narrowest = fmin(band.high, HIGHEST) - band.low;
    if (band.low > 0)
        narrowest = fmin(narrowest, band.low);
    if (band.high < HIGHEST)
        narrowest = fmin(narrowest, HIGHEST - band.high);
    return TOLERABLE_SHARE * narrowest;
}

/* A band that is narrower than the blur would lose even its middle, so it is widened. */
static Band widened(Band band, double blur)
{
    const double middle = (band.low + fmin(band.high, HIGHEST)) / 2;
    return (Band){fmax(0, fmin(band.low, middle - blur)),
                  fmin(HIGHEST, fmax(band.high, middle + blur))};
}

static double blurred(Band band, double frequency, size_t size)
{
    const double steepness = (double)size / EDGE_BINS;
    return (erf((frequency - band.low) * steepness) - erf((frequency - band.high) * steepness)) / 2;
}

double *band_gains(Band band, const TransformKind *kind, size_t size)
{
    double *gains = allocate_or_exit(size, sizeof *gains);
    if (band_is_empty(band))
        return gains;
    band = widened(band, band_blur(size));
    for (size_t bin = 0; bin < size; bin++) {
        /* The band has mirror images below 0 and above HIGHEST, and their blur reaches in. */
        const double frequency = bin_frequency(kind, size, bin);
        const double gain = blurred(band, frequency, size) + blurred(band, -frequency, size) +
                            blurred(band, 1 - frequency, size);
        gains[bin] = round(gain / GAIN_STEP) * GAIN_STEP;
    }
    return gains;
}
