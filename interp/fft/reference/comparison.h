/* The parts of `janus-fft check`. A function that returns false has said what went wrong. */
#ifndef JANUS_FFT_REFERENCE_COMPARISON_H
#define JANUS_FFT_REFERENCE_COMPARISON_H

#include "fft/compiled.h"

/* subject.c */

/* The transform that is being checked. */
typedef struct Subject {
    Transform interpreted;
    const CompiledTransform *compiled; /* NULL for a user's program */
    bool has_diverged;                 /* the two have differed, and that has been reported */
} Subject;

/* Calls transform_apply, and checks that the machine code gives the same result. */
TransformResult subject_apply(Subject *subject, SampleBlock block, bool is_inverse);

/* samples.c: test signals, the same on every machine */

typedef struct Sample {
    const char *name;
    SampleBlock block;
} Sample;

/* Each sample is drawn evenly from the signed integers that have `bits` bits. */
SampleBlock noise(size_t size, unsigned bits, bool is_complex, uint64_t seed);
/* Returns false when `index` is past the last. */
bool make_sample(Sample *sample, size_t size, unsigned index);

/* against_twin.c */

typedef struct TwinTally {
    unsigned signals;
    unsigned corrupted, refused;
} TwinTally;

bool check_against_twin(Subject *subject, TwinTally *tally);

/* against_exact.c */

typedef struct Accuracy {
    double decibels; /* of the exact result over the error */
    double rms_error;
    double energy_error; /* relative, in Parseval's identity */
    unsigned bits;       /* the signed width of the results */
} Accuracy;

/* Measures the transform on 16-bit noise, and checks that the inverse restores the noise. */
bool measure_transform(Subject *subject, Accuracy *accuracy);
/* Measures the procedure `convolve` or `correlate` of fft_unitary.ja. */
bool measure_product(const Transform *unitary, bool correlates, Accuracy *accuracy);

#endif
