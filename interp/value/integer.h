/* Unbounded integers: one word until they overflow, then GMP. Nothing else includes GMP.
 *
 *     small:  | 63-bit two's complement value | 0 |
 *     big:    | address of a GMP integer      | 1 |
 *
 * A value that fits is always small, so zeroed memory holds zeros, and a small value equals
 * another exactly when the words do.
 *
 * An `Int *` is an owner: writing through it frees or reuses what it held. A plain `Int` is
 * borrowed, and lasts until its owner changes. A result may be one of the operands. */
#ifndef JANUS_VALUE_INTEGER_H
#define JANUS_VALUE_INTEGER_H

#include <stdint.h>

#include "base/buffer.h"
#include "value/operator.h"

typedef int64_t Int;

#define SMALL_MAX (INT64_MAX >> 1)
#define SMALL_MIN (INT64_MIN >> 1)

static inline bool int_is_small(Int a)
{
    return (a & 1) == 0;
}

static inline bool int_both_small(Int a, Int b)
{
    return int_is_small(a | b);
}

/* The value is from SMALL_MIN to SMALL_MAX. */
static inline Int int_small(int64_t value)
{
    return (Int)((uint64_t)value << 1);
}

static inline int64_t int_small_value(Int a)
{
    return a >> 1;
}

void int_clear(Heap *heap, Int *a);
/* A new owner's copy. */
Int int_clone(Heap *heap, Int a);
void int_assign(Heap *heap, Int *result, Int a);
void int_set_i64(Heap *heap, Int *result, int64_t value);
void int_set_u64(Heap *heap, Int *result, uint64_t value);

bool int_to_i64(Int a, int64_t *value);
/* Within one unit in the last place; infinite if it is too large. */
double int_to_double(Int a);
/* The value is finite, and is rounded toward zero. */
void int_set_double(Heap *heap, Int *result, double value);
/* The value modulo 2^64. */
uint64_t int_low_word(Int a);
int int_sign(Int a);
/* The sign of a - b. */
int int_compare(Int a, Int b);
/* The length of the magnitude; 0 for 0. */
uint64_t int_bits(Int a);
/* The least width of two's complement that holds it. */
uint64_t int_signed_bits(Int a);
bool int_is_prime(Int a);

/* Any arithmetic operator, exactly. The caller sees to it that a divisor is not 0, that a count
 * is not negative, and that the result has a sane size. */
void int_apply(Heap *heap, Operator op, Int *result, Int a, Int b);
/* The number of that width that is congruent to `a` modulo 2^bits. */
void int_wrap(Heap *heap, Int *result, Int a, unsigned bits, bool is_signed);
/* A negative exponent asks for the inverse, which must exist. */
void int_power_modulo(Heap *heap, Int *result, Int base, Int exponent, Int modulus);

/* Reads a decimal, 0x, 0o or 0b literal without a sign. Returns false if it is none. */
bool int_parse(Heap *heap, Int *result, const char *text, size_t length);
void int_write(Buffer *out, Int a);

#endif
