/* Seeded random programs, over both dialects, and all types, statements and arithmetic modes. They
 * are built to be reversible, but for a slip now and then, so that most run to their end and the
 * rest fail in all the ways there are. */
#ifndef JANUS_TESTS_GENERATOR_H
#define JANUS_TESTS_GENERATOR_H

#include "janus.h"

/* Its main calls the procedure `body` on all its variables. The first three are integers. */
typedef struct RandomProgram {
    const char *text;
    JanusOptions options;
    const char *flags; /* the same, for the command line */
} RandomProgram;

/* One choice in `slip_odds` ignores what would keep the program correct. */
RandomProgram random_program(uint64_t seed, unsigned slip_odds);
/* This one may also `read` and `write`. Its options give it this line as input, over and over. */
RandomProgram random_program_with_streams(uint64_t seed, unsigned slip_odds);
#define RANDOM_INPUT_LINE "3 0 1\n"

#endif
