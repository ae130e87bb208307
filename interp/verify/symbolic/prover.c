/* The life of one attempt at a proof: it begins, takes steps within its time and memory, and ends.
 */
#include "verify/induction/plan.h"

enum { STEPS_BETWEEN_CLOCKS = 64 };

typedef struct Task {
    Prover *prover;
    void (*work)(Prover *prover, void *context);
    void *context;
} Task;

static void describe_types(Prover *prover)
{
    Heap *heap = &prover->heap;
    for (Type type = 0; type < TYPE_COUNT; type++) {
        const Range range = range_of_type(&prover->types, type);
        prover->ranges[type] = range;
        prover->moduli[type] =
            calculate(heap, calculate(heap, range.high, OP_SUBTRACT, range.low), OP_ADD, ONE);
    }
    for (size_t i = 0; i <= prover->inquiry->question->variables.count; i++) /* no loop gets 0 */
        new_serial(prover, (Serial){0});
}

static void perform_task(void *context)
{
    const Task *task = context;
    if (task->prover->moduli[TYPE_BOOL] == 0)
        describe_types(task->prover);
    task->work(task->prover, task->context);
}

void prover_try(Prover *prover, void (*work)(Prover *prover, void *context), void *context)
{
    if (!heap_try(&prover->heap, perform_task, &(Task){prover, work, context}))
        give_up(prover, "its share of the memory ran out");
}

static bool may_go_on(void *context)
{
    const Prover *prover = context;
    return has_time(prover->inquiry, prover->steps);
}

void prover_open(Prover *prover, Inquiry *inquiry, Plan *plan, size_t memory)
{
    Heap *heap = &prover->heap;
    const size_t allowed = inquiry->types->heap->limit;
    *prover = (Prover){inquiry,
                       plan,
                       inquiry->domains,
                       .heap.limit = memory < allowed ? memory : allowed,
                       .arena.heap = heap,
                       .terms = {heap, .arena.heap = heap},
                       .facts.terms = &prover->terms,
                       .decider = {&prover->facts, {&prover->terms}, may_go_on, prover},
                       .types = *inquiry->types,
                       .premise = constant(ONE)};
    prover->types.heap = heap;
    for (Type type = 0; type < TYPE_COUNT; type++) {
        Domain *domain = &prover->types.domains[type];
        domain->heap = heap;
        domain->max_bits = domain->max_bits < MOST_BITS ? domain->max_bits : MOST_BITS;
    }
}

void prover_close(Prover *prover)
{
    heap_release(&prover->heap);
}

bool give_up(Prover *prover, const char *obstacle)
{
    if (prover->argument.obstacle == NULL)
        prover->argument.obstacle = obstacle;
    return false;
}

bool may_take_time(Prover *prover)
{
    return has_time(prover->inquiry, prover->steps) ||
           give_up(prover, "its share of the time ran out");
}

/* Outside the passes over a loop, an open obligation is final, and the plan has to be refined. */
static bool is_lost(const Prover *prover)
{
    return prover->plan && prover->plan->can_be_refined && prover->open.count > 0 &&
           prover->pass_depth == 0;
}

bool take_step(Prover *prover)
{
    return prover->argument.obstacle == NULL && !is_lost(prover) &&
           (++prover->steps % STEPS_BETWEEN_CLOCKS != 0 || may_take_time(prover));
}

Mark mark_knowledge(const Prover *prover)
{
    return (Mark){facts_mark(&prover->facts), prover->scalings.count, prover->deeds.count};
}

void retract(Prover *prover, Mark mark)
{
    facts_retract(&prover->facts, mark.facts);
    prover->scalings.count = mark.scalings;
    prover->deeds.count = mark.deeds;
}

void sum_up(Prover *prover)
{
    prover->argument.open_count = prover->open.count;
    if (prover->open.count > 0) {
        prover->argument.first_open = prover->open.items[0].obligation.span;
        prover->argument.doubt = prover->open.items[0].doubt;
    }
    if (prover->open.count > 0 || prover->argument.obstacle)
        collect_hints(prover);
}
