/* Proves a routine once for many calls. Such a call is not run. It forgets what the routine may
 * change, and widens a claim that covers its arguments. There is one claim for each routine and
 * depth of calls, so proving a claim makes only deeper claims. If the claims come to an end, that
 * shows that the calls do too. */
#include "verify/induction/plan.h"

enum { DEEPEST_CLAIM = 300 };

/* The values of one argument that a claim covers. */
typedef struct Extent {
    Range value, cells;
    Range *sizes;
} Extent;

static Claim *find_claim(Prover *prover, const Stmt *call, bool *is_new)
{
    const size_t depth = prover->scope->depth;
    for (size_t i = 0; i < prover->claims.count; i++) {
        Claim *claim = &prover->claims.items[i];
        if (claim->depth == depth && claim->call->call.callee == call->call.callee &&
            claim->call->call.direction == call->call.direction && !claim->is_proved)
            return claim;
    }
    *is_new = true;
    VECTOR_PUSH(
        &prover->heap, prover->claims,
        (Claim){call, depth, arena_allocate(&prover->arena, call->call.count, sizeof(Extent))});
    return &VECTOR_LAST(prover->claims);
}

static void widen(Range *range, Range more, bool is_new)
{
    *range = is_new ? more : range_hull(*range, more);
}

static void widen_claim(Prover *prover, const Stmt *call)
{
    bool is_new = false;
    const Claim *claim = find_claim(prover, call, &is_new);
    for (uint32_t i = 0; i < call->call.count; i++) {
        const View view = prover->scope->variables[i];
        const Object *object = object_of(prover, view);
        const unsigned rank = view_rank(prover, view);
        Extent *extent = &claim->arguments[i];
        if (is_new)
            extent->sizes = arena_allocate(&prover->arena, rank, sizeof(Range));
        widen(&extent->value, known_range(&prover->facts, object->value), is_new);
        widen(&extent->cells, cells_range(prover, object->cells), is_new);
        for (unsigned j = 0; j < rank; j++)
            widen(&extent->sizes[j], known_range(&prover->facts, object->sizes[view.count + j]),
                  is_new);
    }
}

bool rely_on_claim(Prover *prover, const Stmt *call)
{
    const Scope *scope = prover->scope;
    if (scope->depth > DEEPEST_CLAIM)
        doubt_ending(prover, constant(0), call, call->span);
    else if (prover->mood == MOOD_PROVING)
        widen_claim(prover, call);
    for (uint32_t i = 0; i < call->call.count; i++)
        if (scope->routine->variables.items[i]->is_changed)
            forget_object(prover, object_of(prover, scope->variables[i]), (Serial){call});
    use_rule(prover, RULE_PROCEDURE);
    return true;
}

static Object any_argument(Prover *prover, const Claim *claim, const Variable *parameter)
{
    const Extent *extent = &claim->arguments[parameter->index];
    const Serial serial = {claim->call};
    Term *sizes = arena_allocate(&prover->arena, parameter->rank, sizeof *sizes);
    for (unsigned i = 0; i < parameter->rank; i++)
        sizes[i] = unknown_number(prover, new_serial(prover, serial), extent->sizes[i]);
    Object object = {parameter->type, parameter->rank, true, sizes,
                     unknown_number(prover, new_serial(prover, serial), extent->value)};
    if (has_cells(&object))
        object.cells = unknown_cells(prover, new_serial(prover, serial), extent->cells);
    return object;
}

static void prove_claim(Prover *prover, Claim claim)
{
    Routine *routine = claim.call->call.callee;
    Scope scope;
    retract(prover, (Mark){0});
    enter_routine(prover, &scope, routine);
    scope.depth = claim.depth;
    for (uint32_t i = 0; i < routine->parameter_count; i++)
        *object_of(prover, scope.variables[i]) =
            any_argument(prover, &claim, routine->variables.items[i]);
    run_body(prover, claim.call->call.direction);
    leave_routine(prover, &scope);
}

void prove_claims(Prover *prover)
{
    while (prover->open.count == 0 && prover->argument.obstacle == NULL) {
        Claim *next = NULL;
        for (size_t i = 0; i < prover->claims.count; i++) {
            Claim *claim = &prover->claims.items[i];
            if (!claim->is_proved && (next == NULL || claim->depth < next->depth))
                next = claim;
        }
        if (next == NULL)
            return;
        next->is_proved = true;
        prove_claim(prover, *next);
    }
}
