/* A verification in progress, shared by its methods. */
#ifndef JANUS_VERIFY_INQUIRY_H
#define JANUS_VERIFY_INQUIRY_H

#include "verify/path.h"
#include "verify/verify.h"

typedef struct Inquiry {
    const Question *question;
    const Types *types;
    Answer answer;
    double start, deadline; /* of the whole, and of the current method */
    Method method;

    /* The varied cells, in the order of the variations. */
    size_t input_count;
    Range *ranges;
    Int *input;        /* the one being tried */
    VECTOR(Int) hints; /* values at which some condition changes */

    uint64_t patience; /* how often a trial may be asked whether to keep going */
    uint64_t polls;
} Inquiry;

/* verify.c */
bool has_time(const Inquiry *inquiry, uint64_t done);
/* Widens a parameter's bounds to include a range, whose numbers it copies. */
void include_in_bounds(Inquiry *inquiry, uint32_t parameter, Range range);
void clear_bounds(Inquiry *inquiry);

/* trial.c: running the current input on the interpreter, there and back */
typedef enum Trial { TRIAL_PASSED, TRIAL_FAILED, TRIAL_UNFINISHED } Trial;

/* With `errors`, it reports a failure there. */
Trial run_trial(Inquiry *inquiry, bool records_bounds, Diagnostics *errors);
/* New values for the parameters, with the current input in them. */
Value *values_for_input(const Inquiry *inquiry);

/* search.c. These set the verdict if they can; after a refutation, the input is its cause. */
void set_simplest_input(Inquiry *inquiry);
void try_samples(Inquiry *inquiry, uint64_t count, uint64_t seed);
void try_all(Inquiry *inquiry);
void simplify_counterexample(Inquiry *inquiry);
/* Or UINT64_MAX, if there are that many. */
uint64_t count_inputs(const Inquiry *inquiry);

/* explore.c: follows every path, and leaves what it could not decide in `paths`. */
void explore(Inquiry *inquiry, Paths *paths);

/* solver.c */
void ask_solver(Inquiry *inquiry, const Paths *paths);

/* bounds.c */
typedef struct Weights Weights;

Weights *weights_new(Paths *paths);
/* The term's range on the current path, with each rounding error bounded on its own. */
Range tight_range(Weights *weights, Term term);

#endif
