/* Translated bytecode: what the templates of emit/native/templates.c call. Every Int here is small.
 * A function that returns false has met a case that is left to the interpreter. */
#ifndef JANUS_RUNTIME_INSTRUCTIONS_H
#define JANUS_RUNTIME_INSTRUCTIONS_H

#include <stddef.h>

#include "value/stack.h"
#include "value/word.h"
#include "vm/native.h"

typedef int64_t Cell;
typedef uint64_t Word;

/* A Stack, in a type of integer that no cell has. The C compiler then knows that a push changes no
 * variable, and need not load the variables again. */
typedef struct NativeStack {
    long long count, capacity, floor, items[];
} NativeStack;

#define LIES_ALIKE(field) (offsetof(NativeStack, field) == offsetof(Stack, field))
_Static_assert(LIES_ALIKE(count) && LIES_ALIKE(capacity) && LIES_ALIKE(floor) && LIES_ALIKE(items),
               "a NativeStack must have the layout of a Stack");

#define INLINE static inline __attribute__((always_inline, unused))

/* The entry at which machine code calls a unit. The first arguments are then not in the frame. */
enum { CALLED = -1 };

#define BODY(n)                                                                                    \
    int32_t body##n(NativeRun *run, Cell *frame, int32_t entry, int32_t room, Cell handed0,        \
                    Cell handed1, Cell handed2)

/* The two ways into unit number n: machine code calls it, and the interpreter resumes it. An INLINE
 * body gives the call a copy without the other entries, which makes recursion far faster. */
#define UNIT(n, linkage)                                                                           \
    linkage BODY(n);                                                                               \
    static inline int32_t call##n(NativeRun *run, Cell *frame, int32_t room, Cell a, Cell b,       \
                                  Cell c)                                                          \
    {                                                                                              \
        return body##n(run, frame, CALLED, room, a, b, c);                                         \
    }                                                                                              \
    static int32_t resume##n(NativeRun *run, Cell *frame, int32_t entry, int32_t room)             \
    {                                                                                              \
        return body##n(run, frame, entry, room, 0, 0, 0);                                          \
    }

/* GCC takes a plain __builtin_expect to be wrong one time in ten. A loop with twenty such tests
 * would seem never to repeat, and would get no registers. */
#define ALWAYS(condition) __builtin_expect_with_probability(condition, 1, 1.0)

/* Stops before the instruction `index`, which has `live` registers, unless the condition holds. */
#define NEED(index, live, condition)                                                               \
    if (!ALWAYS(condition)) {                                                                      \
        stop = index;                                                                              \
        goto keep_##live;                                                                          \
    }

/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
#define AT(address) ((Cell *)(uintptr_t)(address))
#define ADDRESS_OF(cell) ((Cell)(uintptr_t)(cell))
#define STACK_AT(address) ((NativeStack *)AT(*AT(address)))

#define sum(a, b, result) (!__builtin_add_overflow(a, b, result))
#define difference(a, b, result) (!__builtin_sub_overflow(a, b, result))
#define product(a, b, result) (!__builtin_mul_overflow(a, int_small_value(b), result))

/* Spares the test when the cell that takes this result is read again. */
INLINE Int known_small(Int result)
{
    if (!int_is_small(result))
        __builtin_unreachable();
    return result;
}

/* An index is twice its value, so it is compared with twice the size and counts half cells. A
 * negative one, or one that adding a small offset has wrapped round, is huge as a Word. */
INLINE bool is_inside(Word index, Cell size)
{
    return index < 2 * (Word)size;
}

INLINE Cell *element(Cell array, Word index)
{
    return AT((Word)array + index * (sizeof(Cell) / 2));
}

/* Whether `i + addend + offset` is inside the array for each `i` that a loop's body will see. The
 * counter has yet to reach `end`, and takes its step either before or after the body. */
INLINE bool sweep_is_inside(Int counter, Int end, Int stride, bool steps_first, Int addend,
                            Int offset, Cell size)
{
    Int first = 0;
    Int last = 0;
    return counter == end || (sum(steps_first ? counter + stride : counter, addend, &first) &&
                              sum(steps_first ? end : end - stride, addend, &last) &&
                              is_inside((Word)first + (Word)offset, size) &&
                              is_inside((Word)last + (Word)offset, size));
}

INLINE bool quotient(Int a, Int b, Int *result)
{
    *result = b > 0 ? int_small(floor_divide(a, b)) : 0;
    return b > 0;
}

INLINE bool rest(Int a, Int b, Int *result)
{
    *result = b > 0 ? floor_remainder(a, b) : 0;
    return b > 0;
}

INLINE bool shifted_left(Int a, Int count, Int *result)
{
    return is_inside((Word)count, 63) &&
           !__builtin_mul_overflow(a, INT64_C(1) << int_small_value(count), result);
}

INLINE bool shifted_right(Int a, Int count, Int *result)
{
    *result = a >> (int_small_value(count) & 63) & ~1;
    return is_inside((Word)count, 64);
}

INLINE bool power(Int base, Int exponent, Int *result)
{
    *result = int_small(1);
    if (base == int_small(2))
        return shifted_left(*result, exponent, result);
    bool fits = is_inside((Word)exponent, 64);
    for (; fits && exponent > 0; exponent -= int_small(1))
        fits = product(*result, base, result);
    return fits;
}

/* A sum, a difference or a product in the field of a small prime. */
INLINE bool in_field(Int a, Operator op, Int b, Int prime, Int *result)
{
    return (op == OP_ADD        ? sum(a, b, result)
            : op == OP_SUBTRACT ? difference(a, b, result)
                                : op == OP_MULTIPLY && product(a, b, result)) &&
           rest(*result, prime, result);
}

INLINE Cell word_shift_right(Cell a, Cell count, bool is_signed)
{
    return is_signed ? a >> count : (Cell)((Word)a >> count);
}

INLINE bool word_division(Cell a, Operator op, Cell b, int padding, bool is_signed, Cell *result)
{
    if (is_signed ? b <= 0 : b == 0)
        return false;
    if (op == OP_DIVIDE)
        *result = (Cell)((is_signed ? (Word)floor_divide(a, b) : (Word)a / (Word)b) << padding);
    else
        *result = is_signed ? floor_remainder(a, b) : (Cell)((Word)a % (Word)b);
    return true;
}

INLINE bool word_to_int(Cell a, int padding, bool is_signed, Int *result)
{
    const Cell value = word_shift_right(a, padding, is_signed);
    return (is_signed || value >= 0) && sum(value, value, result);
}

/* This Int may be big. It must fit the word's type. */
INLINE bool int_to_word(Int a, int padding, bool is_signed, Cell *result)
{
    Int back = 0;
    *result = (Cell)((Word)int_small_value(a) << padding);
    return word_to_int(*result, padding, is_signed, &back) && back == a;
}

INLINE Cell depth(const NativeStack *stack)
{
    return stack ? stack->count : 0;
}

INLINE bool can_push(const NativeStack *stack)
{
    return stack && stack->count < stack->capacity;
}

INLINE bool can_pop(const NativeStack *stack)
{
    return stack && stack->count > stack->floor;
}

/* Takes what a callee has returned, and notes where it has stopped, if it has. */
INLINE bool has_returned(NativeRun *run, Cell stop)
{
    if (ALWAYS(stop == NATIVE_RETURNED))
        return true;
    run->stops[run->stop_count++] = (int32_t)stop;
    return false;
}

#endif
