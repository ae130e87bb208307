/* Runs a routine symbolically along each path: there, and back to its input. */
#include "value/stack.h"
#include "verify/symbolic.h"

enum { MOST_PATHS = 1 << 18, MOST_OPEN = 1 << 15 };

static void describe_types(Prover *prover)
{
    Heap *heap = prover->terms->heap;
    prover->types = *prover->inquiry->types;
    prover->types.heap = heap;
    for (Type type = 0; type < TYPE_COUNT; type++)
        prover->types.domains[type].heap = heap;
    for (Type type = 0; type < TYPE_COUNT; type++) {
        const Range range = range_of_type(&prover->types, type);
        prover->ranges[type] = range;
        prover->moduli[type] =
            calculate(heap, calculate(heap, range.high, OP_SUBTRACT, range.low), OP_ADD, ONE);
    }
}

static View view_of_value(Prover *prover, Value value)
{
    const View view = view_new(prover, value.type, value.rank, value.sizes);
    const Cell *const cells = varied_cells(value);
    const size_t count = varied_count(value);
    for (size_t i = 0; i < count; i++) {
        Int built = 0;
        const Term term = constant(cell_load(&prover->types, value.type, cells[i], &built));
        if (view.items)
            push_item(prover, view.items, term);
        else
            view.cells[i] = term;
    }
    return view;
}

static View *starting_views(Prover *prover)
{
    const Inquiry *inquiry = prover->inquiry;
    const Question *question = inquiry->question;
    View *views = arena_allocate(&prover->arena, question->routine->parameter_count, sizeof *views);
    for (uint32_t i = 0; i < question->routine->parameter_count; i++)
        views[i] = view_of_value(prover, question->start[i]);
    int64_t input = 0;
    for (size_t i = 0; i < question->variation_count; i++) {
        const uint32_t parameter = question->variations[i].parameter;
        for (size_t j = 0; j < varied_count(question->start[parameter]); j++, input++)
            view_terms(views[parameter])[j] =
                term_of_atom(prover->terms, ATOM_INPUT, &(Term){.offset = int_small(input)}, 1,
                             inquiry->ranges[input]);
    }
    return views;
}

static void record_bounds(Prover *prover, Weights *weights, const View *views)
{
    Inquiry *inquiry = prover->inquiry;
    for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++) {
        const size_t count = view_term_count(views[i]);
        for (size_t j = 0; j < count; j++) {
            const Term term = view_terms(views[i])[j];
            const Range range = term.sum && has_time(inquiry, prover->steps)
                                    ? tight_range(weights, term)
                                    : path_range(prover->paths, term);
            include_in_bounds(inquiry, i, range_meet(range, prover->ranges[views[i].type]));
        }
    }
}

static void follow_path(Prover *prover, Weights *weights)
{
    const Question *question = prover->inquiry->question;
    Routine *routine = question->routine;
    const View *inputs = starting_views(prover);
    const View *views = starting_views(prover);
    if (!symbolic_call(prover, routine, question->direction, views))
        return;
    record_bounds(prover, weights, views);
    bool ok = symbolic_call(prover, routine, opposite(question->direction), views);
    for (uint32_t i = 0; ok && i < routine->parameter_count; i++)
        ok = require_equal(prover, views[i], inputs[i], routine->variables.items[i]->span);
}

void explore(Inquiry *inquiry, Paths *paths)
{
    Prover prover = {inquiry, paths, paths->terms, .arena.heap = paths->terms->heap,
                     .premise = constant(ONE)};
    Weights *weights = weights_new(paths);
    describe_types(&prover);
    while (inquiry->answer.obstacle == NULL && paths_next(paths)) {
        if (paths->count > MOST_PATHS || paths->open.count > MOST_OPEN)
            give_up(&prover, "there are too many paths");
        else
            follow_path(&prover, weights);
        arena_release(&prover.arena);
        prover.scalings.count = 0;
    }
}
