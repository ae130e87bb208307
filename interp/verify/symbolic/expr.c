/* Places and expressions, with their obligations: bounds, aliases and empty stacks. */
#include "core/query.h"
#include "verify/symbolic/symbolic.h"

enum { LARGEST_SELECTION = 1024 };

/* A path is split by the values of an index, unless it only chooses among a few cells to read. */
static bool enter_element(Prover *prover, View *view, const Expr *expr, bool only_reads)
{
    Terms *terms = &prover->terms;
    const Term size = object_of(prover, *view)->sizes[view->count];
    Term index;
    if (!symbolic_value(prover, expr, &index) ||
        !require_that(prover, index, OP_GREATER_EQUAL, constant(0), expr->span) ||
        !require_that(prover, index, OP_LESS, size, expr->span))
        return false;
    index = simplified(&prover->facts, index);
    if (prover->plan == NULL) {
        const Range bounds = range_between(0, term_subtract(terms, size, constant(ONE)).offset);
        const bool selects = only_reads && view_rank(prover, *view) == 1 &&
                             int_small_value(size.offset) <= LARGEST_SELECTION;
        if (!selects && !settle_number(prover, &index, bounds))
            return false;
    }
    *view = view_element(prover, *view, index);
    return true;
}

static bool find_place(Prover *prover, const Place *place, View *view, bool only_reads)
{
    *view = prover->scope->variables[place->variable->index];
    for (unsigned i = 0; i < place->index_count; i++)
        if (!enter_element(prover, view, place->indices[i], only_reads))
            return false;
    return true;
}

bool symbolic_place(Prover *prover, const Place *place, View *view)
{
    return find_place(prover, place, view, false);
}

/* Finds the place of an access, and requires that it reads nothing that the statement changes. */
static bool access(Prover *prover, const Expr *expr, View *view)
{
    if (!find_place(prover, &expr->place, view, true))
        return false;
    for (unsigned i = 0; i < prover->guarded_count && access_reads_cells(expr); i++)
        if (view->object == prover->guarded[i].object &&
            !require(prover,
                     term_not(&prover->terms, views_overlap(prover, *view, prover->guarded[i])),
                     expr->span))
            return false;
    return true;
}

static bool query(Prover *prover, const Expr *expr, Term *value)
{
    View view;
    if (!access(prover, expr, &view))
        return false;
    const Object *object = object_of(prover, view);
    if (expr->kind == EXPR_READ) {
        *value = view_rank(prover, view) > 0 ? constant(0) : load(prover, view);
        return true;
    }
    *value = size_of(object, view.count);
    if (expr->kind == EXPR_SIZE)
        return true;
    const Term top = term_subtract(&prover->terms, object->value, constant(ONE));
    if (!require_that(prover, top, OP_GREATER_EQUAL, constant(0), expr->span))
        return false;
    *value = load_cell(prover, object, &top);
    return true;
}

static bool compare_wholes(Prover *prover, const Expr *expr, Term *value)
{
    View a;
    View b;
    if (!access(prover, expr->binary.left, &a) || !access(prover, expr->binary.right, &b))
        return false;
    *value = contents_equal(prover, object_of(prover, a), a, object_of(prover, b), b);
    return true;
}

/* Evaluates an expression that is reached only if the condition holds. On the other inputs, the
 * value means nothing. */
static bool value_if(Prover *prover, Term condition, const Expr *expr, Term *value)
{
    const Term premise = prover->premise;
    condition = simplified(&prover->facts, condition);
    *value = constant(0);
    prover->premise = term_both(&prover->terms, premise, condition);
    const bool ok = term_is(condition, 0) || symbolic_value(prover, expr, value);
    prover->premise = premise;
    return ok;
}

static bool choose(Prover *prover, const Expr *expr, Term *value)
{
    Terms *terms = &prover->terms;
    Term condition;
    Term if_false;
    if (!symbolic_value(prover, expr->choice.condition, &condition) ||
        !value_if(prover, condition, expr->choice.if_true, value) ||
        !value_if(prover, term_not(terms, condition), expr->choice.if_false, &if_false))
        return false;
    *value = term_choose(terms, simplified(&prover->facts, condition), *value, if_false);
    return true;
}

static bool binary(Prover *prover, const Expr *expr, Term *value)
{
    Terms *terms = &prover->terms;
    const Operator op = expr->binary.op;
    Term right;
    if (!symbolic_value(prover, expr->binary.left, value))
        return false;
    if (operator_is_logical(op)) {
        *value = simplified(&prover->facts, *value);
        if (!value_if(prover, op == OP_AND ? *value : term_not(terms, *value), expr->binary.right,
                      &right))
            return false;
        *value = (op == OP_AND ? term_both : term_either)(terms, *value, right);
        return true;
    }
    if (!symbolic_value(prover, expr->binary.right, &right))
        return false;
    if (!operator_compares(op))
        return symbolic_apply(prover, expr->type, value, op, right, expr->span);
    *value = term_compare(terms, *value, op, right);
    return true;
}

bool symbolic_value(Prover *prover, const Expr *expr, Term *value)
{
    *value = constant(0);
    switch (expr->kind) {
    case EXPR_CONSTANT: *value = constant(expr->constant); return true;
    case EXPR_READ:
    case EXPR_SIZE:
    case EXPR_TOP: return query(prover, expr, value);
    case EXPR_BINARY: return binary(prover, expr, value);
    case EXPR_CHOICE: return choose(prover, expr, value);
    case EXPR_SAME: return compare_wholes(prover, expr, value);
    case EXPR_FAULT: return require(prover, constant(0), expr->span);
    case EXPR_NOT:
    case EXPR_CAST: break;
    }
    if (!symbolic_value(prover, expr->operand, value))
        return false;
    *value = expr->kind == EXPR_NOT ? term_not(&prover->terms, *value)
                                    : symbolic_reduce(prover, expr->type, *value);
    return true;
}
