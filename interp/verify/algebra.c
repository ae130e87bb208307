/* The operations that are not linear. Each takes out what it can as a linear part, and leaves the
 * rest as an atom. Remainders and wrapping are written with quotients, so that they cancel too. */
#include <stdlib.h>

#include "verify/term.h"

static Term binary_atom(Terms *terms, AtomKind kind, Term a, Term b)
{
    const bool is_swapped = kind != ATOM_QUOTIENT && term_order(a, b) > 0;
    return term_of_atom(terms, kind, (const Term[]){is_swapped ? b : a, is_swapped ? a : b}, 2,
                        (Range){0});
}

static Term sum_alone(Term term)
{
    return (Term){term.sum, ONE, 0};
}

static bool is_plain_atom(const Terms *terms, Term term, AtomKind kind)
{
    const Atom *atom = term_atom(terms, term);
    return atom && atom->kind == kind && term.scale == ONE && term.offset == 0;
}

Term term_multiply(Terms *terms, Term a, Term b)
{
    if (a.sum == NULL || b.sum == NULL)
        return a.sum ? term_scale(terms, a, b.offset) : term_scale(terms, b, a.offset);
    const Term product =
        term_scale(terms, binary_atom(terms, ATOM_PRODUCT, sum_alone(a), sum_alone(b)),
                   calculate(terms->heap, a.scale, OP_MULTIPLY, b.scale));
    const Term rest = term_add(terms, term_scale(terms, (Term){a.sum, a.scale, 0}, b.offset),
                               term_scale(terms, b, a.offset));
    return term_narrow(terms, term_add(terms, product, rest),
                       range_multiply(terms->heap, term_range(terms, a), term_range(terms, b)));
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

/* Of a term with no divisible part, by a positive divisor. */
static Term quotient_atom(Terms *terms, Term term, Int divisor)
{
    Heap *heap = terms->heap;
    const Int common = greatest_common_divisor(heap, term.scale, divisor);
    divisor = calculate(heap, divisor, OP_DIVIDE, common);
    const Int offset = calculate(heap, term.offset, OP_DIVIDE, common);
    const Term dividend = {term.sum, calculate(heap, term.scale, OP_DIVIDE, common),
                           calculate(heap, offset, OP_REMAINDER, divisor)};
    const Term *inner =
        is_plain_atom(terms, dividend, ATOM_QUOTIENT) ? term_atom(terms, dividend)->operands : NULL;
    const Term quotient = inner && inner[1].sum == NULL
                              ? term_divide(terms, inner[0], term_scale(terms, inner[1], divisor))
                              : binary_atom(terms, ATOM_QUOTIENT, dividend, constant(divisor));
    return term_add(terms, quotient, constant(calculate(heap, offset, OP_DIVIDE, divisor)));
}

Term term_divide(Terms *terms, Term a, Term b)
{
    Heap *heap = terms->heap;
    if (b.sum)
        return binary_atom(terms, ATOM_QUOTIENT, a, b);
    if (b.offset == 0)
        return b;
    if (a.sum == NULL)
        return constant(calculate(heap, a.offset, OP_DIVIDE, b.offset));
    if (int_sign(b.offset) < 0)
        return term_divide(terms, term_scale(terms, a, MINUS_ONE), term_scale(terms, b, MINUS_ONE));
    const Range range = range_divide(heap, term_range(terms, a), range_point(b.offset));
    if (range_is_point(range))
        return constant(range.low);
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

static bool is_bit(const Terms *terms, Term term)
{
    return range_within(term_range(terms, term), range_between(0, ONE));
}

typedef struct Parity {
    VECTOR(Term) operands;
    Int constant;
} Parity;

static void add_to_parity(Terms *terms, Parity *parity, Term term)
{
    if (term.sum == NULL) {
        parity->constant = calculate(terms->heap, parity->constant, OP_XOR, term.offset);
    } else if (term.scale == MINUS_ONE && term.offset == ONE && is_bit(terms, term)) {
        add_to_parity(terms, parity, constant(ONE));
        add_to_parity(terms, parity, sum_alone(term));
    } else if (is_plain_atom(terms, term, ATOM_XOR)) {
        const Atom *atom = term_atom(terms, term);
        for (uint32_t i = 0; i < atom->count; i++)
            add_to_parity(terms, parity, atom->operands[i]);
    } else {
        VECTOR_PUSH(terms->heap, parity->operands, term);
    }
}

static int compare_terms(const void *a, const void *b)
{
    return term_order(*(const Term *)a, *(const Term *)b);
}

/* The operands of nested xors are kept as one sorted set, in which pairs cancel. */
static Term term_xor(Terms *terms, Term a, Term b)
{
    Parity parity = {{0}, 0};
    VECTOR_PUSH(terms->heap, parity.operands, constant(0));
    add_to_parity(terms, &parity, a);
    add_to_parity(terms, &parity, b);
    Term *const operands = parity.operands.items;
    qsort(operands, parity.operands.count, sizeof *operands, compare_terms);
    uint32_t count = 1;
    bool are_bits = true;
    for (size_t i = 1; i < parity.operands.count; i++) {
        if (term_order(operands[i], operands[count - 1]) == 0)
            count--;
        else
            operands[count++] = operands[i];
    }
    for (uint32_t i = 1; i < count; i++)
        are_bits = are_bits && is_bit(terms, operands[i]);
    const bool is_negated = are_bits && parity.constant == ONE;
    operands[0] = constant(is_negated ? 0 : parity.constant);
    const uint32_t first = count > 1 && term_is(operands[0], 0);
    const Range range =
        range_bitwise(terms->heap, term_range(terms, a), OP_XOR, term_range(terms, b));
    const Term result = count - first == 1 ? operands[first]
                                           : term_of_atom(terms, ATOM_XOR, operands + first,
                                                          count - first, (Range){0});
    heap_free(terms->heap, operands);
    return term_narrow(terms, is_negated ? term_not(terms, result) : result, range);
}

/* A mask with one run of ones takes a remainder of a quotient. */
static bool apply_mask(Terms *terms, Term *term, Int mask)
{
    Heap *heap = terms->heap;
    const Int lowest = calculate(heap, mask, OP_BIT_AND, negative(heap, mask));
    const Int above = calculate(heap, mask, OP_ADD, lowest);
    if (mask == 0 || calculate(heap, above, OP_BIT_AND, mask) != 0)
        return false;
    *term = term_divide(terms, *term, constant(lowest));
    if (above != 0)
        *term = term_remainder(terms, *term, constant(calculate(heap, above, OP_DIVIDE, lowest)));
    *term = term_scale(terms, *term, lowest);
    return true;
}

Term term_bitwise(Terms *terms, Term a, Operator op, Term b)
{
    if (op == OP_XOR)
        return term_xor(terms, a, b);
    if (a.sum == NULL && b.sum)
        return term_bitwise(terms, b, op, a);
    if (term_is(b, 0) || term_order(a, b) == 0)
        return op == OP_BIT_AND ? b : a;
    if (op == OP_BIT_AND && b.sum == NULL && apply_mask(terms, &a, b.offset))
        return a;
    return binary_atom(terms, op == OP_BIT_AND ? ATOM_BIT_AND : ATOM_BIT_OR, a, b);
}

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
    if (is_bit(terms, operand))
        return term_not(terms, operand);
    const Term raised = term_add(terms, operand, constant(ONE));
    return is_bit(terms, raised) ? raised : term_of_atom(terms, ATOM_ZERO, &operand, 1, (Range){0});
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
    return term_order(a, b) == 0 ? a : binary_atom(terms, ATOM_BOTH, a, b);
}

Term term_either(Terms *terms, Term a, Term b)
{
    return term_not(terms, term_both(terms, term_not(terms, a), term_not(terms, b)));
}

Term term_in_range(Terms *terms, Term term, Range range)
{
    return term_both(terms, term_compare(terms, term, OP_GREATER_EQUAL, constant(range.low)),
                     term_compare(terms, term, OP_LESS_EQUAL, constant(range.high)));
}

/* By halves, so that the partial sums stay short. */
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
