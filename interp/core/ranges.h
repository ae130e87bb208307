/* The values that an integer expression can have, whatever the input and the direction. They show
 * that an integer always fits one word, or that an index is always inside its array.
 *
 * Nothing is known of a parameter, since any procedure may be the one that is run. What is known
 * comes from constants, word types, sizes, remainders, masks, locals that never change, and the
 * counters of `iterate`. */
#ifndef JANUS_CORE_RANGES_H
#define JANUS_CORE_RANGES_H

#include "core/core.h"

/* Call this before asking the other questions about a routine. Calling it again costs nothing. */
void find_ranges(const Types *types, Routine *routine);

/* Whether the value of an integer expression, if it has one, is a small Int. */
bool stays_small(const Types *types, const Expr *expr);
/* Whether a scalar variable holds a small Int all its life. */
bool variable_stays_small(const Variable *variable);
/* Whether the index at this level, if it has a value, is inside the array. */
bool index_is_inside(const Types *types, const Place *place, unsigned level);

#endif
