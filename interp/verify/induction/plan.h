/* The rules that only induction uses, and the plan that says how much each may forget. */
#ifndef JANUS_VERIFY_PLAN_H
#define JANUS_VERIFY_PLAN_H

#include "verify/symbolic/symbolic.h"

/* Ways to keep more of what a loop or a call does, at more cost. */
typedef enum Care {
    CARE_RELATIONS = 1, /* look for invariants about the values that a loop forgets */
    CARE_DEPTHS = 2,    /* prove a recursion once for each depth, in place of once for all */
    CARE_CELLS = 4,     /* look for what a loop does to the cells of arrays */
    CARE_UNROLL = 8,    /* run a loop round by round while its exit is known; run a call in place */
    CARE_ANY = 15,
} Care;

/* The Care of one loop or call: what it could use, what open obligations suggest, what it gets. */
typedef struct Treatment {
    const Stmt *stmt;
    unsigned offered, blamed, taken; /* sets of Care */
    size_t serial;                   /* of its oldest unknown that is blamed */
} Treatment;

struct Plan {
    bool can_be_refined;
    VECTOR(uint32_t) splits; /* the inputs that are taken value by value */
    VECTOR(Treatment) treatments;
    unsigned everywhere; /* the Care that all statements take */
};

/* That a routine ends without an error for all arguments within some ranges. */
typedef struct Claim {
    const Stmt *call; /* the first that relies on it */
    size_t depth;
    struct Extent *arguments;
    bool is_proved;
} Claim;

/* induction.c */
/* Whether the plan gives the statement this Care. Asking also offers the Care to later plans. */
bool takes_care(Prover *prover, const Stmt *stmt, Care care);
/* Returns false if the attempt is to start again, with a plan that makes the exponent constant. */
bool accept_exponent(Prover *prover, Term exponent);

/* loop.c: the rest of a loop, from the first test of its exit. */
bool summarise_loop(Prover *prover, const Stmt *stmt);

/* recursion.c: in place of running the routine that has just been entered. */
bool summarise_recursion(Prover *prover, Scope *scope, const Stmt *call);

/* claim.c */
/* In place of running the routine that has just been entered. */
bool rely_on_claim(Prover *prover, const Stmt *call);
void prove_claims(Prover *prover);

#endif
