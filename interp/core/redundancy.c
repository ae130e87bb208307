/* Finds locals, branches and loops whose checks are certain to pass. */
#include "core/redundancy.h"

#include "core/linear.h"

bool local_is_settled(const Stmt *opening, const Stmt *closing)
{
    const Declaration *declaration = opening->declaration;
    return declaration->rank == 0 && !declaration->variable->is_changed &&
           declaration->row_count == 0 && closing->declaration->row_count == 0 &&
           exprs_same(declaration->value, closing->declaration->value) &&
           expr_is_invariant(declaration->value, region_between(opening->after, closing->before));
}

/* The `e` of the condition `variable = e`, or NULL if the condition has another form. */
static const Expr *equated_with(const Expr *condition, const Variable *variable)
{
    if (condition->kind != EXPR_BINARY || condition->binary.op != OP_EQUAL)
        return NULL;
    const Expr *left = condition->binary.left;
    return left->kind == EXPR_READ && left->place.variable == variable ? condition->binary.right
                                                                       : NULL;
}

/* Whether the condition is `x = e`, for the declaration `x = e` of a scalar. */
static bool restates(const Expr *condition, const Declaration *declaration)
{
    const Expr *value = equated_with(condition, declaration->variable);
    return declaration->rank == 0 && value && exprs_same(value, declaration->value);
}

bool delocal_is_certain(const Types *types, const Stmt *opening, const Stmt *closing)
{
    const Stmt *last = closing - 1;
    return local_is_settled(opening, closing) ||
           (last->kind == STMT_LOOP && restates(last->flow.exit.condition, closing->declaration)) ||
           local_ends_by_algebra(types, opening, closing);
}

bool entry_is_certain(Block block, uint32_t index)
{
    const Stmt *loop = &block.stmts[index];
    return index > 0 && loop->kind == STMT_LOOP && loop[-1].kind == STMT_LOCAL &&
           restates(loop->flow.entry.condition, loop[-1].declaration);
}

bool branch_keeps_condition(const Stmt *stmt, Block branch)
{
    return exprs_same(stmt->flow.entry.condition, stmt->flow.exit.condition) &&
           expr_is_invariant(stmt->flow.entry.condition, region_between(branch.start, branch.end));
}

bool is_passed_by_value(const Variable *parameter)
{
    return parameter->rank == 0 && parameter->type != TYPE_STACK &&
           parameter->leader->changes.count == 0;
}

int64_t fixed_size(const Types *types, const Stmt *opening, const Stmt *closing)
{
    const Declaration *declaration = opening->declaration;
    if (declaration->rank != 1 || declaration->sizes[0]->kind != EXPR_CONSTANT ||
        !exprs_same(declaration->sizes[0], closing->declaration->sizes[0]))
        return 0;
    const Int size = declaration->sizes[0]->constant;
    return int_is_small(size) && int_small_value(size) <= types->max_cells ? int_small_value(size)
                                                                           : 0;
}

/* The `e` of the condition `counter = e`, or NULL unless `e` stays the same in the region. */
static const Expr *bound_in(const Expr *condition, const Variable *counter, Region region)
{
    const Expr *bound = equated_with(condition, counter);
    return bound && expr_is_invariant(bound, region) ? bound : NULL;
}

static const Stmt *find_step(Block block, const Variable *counter)
{
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        if (stmt->kind == STMT_UPDATE && stmt->update.target.variable == counter)
            return stmt;
    }
    return NULL;
}

int64_t small_addend(Operator op, const Expr *value)
{
    if (value->kind != EXPR_CONSTANT || int_bits(value->constant) > 32)
        return 0;
    const int64_t amount = int_small_value(value->constant);
    return op == OP_ADD ? amount : op == OP_SUBTRACT ? -amount : 0;
}

static bool cannot_fail(const Expr *expr)
{
    return expr->kind == EXPR_CONSTANT ||
           ((expr->kind == EXPR_READ || expr->kind == EXPR_SIZE) && expr->place.index_count == 0);
}

/* An `iterate` asserts `first <= i && i <= limit`, or the same with `>=`. One of the two compares
 * the counter with the value that it starts from, in either direction, and so is true at first. */
static const Expr *first_range_test(const Stmt *loop)
{
    if (loop->flow.first.count == 0)
        return NULL;
    const Expr *both = loop->flow.first.stmts->condition;
    const Expr *start = loop->flow.entry.condition->binary.right;
    if (both->kind != EXPR_BINARY || both->binary.op != OP_AND)
        return both;
    const Expr *lower = both->binary.left;
    const Expr *upper = both->binary.right;
    return lower->kind == EXPR_BINARY && lower->binary.left == start    ? upper
           : upper->kind == EXPR_BINARY && upper->binary.right == start ? lower
                                                                        : both;
}

bool loop_is_counted(const Types *types, const Stmt *loop, Counting *counting)
{
    const Region region = region_between(loop->before, loop->after);
    const Expr *entry = loop->flow.entry.condition;
    if (entry->kind != EXPR_BINARY || entry->binary.left->kind != EXPR_READ)
        return false;
    const Variable *counter = entry->binary.left->place.variable;
    if (counter->rank > 0 || !bound_in(entry, counter, region) ||
        count_changes(counter, region) != 1)
        return false;
    const Stmt *step = find_step(loop->flow.first, counter);
    step = step ? step : find_step(loop->flow.second, counter);
    const int64_t stride = step ? small_addend(step->update.op, step->update.value) : 0;
    const Expr *end = bound_in(loop->flow.exit.condition, counter, region);

    /* By single steps, a counter meets every value, its end among them, before it wraps round. */
    const bool meets_end = end && (stride == 1 || stride == -1);
    if (types->domains[counter->type].kind == DOMAIN_UNBOUNDED
            ? stride == 0
            : !meets_end || !type_is_word(types, counter->type))
        return false;

    /* Computing the end early must not make its failure come before the effects of `do`. */
    const bool is_iterate = loop->origin == ORIGIN_ITERATE;
    if (end && !is_iterate && loop->flow.first.count > 0 && !cannot_fail(end))
        end = NULL;
    *counting = (Counting){counter, step, stride, end, is_iterate && meets_end};
    if (counting->checks_range_once)
        counting->range_test = first_range_test(loop);
    return true;
}
