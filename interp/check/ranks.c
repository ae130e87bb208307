/* `int m[]` may be given a matrix, so a procedure that nothing calls has no arguments to learn its
 * ranks from. This finds the least ranks that its statements need, to check it with those. */
#include "check/checker.h"

/* A need travels at least one call further each round. Recursion on rows would never settle. */
enum { MAX_ROUNDS = 16 };

typedef struct Survey {
    Program *program;
    Binding **binding_named; /* the array parameters of the current procedure */
    bool has_changed;
} Survey;

static void visit_block(Survey *survey, const AstStmt *first);

static void need(Survey *survey, const AstExpr *place, unsigned remaining_rank)
{
    Binding *binding = survey->binding_named[place->place.name->id];
    const unsigned rank = place->place.indices.count + remaining_rank;
    if (binding && binding->rank < rank && rank <= MAX_NESTING) {
        binding->rank = rank;
        survey->has_changed = true;
    }
}

/* Visits an expression and those that follow it in its list. */
static void visit_exprs(Survey *survey, const AstExpr *expr)
{
    for (; expr; expr = expr->next) {
        switch (expr->kind) {
        case AST_PLACE:
            need(survey, expr, 0);
            visit_exprs(survey, expr->place.indices.first);
            break;
        case AST_BINARY:
            visit_exprs(survey, expr->binary.left);
            visit_exprs(survey, expr->binary.right);
            break;
        case AST_BRACES: visit_exprs(survey, expr->items.first); break;
        case AST_SIZE:
            need(survey, expr->unary.operand, 1);
            visit_exprs(survey, expr->unary.operand);
            break;
        case AST_PLUS:
        case AST_MINUS:
        case AST_NOT:
        case AST_COMPLEMENT:
        case AST_CAST: visit_exprs(survey, expr->unary.operand); break;
        default: break;
        }
    }
}

static void visit_declarations(Survey *survey, const AstDecl *declaration)
{
    for (; declaration; declaration = declaration->next) {
        visit_exprs(survey, declaration->sizes.first);
        visit_exprs(survey, declaration->value);
    }
}

static void visit_call(Survey *survey, const AstStmt *stmt)
{
    const Procedure *callee =
        stmt->call.is_external ? NULL : program_find(survey->program, stmt->call.name);
    const AstExpr *argument = stmt->call.arguments.first;
    visit_exprs(survey, argument);
    for (uint32_t i = 0; callee && argument && i < callee->parameter_count; i++) {
        if (argument->kind == AST_PLACE)
            need(survey, argument, callee->usual[i].rank);
        argument = argument->next;
    }
}

static void visit_stmt(Survey *survey, const AstStmt *stmt)
{
    switch (stmt->kind) {
    case AST_SKIP: break;
    case AST_UPDATE:
    case AST_SWAP:
    case AST_PUSH:
    case AST_POP:
        visit_exprs(survey, stmt->pair.left);
        visit_exprs(survey, stmt->pair.right);
        break;
    case AST_IF:
    case AST_FROM:
        visit_exprs(survey, stmt->flow.entry.condition);
        visit_block(survey, stmt->flow.first.first);
        visit_block(survey, stmt->flow.second.first);
        visit_exprs(survey, stmt->flow.exit.condition);
        break;
    case AST_ITERATE:
        visit_declarations(survey, stmt->iterate.counter);
        visit_exprs(survey, stmt->iterate.step);
        visit_exprs(survey, stmt->iterate.last);
        visit_block(survey, stmt->iterate.body.first);
        break;
    case AST_LOCAL:
        visit_declarations(survey, stmt->local.opening.first);
        visit_block(survey, stmt->local.body.first);
        visit_declarations(survey, stmt->local.closing.first);
        break;
    case AST_DECLARE: visit_declarations(survey, stmt->declaration); break;
    case AST_CALL: visit_call(survey, stmt); break;
    case AST_ASSERT: visit_exprs(survey, stmt->condition); break;
    default: visit_exprs(survey, stmt->output.arguments.first); break;
    }
}

static void visit_block(Survey *survey, const AstStmt *first)
{
    for (const AstStmt *stmt = first; stmt; stmt = stmt->next)
        visit_stmt(survey, stmt);
}

static void visit_procedure(Survey *survey, const Procedure *procedure)
{
    for (uint32_t i = 0; i < procedure->parameter_count; i++)
        if (procedure->usual[i].rank > 0)
            survey->binding_named[procedure->parameters[i]->name->id] = &procedure->usual[i];
    visit_block(survey, procedure->first_stmt);
    for (uint32_t i = 0; i < procedure->parameter_count; i++)
        survey->binding_named[procedure->parameters[i]->name->id] = NULL;
}

void infer_usual_ranks(Program *program)
{
    Heap *heap = program->arena->heap;
    Survey survey = {program, heap_allocate(heap, program->name_count, sizeof(Binding *)), true};
    for (int round = 0; round < MAX_ROUNDS && survey.has_changed; round++) {
        survey.has_changed = false;
        for (size_t i = 0; i < program->procedures.count; i++)
            if (!program->procedures.items[i].is_main)
                visit_procedure(&survey, &program->procedures.items[i]);
    }
    heap_free(heap, survey.binding_named);
}
