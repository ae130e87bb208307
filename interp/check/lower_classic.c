/* Lowers the expressions of classic Janus, in which everything is a 32-bit number:
 *
 *     a < b, a && b        (a < b) ? -1 : 0
 *     a, as a condition    a != 0
 *     a >> b               (i32) ((u32) a >> (u32) b)
 *     x[i], of one cell    x, after a check that i is 0 */
#include "check/checker.h"

static const Expr *number(Checker *checker, Span span, int64_t value)
{
    return new_constant(checker, span, TYPE_I32, int_small(value));
}

static bool gives_truth(const AstExpr *ast)
{
    return ast->kind == AST_BINARY &&
           (operator_compares(ast->binary.op) || operator_is_logical(ast->binary.op));
}

/* A condition that is true, or else fails. NULL if the place needs none. */
static const Expr *index_check(Checker *checker, const AstExpr *place)
{
    const Variable *variable = meaning_of(checker->program, place->place.name).variable;
    const AstExpr *ast = place->place.indices.first;
    if (variable == NULL || variable->rank > 0 || ast == NULL)
        return NULL;
    const Expr *index = lower_classic_number(checker, ast);
    if (index == NULL)
        return new_fault(checker);
    if (index->kind == EXPR_CONSTANT && index->constant == 0)
        return NULL;
    Diagnostic *outside = ARENA_NEW(checker->arena, Diagnostic);
    *outside = (Diagnostic){SEVERITY_FAULT, checker->source, ast->span,
                            arena_printf(checker->arena,
                                         "the index '%s' is outside '%s', whose only index is 0",
                                         quote(checker, ast->span), variable->name->text),
                            .notes = ""};
    checker->fault = outside;
    const Expr *is_zero =
        new_operation(checker, ast->span, index, OP_EQUAL, number(checker, ast->span, 0));
    return new_operation(checker, ast->span, is_zero, OP_OR, new_fault(checker));
}

void guard_single_cells(Checker *checker, const AstStmt *ast)
{
    const AstExpr *const places[] = {ast->pair.left,
                                     ast->kind == AST_SWAP ? ast->pair.right : NULL};
    for (size_t i = 0; i < COUNT_OF(places) && program_is_classic(checker->program); i++) {
        const Expr *check = places[i] ? index_check(checker, places[i]) : NULL;
        if (check)
            add_stmt(checker, STMT_ASSERT, ORIGIN_WRITTEN, ast->span)->condition = check;
    }
}

static const Expr *lower_read(Checker *checker, const AstExpr *ast)
{
    Place place;
    if (!lower_place(checker, ast, &place))
        return NULL;
    const Expr *read = new_read_of(checker, place);
    const Expr *check = index_check(checker, ast);
    return check ? new_selection(checker, ast->span, check, read, number(checker, ast->span, 0))
                 : read;
}

/* A count has no sign, so a negative one shifts all bits out. */
static const Expr *lower_shift(Checker *checker, Span span, const Expr *left, Operator op,
                               const Expr *right)
{
    const Expr *bits = new_conversion(checker, left->span, left, TYPE_U32);
    const Expr *count = new_conversion(checker, right->span, right, TYPE_U32);
    return new_conversion(checker, span, new_operation(checker, span, bits, op, count), TYPE_I32);
}

static const Expr *lower_operation(Checker *checker, const AstExpr *ast)
{
    const Operator op = ast->binary.op;
    const Expr *(*const lower)(Checker *, const AstExpr *) =
        operator_is_logical(op) ? lower_classic_condition : lower_classic_number;
    const Expr *left = lower(checker, ast->binary.left);
    const Expr *right = left ? lower(checker, ast->binary.right) : NULL;
    if (right == NULL)
        return NULL;
    return (operator_takes_count(op) ? lower_shift : new_operation)(checker, ast->span, left, op,
                                                                    right);
}

const Expr *lower_classic_number(Checker *checker, const AstExpr *ast)
{
    const Span span = ast->span;
    if (ast->kind == AST_NUMBER)
        return new_constant(checker, span, TYPE_I32, ast->number);
    if (ast->kind == AST_PLACE)
        return lower_read(checker, ast);
    if (ast->kind == AST_BINARY) {
        const Expr *result = lower_operation(checker, ast);
        return result && gives_truth(ast)
                   ? new_selection(checker, span, result, number(checker, span, -1),
                                   number(checker, span, 0))
                   : result;
    }
    const Expr *minuend = number(checker, span, ast->kind == AST_MINUS ? 0 : -1);
    const Expr *operand = lower_classic_number(checker, ast->unary.operand);
    return operand ? new_operation(checker, span, minuend, OP_SUBTRACT, operand) : NULL;
}

const Expr *lower_classic_condition(Checker *checker, const AstExpr *ast)
{
    if (gives_truth(ast))
        return lower_operation(checker, ast);
    const Expr *value = lower_classic_number(checker, ast);
    return value ? new_operation(checker, ast->span, value, OP_NOT_EQUAL,
                                 number(checker, ast->span, 0))
                 : NULL;
}
