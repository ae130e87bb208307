/* Decides whether a routine ends without an error on every input of a set. api/question.h poses
 * such a Question, and verify/report.h puts the Answer into words. docs/verify.md explains the
 * methods, and says what a proof trusts. */
#ifndef JANUS_VERIFY_VERIFY_H
#define JANUS_VERIFY_VERIFY_H

#include "verify/range.h"
#include "vm/machine.h"

/* An expression about the inputs, and the text that its spans point into. */
typedef struct Formula {
    const Expr *expr;
    const Source *source;
} Formula;

/* A variable, each cell of an array, or each item of a stack takes every value in a range. */
typedef struct Variation {
    uint32_t variable;
    Range range;

    /* New sizes for the first dimensions of an array. They may read the variables that have no new
     * sizes, and the arrays of earlier variations. Where a size is below 1, there is no input. */
    const Formula *sizes;
    unsigned size_count;
} Variation;

/* Something that stays fixed, though a reader of the report might think that it varies. */
typedef struct Fixture {
    uint32_t variable;
    bool is_size;           /* of an array; otherwise its value */
    const Variable *varied; /* which its declaration reads; NULL if it only came from `main` */
} Fixture;

typedef enum Method {
    METHOD_SYMBOLIC = 1, /* follows every path to its end, and keeps every value */
    METHOD_SOLVER = 2,   /* Z3, for what the two symbolic methods leave open */
    METHOD_EXHAUSTIVE = 4,
    METHOD_SAMPLING = 8,
    METHOD_INDUCTION = 16, /* symbolic too, but it proves a loop once for all its rounds */
    METHOD_ALL = 31,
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

    /* The routine's parameters, and then the numbers that only Formulas mention, such as the `n` of
     * `a[n]`. Each has a starting value, which it keeps unless it has a Variation. */
    VECTOR(const Variable *) variables;
    VECTOR(Value) start;
    VECTOR(Variation) variations;
    VECTOR(Formula) assumptions;
    VECTOR(Fixture) fixtures;

    /* The caller may change these after posing, and must set the host's clock. */
    unsigned methods;
    bool wants_bounds;
    bool waits_for_all; /* all the time that is left goes to the samples that did not end */
    double seconds;
    uint64_t seed;
    VerifyHost host;
} Question;

typedef enum Verdict { VERDICT_UNKNOWN, VERDICT_PROVED, VERDICT_REFUTED } Verdict;

/* The steps of a proof that do more than follow the program. docs/verify.md describes each. */
typedef enum Rule {
    RULE_CASES,
    RULE_MERGE,
    RULE_LOOP,
    RULE_INVARIANT,
    RULE_SWEEP,
    RULE_VARIANT,
    RULE_FINITE,
    RULE_PROCEDURE,
    RULE_RECURSION,
    RULE_UNCALL,
    RULE_ARITHMETIC,
    RULE_BITS,
    RULE_COUNT,
} Rule;

/* What could not be shown about a statement. */
typedef enum Doubt { DOUBT_FAILURE, DOUBT_ENDLESS } Doubt;

typedef enum SolverState { SOLVER_NOT_ASKED, SOLVER_MISSING, SOLVER_UNDECIDED } SolverState;

/* Whether any input meets the sizes and the assumptions. A proof needs one that does. */
typedef enum Population {
    POPULATION_UNSEEN,
    POPULATION_SOME,
    POPULATION_NONE, /* for certain */
} Population;

/* How far a symbolic method got. */
typedef struct Argument {
    uint64_t paths, obligations;
    uint64_t solved;     /* obligations that Z3 proved */
    uint64_t open_count; /* obligations that stayed open */
    Span first_open;
    Doubt doubt;          /* about the first open obligation */
    const char *obstacle; /* why it did not cover all inputs, or NULL */
    unsigned rules;       /* a bit for each Rule that it used */
} Argument;

/* Each input in an Answer has one Value for each variable, and lives as long as the session. */
typedef struct Answer {
    Verdict verdict;
    Method method; /* the method that decided; if none did, METHOD_SAMPLING */
    Population population;
    Argument argument;
    SolverState solver;

    /* Runs on the interpreter, apart from those that the assumptions left out. */
    uint64_t passed;
    uint64_t unfinished; /* were given up, or reached a limit on resources */

    bool is_out_of_memory; /* a run used up the memory, so no other could follow */

    Range *bounds;         /* if proved: of each parameter's final values */
    Value *counterexample; /* if refuted */

    Value *too_large; /* if unknown: a suspect input whose arrays could not be built, or NULL */

    /* If unknown: an input that did not end even when given long, or NULL; and where it was. */
    Value *endless;
    Span endless_at;
    const char *limit; /* the error, if a limit on resources is what stopped it; else NULL */
} Answer;

/* If it refutes, the error that the counterexample causes is added to `errors`. What the program
 * prints meanwhile is dropped. */
Answer verify(const Question *question, Diagnostics *errors);

/* NULL if the variable is fixed. */
static inline const Variation *variation_of(const Question *question, uint32_t variable)
{
    for (size_t i = 0; i < question->variations.count; i++)
        if (question->variations.items[i].variable == variable)
            return &question->variations.items[i];
    return NULL;
}

/* The routine's body, in the direction that is asked about. */
static inline Block asked_body(const Question *question)
{
    return routine_body(question->machine->program->arena, question->routine, question->direction);
}

/* The type of the numbers in a variable of that type. */
static inline Type number_type(Type type)
{
    return type == TYPE_STACK ? TYPE_EXACT : type;
}

/* How many statements that body has up to and with its last `assume`; 0 if it has none. */
uint32_t assuming_statements(const Question *question);

/* What a Variation varies: the cells of a scalar or an array, or the items of a stack. */
Cell *varied_cells(Value value);

#endif
