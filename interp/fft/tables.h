/* The twiddle tables of the Janus programs, computed in integers alone, so that every machine
 * gets the same bits whatever its C library's sine does. */
#ifndef JANUS_FFT_TABLES_H
#define JANUS_FFT_TABLES_H

#include <stddef.h>
#include <stdint.h>

/* Each table has an entry for every k below size / 4. The entries are rounded down. */
typedef struct Tables {
    size_t size;
    unsigned fixpoint;
    int64_t *tangents; /* 2^fixpoint tan(pi k / size) */
    int64_t *sines;    /* 2^fixpoint sin(2 pi k / size) */
} Tables;

/* The size is a power of two, 4 or more. */
Tables tables_new(size_t size, unsigned fixpoint);
void tables_free(Tables tables);

static inline unsigned log2_of(size_t power_of_two)
{
    return (unsigned)__builtin_ctzll(power_of_two);
}

#endif
