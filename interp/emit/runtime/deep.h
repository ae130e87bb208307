/* Compiled programs that recurse, or are very large, run on a thread of their own. Only the C
 * compiler knows how large a frame is, so the stack is made to outlast the limit on memory. The
 * system backs only the part of it that is used. */
#ifndef JANUS_RUNTIME_DEEP_H
#define JANUS_RUNTIME_DEEP_H

#include <pthread.h>

#include "emit/runtime/run.h"

#define LEAST_STACK ((size_t)1 << 30)
#define LARGEST_STACK ((size_t)1 << 40)
/* For the calls that do not recurse, which never look at the floor. */
#define STACK_MARGIN(size) ((size) / 16 + ((size_t)1 << 22))

static void *execute_on_new_stack(void *this_run)
{
    Run *deep = this_run;
    deep->stack_floor =
        (uintptr_t)__builtin_frame_address(0) - deep->stack_size + STACK_MARGIN(deep->stack_size);
    return execute(deep);
}

static inline void *execute_deep(void *this_run)
{
    Run *deep = this_run;
    size_t size = LEAST_STACK;
    while (size / 2 < MAX_MEMORY && size < LARGEST_STACK)
        size *= 2;
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    for (bool has_run = false; !has_run && *deep->error == '\0'; size /= 2) {
        deep->stack_size = size + 2 * STACK_MARGIN((size_t)0);
        has_run = pthread_attr_setstacksize(&attributes, deep->stack_size) == 0 &&
                  pthread_create(&thread, &attributes, execute_on_new_stack, deep) == 0 &&
                  pthread_join(thread, NULL) == 0;
        if (!has_run && size == 0)
            snprintf(deep->error, LONGEST_ERROR, "%s: error: no room for a stack", SOURCE_NAME);
    }
    pthread_attr_destroy(&attributes);
    return NULL;
}

#endif
