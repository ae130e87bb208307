/* Types and lowers the expressions of extended Janus.
 *
 * A literal, a `size`, a `top` and a bool used as a number have no type of their own, and nor has
 * arithmetic on those alone. Such an expression is "pliant": it is first only checked, and is
 * lowered once its surroundings have settled its type. */
#include "check/checker.h"

/* A lowered expression that is about to become part of a larger one. */
typedef struct Operand {
    const AstExpr *ast;
    const Expr *expr; /* NULL after a fault */
    bool is_pliant;   /* then its type is provisional, and nothing in it is reduced or folded */
} Operand;

static Operand lower(Checker *checker, const AstExpr *ast, Type context);

/* Rebuilds a pliant expression in a type. An exponent that is pliant too follows its base. */
static const Expr *settle_tree(Checker *checker, const Expr *expr, Type type)
{
    if (expr->kind == EXPR_CONSTANT && expr->type == type && type == exact_type(checker))
        return expr;
    if (expr->kind == EXPR_CHOICE)
        return new_selection(checker, expr->span, expr->choice.condition,
                             settle_tree(checker, expr->choice.if_true, type),
                             settle_tree(checker, expr->choice.if_false, type));
    if (expr->kind != EXPR_BINARY)
        return new_conversion(checker, expr->span, expr, type);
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
    return new_conversion(checker, operand.expr->span,
                          settle(checker, operand, exact_type(checker)), type);
}

static bool is_integer(const Expr *expr)
{
    return type_is_integer(expr->type) && rank_of(expr) == 0;
}

static bool is_bool(const Expr *expr)
{
    return expr->type == TYPE_BOOL && rank_of(expr) == 0;
}

static Operand bool_as_number(Checker *checker, Operand operand)
{
    if (operand.expr == NULL || !is_bool(operand.expr))
        return operand;
    const Span span = operand.expr->span;
    const Type type = exact_type(checker);
    return (Operand){operand.ast,
                     new_selection(checker, span, operand.expr,
                                   new_constant(checker, span, type, int_small(1)),
                                   new_constant(checker, span, type, 0)),
                     true};
}

static const char *describe(const Checker *checker, Operand operand)
{
    return describe_type(checker, operand.expr->type, rank_of(operand.expr));
}

static const Expr *mismatch(Checker *checker, Operand found, const char *role, const char *wanted)
{
    return fault(checker, found.ast->span, "'%s' is %s, but %s must be %s",
                 quote(checker, found.ast->span), describe(checker, found), role, wanted);
}

static Operand require_integer(Checker *checker, Operand operand, const char *role)
{
    if (operand.expr && !is_integer(operand.expr))
        operand.expr = mismatch(checker, operand, role, "an integer");
    return operand;
}

const Expr *lower_integer(Checker *checker, const AstExpr *ast, const char *role)
{
    if (program_is_classic(checker->program))
        return lower_classic_number(checker, ast);
    const Operand operand = require_integer(checker, lower(checker, ast, NO_CONTEXT), role);
    return operand.expr ? settle(checker, operand, TYPE_INT) : NULL;
}

const Expr *lower_any(Checker *checker, const AstExpr *ast)
{
    if (program_is_classic(checker->program))
        return lower_classic_number(checker, ast);
    const Operand operand = lower(checker, ast, NO_CONTEXT);
    return operand.expr ? settle(checker, operand, TYPE_INT) : NULL;
}

static void repair_around(Checker *checker, const AstExpr *ast, const char *before,
                          const char *after)
{
    const bool is_loose =
        (ast->kind == AST_BINARY || ast->kind == AST_CHOICE) && !ast->is_parenthesized;
    const char *const text = checker->source->text + ast->span.start;
    if (*text != '"') /* a character of a string has no text of its own */
        diagnostics_repair(checker->diagnostics, ast->span, "%s%s%.*s%s%s", before,
                           is_loose ? "(" : "", (int)(ast->span.end - ast->span.start), text,
                           is_loose ? ")" : "", after);
}

static const Expr *require_type(Checker *checker, Operand operand, Type type, const char *role)
{
    if (operand.expr == NULL)
        return NULL;
    if (operand.is_pliant ? type_is_integer(type)
                          : operand.expr->type == type && rank_of(operand.expr) == 0)
        return settle(checker, operand, type);
    mismatch(checker, operand, role, describe_type(checker, type, 0));
    if (is_integer(operand.expr) && type == TYPE_BOOL) {
        diagnostics_note(checker->diagnostics, "integers are never true or false; compare with 0");
        repair_around(checker, operand.ast, "(", " != 0)");
    } else if ((is_integer(operand.expr) || is_bool(operand.expr)) && type_is_integer(type)) {
        diagnostics_note(checker->diagnostics, "convert it with a cast, as in '(%s) x'",
                         type_name(type));
        repair_around(checker, operand.ast, arena_printf(checker->arena, "(%s) ", type_name(type)),
                      "");
    }
    return NULL;
}

const Expr *lower_as(Checker *checker, const AstExpr *ast, Type type, const char *role)
{
    if (program_is_classic(checker->program))
        return (type == TYPE_BOOL ? lower_classic_condition : lower_classic_number)(checker, ast);
    if (ast->kind == AST_ZERO)
        return new_constant(checker, ast->span, type, 0);
    return require_type(checker, lower(checker, ast, type_is_integer(type) ? type : NO_CONTEXT),
                        type, role);
}

const Expr *lower_addend(Checker *checker, const AstExpr *ast, Type type, const char *role)
{
    if (program_is_classic(checker->program))
        return lower_classic_number(checker, ast);
    return require_type(checker, bool_as_number(checker, lower(checker, ast, type)), type, role);
}

static Operand lower_query(Checker *checker, const AstExpr *ast)
{
    const AstExpr *place = ast->unary.operand;
    Path path;
    if (!lower_path(checker, place, &path))
        return (Operand){ast};
    if (path.place.variable->type != TYPE_STACK && (ast->kind != AST_SIZE || path.rank == 0)) {
        fault(checker, place->span, "'%s' is %s, but %s", quote(checker, place->span),
              describe_path(checker, &path),
              ast->kind == AST_SIZE ? "'size' needs an array or a stack"
                                    : "'top' and 'empty' need a stack");
        return (Operand){ast};
    }
    if (ast->kind == AST_EMPTY)
        return (Operand){ast, compare_depth(checker, ast->span, &path.place, OP_EQUAL), false};
    Expr *expr = new_expr(checker, ast->kind == AST_TOP ? EXPR_TOP : EXPR_SIZE, exact_type(checker),
                          ast->span);
    expr->place = path.place;
    return (Operand){ast, expr, true};
}

/* The value of a named constant gets the span of its use, so that messages quote the name. */
static Operand lower_name(Checker *checker, const AstExpr *ast, Type context)
{
    const AstExpr *value = expand_constant(checker, ast);
    Place place;
    if (value == ast)
        return (Operand){
            ast, lower_place(checker, ast, &place) ? new_read_of(checker, place) : NULL, false};
    const Operand operand = lower(checker, value, context);
    Expr *here = operand.expr ? arena_copy(checker->arena, operand.expr, 1, sizeof(Expr)) : NULL;
    if (here)
        here->span = ast->span;
    return (Operand){ast, here, operand.is_pliant};
}

static Operand lower_literal(Checker *checker, const AstExpr *ast)
{
    const Domain *domain = &checker->program->types->domains[TYPE_INT];
    const Int value = ast->number;
    if (domain->kind == DOMAIN_UNBOUNDED && int_bits(value) > domain->max_bits)
        return (Operand){
            ast,
            fault(checker, ast->span, "this number is longer than the limit that --max-bits sets"),
            false};
    return (Operand){ast, new_constant(checker, ast->span, exact_type(checker), value), true};
}

static Operand lower_prefixed(Checker *checker, const AstExpr *ast, Type context)
{
    Operand operand = lower(checker, ast->unary.operand, context);
    if (ast->kind != AST_COMPLEMENT)
        operand = bool_as_number(checker, operand);
    operand =
        require_integer(checker, operand, ast->kind == AST_CAST ? "what is cast" : "this operand");
    operand.ast = ast;
    if (operand.expr == NULL || ast->kind == AST_PLUS)
        return operand;
    if (ast->kind == AST_CAST) {
        if (!type_is_integer(ast->unary.type))
            return (Operand){ast, fault(checker, ast->span, "a cast can give only an integer type"),
                             false};
        const Type own = context != NO_CONTEXT         ? context
                         : ast->unary.type == TYPE_INT ? TYPE_INT
                                                       : exact_type(checker);
        return (Operand){
            ast, new_conversion(checker, ast->span, settle(checker, operand, own), ast->unary.type),
            false};
    }
    const Int minuend = int_small(ast->kind == AST_MINUS ? 0 : -1);
    const Expr *left = new_constant(checker, ast->span, operand.expr->type, minuend);
    operand.expr = operand.is_pliant
                       ? new_unfolded(checker, ast->span, left, OP_SUBTRACT, operand.expr)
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

static const Expr *operands_clash(Checker *checker, const AstExpr *ast, Operand left, Operand right)
{
    const Operator op = ast->binary.op;
    const bool are_integers = is_integer(left.expr) && is_integer(right.expr);
    const bool is_equality = op == OP_EQUAL || op == OP_NOT_EQUAL;
    fault(checker, ast->span, "'%s' needs two %s, but '%s' is %s and '%s' is %s",
          operator_symbol(op),
          are_integers  ? "integers of one type"
          : is_equality ? "values of one type"
                        : "integers",
          quote(checker, left.ast->span), describe(checker, left), quote(checker, right.ast->span),
          describe(checker, right));
    if (are_integers)
        diagnostics_note(checker->diagnostics, "convert one with a cast, as in '(%s) x'",
                         type_name(left.expr->type));
    else if (op >= OP_LESS && op <= OP_GREATER_EQUAL && is_bool(left.expr))
        diagnostics_note(checker->diagnostics, "comparisons do not chain; write 'a < b && b < c'");
    else if (op >= OP_BIT_AND && op <= OP_XOR)
        diagnostics_note(checker->diagnostics,
                         "comparisons bind tighter than '&', so write '(a & b) = c'");
    return NULL;
}

/* A shift, or a power: the result has the type of the left operand alone. A pliant exponent wraps
 * to that type too, as in Jana, but a pliant shift count stays exact. */
static Operand lower_counted(Checker *checker, const AstExpr *ast, Operand left, Operand right)
{
    const Operator op = ast->binary.op;
    if (left.is_pliant && right.is_pliant && op == OP_POWER)
        return (Operand){ast, new_unfolded(checker, ast->span, left.expr, op, right.expr), true};
    const Expr *count =
        settle(checker, right, op == OP_POWER ? left.expr->type : exact_type(checker));
    if (!left.is_pliant)
        return (Operand){ast, new_operation(checker, ast->span, left.expr, op, count), false};
    return (Operand){
        ast, new_unfolded(checker, ast->span, left.expr, op, mark_settled(checker, count)), true};
}

static Type common_type(Operand left, Operand right)
{
    return !left.is_pliant ? left.expr->type : !right.is_pliant ? right.expr->type : TYPE_INT;
}

static bool are_alike(Operand left, Operand right)
{
    if (is_integer(left.expr) && is_integer(right.expr) && (left.is_pliant || right.is_pliant))
        return true;
    return left.expr->type == right.expr->type && rank_of(left.expr) == rank_of(right.expr);
}

static const Expr *combine(Checker *checker, const AstExpr *ast, Operand left, Operand right,
                           Type context)
{
    const Operator op = ast->binary.op;
    const bool is_equality = op == OP_EQUAL || op == OP_NOT_EQUAL;
    const bool is_bitwise = op == OP_BIT_AND || op == OP_BIT_OR || op == OP_XOR;
    if (!are_alike(left, right) ||
        !(is_integer(left.expr) || is_equality || (is_bitwise && is_bool(left.expr))))
        return operands_clash(checker, ast, left, right);
    if (!is_integer(left.expr) && !is_bool(left.expr))
        return compare_wholes(checker, ast->span, left.expr, op, right.expr);
    const Type type = common_type(left, right);
    return new_operation(checker, ast->span, settle_beside(checker, left, type, context), op,
                         settle_beside(checker, right, type, context));
}

/* A side with a fault may never be chosen. So it gets the type of the other side, and fails only if
 * it is evaluated. */
static Operand failing_side(Checker *checker, const AstExpr *ast, Operand other)
{
    const Expr *zero = new_constant(checker, ast->span, other.expr->type, 0);
    return (Operand){ast, new_selection(checker, ast->span, new_fault(checker), zero, zero),
                     other.is_pliant};
}

static bool can_be_chosen(const Expr *expr)
{
    return is_integer(expr) || is_bool(expr);
}

static Operand lower_choice(Checker *checker, const AstExpr *ast, Type context)
{
    const Operand failed = {ast, NULL, false};
    const Expr *condition = lower_as(checker, ast->choice.condition, TYPE_BOOL, "a condition");
    if (condition == NULL)
        return failed;
    Operand yes = lower(checker, ast->choice.if_true, context);
    Operand no = lower(checker, ast->choice.if_false, context);
    const bool may_go_on = checker->severity == SEVERITY_FAULT;
    if (may_go_on && !yes.expr && no.expr && can_be_chosen(no.expr))
        yes = failing_side(checker, ast->choice.if_true, no);
    if (may_go_on && !no.expr && yes.expr && can_be_chosen(yes.expr))
        no = failing_side(checker, ast->choice.if_false, yes);
    if (yes.expr == NULL || no.expr == NULL)
        return failed;
    if (!are_alike(yes, no) || !can_be_chosen(yes.expr)) {
        fault(checker, ast->span,
              "'?:' chooses between two integers of one type, or two bools, but '%s' is %s and "
              "'%s' is %s",
              quote(checker, yes.ast->span), describe(checker, yes), quote(checker, no.ast->span),
              describe(checker, no));
        return failed;
    }
    if (yes.is_pliant && no.is_pliant)
        return (Operand){ast, new_selection(checker, ast->span, condition, yes.expr, no.expr),
                         true};
    const Type type = common_type(yes, no);
    return (Operand){ast,
                     new_selection(checker, ast->span, condition,
                                   settle_beside(checker, yes, type, context),
                                   settle_beside(checker, no, type, context)),
                     false};
}

static Operand lower_binary(Checker *checker, const AstExpr *ast, Type context)
{
    const Operator op = ast->binary.op;
    const bool shifts = op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    if ((op == OP_EQUAL || op == OP_NOT_EQUAL) && record_of(checker, ast->binary.left))
        return (Operand){ast, compare_structs(checker, ast), false};
    Operand left = lower(checker, ast->binary.left, context);
    Operand right =
        left.expr ? lower(checker, ast->binary.right, shifts ? NO_CONTEXT : context) : left;
    if (right.expr == NULL)
        return right;
    if (op == OP_ADD || op == OP_SUBTRACT || op == OP_MULTIPLY) {
        left = bool_as_number(checker, left);
        right = bool_as_number(checker, right);
    }
    if (operator_takes_count(op) && is_integer(left.expr) && is_integer(right.expr))
        return lower_counted(checker, ast, left, right);
    if (left.is_pliant && right.is_pliant && !operator_compares(op))
        return (Operand){ast, new_unfolded(checker, ast->span, left.expr, op, right.expr), true};
    return (Operand){ast, combine(checker, ast, left, right, context), false};
}

static Operand lower(Checker *checker, const AstExpr *ast, Type context)
{
    const Span span = ast->span;
    const Expr *expr = NULL;
    switch (ast->kind) {
    case AST_NUMBER: return lower_literal(checker, ast);
    case AST_TRUE:
    case AST_FALSE:
        expr = new_constant(checker, span, TYPE_BOOL, int_small(ast->kind == AST_TRUE));
        break;
    case AST_NIL: expr = new_constant(checker, span, TYPE_STACK, 0); break;
    case AST_PLACE: return lower_name(checker, ast, context);
    case AST_CHOICE: return lower_choice(checker, ast, context);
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
    case AST_STRING:
        fault(checker, span,
              "expected one value here, not a string; a character is written as 'a'");
        break;
    case AST_BRACES:
    case AST_ZERO:
    case AST_OPEN_SIZE:
        fault(checker, span, "expected one value here, not a list in braces");
        break;
    }
    return (Operand){ast, expr, false};
}
