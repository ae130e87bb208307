/* Compiled programs without GMP. Sizes, stack items and results computed from them are still
 * unbounded, but emit/bounds.c has shown that they fit 128 bits. This file replaces unbounded.h. */
#ifndef JANUS_RUNTIME_BOUNDED_H
#define JANUS_RUNTIME_BOUNDED_H

#include "base/digits.h"
#include "emit/runtime/words.h"
#include "value/operator.h"

__extension__ typedef __int128 Int;

#define N(value) ((Int)(value))
#define temporary(a) (a)
#define borrow(a) (a)
#define own(a) (a)
#define drop(a) ((void)(a))
#define consume(a) ((void)(a))
#define from_signed(a) ((Int)(int64_t)(a))
#define from_unsigned(a) ((Int)(word)(a))
#define to_word(a) ((word)(a))
#define is_an_int(a) true
#define prepare_process() ((void)0)

HOT bool less(Int a, Int b)
{
    return a < b;
}

HOT bool at_most(Int a, Int b)
{
    return a <= b;
}

HOT bool equal(Int a, Int b)
{
    return a == b;
}

HOT word to_index(Int a)
{
    return a < 0 || a > INT64_MAX ? UINT64_MAX : (word)a;
}

HOT Int big(size_t number, const char *text)
{
    (void)number;
    Int value = 0;
    for (const char *digit = text + (*text == '-'); *digit; digit++)
        value = 10 * value + (*digit - '0');
    return *text == '-' ? -value : value;
}

HOT Int divide_down(Int a, Int b, Where at)
{
    refuse_if(b == 0, FAULT_ZERO_DIVISOR, at);
    return a / b - (a % b != 0 && (a < 0) != (b < 0));
}

HOT Int exactly(Int a, Operator op, Int b, Where at)
{
    refuse_if(operator_takes_count(op) && b < 0,
              op == OP_POWER ? FAULT_NEGATIVE_EXPONENT : FAULT_NEGATIVE_SHIFT, at);
    Int product = op == OP_POWER ? 1 : a;
    switch (op) {
    case OP_ADD: return a + b;
    case OP_SUBTRACT: return a - b;
    case OP_MULTIPLY: return a * b;
    case OP_DIVIDE: return divide_down(a, b, at);
    case OP_REMAINDER: return a - divide_down(a, b, at) * b;
    case OP_SHIFT_RIGHT: return a >> (b < 127 ? b : 127);
    case OP_BIT_AND: return a & b;
    case OP_BIT_OR: return a | b;
    case OP_XOR: return a ^ b;
    default:
        while (b-- > 0)
            product *= op == OP_POWER ? a : 2;
        return product;
    }
}

/* What the stack and the tape ask of value/integer.h. */

#define int_clone(heap, a) (a)
#define int_clear(heap, a) ((void)(a))
#define int_compare(a, b) ((a) != (b))
#define int_apply(heap, op, result, a, b) ((void)(*(result) = exactly(a, op, b, NULL)))

HOT word int_bits(Int a)
{
    const Int magnitude = a < 0 ? -a : a;
    const word high = (word)(magnitude >> 64);
    return a == 0 ? 0
           : high ? 128 - (word)__builtin_clzll(high)
                  : 64 - (word)__builtin_clzll((word)magnitude);
}

/* A number stops growing at 2^100. It is only read from the input, and then fits no variable. */
static inline bool int_parse(Heap *heap, Int *result, const char *text, size_t length)
{
    (void)heap;
    const int base = take_base(&text, &length);
    Int value = 0;
    for (size_t i = 0; i < length; i++) {
        if (digit_value(text[i]) >= base)
            return false;
        value = value >> 100 ? value : value * base + digit_value(text[i]);
    }
    *result = value;
    return length > 0;
}

static inline void int_write(Buffer *out, Int a)
{
    if (a < 0)
        buffer_add(out, "-");
    a = a < 0 ? -a : a;
    if (a >= 10)
        int_write(out, a / 10);
    buffer_repeat(out, (char)('0' + a % 10), 1);
}

#endif
