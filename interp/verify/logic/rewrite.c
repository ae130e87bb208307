/* Substitution. It also evaluates: with a number for each unknown, the algebra leaves a number. */
#include "verify/logic/term.h"

enum { DEEPEST_REWRITING = 400 }; /* it recurses on the C stack */

/* An operand may be 0 or 1 only thanks to the range of an unknown, and what replaces that unknown
 * may lie outside the range: a sweep is also read at rounds below 0. */
static Term rebuild_both(Terms *terms, Term a, Term b)
{
    const bool are_conditions = term_is_bit(terms, a) && term_is_bit(terms, b);
    return (are_conditions ? term_both : term_multiply)(terms, a, b);
}

static Term rebuild(Terms *terms, const Atom *atom, const Term *operands)
{
    const Term a = operands[0];
    const Term b = operands[atom->count > 1];
    Term parity = a;
    switch (atom->kind) {
    case ATOM_QUOTIENT: return term_divide(terms, a, b);
    case ATOM_PRODUCT: return term_multiply(terms, a, b);
    case ATOM_POWER: return term_power_of_two(terms, a);
    case ATOM_BIT_AND: return term_bitwise(terms, a, OP_BIT_AND, b);
    case ATOM_BIT_OR: return term_bitwise(terms, a, OP_BIT_OR, b);
    case ATOM_NATURAL: return term_compare(terms, a, OP_GREATER_EQUAL, constant(0));
    case ATOM_ZERO: return term_compare(terms, a, OP_EQUAL, constant(0));
    case ATOM_BOTH: return rebuild_both(terms, a, b);
    case ATOM_XOR:
        for (uint32_t i = 1; i < atom->count; i++)
            parity = term_bitwise(terms, parity, OP_XOR, operands[i]);
        return parity;
    default: return term_of_atom(terms, atom->kind, operands, atom->count, atom->sum->range);
    }
}

Term atom_rebuild(Rewriter *rewriter, const Atom *atom)
{
    Terms *terms = rewriter->terms;
    Term *operands = heap_allocate(terms->heap, atom->count, sizeof *operands);
    bool has_changed = false;
    for (uint32_t i = 0; i < atom->count; i++) {
        operands[i] = term_rewrite(rewriter, atom->operands[i]);
        has_changed |= term_order(operands[i], atom->operands[i]) != 0;
    }
    const Term result = has_changed ? rebuild(terms, atom, operands) : atom_term(atom);
    heap_free(terms->heap, operands);
    return result;
}

static Term image_of(Rewriter *rewriter, Atom *atom)
{
    if (atom->rewriter == rewriter->id)
        return atom->image;
    rewriter->has_failed |= rewriter->depth == DEEPEST_REWRITING;
    Term image = constant(0);
    rewriter->depth++;
    if (!rewriter->has_failed && !rewriter->replace(rewriter, atom, &image))
        image = atom_rebuild(rewriter, atom);
    rewriter->depth--;
    atom->rewriter = rewriter->id;
    return atom->image = image;
}

Term term_rewrite(Rewriter *rewriter, Term term)
{
    Terms *terms = rewriter->terms;
    if (rewriter->id == 0)
        rewriter->id = ++terms->rewriter_count;
    bool has_changed = false;
    for (uint32_t i = 0; term.sum && i < term.sum->count; i++) {
        Atom *atom = terms->atoms.items[term.sum->atoms[i]];
        has_changed |= term_order(image_of(rewriter, atom), atom_term(atom)) != 0;
    }
    if (!has_changed)
        return term;
    Term sum = constant(0);
    for (uint32_t i = 0; i < term.sum->count; i++) {
        const Term image = image_of(rewriter, terms->atoms.items[term.sum->atoms[i]]);
        sum = term_add(terms, sum, term_scale(terms, image, term.sum->coefficients[i]));
    }
    return term_add(terms, term_scale(terms, sum, term.scale), constant(term.offset));
}
