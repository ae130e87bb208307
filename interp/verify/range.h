/* Intervals of integers. Like everything in the prover, their numbers are never freed one by one:
 * they go with the prover's heap. */
#ifndef JANUS_VERIFY_RANGE_H
#define JANUS_VERIFY_RANGE_H

#include "value/type.h"

#define ONE int_small(1)
#define MINUS_ONE int_small(-1)

/* Zeroed, it holds every integer. */
typedef struct Range {
    bool has_low, has_high;
    Int low, high;
} Range;

static inline Int calculate(Heap *heap, Int a, Operator op, Int b)
{
    Int result = 0;
    if (int_both_small(a, b) &&
        ((op == OP_ADD && !__builtin_add_overflow(a, b, &result)) ||
         (op == OP_MULTIPLY && !__builtin_mul_overflow(a, int_small_value(b), &result))))
        return result;
    result = 0;
    int_apply(heap, op, &result, a, b);
    return result;
}

static inline Int negative(Heap *heap, Int a)
{
    return calculate(heap, a, OP_MULTIPLY, MINUS_ONE);
}

static inline bool is_power_of_two(Heap *heap, Int a)
{
    return int_sign(a) > 0 &&
           calculate(heap, a, OP_BIT_AND, calculate(heap, a, OP_SUBTRACT, ONE)) == 0;
}

static inline Range range_between(Int low, Int high)
{
    return (Range){true, true, low, high};
}

static inline Range range_from(Int low)
{
    return (Range){.has_low = true, .low = low};
}

static inline Range range_up_to(Int high)
{
    return (Range){.has_high = true, .high = high};
}

static inline Range range_point(Int value)
{
    return range_between(value, value);
}

static inline Range range_of_type(const Types *types, Type type)
{
    Range range = {0};
    range.has_low = range.has_high = type_bounds(types, type, &range.low, &range.high);
    return range;
}

static inline bool range_is_bounded(Range range)
{
    return range.has_low && range.has_high;
}

static inline bool range_is_point(Range range)
{
    return range_is_bounded(range) && int_compare(range.low, range.high) == 0;
}

static inline bool range_is_empty(Range range)
{
    return range_is_bounded(range) && int_compare(range.low, range.high) > 0;
}

static inline bool range_within(Range inner, Range outer)
{
    return (!outer.has_low || (inner.has_low && int_compare(inner.low, outer.low) >= 0)) &&
           (!outer.has_high || (inner.has_high && int_compare(inner.high, outer.high) <= 0));
}

bool range_contains(Range range, Int value);
/* The number of a range, which is not empty, that is nearest to `goal`. */
Int range_nearest(Range range, Int goal);
/* The least signed width that holds a bounded range. */
uint64_t range_bits(Range range);
/* How many integers it holds, or UINT64_MAX if that many or more. */
uint64_t range_count(Heap *heap, Range range);

Range range_meet(Range a, Range b);
Range range_hull(Range a, Range b);
Range range_add(Heap *heap, Range a, Range b);
/* The range of scale * x + offset, for x in `range`. The scale is not 0. */
Range range_map(Heap *heap, Range range, Int scale, Int offset);
/* The range of the x for which scale * x + offset is in `range`. The scale is not 0. */
Range range_unmap(Heap *heap, Range range, Int scale, Int offset);
Range range_multiply(Heap *heap, Range a, Range b);
/* Rounding down, and taking a quotient by 0 as 0. */
Range range_divide(Heap *heap, Range a, Range b);
/* The range of 2 to the power of x, where a negative x counts as 0. */
Range range_power_of_two(Heap *heap, Range exponents);
Range range_bitwise(Heap *heap, Range a, Operator op, Range b);

#endif
