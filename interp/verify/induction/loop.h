/* A loop that is being proved for any round. Its head is the point before the test of its exit.
 *
 * The prover guesses what the state at the head is after `round` rounds, and what else is true
 * there. Then it checks by induction: the guess holds at the start, and one round from it leads to
 * the guess for `round + 1`. What fails the check is dropped, and the rest is checked again. So
 * only the check must be sound, and any guess may be made.
 *
 * A term is called steady if it is the same in all rounds. */
#ifndef JANUS_VERIFY_LOOP_H
#define JANUS_VERIFY_LOOP_H

#include "verify/induction/plan.h"
#include "verify/symbolic/cells.h"

/* A guess at the value or the cells of an object, from the strongest to the weakest. */
typedef enum Form {
    FORM_KEPT,      /* as at the start */
    FORM_STEPPED,   /* the same amount is added to the value in each round */
    FORM_SWEPT,     /* each round writes cells of its own */
    FORM_BOUNDED,   /* the cells stay within a range */
    FORM_FORGOTTEN, /* anything */
} Form;

typedef struct Slot {
    Form value_form, cells_form;
    Object forgotten; /* the unknowns that stand for it at the head */
    Term step;        /* steady */
    VECTOR(Sweep) sweeps;
    const Cells *head_cells; /* in the latest pass */
} Slot;

/* A condition on the forgotten objects and on `round`, which may be true at every head. */
typedef struct Candidate {
    Term condition;
    bool is_dropped;
    bool limits_rounds; /* it says that `round` is at most `limit` */
    Term limit;         /* steady */
} Candidate;

/* A difference that the test of the exit compares with zero. */
typedef struct Distance {
    Term term;
    bool is_equation;
} Distance;

typedef struct Loop {
    Prover *prover;
    const Stmt *stmt;
    State start;
    const Premise *premises; /* at the start */
    Slot *slots;             /* one for each object */
    uint32_t first_serial;   /* older unknowns are the same in all rounds */
    Term round;
    VECTOR(Candidate) candidates;
    VECTOR(Distance) distances;

    /* Of the latest pass. */
    Term exit;
    VECTOR(Term) assertions;
    bool has_weakened;
    bool has_variant;
} Loop;

/* A point at which a condition about the head is read. If `state` is NULL, the objects are as the
 * guess says for that round. */
typedef struct Moment {
    Term round;
    const State *state;
    bool ignores_wrapping;
} Moment;

/* head.c */

/* Begins at the current state, with the guess that all is kept. */
Loop begin_loop(Prover *prover, const Stmt *stmt);
void end_loop(Loop *loop);
/* What an object is at that moment. */
Object object_at(Loop *loop, uint32_t object, Moment moment);
/* Rewrites a term about the head to be about that moment. It fails if the term has unknowns that
 * arise within a round. */
bool restate(Loop *loop, Term *term, Moment moment);
bool is_steady(Loop *loop, Term term);
/* Whether `round` is all that makes the term differ between rounds. */
bool depends_only_on_round(Loop *loop, Term term);
/* Makes the guess for that round the current state, and assumes the candidates. */
bool enter_head(Loop *loop, Term round);
/* Checks the guess against the state at the end of a round, and weakens what fails. */
void check_guess(Loop *loop);
/* Drops the candidates that are not true at the start, and revives the others if dropped. */
void check_start(Loop *loop);
/* Runs passes, which call check_guess, until one of them weakens nothing. */
void check_until_stable(Loop *loop, void (*run_pass)(Loop *loop));
/* The candidate that limits the number of rounds, if one still stands. */
const Candidate *find_limit(const Loop *loop);
/* Whether the term was -1 or more when the latest round began, and is smaller now. */
bool shrinks(Loop *loop, Term variant);
void forget_slot(Loop *loop, uint32_t object);
/* Keeps only that the cells are in the range, which must hold those at the start. */
void forget_cells(Loop *loop, uint32_t object, Range range);

/* guess.c */

/* At the end of a round that began with all that changes forgotten. */
void guess_from_round(Loop *loop);
/* Finds the distances in a condition that decides whether there is another round. */
void note_distances(Loop *loop, Term condition);
/* At the head: evaluates the assertions of the body there. */
void note_assertions(Loop *loop);
/* Returns whether the condition, or a part of it, is a new candidate. */
bool propose_candidate(Loop *loop, Term condition);

void propose_limit(Loop *loop, Term limit);
/* What the round has added to a forgotten value. In a type that wraps, it takes the short way. */
Term change_of(Loop *loop, uint32_t object);
/* A term's value in round 0, and what round 1 adds to it. Returns whether both are steady. */
bool find_line(Loop *loop, Term term, Term *first, Term *step);

/* relations.c. These only propose candidates, so no proof trusts them. */

void propose_signs(Loop *loop, Term term);
void propose_relations(Loop *loop);

/* sweep.c. Both are called at the end of a round. */

/* The arrays of FORM_SWEPT have begun this round as they were at the start. */
void guess_sweeps(Loop *loop);
/* Whether the object is as `expected`, which is the guess for the next round. */
bool check_sweeps(Loop *loop, uint32_t object, const Object *expected);

#endif
