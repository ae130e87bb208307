/* Stacks of integers. NULL is an empty stack, so that zeroed memory holds `nil`. */
#ifndef JANUS_VALUE_STACK_H
#define JANUS_VALUE_STACK_H

#include "value/integer.h"

typedef struct Stack {
    int64_t count, capacity;
    int64_t floor; /* with fewer items than this, it has too much room */
    Int items[];   /* bottom first, each owned */
} Stack;

static inline int64_t stack_depth(const Stack *stack)
{
    return stack ? stack->count : 0;
}

/* Returns the stack, perhaps moved, with room for one more item. The depth must be below `limit`.
 * The capacity never exceeds the limit, so a push that finds room need not check the limit. */
Stack *stack_make_room(Heap *heap, Stack *stack, int64_t limit);
/* Returns the stack, perhaps moved to less memory. Call it when a pop goes below the floor. */
Stack *stack_shrink(Heap *heap, Stack *stack);
Stack *stack_clone(Heap *heap, const Stack *stack);
bool stack_equal(const Stack *a, const Stack *b);
void stack_free(Heap *heap, Stack *stack);

#endif
