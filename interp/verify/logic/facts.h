/* What is known at the current point of a proof, as a range for each of some sums. Facts are added
 * and retracted like a stack. verify/logic/decide.h draws conclusions from several of them
 * together. */
#ifndef JANUS_VERIFY_FACTS_H
#define JANUS_VERIFY_FACTS_H

#include "base/source.h"
#include "verify/logic/term.h"

/* A condition that was assumed, such as that of a branch. A list of them outlives its facts. */
typedef struct Premise {
    const struct Premise *outer;
    Term condition;
    uint32_t id;
} Premise;

/* A condition that must follow from its premises. */
typedef struct Obligation {
    const Premise *premises;
    Term condition;
    Span span;
} Obligation;

typedef struct Fact {
    Sum *sum;
    Range range, before; /* what is stated of the sum with this fact, and without it */
    bool is_passed_on;   /* the sum is a condition, and later facts about its operands imply this */
    uint64_t search;     /* the number of the latest search in decide.c that needed this fact */
} Fact;

/* Starts as {.terms = terms}. */
typedef struct Facts {
    Terms *terms;
    VECTOR(Fact) list;
    const Premise *premises; /* the latest first */
    VECTOR(const Premise *) all_premises;
    uint64_t version; /* changes with the list */
    unsigned depth;   /* of the search for a range */
} Facts;

typedef struct FactMark {
    size_t count;
    const Premise *premises;
} FactMark;

static inline FactMark facts_mark(const Facts *facts)
{
    return (FactMark){facts->list.count, facts->premises};
}

void facts_retract(Facts *facts, FactMark mark);

/* These return false if they see that the facts are now contradictory. */
bool facts_constrain(Facts *facts, Term term, Range range);
/* For a condition that follows from the premises, or that is an obligation. */
bool facts_add(Facts *facts, Term condition);
/* For a new premise. */
bool facts_assume(Facts *facts, Term condition);

Range known_range(Facts *facts, Term term);
/* The term, or the constant that it is known to equal. */
Term simplified(Facts *facts, Term term);

#endif
