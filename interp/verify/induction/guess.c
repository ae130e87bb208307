/* Guesses what is true at a loop's head, by looking at one round. A wrong guess does no harm, so
 * long as each step and each limit is steady. */
#include "core/query.h"
#include "verify/induction/loop.h"

enum { MOST_CANDIDATES = 96, DEEPEST_CONDITION = 8 };

static bool add_candidate(Loop *loop, Candidate candidate)
{
    for (size_t i = 0; i < loop->candidates.count; i++)
        if (term_order(loop->candidates.items[i].condition, candidate.condition) == 0)
            return false;
    Term restated = candidate.condition;
    if (candidate.condition.sum == NULL || loop->candidates.count == MOST_CANDIDATES ||
        !restate(loop, &restated, (Moment){loop->round}) || is_steady(loop, restated))
        return false;
    VECTOR_PUSH(&loop->prover->heap, loop->candidates, candidate);
    return true;
}

static bool propose_parts(Loop *loop, Term condition, unsigned depth)
{
    const Terms *terms = &loop->prover->terms;
    if (depth == DEEPEST_CONDITION || !is_plain_atom(terms, condition, ATOM_BOTH))
        return add_candidate(loop, (Candidate){condition});
    const bool has_first = propose_parts(loop, term_atom(terms, condition)->operands[0], depth + 1);
    return propose_parts(loop, term_atom(terms, condition)->operands[1], depth + 1) || has_first;
}

bool propose_candidate(Loop *loop, Term condition)
{
    return propose_parts(loop, condition, 0);
}

/* Assertions */

static bool is_out_of_scope(const Expr *access, const void *context)
{
    const Prover *prover = context;
    return !object_of(prover, prover->scope->variables[access->place.variable->index])->is_alive;
}

static void propose_assertions(Loop *loop, Block block)
{
    Prover *prover = loop->prover;
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        if (stmt->kind != STMT_ASSERT || stmt->origin != ORIGIN_WRITTEN ||
            find_access(stmt->condition, is_out_of_scope, prover))
            continue;
        const Mark mark = mark_knowledge(prover);
        Term condition;
        if (symbolic_value(prover, stmt->condition, &condition))
            VECTOR_PUSH(&prover->heap, loop->assertions, condition);
        retract(prover, mark);
    }
}

void note_assertions(Loop *loop)
{
    loop->assertions.count = 0;
    propose_assertions(loop, loop->stmt->flow.first);
    propose_assertions(loop, loop->stmt->flow.second);
}

/* Steps */

Term change_of(Loop *loop, uint32_t object)
{
    Prover *prover = loop->prover;
    const Object *end = &prover->state.items[object];
    const Term change =
        term_subtract(&prover->terms, end->value, loop->slots[object].forgotten.value);
    if (!range_is_bounded(value_range(prover, end)))
        return change;
    const Int modulus = prover->moduli[end->type];
    const Int low = calculate(&prover->heap, modulus, OP_DIVIDE, int_small(-2));
    const Range centred = range_map(&prover->heap, range_between(ONE, modulus), ONE,
                                    calculate(&prover->heap, low, OP_SUBTRACT, ONE));
    return term_wrap(&prover->terms, change, centred, modulus);
}

static bool is_steady_at_head(Loop *loop, Term *term)
{
    return restate(loop, term, (Moment){loop->round}) && is_steady(loop, *term);
}

/* One value's step may be another value, so this goes on until it finds no more. */
static void find_steps(Loop *loop)
{
    for (bool has_found = true; has_found;) {
        has_found = false;
        for (uint32_t i = 0; i < loop->start.count; i++) {
            Slot *slot = &loop->slots[i];
            if (slot->value_form != FORM_FORGOTTEN)
                continue;
            slot->step = change_of(loop, i);
            if (is_steady_at_head(loop, &slot->step)) {
                slot->value_form = term_is(slot->step, 0) ? FORM_KEPT : FORM_STEPPED;
                has_found = true;
            }
        }
    }
}

static void find_kept_cells(Loop *loop)
{
    Prover *prover = loop->prover;
    for (uint32_t i = 0; i < loop->start.count; i++) {
        Object head = prover->state.items[i];
        head.cells = loop->slots[i].forgotten.cells;
        if (loop->slots[i].cells_form == FORM_FORGOTTEN &&
            term_is(contents_equal(prover, &head, (View){0}, &prover->state.items[i], (View){0}),
                    ONE))
            loop->slots[i].cells_form = FORM_KEPT;
    }
}

/* The exit */

static void find_distances(Loop *loop, Term condition, unsigned depth)
{
    const Atom *atom = term_atom(&loop->prover->terms, condition);
    if (atom && is_comparison(atom))
        VECTOR_PUSH(&loop->prover->heap, loop->distances,
                    (Distance){*atom->operands, atom->kind == ATOM_ZERO});
    for (int i = 0; atom && atom->kind == ATOM_BOTH && depth < DEEPEST_CONDITION && i < 2; i++)
        find_distances(loop, atom->operands[i], depth + 1);
}

void note_distances(Loop *loop, Term condition)
{
    find_distances(loop, condition, 0);
}

bool find_line(Loop *loop, Term term, Term *first, Term *step)
{
    *first = *step = term;
    if (!restate(loop, first, (Moment){constant(0), .ignores_wrapping = true}) ||
        !restate(loop, step, (Moment){constant(ONE), .ignores_wrapping = true}))
        return false;
    *step = term_subtract(&loop->prover->terms, *step, *first);
    return is_steady(loop, *first) && is_steady(loop, *step);
}

void propose_limit(Loop *loop, Term limit)
{
    Prover *prover = loop->prover;
    limit = simplified(&prover->facts, limit);
    if (is_steady(loop, limit))
        add_candidate(loop,
                      (Candidate){term_compare(&prover->terms, loop->round, OP_LESS_EQUAL, limit),
                                  .limits_rounds = true, .limit = limit});
}

/* A distance that shrinks by a steady amount says how many rounds there are. */
static void count_rounds(Loop *loop, Distance distance)
{
    Prover *prover = loop->prover;
    Terms *terms = &prover->terms;
    Term left;
    Term step;
    if (!find_line(loop, distance.term, &left, &step) || term_is(step, 0))
        return;
    if (range_within(known_range(&prover->facts, step), range_from(0)))
        left = term_subtract(terms, constant(distance.is_equation ? 0 : MINUS_ONE), left);
    else
        step = term_scale(terms, step, MINUS_ONE);
    if (!distance.is_equation) {
        const Term rounds = term_add(terms, term_divide(terms, left, step), constant(ONE));
        const Term runs = term_compare(terms, left, OP_GREATER_EQUAL, constant(0));
        propose_limit(loop,
                      term_choose(terms, simplified(&prover->facts, runs), rounds, constant(0)));
        return;
    }
    propose_limit(loop, term_divide(terms, left, step));
    for (uint32_t i = 0; i < loop->start.count; i++) {
        const Type type = number_type(loop->start.items[i].type);
        if (loop->slots[i].value_form == FORM_STEPPED && range_is_bounded(prover->ranges[type]))
            propose_limit(loop,
                          term_divide(terms,
                                      term_remainder(terms, left, constant(prover->moduli[type])),
                                      step));
    }
}

void guess_from_round(Loop *loop)
{
    find_kept_cells(loop);
    find_steps(loop);

    for (size_t i = 0; i < loop->assertions.count; i++)
        propose_candidate(loop, loop->assertions.items[i]);
    for (size_t i = 0; i < loop->distances.count; i++) {
        const size_t count = loop->candidates.count;
        count_rounds(loop, loop->distances.items[i]);
        if (loop->candidates.count == count)
            propose_signs(loop, loop->distances.items[i].term);
    }
    if (takes_care(loop->prover, loop->stmt, CARE_RELATIONS))
        propose_relations(loop);
}
