/* The rules of value/domain.c, on terms. */
#include "verify/induction/plan.h"

enum { MOST_COUNTS = 130, LARGEST_EXPONENT = 64, MOST_SCALINGS_SEARCHED = 256 };

static const char TOO_LARGE[] = "a number may grow too large to follow";

static const Domain *domain_of(const Prover *prover, Type type)
{
    return &prover->types.domains[type];
}

Term symbolic_reduce(Prover *prover, Type type, Term term)
{
    if (domain_of(prover, type)->kind == DOMAIN_UNBOUNDED)
        return term;
    return term_wrap(&prover->terms, term, prover->ranges[type], prover->moduli[type]);
}

/* Any value of the type, but always the same for the same operands. */
static Term opaque(Prover *prover, Type type, Term a, Operator op, Term b)
{
    const Term operands[] = {a, b, constant(int_small((int64_t)op * TYPE_COUNT + type))};
    return term_of_atom(&prover->terms, ATOM_OPAQUE, operands, COUNT_OF(operands),
                        prover->ranges[type]);
}

/* Reduces an exact result, or checks that it is not too large to follow. */
static bool finish(Prover *prover, Type type, Term *a)
{
    const Domain *domain = domain_of(prover, type);
    *a = symbolic_reduce(prover, type, *a);
    if (domain->kind != DOMAIN_UNBOUNDED)
        return true;
    const Range range = term_range(&prover->terms, *a);
    return (int_bits(a->scale) <= MOST_BITS &&
            (!range.has_low || int_bits(range.low) <= MOST_BITS) &&
            (!range.has_high || int_bits(range.high) <= MOST_BITS)) ||
           give_up(prover, TOO_LARGE);
}

static bool raise_to(Prover *prover, Type type, Term *a, int64_t exponent)
{
    const Term base = *a;
    *a = symbolic_reduce(prover, type, constant(ONE));
    for (int64_t i = 0; i < exponent; i++) {
        *a = term_multiply(&prover->terms, *a, base);
        if (!finish(prover, type, a))
            return false;
    }
    return true;
}

static bool apply_known_count(Prover *prover, Type type, Term *a, Operator op, Int count)
{
    const Domain *domain = domain_of(prover, type);
    const int64_t largest = op == OP_POWER ? LARGEST_EXPONENT : MOST_BITS;
    if (op != OP_POWER && domain->kind == DOMAIN_WRAPPING &&
        int_compare(count, int_small(domain->bits)) > 0)
        count = int_small(domain->bits);
    if (int_compare(count, int_small(largest)) > 0) {
        if (domain->kind == DOMAIN_UNBOUNDED)
            return give_up(prover, TOO_LARGE);
        *a = opaque(prover, type, *a, op, constant(count));
        return true;
    }
    if (op == OP_POWER)
        return raise_to(prover, type, a, int_small_value(count));
    const Term factor = constant(calculate(&prover->heap, ONE, OP_SHIFT_LEFT, count));
    *a = (op == OP_SHIFT_LEFT ? term_multiply : term_divide)(&prover->terms, *a, factor);
    return finish(prover, type, a);
}

/* Selects among the results for each count. The counts are 0 or more. */
static bool apply_few_counts(Prover *prover, Type type, Term *a, Operator op, Term count,
                             Range counts, Span span)
{
    Heap *heap = &prover->heap;
    Term results[MOST_COUNTS];
    const size_t number = range_count(heap, counts);
    for (size_t i = 0; i < number; i++) {
        const Term each = constant(calculate(heap, counts.low, OP_ADD, int_small((int64_t)i)));
        results[i] = *a;
        if (!symbolic_apply(prover, type, &results[i], op, each, span))
            return false;
    }
    *a = term_select(&prover->terms, count, counts.low, results, number);
    return true;
}

/* For unbounded integers. Of powers, only those of 2, 4, 8 and so on are understood. */
static bool apply_any_count(Prover *prover, Type type, Term *a, Operator op, Term count)
{
    Terms *terms = &prover->terms;
    const Int bits = int_small((int64_t)int_bits(a->offset) - 1);
    if (op != OP_POWER)
        *a = (op == OP_SHIFT_LEFT ? term_multiply : term_divide)(terms, *a,
                                                                 term_power_of_two(terms, count));
    else if (a->sum == NULL && is_power_of_two(terms->heap, a->offset))
        *a = term_power_of_two(terms, term_scale(terms, count, bits));
    else
        *a = opaque(prover, type, *a, op, count);
    return finish(prover, type, a);
}

static bool apply_count(Prover *prover, Type type, Term *a, Operator op, Term count, Span span)
{
    Terms *terms = &prover->terms;
    const Domain *domain = domain_of(prover, type);
    if (!require_that(prover, count, OP_GREATER_EQUAL, constant(0), span))
        return false;
    if (op != OP_POWER && domain->kind == DOMAIN_WRAPPING) { /* longer shifts are all alike */
        const Term excess = term_subtract(terms, count, constant(int_small(domain->bits)));
        const Term is_longer = term_compare(terms, excess, OP_GREATER, constant(0));
        count =
            term_narrow(terms, term_subtract(terms, count, term_multiply(terms, is_longer, excess)),
                        range_up_to(int_small(domain->bits)));
    }
    const bool is_unbounded = domain->kind == DOMAIN_UNBOUNDED;
    const Range counts = range_meet(known_range(&prover->facts, count), range_from(0));
    if (range_is_empty(counts))
        return true; /* only skipped code gets here */
    if (range_is_point(counts))
        return a->sum ? apply_known_count(prover, type, a, op, counts.low)
                      : symbolic_apply(prover, type, a, op, constant(counts.low), span);
    if (is_unbounded && prover->plan)
        return accept_exponent(prover, count) && apply_any_count(prover, type, a, op, count);
    if (range_count(terms->heap, counts) <= MOST_COUNTS)
        return apply_few_counts(prover, type, a, op, count, counts, span);
    if (!is_unbounded) {
        *a = opaque(prover, type, *a, op, count);
        return true;
    }
    return settle_number(prover, &count, counts) &&
           symbolic_apply(prover, type, a, op, count, span);
}

static Term field_quotient(Prover *prover, Type type, Term a, Term b)
{
    Int inverse = 0;
    if (b.sum || domain_apply(domain_of(prover, type), OP_DIVIDE, &inverse, ONE, b.offset))
        return opaque(prover, type, a, OP_DIVIDE, b);
    return term_scale(&prover->terms, a, inverse);
}

static Term apply_exactly(Terms *terms, Term a, Operator op, Term b)
{
    switch (op) {
    case OP_ADD: return term_add(terms, a, b);
    case OP_SUBTRACT: return term_subtract(terms, a, b);
    case OP_MULTIPLY: return term_multiply(terms, a, b);
    case OP_DIVIDE: return term_divide(terms, a, b);
    case OP_REMAINDER: return term_remainder(terms, a, b);
    default: return term_bitwise(terms, a, op, b);
    }
}

typedef Fault Arithmetic(const Domain *domain, Operator op, Int *result, Int a, Int b);

static bool apply_to_constants(Prover *prover, Arithmetic *rule, Type type, Term *a, Operator op,
                               Term b, Span span)
{
    Int result = 0;
    const Fault fault = rule(domain_of(prover, type), op, &result, a->offset, b.offset);
    *a = constant(result);
    if (fault == FAULT_TOO_LARGE)
        return give_up(prover, TOO_LARGE);
    return fault == FAULT_NONE || require(prover, constant(0), span);
}

bool symbolic_apply(Prover *prover, Type type, Term *a, Operator op, Term b, Span span)
{
    if (a->sum == NULL && b.sum == NULL)
        return apply_to_constants(prover, domain_apply, type, a, op, b, span);
    if (operator_takes_count(op))
        return apply_count(prover, type, a, op, b, span);
    if (op == OP_FRACTION) {
        *a = opaque(prover, type, *a, op, b);
        return true;
    }
    if ((op == OP_DIVIDE || op == OP_REMAINDER) &&
        !require_that(prover, b, OP_NOT_EQUAL, constant(0), span))
        return false;
    *a = op == OP_DIVIDE && domain_of(prover, type)->kind == DOMAIN_FIELD
             ? field_quotient(prover, type, *a, b)
             : apply_exactly(&prover->terms, *a, op, b);
    return finish(prover, type, a);
}

/* The normal form does not know that x * e / e is x. */
static bool undo_scaling(const Prover *prover, Type type, Term *a, Operator op, Term b)
{
    for (size_t age = 1; age <= prover->scalings.count && age <= MOST_SCALINGS_SEARCHED; age++) {
        const Scaling old = prover->scalings.items[prover->scalings.count - age];
        if (old.type == type && old.op == update_inverse(op) && term_order(old.after, *a) == 0 &&
            term_order(old.operand, b) == 0) {
            *a = old.before;
            return true;
        }
    }
    return false;
}

/* An update whose exact result must be in the type as it is. */
static bool update_exactly(Prover *prover, Type type, Term *a, Operator op, Term b, Span span)
{
    *a = apply_exactly(&prover->terms, *a, op, b);
    return require(prover, term_in_range(&prover->terms, *a, prover->ranges[type]), span) &&
           finish(prover, type, a);
}

static bool scale(Prover *prover, Type type, Term *a, Operator op, Term b, Span span)
{
    const DomainKind kind = domain_of(prover, type)->kind;
    if (!require_that(prover, b, OP_NOT_EQUAL, constant(0), span) ||
        (op == OP_DIVIDE && kind != DOMAIN_FIELD &&
         !require_that(prover, term_remainder(&prover->terms, *a, b), OP_EQUAL, constant(0), span)))
        return false;
    return (kind == DOMAIN_WRAPPING ? update_exactly : symbolic_apply)(prover, type, a, op, b,
                                                                       span);
}

bool symbolic_update(Prover *prover, Type type, Term *a, Operator op, Term b, Span span)
{
    const Term before = *a;
    const bool scales = op == OP_MULTIPLY || op == OP_DIVIDE;
    if (a->sum == NULL && b.sum == NULL)
        return apply_to_constants(prover, domain_update, type, a, op, b, span);
    if (op == OP_XOR && domain_of(prover, type)->kind == DOMAIN_FIELD)
        return update_exactly(prover, type, a, op, b, span);
    if (!scales)
        return symbolic_apply(prover, type, a, op, b, span);
    if (undo_scaling(prover, type, a, op, b))
        return true;
    if (!scale(prover, type, a, op, b, span))
        return false;
    VECTOR_PUSH(&prover->heap, prover->scalings, (Scaling){type, op, before, b, *a});
    return true;
}
