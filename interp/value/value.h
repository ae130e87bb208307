/* A whole value: a block of cells with a type and a shape. */
#ifndef JANUS_VALUE_VALUE_H
#define JANUS_VALUE_VALUE_H

#include "value/type.h"

/* Either a view of cells that live elsewhere, or, if it comes from value_new, their owner. */
typedef struct Value {
    Type type;
    unsigned rank;        /* 0 for one integer, bool or stack */
    const int64_t *sizes; /* one for each dimension */
    Cell *cells;          /* row by row */
} Value;

/* Whether an array of these positive sizes is within the limit on cells. */
bool shape_is_allowed(const Types *types, unsigned rank, const int64_t *sizes);

/* All zero, in a shape that is allowed. */
Value value_new(const Types *types, Type type, unsigned rank, const int64_t *sizes);
Value value_clone(const Types *types, Value value);
void value_free(const Types *types, Value value);

size_t value_count(Value value);
/* How many cells it has, or how many items if it is a stack. */
size_t value_number_count(Value value);
/* The cell or row at an index within the first dimension. */
Value value_element(Value value, int64_t index);
bool value_same_shape(Value a, Value b);
/* The first cell in which two values of one type and shape differ, or their count. */
size_t value_first_difference(const Types *types, Value a, Value b);
bool value_equal(const Types *types, Value a, Value b);

static inline bool value_contains(Value value, const Cell *cell)
{
    return (uintptr_t)cell - (uintptr_t)value.cells < value_count(value) * sizeof *cell;
}

#endif
