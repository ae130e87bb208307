/* What the libFuzzer targets share. */
#ifndef JANUS_TESTS_FUZZING_H
#define JANUS_TESTS_FUZZING_H

#include <stdlib.h>
#include <string.h>

#include "api/session.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline bool never(void *context)
{
    (void)context;
    return false;
}

/* With limits that keep each input quick. */
static inline Janus *open_small(unsigned bits, const char *prime)
{
    return janus_open(&(JanusOptions){.bits = bits,
                                      .prime = prime,
                                      .max_depth = 100,
                                      .max_cells = 1000,
                                      .max_bits = 1000,
                                      .max_memory = 1 << 26,
                                      .keep_going = never});
}

static inline void require(bool holds)
{
    if (!holds)
        abort();
}

#endif
