/* Making, comparing and freeing whole values. */
#include "value/value.h"

#include <string.h>

#include "value/stack.h"

bool shape_is_allowed(const Types *types, unsigned rank, const int64_t *sizes)
{
    int64_t count = 1;
    for (unsigned i = 0; i < rank; i++)
        if (__builtin_mul_overflow(count, sizes[i], &count) || count > types->max_cells)
            return false;
    return true;
}

/* One block holds the cells, and then the sizes. */
Value value_new(const Types *types, Type type, unsigned rank, const int64_t *sizes)
{
    Value value = {.type = type, .rank = rank, .sizes = sizes};
    const size_t count = value_count(value);
    value.cells = heap_allocate(types->heap, count + rank, sizeof(Cell));
    value.sizes = rank ? memcpy(value.cells + count, sizes, rank * sizeof *sizes) : NULL;
    return value;
}

Value value_clone(const Types *types, Value value)
{
    const Value copy = value_new(types, value.type, value.rank, value.sizes);
    const size_t count = value_count(value);
    for (size_t i = 0; i < count; i++)
        copy.cells[i] = cell_clone(types, value.type, value.cells[i]);
    return copy;
}

void value_free(const Types *types, Value value)
{
    if (value.cells == NULL)
        return;
    const size_t count = value_count(value);
    for (size_t i = 0; i < count; i++)
        if (value.type == TYPE_STACK || !int_is_small(value.cells[i]))
            cell_clear(types, value.type, &value.cells[i]);
    heap_free(types->heap, value.cells);
}

size_t value_count(Value value)
{
    size_t count = 1;
    for (unsigned i = 0; i < value.rank; i++)
        count *= (size_t)value.sizes[i];
    return count;
}

size_t value_number_count(Value value)
{
    return value.type == TYPE_STACK ? (size_t)stack_depth(cell_pointer(*value.cells))
                                    : value_count(value);
}

Value value_element(Value value, int64_t index)
{
    value.rank--;
    value.sizes++;
    value.cells += (size_t)index * value_count(value);
    return value;
}

bool value_same_shape(Value a, Value b)
{
    return a.rank == b.rank &&
           (a.rank == 0 || memcmp(a.sizes, b.sizes, a.rank * sizeof *a.sizes) == 0);
}

size_t value_first_difference(const Types *types, Value a, Value b)
{
    const size_t count = value_count(a);
    size_t i = 0;
    while (i < count &&
           (a.cells[i] == b.cells[i] || cell_equal(types, a.type, a.cells[i], b.cells[i])))
        i++;
    return i;
}

bool value_equal(const Types *types, Value a, Value b)
{
    return a.type == b.type && value_same_shape(a, b) &&
           value_first_difference(types, a, b) == value_count(a);
}
