/* Runs a few updates and swaps of scalars on sums of their starting values. Equal sums are equal
 * in every type, since wrapping and fields only take the results modulo some number. */
#include "core/linear.h"

#include <string.h>

enum { MOST_VARIABLES = 4, MOST_STATEMENTS = 8 };

/* A factor for each variable's starting value, and then a constant. */
typedef struct Sum {
    int64_t terms[MOST_VARIABLES + 1];
} Sum;

typedef struct Algebra {
    Type type;
    bool is_exact; /* the type is unbounded */
    unsigned count;
    const Variable *variables[MOST_VARIABLES];
    Sum values[MOST_VARIABLES];
} Algebra;

/* NULL unless the place is a scalar that can share its cell with none of the others. */
static Sum *value_at(Algebra *algebra, const Place *place)
{
    const Variable *variable = place->variable;
    if (variable->rank > 0 || variable->type != algebra->type)
        return NULL;
    for (unsigned i = 0; i < algebra->count; i++)
        if (algebra->variables[i]->leader == variable->leader)
            return algebra->variables[i] == variable ? &algebra->values[i] : NULL;
    if (algebra->count == MOST_VARIABLES)
        return NULL;
    algebra->variables[algebra->count] = variable;
    algebra->values[algebra->count].terms[algebra->count] = 1;
    return &algebra->values[algebra->count++];
}

static bool add_multiple(Sum *total, int64_t factor, Sum sum)
{
    for (size_t i = 0; i < COUNT_OF(sum.terms); i++)
        if (__builtin_mul_overflow(sum.terms[i], factor, &sum.terms[i]) ||
            __builtin_add_overflow(total->terms[i], sum.terms[i], &total->terms[i]))
            return false;
    return true;
}

static bool divide_exactly(Sum *sum, int64_t divisor)
{
    for (size_t i = 0; i < COUNT_OF(sum->terms); i++) {
        if (divisor <= 0 || sum->terms[i] % divisor != 0)
            return false;
        sum->terms[i] /= divisor;
    }
    return true;
}

static bool is_number(const Expr *expr)
{
    return expr->kind == EXPR_CONSTANT && int_is_small(expr->constant);
}

/* Adds a multiple of the expression. Returns false if that is not linear. */
static bool add_expr(Algebra *algebra, Sum *total, int64_t factor, const Expr *expr)
{
    Sum sum = {0};
    if (is_number(expr)) {
        sum.terms[MOST_VARIABLES] = int_small_value(expr->constant);
        return add_multiple(total, factor, sum);
    }
    if (expr->kind == EXPR_READ) {
        const Sum *value = value_at(algebra, &expr->place);
        return value && add_multiple(total, factor, *value);
    }
    if (expr->kind != EXPR_BINARY)
        return false;
    const Operator op = expr->binary.op;
    const Expr *left = expr->binary.left;
    const Expr *right = expr->binary.right;
    bool is_linear = false;
    if (op == OP_ADD || op == OP_SUBTRACT)
        is_linear = add_expr(algebra, &sum, 1, left) &&
                    add_expr(algebra, &sum, op == OP_ADD ? 1 : -1, right);
    else if (op == OP_MULTIPLY && is_number(left))
        is_linear = add_expr(algebra, &sum, int_small_value(left->constant), right);
    else if (op == OP_MULTIPLY && is_number(right))
        is_linear = add_expr(algebra, &sum, int_small_value(right->constant), left);
    else if (op == OP_DIVIDE && is_number(right) && algebra->is_exact)
        is_linear = add_expr(algebra, &sum, 1, left) &&
                    divide_exactly(&sum, int_small_value(right->constant));
    return is_linear && add_multiple(total, factor, sum);
}

static bool follow(Algebra *algebra, const Stmt *stmt)
{
    if (stmt->kind == STMT_SWAP) {
        Sum *first = value_at(algebra, &stmt->pair.first);
        Sum *second = value_at(algebra, &stmt->pair.second);
        if (first == NULL || second == NULL)
            return false;
        const Sum kept = *first;
        *first = *second;
        *second = kept;
        return true;
    }
    if (stmt->kind != STMT_UPDATE || (stmt->update.op != OP_ADD && stmt->update.op != OP_SUBTRACT))
        return false;
    Sum *target = value_at(algebra, &stmt->update.target);
    return target &&
           add_expr(algebra, target, stmt->update.op == OP_ADD ? 1 : -1, stmt->update.value);
}

/* In `x * 4 - x * 3`, a product might pass the limit on integer size, although the result equals a
 * variable. So the check is dropped only if the stated value has at most one operation. */
static bool cannot_pass_limit(const Expr *expr)
{
    return expr->kind != EXPR_BINARY ||
           (expr->binary.left->kind != EXPR_BINARY && expr->binary.right->kind != EXPR_BINARY);
}

bool local_ends_by_algebra(const Types *types, const Stmt *opening, const Stmt *closing)
{
    const Variable *variable = opening->declaration->variable;
    if (variable->rank > 0 || !type_is_integer(variable->type) ||
        closing - opening > MOST_STATEMENTS || !cannot_pass_limit(closing->declaration->value))
        return false;
    Algebra algebra = {
        variable->type, types->domains[variable->type].kind == DOMAIN_UNBOUNDED, 1, {variable}};
    Sum *const local = &algebra.values[0];
    bool is_linear = add_expr(&algebra, local, 1, opening->declaration->value);
    for (const Stmt *stmt = opening + 1; is_linear && stmt < closing; stmt++)
        is_linear = follow(&algebra, stmt);
    Sum stated = {0};
    return is_linear && add_expr(&algebra, &stated, 1, closing->declaration->value) &&
           memcmp(&stated, local, sizeof stated) == 0;
}
