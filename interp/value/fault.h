/* The ways in which arithmetic can fail. */
#ifndef JANUS_VALUE_FAULT_H
#define JANUS_VALUE_FAULT_H

typedef enum Fault {
    FAULT_NONE,
    FAULT_ZERO_DIVISOR,
    FAULT_NEGATIVE_EXPONENT,
    FAULT_NEGATIVE_SHIFT,
    FAULT_TOO_LARGE,
    FAULT_ZERO_FACTOR,
    FAULT_WRAPS,
    FAULT_INEXACT,
    FAULT_LEAVES_FIELD,
} Fault;

static inline const char *fault_text(Fault fault)
{
    static const char *const texts[] = {
        [FAULT_NONE] = "",
        [FAULT_ZERO_DIVISOR] = "division by zero",
        [FAULT_NEGATIVE_EXPONENT] = "negative exponent",
        [FAULT_NEGATIVE_SHIFT] = "negative shift count",
        [FAULT_TOO_LARGE] = "the result is larger than the limit on integer size",
        [FAULT_ZERO_FACTOR] = "multiplying by zero cannot be undone",
        [FAULT_WRAPS] = "the result wraps around, so it could not be undone",
        [FAULT_INEXACT] = "the division leaves a remainder, so it could not be undone",
        [FAULT_LEAVES_FIELD] = "the result is outside the field, and reducing it would lose it",
    };
    return texts[fault];
}

#endif
