#include "value/stack.h"

static Stack *resize(Heap *heap, Stack *stack, int64_t capacity)
{
    stack = heap_resize(heap, stack, (size_t)capacity + sizeof *stack / sizeof(Int), sizeof(Int));
    stack->capacity = capacity;
    return stack;
}

Stack *stack_make_room(Heap *heap, Stack *stack, int64_t limit)
{
    if (stack && stack->count < stack->capacity)
        return stack;
    const int64_t capacity = 2 * stack_depth(stack) + 8;
    return resize(heap, stack, capacity < limit ? capacity : limit);
}

Stack *stack_clone(Heap *heap, const Stack *stack)
{
    if (stack_depth(stack) == 0)
        return NULL;
    Stack *copy = resize(heap, NULL, stack->count);
    for (; copy->count < stack->count; copy->count++)
        copy->items[copy->count] = int_clone(heap, stack->items[copy->count]);
    return copy;
}

bool stack_equal(const Stack *a, const Stack *b)
{
    if (stack_depth(a) != stack_depth(b))
        return false;
    for (int64_t i = 0; i < stack_depth(a); i++)
        if (int_compare(a->items[i], b->items[i]) != 0)
            return false;
    return true;
}

void stack_free(Heap *heap, Stack *stack)
{
    for (int64_t i = 0; i < stack_depth(stack); i++)
        int_clear(heap, &stack->items[i]);
    heap_free(heap, stack);
}
