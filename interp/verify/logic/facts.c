/* Keeps the facts, and finds the range of a term by interval arithmetic on them. */
#include "verify/logic/facts.h"

/* How far the search for a range goes. Stopping early only widens the answer. */
enum { DEEPEST_SEARCH = 12, WIDEST_SEARCH = 300 };

/* What is known about one sum. */
typedef struct Knowledge {
    Range stated;
    Range derived;
    uint64_t derived_at; /* the version of the facts then */
} Knowledge;

static Knowledge *knowledge_of(const Facts *facts, Sum *sum)
{
    if (sum->knowledge == NULL)
        sum->knowledge = ARENA_NEW(&facts->terms->arena, Knowledge);
    return sum->knowledge;
}

/* An empty range means that the facts are contradictory, and then any answer will do. */
static Range refine(Range range, Range more)
{
    more = range_meet(range, more);
    return range_is_empty(more) ? range : more;
}

static Range range_under_facts(void *facts, Term term)
{
    return known_range(facts, term);
}

static Range range_of_parts(Facts *facts, const Sum *sum)
{
    const Terms *terms = facts->terms;
    if (sum->count == 1)
        return atom_range(terms, terms->atoms.items[sum->atoms[0]], range_under_facts, facts);
    Range range = range_point(0);
    for (uint32_t i = 0; i < sum->count && (range.has_low || range.has_high); i++)
        range = range_add(terms->heap, range, known_range(facts, sum_part(terms, sum, i)));
    return range;
}

static Range sum_range(Facts *facts, Sum *sum)
{
    Knowledge *knowledge = knowledge_of(facts, sum);
    if (knowledge->derived_at == facts->version)
        return knowledge->derived;
    const Range range = refine(sum->range, knowledge->stated);
    if (range_is_point(range) || facts->depth == DEEPEST_SEARCH || sum->count > WIDEST_SEARCH)
        return range;
    facts->depth++;
    knowledge->derived = refine(range, range_of_parts(facts, sum));
    knowledge->derived_at = facts->version;
    facts->depth--;
    return knowledge->derived;
}

Range known_range(Facts *facts, Term term)
{
    if (term.sum == NULL || facts->list.count == 0)
        return term_range(facts->terms, term);
    return range_map(facts->terms->heap, sum_range(facts, term.sum), term.scale, term.offset);
}

Term simplified(Facts *facts, Term term)
{
    const Range range = known_range(facts, term);
    return range_is_point(range) ? constant(range.low) : term;
}

static bool constrain_nonzero(Facts *facts, Term term)
{
    const Range range = known_range(facts, term);
    if (range.has_low && range.low == 0)
        return facts_constrain(facts, term, range_from(ONE));
    if (range.has_high && range.high == 0)
        return facts_constrain(facts, term, range_up_to(MINUS_ONE));
    return true;
}

/* Passes the truth of a condition on to its operands. */
static bool pass_on(Facts *facts, const Atom *atom, bool holds)
{
    const Term *operands = atom->operands;
    VECTOR_LAST(facts->list).is_passed_on = holds || atom->kind == ATOM_NATURAL;
    if (atom->kind == ATOM_NATURAL)
        return facts_constrain(facts, *operands, holds ? range_from(0) : range_up_to(MINUS_ONE));
    if (atom->kind == ATOM_ZERO)
        return holds ? facts_constrain(facts, *operands, range_point(0))
                     : constrain_nonzero(facts, *operands);
    for (int i = 0; i < 2; i++)
        if ((holds || term_is(simplified(facts, operands[1 - i]), ONE)) &&
            !facts_constrain(facts, operands[i], range_point(int_small(holds))))
            return false;
    return true;
}

static bool is_condition(const Atom *atom)
{
    return is_comparison(atom) || atom->kind == ATOM_BOTH;
}

bool facts_constrain(Facts *facts, Term term, Range range)
{
    if (term.sum == NULL)
        return range_contains(range, term.offset);
    range = range_meet(known_range(facts, sum_term(term.sum)),
                       range_unmap(facts->terms->heap, range, term.scale, term.offset));
    if (range_is_empty(range))
        return false;
    Knowledge *knowledge = knowledge_of(facts, term.sum);
    VECTOR_PUSH(facts->terms->heap, facts->list, (Fact){term.sum, range, knowledge->stated});
    knowledge->stated = range;
    facts->version++;
    const Atom *atom = term_atom(facts->terms, term);
    if (atom == NULL || !is_condition(atom) || !range_is_point(range) ||
        facts->depth == DEEPEST_SEARCH)
        return true;
    facts->depth++;
    const bool is_possible = pass_on(facts, atom, range.low != 0);
    facts->depth--;
    return is_possible;
}

bool facts_add(Facts *facts, Term condition)
{
    return facts_constrain(facts, condition, range_point(ONE));
}

bool facts_assume(Facts *facts, Term condition)
{
    if (term_is(condition, ONE))
        return true;
    Premise *premise = ARENA_NEW(&facts->terms->arena, Premise);
    *premise = (Premise){facts->premises, condition, (uint32_t)facts->all_premises.count};
    VECTOR_PUSH(facts->terms->heap, facts->all_premises, premise);
    facts->premises = premise;
    return facts_add(facts, condition);
}

void facts_retract(Facts *facts, FactMark mark)
{
    while (facts->list.count > mark.count) {
        const Fact fact = VECTOR_POP(facts->list);
        fact.sum->knowledge->stated = fact.before;
    }
    facts->premises = mark.premises;
    facts->version++;
}
