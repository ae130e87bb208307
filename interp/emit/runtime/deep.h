/* Compiled programs that recurse run on a thread of their own, whose stack suits the limit on
 * depth. The system backs only the part of it that is used. */
#ifndef JANUS_RUNTIME_DEEP_H
#define JANUS_RUNTIME_DEEP_H

#include <pthread.h>

#include "emit/runtime/run.h"

enum { BYTES_PER_CALL = 512, STACK_MARGIN = 1 << 22 };

static void *execute_on_new_stack(void *this_run)
{
    uintptr_t *floor = &((Run *)this_run)->stack_floor; /* holds the size, until now */
    *floor = (uintptr_t)__builtin_frame_address(0) - *floor + STACK_MARGIN;
    return execute(this_run);
}

static inline void *execute_deep(void *this_run)
{
    Run *deep = this_run;
    const size_t most_calls = SIZE_MAX / 4 / BYTES_PER_CALL;
    size_t size = (MAX_DEPTH < most_calls ? MAX_DEPTH : most_calls) * BYTES_PER_CALL;
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    for (bool has_run = false; !has_run && *deep->error == '\0'; size /= 2) {
        deep->stack_floor = size + (size_t)2 * STACK_MARGIN;
        has_run = pthread_attr_setstacksize(&attributes, deep->stack_floor) == 0 &&
                  pthread_create(&thread, &attributes, execute_on_new_stack, deep) == 0 &&
                  pthread_join(thread, NULL) == 0;
        if (!has_run && size == 0)
            snprintf(deep->error, LONGEST_ERROR, "%s: error: no room for a stack", SOURCE_NAME);
    }
    pthread_attr_destroy(&attributes);
    return NULL;
}

#endif
