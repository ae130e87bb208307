/* Products and quotients. Each takes out what it can as a linear part, and leaves the rest as an
 * atom. Remainders and wrapping are written with quotients, so that they cancel too. */
#include "verify/logic/term.h"

enum { MOST_MONOMIALS = 16, HIGHEST_DEGREE = 8, LONGEST_ROUNDED_SUM = 8 };

typedef struct Factors {
    Term items[HIGHEST_DEGREE];
    size_t count;
} Factors;

/* Keeps the factors in order. Returns false if there are too many. */
static bool add_factors(const Terms *terms, Factors *factors, Term term, unsigned depth)
{
    if (depth == HIGHEST_DEGREE || factors->count == HIGHEST_DEGREE)
        return false;
    if (is_plain_atom(terms, term, ATOM_PRODUCT))
        return add_factors(terms, factors, term_atom(terms, term)->operands[0], depth + 1) &&
               add_factors(terms, factors, term_atom(terms, term)->operands[1], depth + 1);
    size_t i = factors->count++;
    for (; i > 0 && term_order(factors->items[i - 1], term) > 0; i--)
        factors->items[i] = factors->items[i - 1];
    factors->items[i] = term;
    return true;
}

/* The product of two atoms, in a form that does not depend on the order of multiplying. */
static Term monomial(Terms *terms, Term a, Term b)
{
    Factors factors = {.count = 0};
    if (!add_factors(terms, &factors, a, 0) || !add_factors(terms, &factors, b, 0))
        return term_of_pair(terms, ATOM_PRODUCT, a, b);
    Term product = factors.items[0];
    for (size_t i = 1; i < factors.count; i++)
        product = term_of_pair(terms, ATOM_PRODUCT, product, factors.items[i]);
    return product;
}

/* Short sums are multiplied out. A condition is not, since it chooses the other sum as a whole. */
static Term multiply_sums(Terms *terms, Term a, Term b)
{
    const Range sign = range_between(MINUS_ONE, ONE);
    if (a.sum == b.sum && term_is_bit(terms, a))
        return a;
    if (range_within(a.sum->range, sign) || range_within(b.sum->range, sign) ||
        (uint64_t)a.sum->count * b.sum->count > MOST_MONOMIALS)
        return term_of_pair(terms, ATOM_PRODUCT, a, b);
    Term product = constant(0);
    for (uint32_t i = 0; i < a.sum->count; i++) {
        for (uint32_t j = 0; j < b.sum->count; j++) {
            const Term x = sum_part(terms, a.sum, i);
            const Term y = sum_part(terms, b.sum, j);
            product = term_add(terms, product,
                               term_scale(terms, monomial(terms, sum_term(x.sum), sum_term(y.sum)),
                                          calculate(terms->heap, x.scale, OP_MULTIPLY, y.scale)));
        }
    }
    return product;
}

Term term_multiply(Terms *terms, Term a, Term b)
{
    if (a.sum == NULL || b.sum == NULL)
        return a.sum ? term_scale(terms, a, b.offset) : term_scale(terms, b, a.offset);
    const Term product = term_scale(terms, multiply_sums(terms, sum_term(a.sum), sum_term(b.sum)),
                                    calculate(terms->heap, a.scale, OP_MULTIPLY, b.scale));
    const Term rest = term_add(terms, term_scale(terms, (Term){a.sum, a.scale, 0}, b.offset),
                               term_scale(terms, b, a.offset));
    const Range range = range_multiply(terms->heap, term_range(terms, a), term_range(terms, b));
    return term_narrow(terms, term_add(terms, product, rest),
                       term_order(a, b) == 0 ? range_meet(range, range_from(0)) : range);
}

/* The exponent's least value is taken out as a factor, so that 2^(n + 2) / 4 is plainly 2^n. */
Term term_power_of_two(Terms *terms, Term exponent)
{
    const Int factor = range_power_of_two(terms->heap, term_range(terms, exponent)).low;
    const Term rest =
        term_subtract(terms, exponent, constant(int_small((int64_t)int_bits(factor) - 1)));
    return term_scale(terms, term_of_atom(terms, ATOM_POWER, &rest, 1, (Range){0}), factor);
}

/* The part of the term's sum whose coefficients are multiples of the divisor, divided by it. */
static Term divisible_part(Terms *terms, Term term, Int divisor)
{
    Heap *heap = terms->heap;
    const Int needed =
        calculate(heap, divisor, OP_DIVIDE, greatest_common_divisor(heap, term.scale, divisor));
    if (needed == ONE)
        return (Term){term.sum, calculate(heap, term.scale, OP_DIVIDE, divisor), 0};
    for (uint32_t i = 0; i < term.sum->count; i++) {
        const Int coefficient = term.sum->coefficients[i];
        if (coefficient != ONE && coefficient != MINUS_ONE &&
            calculate(heap, coefficient, OP_REMAINDER, needed) == 0)
            draft_atom(terms, term.sum->atoms[i],
                       calculate(heap, calculate(heap, coefficient, OP_MULTIPLY, term.scale),
                                 OP_DIVIDE, divisor));
    }
    return term_from_draft(terms, 0);
}

/* Divides a term that has no divisible part by a positive divisor. */
static Term quotient_atom(Terms *terms, Term term, Int divisor)
{
    Heap *heap = terms->heap;
    const Int common = greatest_common_divisor(heap, term.scale, divisor);
    divisor = calculate(heap, divisor, OP_DIVIDE, common);
    const Int offset = calculate(heap, term.offset, OP_DIVIDE, common);
    const Term dividend = {term.sum, calculate(heap, term.scale, OP_DIVIDE, common),
                           calculate(heap, offset, OP_REMAINDER, divisor)};
    Term shifted = dividend;
    if (shift_out_operand(terms, &shifted, divisor))
        return term_add(terms, shifted, constant(calculate(heap, offset, OP_DIVIDE, divisor)));
    const Term *inner =
        is_plain_atom(terms, dividend, ATOM_QUOTIENT) ? term_atom(terms, dividend)->operands : NULL;
    const Term quotient = inner && inner[1].sum == NULL
                              ? term_divide(terms, inner[0], term_scale(terms, inner[1], divisor))
                              : term_of_pair(terms, ATOM_QUOTIENT, dividend, constant(divisor));
    return term_add(terms, quotient, constant(calculate(heap, offset, OP_DIVIDE, divisor)));
}

/* Rounds each coefficient to a multiple of the divisor. If the rest always has the same quotient,
 * no atom is needed. This finds the fields in a word that was put together by shifts. */
static bool divide_by_rounding(Terms *terms, Term *term, Int divisor)
{
    Heap *heap = terms->heap;
    if (term->sum->count > LONGEST_ROUNDED_SUM || !range_is_bounded(term->sum->range))
        return false;
    const Int half = calculate(heap, divisor, OP_DIVIDE, int_small(2));
    for (uint32_t i = 0; i < term->sum->count; i++) {
        const Int factor = calculate(heap, term->sum->coefficients[i], OP_MULTIPLY, term->scale);
        draft_atom(terms, term->sum->atoms[i],
                   calculate(heap, calculate(heap, factor, OP_ADD, half), OP_DIVIDE, divisor));
    }
    const Term whole = term_from_draft(terms, 0);
    const Term rest = term_subtract(terms, *term, term_scale(terms, whole, divisor));
    const Range carry = range_divide(heap, term_range(terms, rest), range_point(divisor));
    if (range_is_point(carry))
        *term = term_add(terms, whole, constant(carry.low));
    return range_is_point(carry);
}

Term term_divide(Terms *terms, Term a, Term b)
{
    Heap *heap = terms->heap;
    if (b.sum)
        return term_of_pair(terms, ATOM_QUOTIENT, a, b);
    if (b.offset == 0)
        return b;
    if (a.sum == NULL)
        return constant(calculate(heap, a.offset, OP_DIVIDE, b.offset));
    if (int_sign(b.offset) < 0)
        return term_divide(terms, term_scale(terms, a, MINUS_ONE), term_scale(terms, b, MINUS_ONE));
    const Range range = range_divide(heap, term_range(terms, a), range_point(b.offset));
    if (range_is_point(range))
        return constant(range.low);
    if (a.sum->count > 1 && divide_by_rounding(terms, &a, b.offset))
        return term_narrow(terms, a, range);
    const Term whole = divisible_part(terms, a, b.offset);
    const Term rest = term_subtract(terms, a, term_scale(terms, whole, b.offset));
    const Term quotient =
        rest.sum ? quotient_atom(terms, rest, b.offset) : term_divide(terms, rest, b);
    return term_narrow(terms, term_add(terms, whole, quotient), range);
}

Term term_remainder(Terms *terms, Term a, Term b)
{
    const Term remainder =
        term_subtract(terms, a, term_multiply(terms, b, term_divide(terms, a, b)));
    const Range divisors = term_range(terms, b);
    if (range_contains(divisors, 0))
        return remainder;
    const Int toward_zero = divisors.has_low && int_sign(divisors.low) > 0 ? MINUS_ONE : ONE;
    return term_narrow(
        terms, remainder,
        range_hull(range_point(0), range_map(terms->heap, divisors, ONE, toward_zero)));
}

/* A congruent term with the smallest coefficients, in which earlier wrappings have vanished. */
static Term reduce_coefficients(Terms *terms, Term term, Int modulus)
{
    Heap *heap = terms->heap;
    const uint64_t safe_bits = int_bits(modulus) - 1;
    uint32_t i = 0;
    while (term.sum && i < term.sum->count &&
           int_bits(term.sum->coefficients[i]) + int_bits(term.scale) < safe_bits)
        i++;
    if (term.sum == NULL || i == term.sum->count)
        return term;
    const Int half = calculate(heap, modulus, OP_DIVIDE, int_small(2));
    for (i = 0; i < term.sum->count; i++) {
        Int residue = calculate(heap, term.sum->coefficients[i], OP_MULTIPLY, term.scale);
        if (int_bits(residue) >= safe_bits)
            residue = calculate(heap, residue, OP_REMAINDER, modulus);
        draft_atom(terms, term.sum->atoms[i],
                   int_compare(residue, half) > 0 ? calculate(heap, residue, OP_SUBTRACT, modulus)
                                                  : residue);
    }
    return term_from_draft(terms, term.offset);
}

Term term_wrap(Terms *terms, Term term, Range range, Int modulus)
{
    term = reduce_coefficients(terms, term, modulus);
    if (range_within(term_range(terms, term), range))
        return term;
    const Term above_low = term_subtract(terms, term, constant(range.low));
    return term_add(terms, term_remainder(terms, above_low, constant(modulus)),
                    constant(range.low));
}
