/* Advises on `x = e`, which the parser has refused. An update is suggested only if it is legal. */
#include <string.h>

#include "check/checker.h"

static const char *text_of(const Checker *checker, Span span)
{
    return arena_string(checker->arena, checker->source->text + span.start, span.end - span.start);
}

static bool is_legal(Checker *checker, const AstStmt *assignment, Operator op, AstExpr *value)
{
    AstStmt update = *assignment;
    update.kind = AST_UPDATE;
    update.pair.op = op;
    update.pair.right = value;
    const bool scales = op == OP_MULTIPLY || op == OP_DIVIDE;
    const bool is_zero = value->kind == AST_NUMBER && value->number == 0;
    return !(scales && (is_zero || program_is_classic(checker->program))) &&
           lower_update(checker, &update);
}

static bool is_target(const Checker *checker, const AstStmt *assignment, const AstExpr *ast)
{
    return ast->kind == AST_PLACE &&
           strcmp(text_of(checker, ast->span), text_of(checker, assignment->pair.left->span)) == 0;
}

/* For `x = x + e` or `x = e + x`, the `e`; else NULL. */
static AstExpr *other_operand(const Checker *checker, const AstStmt *assignment)
{
    const AstExpr *value = assignment->pair.right;
    if (value->kind != AST_BINARY)
        return NULL;
    const Operator op = value->binary.op;
    const bool commutes = op == OP_ADD || op == OP_MULTIPLY || op == OP_XOR;
    if ((commutes || op == OP_SUBTRACT || op == OP_DIVIDE) &&
        is_target(checker, assignment, value->binary.left))
        return value->binary.right;
    return commutes && is_target(checker, assignment, value->binary.right) ? value->binary.left
                                                                           : NULL;
}

/* Returns the advice, and sets the repair. */
static const char *find_advice(Checker *checker, const AstStmt *ast, Repair *repair)
{
    AstExpr *value = ast->pair.right;
    AstExpr *operand = other_operand(checker, ast);
    const bool is_update = operand && is_legal(checker, ast, value->binary.op, operand);
    const Operator op = is_update                               ? value->binary.op
                        : is_legal(checker, ast, OP_ADD, value) ? OP_ADD
                                                                : OP_XOR;
    if (!is_update && op == OP_XOR && !is_legal(checker, ast, op, value))
        return "change one cell at a time with '+=', '-=', '^=' or '<=>', by something other than "
               "itself";
    const Span target = ast->pair.left->span;
    const Span amount = (is_update ? operand : value)->span;
    *repair =
        (Repair){ast->span, arena_printf(checker->arena, "%s %s= %s", text_of(checker, target),
                                         operator_symbol(op), text_of(checker, amount))};
    return arena_printf(checker->arena, "%s '%s %s= %s'",
                        is_update ? "write" : "if it is zero now, write", quote(checker, target),
                        operator_symbol(op), quote(checker, amount));
}

void advise_on_assignment(Checker *checker, const AstStmt *ast)
{
    Diagnostics *const diagnostics = checker->diagnostics;
    Diagnostics ignored = {.arena.heap = checker->arena->heap};
    Diagnostic *error = ast->pair.assignment_error;
    checker->diagnostics = &ignored;
    const OpenBlock trial = begin_block(checker);
    error->notes = arena_printf(checker->arena, "%s\n", find_advice(checker, ast, &error->repair));
    end_block(checker, trial);
    checker->diagnostics = diagnostics;
    diagnostics_release(&ignored);
}
