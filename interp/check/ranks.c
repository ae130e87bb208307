/* `int m[]` may be given a matrix, so a procedure that nothing calls has no arguments to learn its
 * ranks from. This finds the least ranks that its statements need, to check it with those. */
#include "check/checker.h"

/* Each round passes the needed ranks at least one call further up. The rounds are limited, since a
 * procedure that calls itself on a row would need a higher rank in each. */
enum { MAX_ROUNDS = 16 };

typedef struct Survey {
    Program *program;
    const Procedure *procedure;
    uint32_t *parameter_named; /* by name id: 1 + the index of an array parameter, or 0 */
    bool has_changed;
} Survey;

static void visit_block(Survey *survey, const AstStmt *first);

static unsigned usual_rank(const Procedure *procedure, uint32_t i)
{
    return member_whole_rank(procedure->parameters[i]->member, procedure->usual[i].rank);
}

/* The statement needs the place to have this rank left after its indices. */
static void need(Survey *survey, const AstExpr *place, unsigned remaining_rank)
{
    const Procedure *procedure = survey->procedure;
    const uint32_t found = survey->parameter_named[place->place.name->id];
    const unsigned rank = place->place.indices.count + (place->place.field ? 0 : remaining_rank);
    if (found == 0 || usual_rank(procedure, found - 1) >= rank ||
        rank > survey->program->ast->max_nesting)
        return;
    const unsigned lacking = rank - usual_rank(procedure, found - 1);
    for (uint32_t i = 0; i < member_leaf_count(procedure->parameters[found - 1]->member); i++)
        procedure->usual[found - 1 + i].rank += lacking;
    survey->has_changed = true;
}

/* Visits an expression and those that follow it in its list. */
static void visit_exprs(Survey *survey, const AstExpr *expr)
{
    for (; expr; expr = expr->next) {
        if (expr->kind == AST_PLACE) {
            need(survey, expr, 0);
            for (const AstExpr *part = expr; part; part = part->place.field)
                visit_exprs(survey, part->place.indices.first);
        } else if (expr->kind == AST_SIZE) {
            need(survey, expr->unary.operand, 1);
        } else if (expr->kind == AST_BRACES) {
            visit_exprs(survey, expr->items.first);
        }
        for (unsigned i = 0; i < operand_count(expr); i++)
            visit_exprs(survey, expr->operands[i]);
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
    for (uint32_t i = 0; callee && argument && i < callee->parameter_count;
         i += member_leaf_count(callee->parameters[i]->member)) {
        if (argument->kind == AST_PLACE)
            need(survey, argument, usual_rank(callee, i));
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
    case AST_READ:
    case AST_WRITE:
    case AST_ECHO:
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
    case AST_ASSERT:
    case AST_ASSUME: visit_exprs(survey, stmt->condition); break;
    default: visit_exprs(survey, stmt->output.arguments.first); break;
    }
}

static void visit_block(Survey *survey, const AstStmt *first)
{
    for (const AstStmt *stmt = first; stmt; stmt = stmt->next)
        visit_stmt(survey, stmt);
}

static void name_parameters(Survey *survey, bool are_visible)
{
    const Procedure *procedure = survey->procedure;
    for (uint32_t i = 0; i < procedure->parameter_count;
         i += member_leaf_count(procedure->parameters[i]->member)) {
        const Name *name = declared_name(procedure->parameters[i]);
        survey->parameter_named[name->id] = are_visible && usual_rank(procedure, i) > 0 ? i + 1 : 0;
    }
}

void infer_usual_ranks(Program *program)
{
    Heap *heap = program->arena->heap;
    Survey survey = {program, NULL, heap_allocate(heap, program->names->count, sizeof(uint32_t)),
                     .has_changed = !program_is_classic(program)};
    for (int round = 0; round < MAX_ROUNDS && survey.has_changed; round++) {
        survey.has_changed = false;
        for (size_t i = 0; i < program->procedures.count; i++) {
            survey.procedure = &program->procedures.items[i];
            if (survey.procedure->is_main)
                continue;
            name_parameters(&survey, true);
            visit_block(&survey, survey.procedure->first_stmt);
            name_parameters(&survey, false);
        }
    }
    heap_free(heap, survey.parameter_named);
}
