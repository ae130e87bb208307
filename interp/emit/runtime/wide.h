/* Compiled programs without GMP: exact arithmetic whose result is only cast to a word, as the shift
 * is in `x & (1 << k) != 0`. The low bits are enough for the result. The length is followed too,
 * since the interpreter fails on a number that is longer than the limit. */
#ifndef JANUS_RUNTIME_WIDE_H
#define JANUS_RUNTIME_WIDE_H

#include "emit/runtime/objects.h"

typedef struct Wide {
    word low;
    word bits; /* the length of the magnitude, not counting carries */
} Wide;

HOT Wide widened(Int a)
{
    const word bits = int_bits(borrow(a));
    return (Wide){to_word(a), bits};
}

HOT Wide within_limit(word low, word bits, Where at)
{
    refuse_if(bits > MAX_BITS, FAULT_TOO_LARGE, at);
    return (Wide){low, bits};
}

HOT Wide wide_apply(Wide a, Operator op, Wide b, Where at)
{
    const word longer = a.bits > b.bits ? a.bits : b.bits;
    switch (op) {
    case OP_ADD: return (Wide){a.low + b.low, longer};
    case OP_SUBTRACT: return (Wide){a.low - b.low, longer};
    case OP_BIT_AND: return (Wide){a.low & b.low, a.bits + b.bits - longer};
    case OP_BIT_OR: return (Wide){a.low | b.low, longer};
    case OP_XOR: return (Wide){a.low ^ b.low, longer};
    default: return within_limit(a.low * b.low, a.bits && b.bits ? a.bits + b.bits - 1 : 0, at);
    }
}

/* A shift to the left, or a power. */
HOT Wide wide_raise(Wide a, Operator op, word count, Where at)
{
    const word capped = count < MAX_BITS ? count : MAX_BITS;
    if (op == OP_SHIFT_LEFT)
        return within_limit(word_shift_left(a.low, count), a.bits ? a.bits + capped : 0, at);
    word growth = 0;
    refuse_if(a.bits && __builtin_mul_overflow(a.bits - 1, capped, &growth), FAULT_TOO_LARGE, at);
    return within_limit(wrapping_power(a.low, count), a.bits || !count ? growth + 1 : 0, at);
}

#endif
