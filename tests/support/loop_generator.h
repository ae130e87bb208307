/* Programs that tempt the rules of induction to prove too much. Each has a procedure `claim`. */
#ifndef JANUS_TESTS_LOOP_GENERATOR_H
#define JANUS_TESTS_LOOP_GENERATOR_H

#include <stdint.h>

/* A short program of loops, recursion, arrays and stacks, with indices and assertions that are
 * right about as often as they are just wrong. */
const char *random_loop_program(uint64_t seed);
/* The same, on a store that `main` fills: with matrices, structs, copies, aliases and all
 * operators. The array `c` needs n + 2 cells. The text ends with the body of `claim`. */
const char *random_store_program(uint64_t seed);
/* The program with one slip in it: another number, operator or variable. It may not load. */
const char *mutated_program(const char *text, uint64_t seed);

#endif
