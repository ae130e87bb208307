/* Symbolic execution of the core form, along one path. A function returns false when the path
 * ends: because no input can go on, or because of an obstacle. */
#ifndef JANUS_VERIFY_SYMBOLIC_H
#define JANUS_VERIFY_SYMBOLIC_H

#include "verify/inquiry.h"

typedef VECTOR(Term) Items;

/* A variable or a place. Shapes and depths are always known numbers. */
typedef struct View {
    Type type;
    unsigned rank;
    const int64_t *sizes;
    Term *cells;  /* a stack has one too, to tell it from others */
    Items *items; /* of a stack */
} View;

/* A `*=` or `/=` that has succeeded, and that the way back may undo. */
typedef struct Scaling {
    Type type;
    Operator op;
    Term before, operand, after;
} Scaling;

typedef struct Prover {
    Inquiry *inquiry;
    Paths *paths;
    Terms *terms;
    Types types;              /* on the prover's heap */
    Range ranges[TYPE_COUNT]; /* of each type's values */
    Int moduli[TYPE_COUNT];
    uint64_t steps;

    /* Of the current path. */
    Arena arena;
    VECTOR(Scaling) scalings;
    View *variables; /* of the current routine */
    Term *cells;     /* for its scalar locals */
    size_t nesting, call_depth;
    Term premise; /* what `&&` and `||` have established to the left of here */
    View guarded[2];
    unsigned guarded_count;
} Prover;

/* symbolic_expr.c */
bool give_up(Prover *prover, const char *obstacle);
bool require(Prover *prover, Term condition, Span span);
/* Splits the path until the term is one known number. */
bool settle_number(Prover *prover, Term term, Int *number);
bool symbolic_place(Prover *prover, const Place *place, View *view);
bool symbolic_value(Prover *prover, const Expr *expr, Term *value);
size_t view_count(View view);
View view_element(View view, int64_t index);

/* Its cells, or a stack's items. */
static inline Term *view_terms(View view)
{
    return view.items ? view.items->items : view.cells;
}

static inline size_t view_term_count(View view)
{
    return view.items ? view.items->count : view_count(view);
}

/* symbolic_arithmetic.c */
Term symbolic_reduce(Prover *prover, Type type, Term term);
/* `*a` becomes the result. */
bool symbolic_apply(Prover *prover, Type type, Term *a, Operator op, Term b, Span span);
bool symbolic_update(Prover *prover, Type type, Term *a, Operator op, Term b, Span span);

/* symbolic_stmt.c */
/* All zero. */
View view_new(Prover *prover, Type type, unsigned rank, const int64_t *sizes);
void push_item(Prover *prover, Items *items, Term item);
bool require_equal(Prover *prover, View a, View b, Span span);
bool symbolic_call(Prover *prover, Routine *routine, Direction direction, const View *arguments);

#endif
