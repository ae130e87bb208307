/* Control flow: blocks, assertions, branches, and loops as far as they are run round by round. */
#include "verify/induction/plan.h"

enum { DEEPEST_NESTING = MAX_NESTING + 100 }; /* this recurses on the C stack */

bool expect(Prover *prover, const Test *test, bool expected)
{
    Term value;
    return symbolic_value(prover, test->condition, &value) &&
           require(prover, expected ? value : term_not(&prover->terms, value), test->span);
}

/* An `assume` leaves an input out only by being false. If evaluating it fails, the input fails. */
static bool run_assertion(Prover *prover, const Stmt *stmt)
{
    Term value;
    if (stmt->origin != ORIGIN_ASSUMPTION || prover->scope->depth > 0)
        return expect(prover, &(Test){stmt->condition, stmt->span}, true);
    return symbolic_value(prover, stmt->condition, &value) && facts_assume(&prover->facts, value);
}

static bool run_side(Prover *prover, const Stmt *stmt, bool side)
{
    return run_block(prover, side ? stmt->flow.first : stmt->flow.second) &&
           expect(prover, &stmt->flow.exit, side);
}

/* Runs one side of a branch, and takes back the premises that were added there. `*learnt` becomes
 * the statement that those premises hold if `condition` does. */
static bool try_side(Prover *prover, const Stmt *stmt, Term condition, bool side, Term *learnt)
{
    const Mark mark = mark_knowledge(prover);
    bool ok = facts_assume(&prover->facts, condition);
    const Premise *const entered = prover->facts.premises;
    ok = ok && run_side(prover, stmt, side);
    *learnt = constant(int_small(ok));
    for (const Premise *each = prover->facts.premises; ok && each != entered; each = each->outer)
        *learnt = term_both(&prover->terms, *learnt, each->condition);
    *learnt = term_implies(&prover->terms, condition, *learnt);
    retract(prover, mark);
    return ok;
}

static bool merge_sides(Prover *prover, const Stmt *stmt, Term condition)
{
    Term learnt[2];
    const State before = save_state(prover);
    const bool has_first = try_side(prover, stmt, condition, true, &learnt[0]);
    const State after_first = save_state(prover);
    restore_state(prover, before);
    const bool has_second =
        try_side(prover, stmt, term_not(&prover->terms, condition), false, &learnt[1]);
    if (has_first && has_second)
        merge_states(prover, condition, after_first);
    else if (has_first)
        restore_state(prover, after_first);
    heap_free(&prover->heap, before.items);
    heap_free(&prover->heap, after_first.items);
    use_rule(prover, RULE_MERGE);
    return (has_first || has_second) && facts_assume(&prover->facts, learnt[0]) &&
           facts_assume(&prover->facts, learnt[1]);
}

static bool run_if(Prover *prover, const Stmt *stmt)
{
    Term condition;
    bool side = false;
    if (!symbolic_value(prover, stmt->flow.entry.condition, &condition))
        return false;
    condition = simplified(&prover->facts, condition);
    if (prover->plan && condition.sum)
        return merge_sides(prover, stmt, condition);
    return fork_path(prover, condition, &side) && run_side(prover, stmt, side);
}

bool run_round(Prover *prover, const Stmt *loop)
{
    return run_block(prover, loop->flow.second) && expect(prover, &loop->flow.entry, false) &&
           run_block(prover, loop->flow.first);
}

static bool run_loop(Prover *prover, const Stmt *stmt)
{
    if (!expect(prover, &stmt->flow.entry, true) || !run_block(prover, stmt->flow.first))
        return false;
    if (prover->plan)
        return summarise_loop(prover, stmt);
    Term exit;
    bool ends = false;
    while (symbolic_value(prover, stmt->flow.exit.condition, &exit) &&
           fork_path(prover, exit, &ends) && !ends && run_round(prover, stmt))
        continue;
    return ends;
}

static bool run_print(Prover *prover, const Stmt *stmt)
{
    Term ignored;
    for (size_t i = 0; i < stmt->print.count; i++)
        if (stmt->print.pieces[i].value &&
            !symbolic_value(prover, stmt->print.pieces[i].value, &ignored))
            return false;
    return true;
}

static bool run_stmt(Prover *prover, const Stmt *stmt)
{
    switch (stmt->kind) {
    case STMT_SKIP: return true;
    case STMT_UPDATE:
    case STMT_SWAP:
    case STMT_PUSH:
    case STMT_POP:
    case STMT_READ:
    case STMT_WRITE: return run_change(prover, stmt);
    case STMT_LOCAL:
    case STMT_DELOCAL: return run_local(prover, stmt);
    case STMT_IF: return run_if(prover, stmt);
    case STMT_LOOP: return run_loop(prover, stmt);
    case STMT_CALL: return run_call(prover, stmt);
    case STMT_ASSERT: return run_assertion(prover, stmt);
    case STMT_PRINT: return run_print(prover, stmt);
    case STMT_ERROR:
    case STMT_EXTERNAL: break;
    }
    return require(prover, constant(0), stmt->span);
}

bool run_block(Prover *prover, Block block)
{
    if (prover->nesting == DEEPEST_NESTING)
        return give_up(prover, "calls are nested too deeply to follow");
    prover->nesting++;
    bool ok = take_step(prover);
    for (uint32_t i = 0; ok && i < block.count; i++)
        ok = take_step(prover) && run_stmt(prover, &block.stmts[i]);
    prover->nesting--;
    return ok;
}
