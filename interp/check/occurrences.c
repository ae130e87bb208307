/* Lists the occurrences of names. The checker hands over each statement and declaration while the
 * right variables are in scope. They are walked here, and not as they are lowered, because lowering
 * stops at a statement's first fault, and a rename must find the names after that fault too. */
#include "check/checker.h"
#include "syntax/written.h"

static void note(Checker *checker, Span span, NameKind kind, Span declaration, bool declares)
{
    VECTOR_PUSH(checker->arena->heap, *checker->program->occurrences,
                (Occurrence){span, declaration, kind, declares});
}

/* For the kinds whose declaration is only a name. */
static void note_global(Checker *checker, Span span, NameKind kind, Span declared)
{
    note(checker, span, kind, declared, span.start == declared.start);
}

static Span name_of_place(const Checker *checker, const AstExpr *place)
{
    const AstProgram *ast = checker->program->ast;
    return token_span(ast, token_leading(ast, place));
}

static const AstDecl *find_field(const Checker *checker, const Name *record, const Name *name)
{
    const AstStruct *ast = record ? meaning_of(checker->program, record).declared_struct : NULL;
    const AstDecl *field = ast ? ast->fields.first : NULL;
    while (field && field->name != name)
        field = field->next;
    return field;
}

static void note_exprs(Checker *checker, AstExprs exprs);

static void note_place(Checker *checker, const AstExpr *place)
{
    const Meaning meaning = meaning_of(checker->program, place->place.name);
    const Variable *variable = meaning.variable;
    const Span span = name_of_place(checker, place);
    if (variable)
        note(checker, span, NAME_OF_VARIABLE, variable->span, false);
    else if (meaning.constant)
        note_global(checker, span, NAME_OF_CONSTANT, meaning.constant->name_span);
    note_exprs(checker, place->place.indices);

    const Name *record = variable && variable->member.record ? variable->member.record->name : NULL;
    for (const AstExpr *part = place->place.field; part; part = part->place.field) {
        const AstDecl *field = find_field(checker, record, part->place.name);
        if (field)
            note(checker, name_of_place(checker, part), NAME_OF_FIELD, field->span, false);
        record = field ? field->record : NULL;
        note_exprs(checker, part->place.indices);
    }
}

static void note_expr(Checker *checker, const AstExpr *expr)
{
    if (expr == NULL)
        return;
    if (expr->kind == AST_PLACE)
        note_place(checker, expr);
    if (expr->kind == AST_BRACES)
        note_exprs(checker, expr->items);
    for (unsigned i = 0; i < operand_count(expr); i++)
        note_expr(checker, expr->operands[i]);
}

static void note_exprs(Checker *checker, AstExprs exprs)
{
    for (const AstExpr *expr = exprs.first; expr; expr = expr->next)
        note_expr(checker, expr);
}

static void note_declared(Checker *checker, const AstDecl *ast, NameKind kind, Span declaration)
{
    const Program *program = checker->program;
    const AstStruct *record = ast->record ? meaning_of(program, ast->record).declared_struct : NULL;
    if (record) {
        const size_t type = token_from(program->ast, ast->name_span.start) - 1;
        note_global(checker, token_span(program->ast, type), NAME_OF_STRUCT, record->name_span);
    }
    note(checker, ast->name_span, kind, declaration, ast->span.start == declaration.start);
    note_exprs(checker, ast->sizes);
    note_expr(checker, ast->value);
}

static void note_procedure(Checker *checker, const Name *name, Span span)
{
    const Procedure *procedure = program_find(checker->program, name);
    if (procedure)
        note_global(checker, span, NAME_OF_PROCEDURE, procedure->ast->name_span);
}

void note_declaration(Checker *checker, const AstDecl *ast, const Variable *variable)
{
    if (checker->program->occurrences && ast->member.leaf == 0)
        note_declared(checker, ast, NAME_OF_VARIABLE, variable->span);
}

void note_statement(Checker *checker, const AstStmt *ast)
{
    if (checker->program->occurrences == NULL)
        return;
    switch (ast->kind) {
    case AST_SKIP:
    case AST_LOCAL:
    case AST_DECLARE: break;
    case AST_IF:
    case AST_FROM:
        note_expr(checker, ast->flow.entry.condition);
        note_expr(checker, ast->flow.exit.condition);
        break;
    case AST_ITERATE:
        note_declared(checker, ast->iterate.counter, NAME_OF_VARIABLE, ast->iterate.counter->span);
        note_expr(checker, ast->iterate.step);
        note_expr(checker, ast->iterate.last);
        break;
    case AST_CALL:
        if (!ast->call.is_external)
            note_procedure(checker, ast->call.name, ast->call.name_span);
        note_exprs(checker, ast->call.arguments);
        break;
    case AST_ASSERT:
    case AST_ASSUME: note_expr(checker, ast->condition); break;
    case AST_ERROR:
    case AST_PRINT:
    case AST_PRINTF:
    case AST_SHOW: note_exprs(checker, ast->output.arguments); break;
    default: note_expr(checker, ast->pair.left); note_expr(checker, ast->pair.right);
    }
}

void note_definitions(Checker *checker)
{
    const Program *program = checker->program;
    if (program->occurrences == NULL)
        return;
    for (const AstDefine *ast = program->ast->defines.first; ast; ast = ast->next) {
        const AstDefine *earliest = meaning_of(program, ast->name).constant;
        note_global(checker, ast->name_span, NAME_OF_CONSTANT,
                    (earliest ? earliest : ast)->name_span);
        note_expr(checker, ast->value);
    }
    for (const AstStruct *ast = program->ast->structs.first; ast; ast = ast->next) {
        note_global(checker, ast->name_span, NAME_OF_STRUCT, ast->name_span);
        for (const AstDecl *field = ast->fields.first; field; field = field->next)
            note_declared(checker, field, NAME_OF_FIELD, field->span);
    }
    for (const AstProcedure *ast = program->ast->procedures.first; ast; ast = ast->next)
        note_procedure(checker, ast->name, ast->name_span);
}
