/* Compiled programs: arrays and stacks, for cells of any type. */
#ifndef JANUS_RUNTIME_OBJECTS_H
#define JANUS_RUNTIME_OBJECTS_H

#include "emit/runtime/unbounded.h"
#include "value/stack.h"

#define add(a, b, at) exactly(a, OP_ADD, b, at)
#define subtract(a, b, at) exactly(a, OP_SUBTRACT, b, at)
#define multiply(a, b, at) exactly(a, OP_MULTIPLY, b, at)
#define divide(a, b, at) exactly(a, OP_DIVIDE, b, at)
#define modulo(a, b, at) exactly(a, OP_REMAINDER, b, at)
#define power(a, b, at) exactly(a, OP_POWER, b, at)
#define shift_left(a, b, at) exactly(a, OP_SHIFT_LEFT, b, at)
#define shift_right(a, b, at) exactly(a, OP_SHIFT_RIGHT, b, at)
#define bit_and(a, b, at) exactly(a, OP_BIT_AND, b, at)
#define bit_or(a, b, at) exactly(a, OP_BIT_OR, b, at)
#define bit_xor(a, b, at) exactly(a, OP_XOR, b, at)

typedef enum Kind { SIGNED, UNSIGNED, NUMBER, TRUTH, STACK } Kind;

/* A variable or a place. */
typedef struct Object {
    Kind kind;
    unsigned bits; /* of a word */
    void *cells;
    unsigned rank;
    const int64_t *sizes;
} Object;

#define OBJECT(kind, bits, cells, rank, sizes) ((Object){kind, bits, cells, rank, sizes})

/* A shift count or an exponent, for a word. A count of 2^62 or more shifts all bits out, and such
 * an exponent matters only modulo 2^62. So the low bits and one large bit are enough. */
HOT word to_count(Int a, Fault if_negative, Where at)
{
    const word least_large = UINT64_C(1) << 62;
    refuse_if(less(borrow(a), N(0)), if_negative, at);
    const bool is_large = to_index(a) >= least_large;
    return to_word(a) | (is_large ? least_large : 0);
}

HOT int64_t index_of(word index, int64_t size, Where at)
{
    check(index < (word)size, at, "the index is outside the array");
    return (int64_t)index;
}

HOT size_t cell_size(Object object)
{
    return object.kind == NUMBER  ? sizeof(Int)
           : object.kind == TRUTH ? sizeof(bool)
           : object.kind == STACK ? sizeof(Stack *)
           : object.bits <= 8     ? 1
           : object.bits <= 16    ? 2
           : object.bits <= 32    ? 4
                                  : 8;
}

HOT size_t cell_count(Object object)
{
    size_t count = 1;
    for (unsigned i = 0; i < object.rank; i++)
        count *= (size_t)object.sizes[i];
    return count;
}

/* The cell's address, unless it is part of what the statement changes. */
HOT void *other_than(Object target, void *cell, Where at)
{
    check((uintptr_t)cell - (uintptr_t)target.cells >= cell_count(target) * cell_size(target), at,
          "this statement reads a cell that it changes");
    return cell;
}

/* The same for a whole array, which is read when it is compared. */
HOT Object apart_from(Object target, Object array, Where at)
{
    other_than(array, target.cells, at);
    return array;
}

HOT Int load_cell(Object object, size_t i)
{
    if (object.kind == NUMBER)
        return ((Int *)object.cells)[i];
    const size_t size = cell_size(object);
    const word bits = size == 1   ? ((uint8_t *)object.cells)[i]
                      : size == 2 ? ((uint16_t *)object.cells)[i]
                      : size == 4 ? ((uint32_t *)object.cells)[i]
                                  : ((uint64_t *)object.cells)[i];
    return object.kind == SIGNED ? from_signed(sign_extend(bits, 8 * (unsigned)size))
                                 : from_unsigned(bits);
}

HOT bool fits(Object object, Int value)
{
    if (object.kind == NUMBER)
        return is_an_int(value);
    const word bits = to_word(borrow(value));
    return equal(borrow(value), object.kind == SIGNED
                                    ? from_signed(sign_extend(bits, object.bits))
                                    : from_unsigned(bits & UINT64_MAX >> (64 - object.bits)));
}

HOT void store_word(Object object, size_t i, word bits)
{
    switch (cell_size(object)) {
    case 1: ((uint8_t *)object.cells)[i] = (uint8_t)bits; break;
    case 2: ((uint16_t *)object.cells)[i] = (uint16_t)bits; break;
    case 4: ((uint32_t *)object.cells)[i] = (uint32_t)bits; break;
    default: ((uint64_t *)object.cells)[i] = bits; break;
    }
}

/* Into a cell that owns nothing. */
HOT void store_cell(Object object, size_t i, Int value)
{
    if (object.kind == NUMBER)
        ((Int *)object.cells)[i] = own(value);
    else
        store_word(object, i, to_word(value));
}

static inline int64_t checked_extent(Int size, int64_t values, Where at, Where declared_at)
{
    check(less(N(0), borrow(size)), at, "the size of an array must be 1 or more");
    check(at_most(from_signed(values), borrow(size)), declared_at,
          "too many values for the array's size");
    const word count = to_index(size);
    consume(size);
    return count < INT64_MAX ? (int64_t)count : INT64_MAX;
}

static inline void *new_cells(Object shape, Where at)
{
    int64_t count = 1;
    for (unsigned i = 0; i < shape.rank; i++)
        check(shape.sizes[i] > 0 && !__builtin_mul_overflow(count, shape.sizes[i], &count) &&
                  count <= MAX_CELLS,
              at, "an array must have from 1 cell up to the limit");
    return heap_resize_as(&run->heap, NULL, (size_t)count, cell_size(shape), sizeof(int64_t));
}

/* The other direction ends a local array here, by comparing it with a second copy. */
static inline void expect_copy(Object array)
{
    heap_expect(&run->heap, cell_count(array) * sizeof(int64_t));
}

static inline void fill_cells(Object array, int64_t first, const int64_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        store_cell(array, (size_t)first + i, from_signed(values[i]));
}

static inline void free_cells(Object array)
{
    for (size_t i = array.kind == NUMBER ? cell_count(array) : 0; i-- > 0;)
        drop(((Int *)array.cells)[i]);
    heap_free(&run->heap, array.cells);
}

static inline bool same_sizes(Object a, Object b)
{
    return a.rank == 0 || memcmp(a.sizes, b.sizes, a.rank * sizeof *a.sizes) == 0;
}

static inline bool same_cells(Object a, Object b)
{
    if (a.kind == STACK)
        return stack_equal(*(Stack **)a.cells, *(Stack **)b.cells);
    if (!same_sizes(a, b))
        return false;
    for (size_t i = cell_count(a); i-- > 0;)
        if (!equal(load_cell(a, i), load_cell(b, i)))
            return false;
    return true;
}

HOT void swap(Object a, Object b, Where at)
{
    check(same_sizes(a, b), at, "cannot swap arrays of different sizes");
    const size_t size = cell_size(a);
    for (size_t i = 0; i < cell_count(a); i++) {
        Int kept = 0;
        memcpy(&kept, (char *)a.cells + i * size, size);
        memmove((char *)a.cells + i * size, (char *)b.cells + i * size, size);
        memcpy((char *)b.cells + i * size, &kept, size);
    }
}

HOT void push_value(Stack **stack, Int value, Where at)
{
    if (RARELY(*stack == NULL || (*stack)->count == (*stack)->capacity)) {
        check(stack_depth(*stack) < MAX_CELLS, at,
              "the stack would have more items than the limit");
        *stack = stack_make_room(&run->heap, *stack, MAX_CELLS);
    }
    (*stack)->items[(*stack)->count++] = own(value);
}

/* The values are listed from the top down. */
static inline void push_values(Stack **stack, const int64_t *values, size_t count, Where at)
{
    while (count-- > 0)
        push_value(stack, from_signed(values[count]), at);
}

HOT void push(Object item, Stack **stack, Where at)
{
    push_value(stack, temporary(load_cell(item, 0)), at);
    store_cell(item, 0, N(0));
}

HOT Int top(const Stack *stack, Where at)
{
    check(stack && stack->count > 0, at, "the stack is empty");
    return stack->items[stack->count - 1];
}

HOT void pop(Object item, Stack **stack, Where at)
{
    check(equal(load_cell(item, 0), N(0)), at, "only a place that is 0 can be popped into");
    const Int value = top(*stack, at);
    check(fits(item, value), at, "the top of the stack does not fit the place's type");
    store_cell(item, 0, temporary(value));
    if (RARELY(--(*stack)->count < (*stack)->floor))
        *stack = stack_shrink(&run->heap, *stack);
}

#endif
