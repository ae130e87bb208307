/* Types and lowers expressions, and folds their constants.
 *
 * A literal, a `size` or a `top` has no type of its own, and nor has arithmetic on those alone.
 * Such an expression is "pliant": it is first only checked, and is lowered once its surroundings
 * have settled its type. */
#include <stdio.h>

#include "check/checker.h"

/* Folding is for convenience, so it leaves heavy arithmetic to the run. */
enum { MAX_FOLDED_BITS = 4096 };

/* An expression on its way up. */
typedef struct Operand {
    const AstExpr *ast;
    const Expr *expr; /* NULL after a fault */
    bool is_pliant;   /* then its type is provisional, and nothing in it is reduced or folded */
} Operand;

static Operand lower(Checker *checker, const AstExpr *ast, Type context);

static Expr *new_expr(Checker *checker, ExprKind kind, Type type, Span span)
{
    Expr *expr = ARENA_NEW(checker->arena, Expr);
    *expr = (Expr){.kind = kind, .type = type, .span = span};
    return expr;
}

static const Domain *domain_of(const Checker *checker, Type type)
{
    return &checker->program->types->domains[type];
}

/* `int` itself where it is unbounded, which saves conversions. */
static Type exact_type(const Checker *checker)
{
    return domain_of(checker, TYPE_INT)->kind == DOMAIN_UNBOUNDED ? TYPE_INT : TYPE_EXACT;
}

const Expr *new_constant(Checker *checker, Span span, Type type, Int value)
{
    Expr *expr = new_expr(checker, EXPR_CONSTANT, type, span);
    domain_reduce(domain_of(checker, type), &expr->constant, value);
    return expr;
}

const Expr *new_read(Checker *checker, const Variable *variable)
{
    Expr *expr = new_expr(checker, EXPR_READ, variable->type, variable->span);
    expr->place = (Place){.variable = variable, .span = variable->span};
    return expr;
}

const Expr *new_fault(Checker *checker)
{
    Expr *expr = new_expr(checker, EXPR_FAULT, TYPE_BOOL, checker->fault->span);
    expr->fault = checker->fault;
    return expr;
}

static Expr *new_binary(Checker *checker, Span span, const Expr *left, Operator op,
                        const Expr *right)
{
    Expr *expr =
        new_expr(checker, EXPR_BINARY, operator_compares(op) ? TYPE_BOOL : left->type, span);
    expr->binary.op = op;
    expr->binary.left = left;
    expr->binary.right = right;
    return expr;
}

const Expr *new_operation(Checker *checker, Span span, const Expr *left, Operator op,
                          const Expr *right)
{
    Expr *expr = new_binary(checker, span, left, op, right);
    if (left->kind != EXPR_CONSTANT || right->kind != EXPR_CONSTANT || operator_is_logical(op))
        return expr;
    Domain domain = *domain_of(checker, left->type);
    if (domain.max_bits > MAX_FOLDED_BITS)
        domain.max_bits = MAX_FOLDED_BITS;
    Int value = 0;
    if (operator_compares(op))
        value = int_small(comparison_holds(op, int_compare(left->constant, right->constant)));
    else if (domain_apply(&domain, op, &value, left->constant, right->constant) != FAULT_NONE)
        return expr;
    expr->kind = EXPR_CONSTANT;
    expr->constant = value;
    return expr;
}

static const Expr *convert(Checker *checker, Span span, const Expr *operand, Type type)
{
    if (operand->kind == EXPR_CONSTANT)
        return new_constant(checker, span, type, operand->constant);
    if (operand->type == type)
        return operand;
    Expr *expr = new_expr(checker, EXPR_CAST, type, span);
    expr->operand = operand;
    return expr;
}

/* Rebuilds a pliant expression in a type. An exponent that is pliant too follows its base. */
static const Expr *settle_tree(Checker *checker, const Expr *expr, Type type)
{
    if (expr->kind == EXPR_CONSTANT && expr->type == type && type == exact_type(checker))
        return expr;
    if (expr->kind != EXPR_BINARY)
        return convert(checker, expr->span, expr, type);
    const Expr *right = expr->binary.right;
    const bool is_settled = right->kind == EXPR_CAST;
    return new_operation(checker, expr->span, settle_tree(checker, expr->binary.left, type),
                         expr->binary.op,
                         is_settled ? right->operand : settle_tree(checker, right, type));
}

static const Expr *settle(Checker *checker, Operand operand, Type type)
{
    return operand.is_pliant ? settle_tree(checker, operand.expr, type) : operand.expr;
}

/* Shields a count from settle_tree: in a pliant expression, a cast marks what is settled. */
static const Expr *mark_settled(Checker *checker, const Expr *count)
{
    Expr *mark = new_expr(checker, EXPR_CAST, count->type, count->span);
    mark->operand = count;
    return mark;
}

/* Gives a pliant operand the type of the other one. Jana computes `256 / 2` in a u8 when that is
 * the type being updated, but exactly when it is only compared with a u8. */
static const Expr *settle_beside(Checker *checker, Operand operand, Type type, Type context)
{
    if (!operand.is_pliant || type == context || type == TYPE_INT)
        return settle(checker, operand, type);
    return convert(checker, operand.expr->span, settle(checker, operand, exact_type(checker)),
                   type);
}

static unsigned rank_of(const Expr *expr)
{
    return expr->kind == EXPR_READ ? place_rank(&expr->place) : 0;
}

const char *describe_type(const Checker *checker, Type type, unsigned rank)
{
    char text[64];
    const char *const name = type_name(type);
    int length = 0;
    if (rank == 0)
        length = snprintf(text, sizeof text, "%s %s", name[0] == 'i' ? "an" : "a", name);
    else if (rank == 1)
        length = snprintf(text, sizeof text, "an array of %s", name);
    else
        length = snprintf(text, sizeof text, "a %u-dimensional array of %s", rank, name);
    return arena_string(checker->arena, text, (size_t)length);
}

static bool is_integer(const Expr *expr)
{
    return type_is_integer(expr->type) && rank_of(expr) == 0;
}

static const Expr *mismatch(Checker *checker, Operand found, const char *role, const char *wanted)
{
    return fault(checker, found.ast->span, "'%s' is %s, but %s must be %s",
                 quote(checker, found.ast->span),
                 describe_type(checker, found.expr->type, rank_of(found.expr)), role, wanted);
}

static Operand require_integer(Checker *checker, Operand operand, const char *role)
{
    if (operand.expr && !is_integer(operand.expr))
        operand.expr = mismatch(checker, operand, role, "an integer");
    return operand;
}

const Expr *lower_integer(Checker *checker, const AstExpr *ast, const char *role)
{
    const Operand operand = require_integer(checker, lower(checker, ast, NO_CONTEXT), role);
    return operand.expr ? settle(checker, operand, TYPE_INT) : NULL;
}

const Expr *lower_any(Checker *checker, const AstExpr *ast)
{
    const Operand operand = lower(checker, ast, NO_CONTEXT);
    return operand.expr ? settle(checker, operand, TYPE_INT) : NULL;
}

const Expr *lower_as(Checker *checker, const AstExpr *ast, Type type, const char *role)
{
    const Operand operand = lower(checker, ast, type_is_integer(type) ? type : NO_CONTEXT);
    if (operand.expr == NULL)
        return NULL;
    if (operand.is_pliant ? type_is_integer(type)
                          : operand.expr->type == type && rank_of(operand.expr) == 0)
        return settle(checker, operand, type);
    mismatch(checker, operand, role, describe_type(checker, type, 0));
    if (is_integer(operand.expr) && type == TYPE_BOOL)
        diagnostics_note(checker->diagnostics, "integers are never true or false; compare with 0");
    else if (is_integer(operand.expr) && type_is_integer(type))
        diagnostics_note(checker->diagnostics, "convert it with a cast, as in '(%s) x'",
                         type_name(type));
    return NULL;
}

bool lower_place(Checker *checker, const AstExpr *ast, Place *place)
{
    const Variable *variable = resolve(checker, ast->place.name, ast->span);
    if (variable == NULL)
        return false;
    const uint32_t count = ast->place.indices.count;
    if (count > variable->rank)
        return fault(checker, ast->span, "'%s' is %s, so it cannot take %u %s",
                     variable->name->text, describe_type(checker, variable->type, variable->rank),
                     count, count == 1 ? "index" : "indices");
    *place = (Place){variable, arena_allocate(checker->arena, count, sizeof(const Expr *)), count,
                     ast->span};
    const Expr **next = place->indices;
    for (const AstExpr *index = ast->place.indices.first; index; index = index->next) {
        *next = lower_integer(checker, index, "an index");
        if (*next++ == NULL)
            return false;
    }
    return true;
}

static Expr *lower_access(Checker *checker, ExprKind kind, const AstExpr *place, Span span)
{
    Expr *expr = new_expr(checker, kind, exact_type(checker), span);
    if (!lower_place(checker, place, &expr->place))
        return NULL;
    if (kind == EXPR_READ)
        expr->type = expr->place.variable->type;
    return expr;
}

static const Expr *compare_depth(Checker *checker, Span span, const Place *stack, Operator op)
{
    Expr *depth = new_expr(checker, EXPR_SIZE, exact_type(checker), stack->span);
    depth->place = *stack;
    return new_operation(checker, span, depth, op, new_constant(checker, span, depth->type, 0));
}

static Operand lower_query(Checker *checker, const AstExpr *ast)
{
    const AstExpr *place = ast->unary.operand;
    const Expr *expr =
        lower_access(checker, ast->kind == AST_TOP ? EXPR_TOP : EXPR_SIZE, place, ast->span);
    if (expr == NULL)
        return (Operand){ast, NULL, false};
    const Type type = expr->place.variable->type;
    const unsigned rank = place_rank(&expr->place);
    if (type != TYPE_STACK && (ast->kind != AST_SIZE || rank == 0))
        expr = fault(checker, place->span, "'%s' is %s, but %s", quote(checker, place->span),
                     describe_type(checker, type, rank),
                     ast->kind == AST_SIZE ? "'size' needs an array or a stack"
                                           : "'top' and 'empty' need a stack");
    else if (ast->kind == AST_EMPTY)
        expr = compare_depth(checker, ast->span, &expr->place, OP_EQUAL);
    return (Operand){ast, expr, ast->kind != AST_EMPTY};
}

static Operand lower_prefixed(Checker *checker, const AstExpr *ast, Type context)
{
    Operand operand = require_integer(checker, lower(checker, ast->unary.operand, context),
                                      ast->kind == AST_CAST ? "what is cast" : "this operand");
    operand.ast = ast;
    if (operand.expr == NULL || ast->kind == AST_PLUS)
        return operand;
    if (ast->kind == AST_CAST) {
        if (!type_is_integer(ast->unary.type))
            return (Operand){ast, fault(checker, ast->span, "only integer types can be cast to"),
                             false};
        const Type own = context != NO_CONTEXT         ? context
                         : ast->unary.type == TYPE_INT ? TYPE_INT
                                                       : exact_type(checker);
        return (Operand){
            ast, convert(checker, ast->span, settle(checker, operand, own), ast->unary.type),
            false};
    }
    const Int minuend = int_small(ast->kind == AST_MINUS ? 0 : -1);
    const Expr *left = new_constant(checker, ast->span, operand.expr->type, minuend);
    operand.expr = operand.is_pliant
                       ? new_binary(checker, ast->span, left, OP_SUBTRACT, operand.expr)
                       : new_operation(checker, ast->span, left, OP_SUBTRACT, operand.expr);
    return operand;
}

static const Expr *lower_not(Checker *checker, const AstExpr *ast)
{
    Expr *expr = new_expr(checker, EXPR_NOT, TYPE_BOOL, ast->span);
    expr->operand = lower_as(checker, ast->unary.operand, TYPE_BOOL, "the operand of '!'");
    return expr->operand ? expr : NULL;
}

static const Expr *lower_logical(Checker *checker, const AstExpr *ast)
{
    const char *const role = "an operand of '&&' or '||'";
    const Expr *left = lower_as(checker, ast->binary.left, TYPE_BOOL, role);
    const Expr *right = left ? lower_as(checker, ast->binary.right, TYPE_BOOL, role) : NULL;
    if (left && !right && checker->severity == SEVERITY_FAULT) /* it may never be evaluated */
        right = new_fault(checker);
    return right ? new_operation(checker, ast->span, left, ast->binary.op, right) : NULL;
}

static const Expr *compare_stacks(Checker *checker, const AstExpr *ast, const Expr *left,
                                  const Expr *right)
{
    if (left->kind == EXPR_READ && right->kind == EXPR_READ)
        return fault(checker, ast->span, "a stack can be compared only with 'nil'");
    if (left->kind != EXPR_READ && right->kind != EXPR_READ)
        return new_operation(checker, ast->span, left, ast->binary.op, right);
    const Expr *stack = left->kind == EXPR_READ ? left : right;
    return compare_depth(checker, ast->span, &stack->place, ast->binary.op);
}

static const Expr *operands_clash(Checker *checker, const AstExpr *ast, Operand left, Operand right)
{
    const Operator op = ast->binary.op;
    const bool are_integers = is_integer(left.expr) && is_integer(right.expr);
    fault(checker, ast->span, "'%s' needs two %s, but '%s' is %s and '%s' is %s",
          operator_symbol(op), are_integers ? "integers of one type" : "integers",
          quote(checker, left.ast->span),
          describe_type(checker, left.expr->type, rank_of(left.expr)),
          quote(checker, right.ast->span),
          describe_type(checker, right.expr->type, rank_of(right.expr)));
    if (are_integers)
        diagnostics_note(checker->diagnostics, "convert one with a cast, as in '(%s) x'",
                         type_name(left.expr->type));
    else if (op >= OP_BIT_AND && op <= OP_XOR)
        diagnostics_note(checker->diagnostics,
                         "comparisons bind tighter than '&', so write '(a & b) = c'; to join "
                         "conditions, use '&&', '||' or '!='");
    return NULL;
}

/* A shift, or a power: the result has the type of the left operand alone. */
static Operand lower_counted(Checker *checker, const AstExpr *ast, Operand left, Operand right)
{
    const Operator op = ast->binary.op;
    if (left.is_pliant && right.is_pliant && op == OP_POWER)
        return (Operand){ast, new_binary(checker, ast->span, left.expr, op, right.expr), true};
    const Expr *count =
        settle(checker, right, op == OP_POWER ? left.expr->type : exact_type(checker));
    if (!left.is_pliant)
        return (Operand){ast, new_operation(checker, ast->span, left.expr, op, count), false};
    return (Operand){
        ast, new_binary(checker, ast->span, left.expr, op, mark_settled(checker, count)), true};
}

static const Expr *combine(Checker *checker, const AstExpr *ast, Operand left, Operand right,
                           Type context)
{
    const Operator op = ast->binary.op;
    const bool same_type = left.expr->type == right.expr->type;
    if (!is_integer(left.expr) || !is_integer(right.expr)) {
        if ((op != OP_EQUAL && op != OP_NOT_EQUAL) || !same_type ||
            type_is_integer(left.expr->type))
            return operands_clash(checker, ast, left, right);
        if (left.expr->type == TYPE_STACK)
            return compare_stacks(checker, ast, left.expr, right.expr);
    } else if (!same_type && !left.is_pliant && !right.is_pliant) {
        return operands_clash(checker, ast, left, right);
    }
    const Type type = !left.is_pliant    ? left.expr->type
                      : !right.is_pliant ? right.expr->type
                                         : TYPE_INT;
    return new_operation(checker, ast->span, settle_beside(checker, left, type, context), op,
                         settle_beside(checker, right, type, context));
}

static Operand lower_binary(Checker *checker, const AstExpr *ast, Type context)
{
    const Operator op = ast->binary.op;
    const bool shifts = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    const Operand left = lower(checker, ast->binary.left, context);
    const Operand right =
        left.expr ? lower(checker, ast->binary.right, shifts ? NO_CONTEXT : context) : left;
    if (right.expr == NULL)
        return right;
    if (operator_takes_count(op) && is_integer(left.expr) && is_integer(right.expr))
        return lower_counted(checker, ast, left, right);
    if (left.is_pliant && right.is_pliant && !operator_compares(op))
        return (Operand){ast, new_binary(checker, ast->span, left.expr, op, right.expr), true};
    return (Operand){ast, combine(checker, ast, left, right, context), false};
}

static Operand lower(Checker *checker, const AstExpr *ast, Type context)
{
    const Span span = ast->span;
    const Expr *expr = NULL;
    switch (ast->kind) {
    case AST_NUMBER:
        return (Operand){ast, new_constant(checker, span, exact_type(checker), ast->number.value),
                         true};
    case AST_TRUE:
    case AST_FALSE:
        expr = new_constant(checker, span, TYPE_BOOL, int_small(ast->kind == AST_TRUE));
        break;
    case AST_NIL: expr = new_constant(checker, span, TYPE_STACK, 0); break;
    case AST_PLACE: expr = lower_access(checker, EXPR_READ, ast, span); break;
    case AST_PLUS:
    case AST_MINUS:
    case AST_COMPLEMENT:
    case AST_CAST: return lower_prefixed(checker, ast, context);
    case AST_NOT: expr = lower_not(checker, ast); break;
    case AST_SIZE:
    case AST_TOP:
    case AST_EMPTY: return lower_query(checker, ast);
    case AST_BINARY:
        if (!operator_is_logical(ast->binary.op))
            return lower_binary(checker, ast, context);
        expr = lower_logical(checker, ast);
        break;
    case AST_BRACES:
    case AST_OPEN_SIZE:
        fault(checker, span, "expected one value here, not a list in braces");
        break;
    }
    return (Operand){ast, expr, false};
}
