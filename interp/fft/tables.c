/* Computes sines and tangents from their power series, in fixed point. */
#include "fft/tables.h"

#include <stdlib.h>

#include "host/process.h"

/* A number from 0 to 2, in units of 2^-63. */
typedef uint64_t Fraction;

#define ONE (UINT64_C(1) << 63)
#define QUARTER_PI UINT64_C(0x6487ED5110B4611A)

/* For angles below pi / 4, the terms after this degree add up to less than one unit. */
enum { SERIES_DEGREE = 20 };

static Fraction multiply(Fraction a, Fraction b)
{
    const uint64_t a_high = a >> 32;
    const uint64_t b_high = b >> 32;
    const uint64_t a_low = a & UINT32_MAX;
    const uint64_t b_low = b & UINT32_MAX;
    const uint64_t first = a_high * b_low + (a_low * b_low >> 32);
    const uint64_t second = a_low * b_high + (first & UINT32_MAX);
    const uint64_t high = a_high * b_high + (first >> 32) + (second >> 32);
    return high << 1 | (second >> 31 & 1);
}

/* 1 - x^2 / (n (n + 1)) * (1 - x^2 / ((n + 2) (n + 3)) * ...): the cosine for n = 1, and for
 * n = 2 the sine over x. */
static Fraction series(Fraction x, uint64_t n)
{
    const Fraction square = multiply(x, x);
    Fraction sum = ONE;
    for (uint64_t k = n + SERIES_DEGREE; k > n; k -= 2)
        sum = ONE - multiply(square, sum) / ((k - 2) * (k - 1));
    return sum;
}

/* The first bits of a quotient below 1. */
static int64_t divide(Fraction dividend, Fraction divisor, unsigned bits)
{
    int64_t quotient = 0;
    while (bits-- > 0) {
        dividend *= 2;
        quotient = 2 * quotient + (dividend >= divisor);
        if (dividend >= divisor)
            dividend -= divisor;
    }
    return quotient;
}

Tables tables_new(size_t size, unsigned fixpoint)
{
    const size_t count = size / 4;
    const Tables tables = {size, fixpoint, allocate_or_exit(count, sizeof(int64_t)),
                           allocate_or_exit(count, sizeof(int64_t))};
    for (size_t k = 0; k < count; k++) {
        const Fraction angle = multiply(QUARTER_PI, ONE / count * k);
        const Fraction sine = multiply(angle, series(angle, 2));
        const Fraction cosine = series(angle, 1);
        tables.tangents[k] = divide(sine, cosine, fixpoint);
        tables.sines[k] = (int64_t)(2 * multiply(sine, cosine) >> (63 - fixpoint));
    }
    return tables;
}

void tables_free(Tables tables)
{
    free(tables.tangents);
    free(tables.sines);
}
