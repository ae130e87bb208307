/* The paths through a program, and what is known on the current one.
 *
 * A condition that the facts do not decide splits the inputs in two. Each path is run from the
 * start, with the splits that lead to it assumed; so nothing is copied, and the paths together
 * cover all inputs whatever happens on each. */
#ifndef JANUS_VERIFY_PATH_H
#define JANUS_VERIFY_PATH_H

#include "base/source.h"
#include "verify/term.h"

typedef struct Split {
    const struct Split *outer;
    Term condition; /* true on this side */
    uint32_t id;
    bool is_second, is_finished;
} Split;

/* A condition that must hold on a path, and that the facts did not decide. */
typedef struct Obligation {
    const Split *path;
    Term condition;
    Span span;
} Obligation;

/* Starts as {.terms = terms}. */
typedef struct Paths {
    Terms *terms;
    VECTOR(Split *) current; /* outermost first */
    VECTOR(Split *) splits;  /* all */
    VECTOR(Obligation) open;
    uint64_t count, obligation_count;
    uint64_t fact_count, first_fact; /* ever; and before this path */
    unsigned depth;                  /* of the search for a range */
} Paths;

/* Moves to the first or the next path that is not contradictory. Returns false if there is none. */
bool paths_next(Paths *paths);

Range path_range(Paths *paths, Term term);
/* The term, or the constant that it equals on this path. */
Term path_simplify(Paths *paths, Term term);

/* These two return false if no input can go on from here. */
bool path_branch(Paths *paths, Term condition, bool *holds);
bool path_require(Paths *paths, Term condition, Span span);

#endif
