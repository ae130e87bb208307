/* Bounds that see through rounding. A quotient x / d is x times 1/d, less an error from 0 to
 * (d - 1)/d. Substituting that from the last atom to the first leaves a weighted sum of inputs and
 * errors, in which all that cancels has cancelled.
 *
 * The weights are doubles, each with a bound on its own error, so the result is still sound. */
#include "verify/logic/bounds.h"

#include <math.h>

/* Several times the relative error of one conversion and one operation. */
static const double SLACK = 0x1p-48;
/* Covers underflow, given that larger numbers than LARGEST are refused. */
static const double TINY = 0x1p-900;
static const double LARGEST = 0x1p400;

/* Some number from `middle - radius` to `middle + radius`. */
typedef struct Ball {
    double middle, radius;
} Ball;

struct Weights {
    Facts *facts;
    VECTOR(Ball) by_atom; /* all zero between uses */
};

static Ball ball_of(Int number)
{
    const double value = int_to_double(number);
    return fabs(value) < LARGEST ? (Ball){value, fabs(value) * SLACK} : (Ball){0, INFINITY};
}

static Ball ball_add(Ball a, Ball b)
{
    const double sum = a.middle + b.middle;
    return (Ball){sum, (a.radius + b.radius + fabs(sum) * SLACK) * (1 + SLACK)};
}

static Ball ball_multiply(Ball a, Ball b)
{
    const double product = a.middle * b.middle;
    const double radius = fabs(a.middle) * b.radius + a.radius * (fabs(b.middle) + b.radius);
    return (Ball){product, (radius + fabs(product) * SLACK + TINY) * (1 + SLACK)};
}

static Ball ball_between(Range range)
{
    if (!range_is_bounded(range))
        return (Ball){0, INFINITY};
    const Ball half = {0.5, 0};
    const Ball low = ball_multiply(ball_of(range.low), half);
    const Ball high = ball_multiply(ball_of(range.high), half);
    return ball_add(ball_add(low, high),
                    (Ball){0, high.middle - low.middle + low.radius + high.radius});
}

/* Adds weight * term: its constant to the total, and the rest to the weights of its atoms. */
static void distribute(Weights *weights, Ball weight, Term term, Ball *total)
{
    *total = ball_add(*total, ball_multiply(weight, ball_of(term.offset)));
    weight = ball_multiply(weight, ball_of(term.scale));
    for (uint32_t i = 0; term.sum && i < term.sum->count; i++) {
        Ball *ball = &weights->by_atom.items[term.sum->atoms[i]];
        *ball = ball_add(*ball, ball_multiply(weight, ball_of(term.sum->coefficients[i])));
    }
}

static bool is_rounding(const Atom *atom)
{
    return atom->kind == ATOM_QUOTIENT && atom->operands[1].sum == NULL &&
           int_to_double(atom->operands[1].offset) < LARGEST;
}

static void substitute(Weights *weights, const Atom *atom, Ball weight, Ball *total)
{
    Facts *facts = weights->facts;
    if (!is_rounding(atom)) {
        const Range range = known_range(facts, atom_term(atom));
        *total = ball_add(*total, ball_multiply(weight, ball_between(range)));
        return;
    }
    const double divisor = int_to_double(atom->operands[1].offset);
    const double half_error = (divisor - 1) / 2;
    weight = ball_multiply(weight, (Ball){1 / divisor, SLACK / divisor});
    distribute(weights, weight, atom->operands[0], total);
    *total =
        ball_add(*total, ball_multiply(weight, (Ball){-half_error, half_error + divisor * SLACK}));
}

static Int round_down(Heap *heap, double value)
{
    Int whole = 0;
    int_set_double(heap, &whole, value);
    return int_to_double(whole) > value ? calculate(heap, whole, OP_SUBTRACT, ONE) : whole;
}

Weights *weights_new(Facts *facts)
{
    Weights *weights = ARENA_NEW(&facts->terms->arena, Weights);
    weights->facts = facts;
    return weights;
}

Range tight_range(Weights *weights, Term term)
{
    const Terms *terms = weights->facts->terms;
    const Range plain = known_range(weights->facts, term);
    bool rounds = false;
    for (uint32_t i = 0; range_is_bounded(plain) && !rounds && i < term.sum->count; i++)
        rounds = is_rounding(terms->atoms.items[term.sum->atoms[i]]);
    if (!rounds)
        return plain;

    while (weights->by_atom.count < terms->atoms.count)
        VECTOR_PUSH(terms->heap, weights->by_atom, (Ball){0});
    Ball total = {0};
    distribute(weights, (Ball){1, 0}, term, &total);
    for (uint32_t id = term.sum->atoms[term.sum->count - 1] + 1; id-- > 0;) {
        const Ball weight = weights->by_atom.items[id];
        weights->by_atom.items[id] = (Ball){0};
        if (weight.radius != 0)
            substitute(weights, terms->atoms.items[id], weight, &total);
    }
    const double reach = (total.radius + fabs(total.middle) * SLACK) * (1 + SLACK);
    if (!(fabs(total.middle) + reach < LARGEST))
        return plain;
    const Int low = negative(terms->heap, round_down(terms->heap, reach - total.middle));
    const Range tight =
        range_meet(plain, range_between(low, round_down(terms->heap, total.middle + reach)));
    return range_is_empty(tight) ? plain : tight;
}
