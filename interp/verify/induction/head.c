/* The guess at a loop's head: what it says, and the check that makes it a proof. */
#include "verify/induction/loop.h"

typedef struct Restating {
    Loop *loop;
    const Moment *moment; /* if NULL, the rewriting fails at any value that the loop forgets */
    bool allows_round;    /* if false, it fails at `round` too */
} Restating;

Loop begin_loop(Prover *prover, const Stmt *stmt)
{
    Loop loop = {prover,
                 stmt,
                 save_state(prover),
                 prover->facts.premises,
                 heap_allocate(&prover->heap, prover->state.count, sizeof(Slot)),
                 new_serial(prover, (Serial){stmt})};
    loop.round = unknown_number(prover, loop.first_serial, range_from(0));
    return loop;
}

void end_loop(Loop *loop)
{
    Heap *heap = &loop->prover->heap;
    for (uint32_t i = 0; i < loop->start.count; i++)
        heap_free(heap, loop->slots[i].sweeps.items);
    heap_free(heap, loop->slots);
    heap_free(heap, loop->start.items);
    heap_free(heap, loop->candidates.items);
    heap_free(heap, loop->distances.items);
    heap_free(heap, loop->assertions.items);
}

static Term value_at(Loop *loop, uint32_t object, Moment moment)
{
    Prover *prover = loop->prover;
    const Object *start = &loop->start.items[object];
    const Slot *slot = &loop->slots[object];
    if (slot->value_form != FORM_STEPPED)
        return slot->value_form == FORM_KEPT ? start->value : slot->forgotten.value;
    const Term sum = term_add(&prover->terms, start->value,
                              term_multiply(&prover->terms, slot->step, moment.round));
    return moment.ignores_wrapping || has_cells(start) ? sum
                                                       : symbolic_reduce(prover, start->type, sum);
}

static Cells *cells_at(Loop *loop, uint32_t object, Term round)
{
    const Slot *slot = &loop->slots[object];
    if (slot->cells_form >= FORM_BOUNDED)
        return slot->forgotten.cells;
    Cells *cells = loop->start.items[object].cells;
    for (size_t i = 0; slot->cells_form == FORM_SWEPT && i < slot->sweeps.count; i++) {
        Sweep sweep = slot->sweeps.items[i];
        sweep.rounds = round;
        cells = sweep_cells(loop->prover, cells, sweep);
    }
    return cells;
}

Object object_at(Loop *loop, uint32_t object, Moment moment)
{
    if (moment.state)
        return moment.state->items[object];
    Object result = loop->start.items[object];
    result.value = value_at(loop, object, moment);
    result.cells = cells_at(loop, object, moment.round);
    return result;
}

static Term restate_cell(Rewriter *rewriter, const Object *object, const Atom *atom)
{
    Prover *prover = ((const Restating *)rewriter->context)->loop->prover;
    Term *indices = arena_allocate(&prover->arena, atom->count - 1, sizeof *indices);
    for (uint32_t i = 1; i < atom->count; i++)
        indices[i - 1] = term_rewrite(rewriter, atom->operands[i]);
    return load_cell(prover, object, indices);
}

static bool restate_atom(Rewriter *rewriter, const Atom *atom, Term *image)
{
    const Restating *restating = rewriter->context;
    Loop *loop = restating->loop;
    if (atom->kind != ATOM_UNKNOWN || int_small_value(atom->operands->offset) < loop->first_serial)
        return false;
    const Serial serial = loop->prover->serials.items[int_small_value(atom->operands->offset)];
    if (restating->allows_round && atom->sum == loop->round.sum) {
        *image = restating->moment ? restating->moment->round : loop->round;
    } else if (restating->moment && serial.owner == loop->first_serial) {
        const Object object = object_at(loop, serial.object, *restating->moment);
        *image = serial.is_cells ? restate_cell(rewriter, &object, atom) : object.value;
    } else {
        rewriter->has_failed = true;
    }
    return true;
}

static bool rewrite_for(Loop *loop, Term *term, const Moment *moment, bool allows_round)
{
    Rewriter rewriter = {&loop->prover->terms, restate_atom,
                         &(Restating){loop, moment, allows_round}};
    *term = term_rewrite(&rewriter, *term);
    return !rewriter.has_failed;
}

bool restate(Loop *loop, Term *term, Moment moment)
{
    return rewrite_for(loop, term, &moment, true);
}

bool is_steady(Loop *loop, Term term)
{
    return rewrite_for(loop, &term, NULL, false);
}

bool depends_only_on_round(Loop *loop, Term term)
{
    return rewrite_for(loop, &term, NULL, true);
}

bool enter_head(Loop *loop, Term round)
{
    Prover *prover = loop->prover;
    for (uint32_t i = 0; i < loop->start.count; i++) {
        prover->state.items[i] = object_at(loop, i, (Moment){round});
        loop->slots[i].head_cells = prover->state.items[i].cells;
    }
    for (size_t i = 0; i < loop->candidates.count; i++) {
        Term condition = loop->candidates.items[i].condition;
        if (!loop->candidates.items[i].is_dropped &&
            restate(loop, &condition, (Moment){round, &prover->state}) &&
            !facts_assume(&prover->facts, condition))
            return false;
    }
    return true;
}

/* Checking */

static Serial serial_of(const Loop *loop, uint32_t object, bool is_cells)
{
    return (Serial){loop->stmt, loop->first_serial, object, is_cells};
}

static void forget_value(Loop *loop, uint32_t object)
{
    Slot *slot = &loop->slots[object];
    Object fresh = loop->start.items[object];
    forget_object(loop->prover, &fresh, serial_of(loop, object, false));
    slot->forgotten.value = fresh.value;
    slot->value_form = fresh.rank > 0 ? FORM_KEPT : FORM_FORGOTTEN;
    loop->has_weakened = true;
}

void forget_cells(Loop *loop, uint32_t object, Range range)
{
    Prover *prover = loop->prover;
    Slot *slot = &loop->slots[object];
    const Range whole = value_range(prover, &loop->start.items[object]);
    slot->forgotten.cells = unknown_cells(prover, new_serial(prover, serial_of(loop, object, true)),
                                          range_meet(range, whole));
    slot->cells_form = range_within(whole, range) ? FORM_FORGOTTEN : FORM_BOUNDED;
    loop->has_weakened = true;
}

void forget_slot(Loop *loop, uint32_t object)
{
    forget_value(loop, object);
    if (has_cells(&loop->start.items[object]))
        forget_cells(loop, object, (Range){0});
}

/* Drops each end of the range that some cell may lie beyond, even a cell outside the bounds. */
static void check_bounded(Loop *loop, uint32_t object)
{
    Prover *prover = loop->prover;
    const Object *end = &prover->state.items[object];
    Term *indices = arena_allocate(&prover->arena, index_count(end), sizeof *indices);
    for (unsigned i = 0; i < index_count(end); i++)
        indices[i] = unknown_number(prover, new_serial(prover, (Serial){0}), (Range){0});
    const Term cell = load_cell(prover, end, indices);
    const Range guess = loop->slots[object].forgotten.cells->range;
    Range kept = guess;
    kept.has_low =
        guess.has_low && holds(prover, term_in_range(&prover->terms, cell, range_from(guess.low)));
    kept.has_high = guess.has_high &&
                    holds(prover, term_in_range(&prover->terms, cell, range_up_to(guess.high)));
    if (!range_within(kept, guess))
        forget_cells(loop, object, kept);
}

/* Equal arrays may still differ outside their bounds, where a candidate can look. The next head
 * has the cells of the start, so the candidates must be checked on those very cells. */
static void check_kept(Loop *loop, uint32_t object, const Object *expected)
{
    Prover *prover = loop->prover;
    Object *end = &prover->state.items[object];
    if (end->cells == expected->cells ||
        holds(prover, contents_equal(prover, end, (View){0}, expected, (View){0})))
        end->cells = expected->cells;
    else
        forget_cells(loop, object, (Range){0});
}

static void check_slot(Loop *loop, uint32_t object, Term next_round)
{
    Prover *prover = loop->prover;
    const Slot *slot = &loop->slots[object];
    const Object *end = &prover->state.items[object];
    Object expected = object_at(loop, object, (Moment){next_round});
    if (slot->value_form != FORM_FORGOTTEN && term_order(end->value, expected.value) != 0 &&
        !holds(prover, term_compare(&prover->terms, end->value, OP_EQUAL, expected.value)))
        forget_value(loop, object);
    expected.value = end->value;
    if (slot->cells_form == FORM_BOUNDED)
        check_bounded(loop, object);
    else if (slot->cells_form == FORM_SWEPT && !check_sweeps(loop, object, &expected))
        forget_cells(loop, object, cells_range(prover, loop->start.items[object].cells));
    else if (slot->cells_form == FORM_KEPT)
        check_kept(loop, object, &expected);
}

void check_guess(Loop *loop)
{
    Prover *prover = loop->prover;
    const Term next_round = term_add(&prover->terms, loop->round, constant(ONE));
    for (uint32_t i = 0; i < loop->start.count; i++)
        check_slot(loop, i, next_round);
    for (size_t i = 0; i < loop->candidates.count; i++) {
        Candidate *candidate = &loop->candidates.items[i];
        Term condition = candidate->condition;
        if (!candidate->is_dropped &&
            !(restate(loop, &condition, (Moment){next_round, &prover->state}) &&
              holds(prover, condition)))
            loop->has_weakened = candidate->is_dropped = true;
    }
}

/* The base of the induction. The forms need none, since each is the start itself in round 0. */
void check_start(Loop *loop)
{
    for (size_t i = 0; i < loop->candidates.count; i++) {
        Candidate *candidate = &loop->candidates.items[i];
        Term condition = candidate->condition;
        candidate->is_dropped = !restate(loop, &condition, (Moment){constant(0), &loop->start}) ||
                                !holds(loop->prover, condition);
    }
}

/* An obligation that has stayed open may itself be the invariant that is missing. */
static bool propose_obligations(Loop *loop, size_t first)
{
    Prover *prover = loop->prover;
    bool has_any = false;
    for (size_t i = first; i < prover->open.count; i++) {
        const Term condition = prover->open.items[i].obligation.condition;
        has_any |= propose_candidate(loop, condition);
        has_any |= propose_candidate(loop, term_either(&prover->terms, loop->exit, condition));
    }
    return has_any;
}

/* Only the last pass counts, since the others have assumed something that was then dropped. */
void check_until_stable(Loop *loop, void (*run_pass)(Loop *loop))
{
    Prover *prover = loop->prover;
    const Argument before = prover->argument;
    const size_t open_count = prover->open.count;
    for (int attempt = 0;; attempt++) {
        do {
            prover->open.count = open_count;
            prover->argument.obligations = before.obligations;
            prover->argument.solved = before.solved;
            run_pass(loop);
        } while (loop->has_weakened);
        if (attempt > 0 || prover->open.count == open_count ||
            !takes_care(prover, loop->stmt, CARE_RELATIONS) ||
            !propose_obligations(loop, open_count))
            return;
        check_start(loop);
    }
}

/* Ending */

const Candidate *find_limit(const Loop *loop)
{
    for (size_t i = 0; i < loop->candidates.count; i++)
        if (loop->candidates.items[i].limits_rounds && !loop->candidates.items[i].is_dropped)
            return &loop->candidates.items[i];
    return NULL;
}

bool shrinks(Loop *loop, Term variant)
{
    Prover *prover = loop->prover;
    Terms *terms = &prover->terms;
    Term before = variant;
    Term after = variant;
    return restate(loop, &before, (Moment){loop->round}) &&
           restate(loop, &after,
                   (Moment){term_add(terms, loop->round, constant(ONE)), &prover->state}) &&
           holds(prover,
                 term_both(terms, term_compare(terms, after, OP_LESS, before),
                           term_compare(terms, before, OP_GREATER_EQUAL, constant(MINUS_ONE))));
}
