/* A Janus stack, in the form in which C passes it to a compiled program. */
#ifndef JANUS_STACK_DEFINED
#define JANUS_STACK_DEFINED

#include <stddef.h>
#include <stdint.h>

/* Bottom first. `items` is NULL or from malloc, and whoever changes the stack may reallocate it. */
typedef struct JanusStack {
    int64_t *items;
    size_t count;
} JanusStack;

#endif
