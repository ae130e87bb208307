#include "verify/path.h"

/* How far the search for a range on this path goes. Stopping early only widens the answer. */
enum { DEEPEST_SEARCH = 12, WIDEST_SEARCH = 300 };

/* What is known about one sum. */
typedef struct Knowledge {
    Range assumed;
    uint64_t assumed_at; /* the count of facts then; it holds if that is on this path */
    Range derived;
    uint64_t derived_at; /* it is current while no fact has been added */
    const Obligation *last_obligation;
} Knowledge;

static Knowledge *knowledge_of(const Paths *paths, Sum *sum)
{
    if (sum->knowledge == NULL)
        sum->knowledge = ARENA_NEW(&paths->terms->arena, Knowledge);
    return sum->knowledge;
}

/* An empty range means that no input is on this path, and then any answer will do. */
static Range refine(Range range, Range more)
{
    more = range_meet(range, more);
    return range_is_empty(more) ? range : more;
}

static Range range_on_path(void *paths, Term term)
{
    return path_range(paths, term);
}

static Range range_of_parts(Paths *paths, const Sum *sum)
{
    const Terms *terms = paths->terms;
    if (sum->count == 1)
        return atom_range(terms, terms->atoms.items[sum->atoms[0]], range_on_path, paths);
    Range range = range_point(0);
    for (uint32_t i = 0; i < sum->count && (range.has_low || range.has_high); i++) {
        const Term part = {terms->atoms.items[sum->atoms[i]]->sum, sum->coefficients[i], 0};
        range = range_add(terms->heap, range, path_range(paths, part));
    }
    return range;
}

static Range sum_range(Paths *paths, Sum *sum)
{
    Knowledge *knowledge = knowledge_of(paths, sum);
    if (knowledge->derived_at == paths->fact_count)
        return knowledge->derived;
    Range range = sum->range;
    if (knowledge->assumed_at > paths->first_fact)
        range = refine(range, knowledge->assumed);
    if (range_is_point(range) || paths->depth == DEEPEST_SEARCH || sum->count > WIDEST_SEARCH)
        return range;
    paths->depth++;
    knowledge->derived = refine(range, range_of_parts(paths, sum));
    knowledge->derived_at = paths->fact_count;
    paths->depth--;
    return knowledge->derived;
}

Range path_range(Paths *paths, Term term)
{
    if (term.sum == NULL || paths->fact_count == paths->first_fact)
        return term_range(paths->terms, term);
    return range_map(paths->terms->heap, sum_range(paths, term.sum), term.scale, term.offset);
}

Term path_simplify(Paths *paths, Term term)
{
    const Range range = path_range(paths, term);
    return range_is_point(range) ? constant(range.low) : term;
}

static bool assume_within(Paths *paths, Term term, Range range);

static bool assume_nonzero(Paths *paths, Term term)
{
    const Range range = path_range(paths, term);
    if (range.has_low && range.low == 0)
        return assume_within(paths, term, (Range){.has_low = true, .low = ONE});
    if (range.has_high && range.high == 0)
        return assume_within(paths, term, (Range){.has_high = true, .high = MINUS_ONE});
    return true;
}

/* Passes the truth of a condition on to its operands. */
static bool assume_atom(Paths *paths, const Atom *atom, bool holds)
{
    const Term *operands = atom->operands;
    if (atom->kind == ATOM_NATURAL)
        return assume_within(paths, *operands, (Range){holds, !holds, 0, MINUS_ONE});
    if (atom->kind == ATOM_ZERO)
        return holds ? assume_within(paths, *operands, range_point(0))
                     : assume_nonzero(paths, *operands);
    for (int i = 0; atom->kind == ATOM_BOTH && i < 2; i++)
        if ((holds || term_is(path_simplify(paths, operands[1 - i]), ONE)) &&
            !assume_within(paths, operands[i], range_point(int_small(holds))))
            return false;
    return true;
}

/* Returns false if that contradicts the facts. */
static bool assume_within(Paths *paths, Term term, Range range)
{
    if (term.sum == NULL)
        return range_contains(range, term.offset);
    range = range_meet(path_range(paths, (Term){term.sum, ONE, 0}),
                       range_unmap(paths->terms->heap, range, term.scale, term.offset));
    if (range_is_empty(range))
        return false;
    Knowledge *knowledge = knowledge_of(paths, term.sum);
    knowledge->assumed = range;
    knowledge->assumed_at = ++paths->fact_count;
    const Atom *atom = term_atom(paths->terms, term);
    if (atom == NULL || !range_is_point(range) || paths->depth == DEEPEST_SEARCH)
        return true;
    paths->depth++;
    const bool is_possible = assume_atom(paths, atom, range.low != 0);
    paths->depth--;
    return is_possible;
}

static bool assume(Paths *paths, Term condition)
{
    return assume_within(paths, condition, range_point(ONE));
}

static void add_split(Paths *paths, Term condition, bool is_second)
{
    Heap *heap = paths->terms->heap;
    Split *split = ARENA_NEW(&paths->terms->arena, Split);
    *split = (Split){paths->current.count ? VECTOR_LAST(paths->current) : NULL, condition,
                     (uint32_t)paths->splits.count, is_second, false};
    VECTOR_PUSH(heap, paths->splits, split);
    VECTOR_PUSH(heap, paths->current, split);
}

static bool take_other_side(Paths *paths)
{
    while (paths->current.count > 0) {
        Split *split = VECTOR_POP(paths->current);
        split->is_finished = true;
        if (!split->is_second) {
            add_split(paths, term_not(paths->terms, split->condition), true);
            return true;
        }
    }
    return false;
}

bool paths_next(Paths *paths)
{
    for (bool is_possible = paths->count == 0; !is_possible;) {
        if (!take_other_side(paths))
            return false;
        paths->first_fact = paths->fact_count;
        is_possible = true;
        for (size_t i = 0; is_possible && i < paths->current.count; i++)
            is_possible = assume(paths, paths->current.items[i]->condition);
    }
    paths->count++;
    return true;
}

bool path_branch(Paths *paths, Term condition, bool *holds)
{
    const Term known = path_simplify(paths, condition);
    *holds = !term_is(known, 0);
    if (known.sum == NULL)
        return true;
    add_split(paths, condition, false);
    return assume(paths, condition);
}

/* Each path meets again the obligations that lie before its splits. */
static bool is_repeated(const Paths *paths, Obligation obligation)
{
    if (obligation.condition.sum == NULL)
        return false;
    Knowledge *knowledge = knowledge_of(paths, obligation.condition.sum);
    const Obligation *last = knowledge->last_obligation;
    if (last && term_order(last->condition, obligation.condition) == 0 &&
        (last->path == NULL || !last->path->is_finished))
        return true;
    knowledge->last_obligation =
        arena_copy(&paths->terms->arena, &obligation, 1, sizeof obligation);
    return false;
}

bool path_require(Paths *paths, Term condition, Span span)
{
    paths->obligation_count++;
    if (term_is(path_simplify(paths, condition), ONE))
        return true;
    const Obligation obligation = {paths->current.count ? VECTOR_LAST(paths->current) : NULL,
                                   condition, span};
    if (!is_repeated(paths, obligation))
        VECTOR_PUSH(paths->terms->heap, paths->open, obligation);
    return assume(paths, condition);
}
