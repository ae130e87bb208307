/* Fourier-Motzkin elimination. To get rid of x, it adds each constraint that limits x from below to
 * each that limits it from above, scaled so that x cancels:
 *
 *     2x - y >= 0,  z - 3x >= 0     give     2z - 3y >= 0
 *
 * Every new constraint follows from the old ones, so a contradiction is a proof. The normal form of
 * terms divides out common factors, which rounds the limits inward, as only integers allow. If all
 * atoms are eliminated, they are given values in the opposite order. */
#include "verify/logic/linear.h"

#include "base/random.h"

enum { MOST_CONSTRAINTS = 250, LONGEST_COEFFICIENT = 8192 };

/* That a term is 0 or more. */
typedef struct Limit {
    Term term;
    Int coefficient; /* of the atom that is being eliminated */
    bool is_pivot;   /* it is one half of an equation, which says what that atom is */
} Limit;

typedef VECTOR(Limit) Limits;

typedef struct Choice {
    uint32_t atom;
    const Constraint *pivot;
    uint64_t cost;
} Choice;

bool constrain(Terms *terms, Constraints *constraints, Term term, Range range)
{
    if (term.sum == NULL)
        return range_contains(range, term.offset);
    range = range_unmap(terms->heap, range, term.scale, term.offset);
    size_t i = 0;
    while (i < constraints->count && constraints->items[i].sum != term.sum)
        i++;
    if (i == constraints->count)
        VECTOR_PUSH(terms->heap, *constraints, (Constraint){term.sum});
    constraints->items[i].range = range = range_meet(constraints->items[i].range, range);
    return !range_is_empty(range_meet(range, term.sum->range));
}

Column *column_of(Linear *linear, uint32_t atom)
{
    while (linear->columns.count <= atom)
        VECTOR_PUSH(linear->terms->heap, linear->columns, (Column){0});
    return &linear->columns.items[atom];
}

Int pick_value(Linear *linear, Range range)
{
    Heap *heap = linear->terms->heap;
    const Int simplest = range_nearest(range, 0);
    if (linear->seed == NULL)
        return simplest;
    const uint64_t bits = 1 + random_below(linear->seed, random_below(linear->seed, 2) ? 6 : 60);
    Int step = int_small((int64_t)(random_next(linear->seed) >> (64 - bits)));
    if (range_is_bounded(range)) {
        const Int width = calculate(heap, range.high, OP_SUBTRACT, range.low);
        step = calculate(heap, step, OP_REMAINDER, calculate(heap, width, OP_ADD, ONE));
        return random_below(linear->seed, 2) ? calculate(heap, range.low, OP_ADD, step)
                                             : calculate(heap, range.high, OP_SUBTRACT, step);
    }
    const bool goes_up = range.has_low || (!range.has_high && random_below(linear->seed, 2));
    return calculate(heap, simplest, goes_up ? OP_ADD : OP_SUBTRACT, step);
}

/* Choosing the next atom */

static bool is_unit(Int coefficient)
{
    return coefficient == ONE || coefficient == MINUS_ONE;
}

static void count_limits(Linear *linear, const Constraints *constraints)
{
    const Constraint *const end = constraints->items + constraints->count;
    for (const Constraint *each = constraints->items; each < end; each++)
        for (uint32_t i = 0; i < each->sum->count; i++)
            *column_of(linear, each->sum->atoms[i]) = (Column){0};
    for (const Constraint *each = constraints->items; each < end; each++) {
        for (uint32_t i = 0; i < each->sum->count; i++) {
            Column *column = column_of(linear, each->sum->atoms[i]);
            const Int coefficient = each->sum->coefficients[i];
            for (int side = 0; side < 2; side++) {
                const bool limits = side == (int_sign(coefficient) < 0) ? each->range.has_low
                                                                        : each->range.has_high;
                column->bounds[side] += limits;
                column->is_scaled[side] |= limits && !is_unit(coefficient);
            }
        }
    }
}

/* An equation is best. Then comes an atom with coefficients of 1 on one side, since eliminating it
 * loses nothing of what is true of integers. Among equals, the fewest new constraints win. */
static Choice choose_atom(Linear *linear, const Constraints *constraints)
{
    Choice best = {.cost = UINT64_MAX};
    count_limits(linear, constraints);
    for (size_t n = 0; n < constraints->count; n++) {
        const Constraint *each = &constraints->items[n];
        const bool is_equation = range_is_point(each->range);
        for (uint32_t i = 0; i < each->sum->count; i++) {
            const Column *column = &linear->columns.items[each->sum->atoms[i]];
            const bool is_exact = is_equation ? is_unit(each->sum->coefficients[i])
                                              : !column->is_scaled[0] || !column->is_scaled[1];
            const uint64_t pairs = (uint64_t)column->bounds[0] * column->bounds[1];
            const uint64_t cost = (is_exact ? 0 : UINT32_MAX) + (is_equation ? 0 : 1 + pairs);
            if (cost < best.cost)
                best = (Choice){each->sum->atoms[i], is_equation ? each : NULL, cost};
        }
    }
    return best;
}

/* Eliminating the atom */

/* Sorts the constraints into limits on the atom, and the rest. */
static void separate(Terms *terms, const Constraints *constraints, Choice choice, Limits *limits,
                     Constraints *rest)
{
    Heap *heap = terms->heap;
    for (size_t i = 0; i < constraints->count; i++) {
        const Constraint *each = &constraints->items[i];
        const Int coefficient = term_coefficient(terms, sum_term(each->sum), choice.atom);
        if (coefficient == 0)
            VECTOR_PUSH(heap, *rest, *each);
        if (coefficient != 0 && each->range.has_low)
            VECTOR_PUSH(heap, *limits,
                        (Limit){{each->sum, ONE, negative(heap, each->range.low)},
                                coefficient,
                                each == choice.pivot});
        if (coefficient != 0 && each->range.has_high)
            VECTOR_PUSH(heap, *limits,
                        (Limit){{each->sum, MINUS_ONE, each->range.high},
                                negative(heap, coefficient),
                                each == choice.pivot});
    }
}

static LinearResult combine(Linear *linear, const Limits *limits, bool has_pivot, Constraints *rest)
{
    Terms *terms = linear->terms;
    const Limit *const end = limits->items + limits->count;
    for (const Limit *low = limits->items; low < end; low++) {
        for (const Limit *high = limits->items; int_sign(low->coefficient) > 0 && high < end;
             high++) {
            if (int_sign(high->coefficient) > 0 || (has_pivot && low->is_pivot == high->is_pivot))
                continue;
            if (linear->pairs_left == 0 || rest->count > MOST_CONSTRAINTS ||
                int_bits(low->coefficient) + int_bits(high->coefficient) > LONGEST_COEFFICIENT)
                return LINEAR_TOO_HARD;
            linear->pairs_left--;
            const Term sum = term_subtract(terms, term_scale(terms, high->term, low->coefficient),
                                           term_scale(terms, low->term, high->coefficient));
            if (!constrain(terms, rest, sum, range_from(0)))
                return LINEAR_NONE;
        }
    }
    return LINEAR_SOLVED;
}

static Int value_of(const Linear *linear, Term term)
{
    Heap *heap = linear->terms->heap;
    Int sum = 0;
    for (uint32_t i = 0; i < term.sum->count; i++) {
        const Int value = linear->columns.items[term.sum->atoms[i]].value;
        sum = calculate(heap, sum, OP_ADD,
                        calculate(heap, value, OP_MULTIPLY, term.sum->coefficients[i]));
    }
    return calculate(heap, calculate(heap, sum, OP_MULTIPLY, term.scale), OP_ADD, term.offset);
}

/* The other atoms have their values by now, and this one is still 0. */
static LinearResult give_value(Linear *linear, uint32_t atom, const Limits *limits)
{
    Range range = {0};
    for (size_t i = 0; i < limits->count; i++)
        range = range_meet(range, range_unmap(linear->terms->heap, range_from(0),
                                              limits->items[i].coefficient,
                                              value_of(linear, limits->items[i].term)));
    if (range_is_empty(range)) {
        linear->gap = atom_term(linear->terms->atoms.items[atom]);
        linear->below_gap = range.high;
        return LINEAR_GAP;
    }
    linear->columns.items[atom].value = pick_value(linear, range);
    return LINEAR_SOLVED;
}

LinearResult solve_linear(Linear *linear, const Constraints *constraints)
{
    Terms *terms = linear->terms;
    if (constraints->count == 0 || constraints->count > MOST_CONSTRAINTS)
        return constraints->count == 0 ? LINEAR_SOLVED : LINEAR_TOO_HARD;
    const Choice choice = choose_atom(linear, constraints);
    Limits limits = {0};
    Constraints rest = {0};
    separate(terms, constraints, choice, &limits, &rest);
    LinearResult result = combine(linear, &limits, choice.pivot != NULL, &rest);
    if (result == LINEAR_SOLVED)
        result = solve_linear(linear, &rest);
    if (result == LINEAR_SOLVED)
        result = give_value(linear, choice.atom, &limits);
    heap_free(terms->heap, limits.items);
    heap_free(terms->heap, rest.items);
    return result;
}
