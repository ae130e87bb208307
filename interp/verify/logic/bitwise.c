/* `&`, `|` and `^` on terms. Masks and fields that do not overlap become arithmetic, in which a
 * rotation and its inverse cancel. */
#include <stdlib.h>

#include "verify/logic/term.h"

typedef struct Parity {
    VECTOR(Term) operands;
    Int constant;
} Parity;

static void add_to_parity(Terms *terms, Parity *parity, Term term)
{
    if (term.sum == NULL) {
        parity->constant = calculate(terms->heap, parity->constant, OP_XOR, term.offset);
    } else if (term.scale == MINUS_ONE && term.offset == ONE && term_is_bit(terms, term)) {
        add_to_parity(terms, parity, constant(ONE));
        add_to_parity(terms, parity, sum_term(term.sum));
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
        are_bits = are_bits && term_is_bit(terms, operands[i]);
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

static Int lowest_bit(Heap *heap, Int number)
{
    return calculate(heap, number, OP_BIT_AND, negative(heap, number));
}

/* A mask with one run of ones takes a remainder of a quotient. */
static bool apply_mask(Terms *terms, Term *term, Int mask)
{
    Heap *heap = terms->heap;
    const Int lowest = lowest_bit(heap, mask);
    const Int above = calculate(heap, mask, OP_ADD, lowest);
    if (mask == 0 || calculate(heap, above, OP_BIT_AND, mask) != 0)
        return false;
    *term = term_divide(terms, *term, constant(lowest));
    if (above != 0)
        *term = term_remainder(terms, *term, constant(calculate(heap, above, OP_DIVIDE, lowest)));
    *term = term_scale(terms, *term, lowest);
    return true;
}

/* Whether all the bits of `low` lie below all those of `high`. */
static bool lies_below(const Terms *terms, Term low, Term high)
{
    Heap *heap = terms->heap;
    const Int unit = lowest_bit(heap, calculate(heap, high.scale, OP_BIT_OR, high.offset));
    return range_within(term_range(terms, low),
                        range_between(0, calculate(heap, unit, OP_SUBTRACT, ONE)));
}

/* Turns `&` and `|` of two conditions into logic. `truth` is 1, or -1 as in classic Janus. */
static bool apply_to_conditions(Terms *terms, Term *a, Operator op, Term b, Int truth)
{
    const Term left = term_scale(terms, *a, truth);
    const Term right = term_scale(terms, b, truth);
    if (!term_is_bit(terms, left) || !term_is_bit(terms, right))
        return false;
    *a = term_scale(terms, (op == OP_BIT_AND ? term_both : term_either)(terms, left, right), truth);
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
    if (lies_below(terms, a, b) || lies_below(terms, b, a))
        return op == OP_BIT_AND ? constant(0) : term_add(terms, a, b);
    if ((op == OP_BIT_AND && b.sum == NULL && apply_mask(terms, &a, b.offset)) ||
        apply_to_conditions(terms, &a, op, b, ONE) ||
        apply_to_conditions(terms, &a, op, b, MINUS_ONE))
        return a;
    return term_of_pair(terms, op == OP_BIT_AND ? ATOM_BIT_AND : ATOM_BIT_OR, a, b);
}

bool shift_out_operand(Terms *terms, Term *term, Int divisor)
{
    const bool is_xor = is_plain_atom(terms, *term, ATOM_XOR);
    if ((!is_xor && !is_plain_atom(terms, *term, ATOM_BIT_OR)) ||
        !is_power_of_two(terms->heap, divisor))
        return false;
    const Atom *atom = term_atom(terms, *term);
    uint32_t low = 0;
    while (low < atom->count && !lies_below(terms, atom->operands[low], constant(divisor)))
        low++;
    if (low == atom->count)
        return false;
    Term rest = constant(0);
    for (uint32_t i = 0; i < atom->count; i++)
        if (!lies_below(terms, atom->operands[i], constant(divisor)))
            rest = term_bitwise(terms, rest, is_xor ? OP_XOR : OP_BIT_OR, atom->operands[i]);
    *term = term_divide(terms, rest, constant(divisor));
    return true;
}
