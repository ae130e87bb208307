/* Decides whether a routine ends without error on every input of a set, and whether running it the
 * other way then restores that input. docs/verify.md says what a proof trusts. */
#ifndef JANUS_VERIFY_VERIFY_H
#define JANUS_VERIFY_VERIFY_H

#include "verify/range.h"
#include "vm/machine.h"

/* Each cell of a parameter, or each item of a stack, takes every value in a range. */
typedef struct Variation {
    uint32_t parameter;
    Range range;
} Variation;

typedef enum Method {
    METHOD_SYMBOLIC = 1,
    METHOD_SOLVER = 2,
    METHOD_EXHAUSTIVE = 4,
    METHOD_SAMPLING = 8,
    METHOD_ALL = 15,
} Method;

/* What the library cannot do for itself. */
typedef struct VerifyHost {
    double (*clock)(void);                          /* in seconds */
    void (*progress)(Method method, uint64_t done); /* or NULL */
    /* Runs an SMT solver on the script. Returns false if there is none. May be NULL. */
    bool (*solve)(const char *script, double seconds, Buffer *answer);
} VerifyHost;

typedef struct Question {
    Machine *machine;
    Routine *routine;
    Direction direction;
    const Value *start; /* one for each parameter */
    const Variation *variations;
    size_t variation_count;

    unsigned methods;
    double seconds;
    uint64_t seed;
    VerifyHost host;
} Question;

typedef enum Verdict { VERDICT_UNKNOWN, VERDICT_PROVED, VERDICT_REFUTED } Verdict;

typedef enum SolverState { SOLVER_NOT_ASKED, SOLVER_MISSING, SOLVER_UNDECIDED } SolverState;

typedef struct Answer {
    Verdict verdict;
    Method method; /* that decided; if none did, METHOD_SAMPLING */

    uint64_t paths, obligations; /* of symbolic execution */
    uint64_t open_count;         /* of those obligations, which it could not decide */
    Span first_open;
    const char *obstacle; /* why it did not cover all paths, or NULL */
    SolverState solver;
    uint64_t passed, unfinished; /* runs on the interpreter */

    Range *bounds;         /* if proved: of each parameter's final values */
    Value *counterexample; /* if refuted: one for each parameter */
} Answer;

/* If it refutes, the error that the counterexample causes is added to `errors`. */
Answer verify(const Question *question, Diagnostics *errors);

/* How many cells of the value vary, and where they are. */
size_t varied_count(Value value);
Cell *varied_cells(Value value);

#endif
