/* Conditions, which are terms that are 0 or 1, and choices by them. */
#include "verify/logic/term.h"

Term term_not(Terms *terms, Term condition)
{
    return term_subtract(terms, constant(ONE), condition);
}

/* Comparisons are brought to the form `sum + k`, so that each has one spelling. */
static Term is_natural(Terms *terms, Term term)
{
    if (term.sum == NULL)
        return constant(int_small(int_sign(term.offset) >= 0));
    if (int_sign(term.scale) < 0)
        return term_not(terms, is_natural(terms, term_subtract(terms, constant(MINUS_ONE), term)));
    const Term operand = {term.sum, ONE,
                          calculate(terms->heap, term.offset, OP_DIVIDE, term.scale)};
    return term_of_atom(terms, ATOM_NATURAL, &operand, 1, (Range){0});
}

static Term is_zero(Terms *terms, Term term)
{
    if (term.sum == NULL || calculate(terms->heap, term.offset, OP_REMAINDER, term.scale) != 0)
        return constant(int_small(term_is(term, 0)));
    const Term operand = {term.sum, ONE,
                          calculate(terms->heap, term.offset, OP_DIVIDE, term.scale)};
    if (term_is_bit(terms, operand))
        return term_not(terms, operand);
    const Term raised = term_add(terms, operand, constant(ONE));
    return term_is_bit(terms, raised) ? raised
                                      : term_of_atom(terms, ATOM_ZERO, &operand, 1, (Range){0});
}

Term term_compare(Terms *terms, Term a, Operator op, Term b)
{
    const bool is_reversed = op == OP_LESS_EQUAL || op == OP_GREATER;
    const Term difference = is_reversed ? term_subtract(terms, b, a) : term_subtract(terms, a, b);
    const Term basic = op == OP_EQUAL || op == OP_NOT_EQUAL ? is_zero(terms, difference)
                                                            : is_natural(terms, difference);
    return op == OP_NOT_EQUAL || op == OP_LESS || op == OP_GREATER ? term_not(terms, basic) : basic;
}

Term term_both(Terms *terms, Term a, Term b)
{
    if (a.sum == NULL || b.sum == NULL)
        return term_multiply(terms, a, b);
    if (term_order(a, term_not(terms, b)) == 0)
        return constant(0);
    return term_order(a, b) == 0 ? a : term_of_pair(terms, ATOM_BOTH, a, b);
}

Term term_either(Terms *terms, Term a, Term b)
{
    return term_not(terms, term_both(terms, term_not(terms, a), term_not(terms, b)));
}

Term term_implies(Terms *terms, Term a, Term b)
{
    return term_either(terms, term_not(terms, a), b);
}

Term term_in_range(Terms *terms, Term term, Range range)
{
    const Term always = constant(ONE);
    return term_both(
        terms,
        range.has_low ? term_compare(terms, term, OP_GREATER_EQUAL, constant(range.low)) : always,
        range.has_high ? term_compare(terms, term, OP_LESS_EQUAL, constant(range.high)) : always);
}

/* A choice is written as a product, so that a conditional step cancels against its inverse. */
Term term_choose(Terms *terms, Term condition, Term if_true, Term if_false)
{
    const Term change = term_multiply(terms, condition, term_subtract(terms, if_true, if_false));
    const Term choice = term_add(terms, if_false, change);
    if (!term_is_bit(terms, condition))
        return choice;
    return term_narrow(terms, choice,
                       range_hull(term_range(terms, if_true), term_range(terms, if_false)));
}

/* It adds up by halves, so that the partial sums stay short. */
Term term_select(Terms *terms, Term index, Int first, const Term *values, size_t count)
{
    if (count == 1)
        return term_multiply(terms, term_compare(terms, index, OP_EQUAL, constant(first)), *values);
    const size_t half = count / 2;
    const Int middle = calculate(terms->heap, first, OP_ADD, int_small((int64_t)half));
    const Term low = term_select(terms, index, first, values, half);
    const Term high = term_select(terms, index, middle, values + half, count - half);
    const Range range = range_hull(term_range(terms, low), term_range(terms, high));
    return term_narrow(terms, term_add(terms, low, high), range_hull(range, range_point(0)));
}
