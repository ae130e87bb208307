/* The open obligations as an SMT-LIB script, which is satisfiable if one of them can fail. */
#ifndef JANUS_VERIFY_SMT_H
#define JANUS_VERIFY_SMT_H

#include "verify/path.h"

/* Atom n is named `an`, sum n `sn` and split n `pn`. */
typedef struct Script {
    const Paths *paths;
    bool *uses_atom, *uses_sum, *uses_split;
    bool has_bitwise;
    uint64_t width; /* of bit vectors that no number overflows; 0 if some number is unbounded */

    bool in_bits; /* the sort of all numbers: such vectors, or integers */
    Buffer text;
} Script;

/* Finds what the obligations depend on. */
Script script_plan(const Paths *paths);
void script_write(Script *script, bool in_bits);

#endif
