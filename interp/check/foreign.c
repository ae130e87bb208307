/* Checks an expression from outside the program, such as one that is typed in the debugger. */
#include "check/checker.h"

/* Gives the variables of the checker's scope their names, or takes the names away again. */
static void name_scope(const Checker *checker, bool is_visible)
{
    for (const Variable *variable = checker->scope; variable; variable = variable->outer)
        if (variable->member.leaf == 0)
            edit_meaning(checker->program, written_name(variable))->variable =
                is_visible ? variable : NULL;
}

static Checker open_scope(Program *program, Arena *arena, const Variable *scope,
                          const Source *source, Diagnostics *diagnostics)
{
    const Checker checker = {program, arena, source, diagnostics, SEVERITY_ERROR, .scope = scope};
    name_scope(&checker, true);
    return checker;
}

const Expr *check_expression(Program *program, Arena *arena, const Variable *scope,
                             const Source *source, const AstExpr *ast, Diagnostics *diagnostics)
{
    Checker checker = open_scope(program, arena, scope, source, diagnostics);
    const Expr *expr = lower_any(&checker, ast);
    name_scope(&checker, false);
    return expr;
}

const Expr *check_condition(Program *program, Arena *arena, const Variable *scope,
                            const Source *source, const AstExpr *ast, Diagnostics *diagnostics)
{
    Checker checker = open_scope(program, arena, scope, source, diagnostics);
    const Expr *expr = lower_as(&checker, ast, TYPE_BOOL, "a condition");
    name_scope(&checker, false);
    return expr;
}

Piece check_piece(Program *program, Arena *arena, const Variable *scope, const Source *source,
                  const AstExpr *ast, Diagnostics *diagnostics)
{
    Checker checker = open_scope(program, arena, scope, source, diagnostics);
    const Piece piece = lower_piece(&checker, ast);
    name_scope(&checker, false);
    return piece;
}
