/* A verification in progress, shared by its methods. */
#ifndef JANUS_VERIFY_INQUIRY_H
#define JANUS_VERIFY_INQUIRY_H

#include "verify/verify.h"

/* A value for one varied cell. */
typedef struct Pin {
    uint32_t variable;
    const Int *indices; /* one for each dimension; for a stack, one */
    Int value;
} Pin;

/* A part of an input, which reasoning has found to be worth a run. */
typedef struct Lead {
    const Pin *pins;
    size_t count;
} Lead;

/* The values of the varied cells. The variables of fixed shape come first, and then the arrays
 * whose sizes depend on them. The list grows as a run needs more cells. */
typedef VECTOR(Int) Input;

typedef struct Inquiry Inquiry;
typedef struct Guide Guide;

/* Gives a value to a cell that the input does not have yet. */
typedef void Chooser(Inquiry *inquiry, Range range, Int *value);

struct Inquiry {
    const Question *question;
    const Types *types;
    Answer answer;
    double start, deadline; /* of the whole, and of the current method */
    Method method;
    Arena arena;
    Range *domains; /* of each varied variable: its range, as far as the assumptions allow it */
    Range **sizes;  /* of each array that has new sizes: the range of each new size */

    /* The input that is being tried. */
    Input input;
    VECTOR(Range) ranges; /* of the cells that the latest run used */
    Chooser *choose;
    Lead lead; /* overrides the chooser */
    uint64_t seed, sample_number;

    /* What a trial may take. The machine asks now and then whether to keep going: `polls` counts
     * those questions, and the answer is no once there are more than `patience`. */
    int64_t most_cells;
    uint64_t patience, polls;
    bool is_machine_lost; /* a run has used up the memory, so no other can follow */

    bool wants_z3;            /* induction has met a condition that it could not decide */
    VECTOR(Int) hints;        /* values at which some condition changes */
    VECTOR(Lead) leads;       /* not yet tried */
    VECTOR(Input) stragglers; /* a few inputs that did not end */
    Guide *guide;             /* to inputs that meet the assumptions, or NULL */
};

/* verify.c */
bool has_time(const Inquiry *inquiry, uint64_t done);
/* Widens a parameter's bounds to include a range, whose numbers it copies. */
void include_in_bounds(const Inquiry *inquiry, Range *bounds, Range range);
/* Bounds for each parameter, all empty. */
Range *new_bounds(const Inquiry *inquiry);

/* input.c */
typedef enum Fit {
    FIT_INSIDE,
    FIT_OUTSIDE,   /* the set of inputs: a size is below 1, or an assumption does not hold */
    FIT_TOO_LARGE, /* to be built */
} Fit;

/* New values for the variables, with the current input in them. They are to be freed whatever the
 * result. If the input is seen to meet the sizes and --assume, `*is_member` becomes true. */
Fit build_values(Inquiry *inquiry, Value **values, bool *is_member);
void free_values(const Inquiry *inquiry, Value *values);
/* Keeps only the first `count` cells of the input, so that the rest are chosen anew. */
void cut_input(Inquiry *inquiry, size_t count);

/* trial.c: running the current input on the interpreter, there and back */
typedef enum Trial {
    TRIAL_PASSED,
    TRIAL_FAILED,
    TRIAL_EXCLUDED,
    TRIAL_UNFINISHED,
    TRIAL_TOO_LARGE,
} Trial;

/* It widens the `bounds` by the results, and reports a failure to `errors`; both may be NULL. */
Trial run_trial(Inquiry *inquiry, Range *bounds, Diagnostics *errors);

/* search.c. These set the verdict if they can; after a refutation, the input is its cause. */
void try_samples(Inquiry *inquiry, uint64_t count, uint64_t seed);
void try_leads(Inquiry *inquiry);
void try_all(Inquiry *inquiry);
/* Gives the inputs that did not end more time, and puts one that still does not in the answer. */
void try_stragglers(Inquiry *inquiry);
/* An upper bound on the number of inputs; UINT64_MAX if there are too many to count. */
uint64_t count_inputs(const Inquiry *inquiry);
/* The Chooser of the value that is nearest to zero. */
void choose_simplest(Inquiry *inquiry, Range range, Int *value);

/* shrink.c */
void simplify_counterexample(Inquiry *inquiry);

#endif
