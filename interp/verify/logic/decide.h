/* Decides whether the facts can all be true at once. To prove a condition, add its opposite.
 *
 * It guesses a value for each atom, as if the atoms had nothing to do with each other, and looks
 * for what is wrong with that guess:
 *
 *     a fact is false              the fact joins the linear constraints
 *     an atom has a wrong value    a lemma about its operation joins them, or the cases are split
 *
 * So it looks only at the facts and the atoms that matter. Every lemma is true, and the cases of a
 * split leave nothing out; that is all that IMPOSSIBLE depends on. */
#ifndef JANUS_VERIFY_DECIDE_H
#define JANUS_VERIFY_DECIDE_H

#include "verify/logic/facts.h"
#include "verify/logic/linear.h"

enum { MOST_GUESSES = 400 }; /* in a thorough search */

typedef enum Decision { IMPOSSIBLE, POSSIBLE, UNDECIDED } Decision;

/* Two ranges, which together cover the values that a term can have. */
typedef struct Split {
    Term term;
    Range cases[2];
    unsigned urgency; /* 0 for no split */
} Split;

/* Starts with `facts`, `linear.terms`, `has_time` and `context` set. */
typedef struct Decider {
    Facts *facts;
    Linear linear;
    bool (*has_time)(void *context);
    void *context;
    uint64_t search; /* the number of the current search */
    unsigned guesses_left;
    VECTOR(const Atom *) guessed; /* the atoms in the linear constraints */
    VECTOR(bool) is_guessed;      /* by the id of an atom */

    /* Of the latest guess. */
    Rewriter evaluator;
    VECTOR(const Atom *) met; /* the unknown, opaque, bitwise and power atoms it evaluated */
    Split split;
    bool has_lemma, is_contradictory;
} Decider;

Decision decide(Decider *decider, unsigned most_guesses);
/* A term's value in the latest guess. After POSSIBLE, the guess makes all facts true. */
Int guessed_value(Decider *decider, Term term);

/* These make a guess from values that were found elsewhere. */
void clear_guess(Decider *decider);
void set_guess(Decider *decider, const Atom *atom, Int value);

/* lemma.c */

/* Each sets `has_lemma` or proposes a split, if it knows how to rule the guess out. */
void correct_atom(Decider *decider, const Atom *atom);
/* For two atoms of one kind. Returns whether the guess is wrong about them. */
bool correct_pair(Decider *decider, const Atom *a, const Atom *b);

#endif
