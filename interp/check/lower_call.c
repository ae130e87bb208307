/* Lowers calls. Each expression among the arguments, and each index, goes into a temporary whose
 * delocal then checks that the call has not changed it. */
#include <string.h>

#include "base/text.h"
#include "check/checker.h"

typedef struct Temporary {
    Origin origin;
    const Declaration *declaration;
} Temporary;

typedef struct Call {
    Checker *checker;
    const AstStmt *ast;
    Procedure *procedure; /* NULL if external */
    uint32_t count;
    const Place *arguments;
    VECTOR(Temporary) temporaries;
} Call;

static const Variable *hold(Call *call, Origin origin, const Expr *value)
{
    const Variable *variable = new_temporary(call->checker, value);
    const Temporary temporary = {origin, declare_scalar(call->checker, variable, value)};
    VECTOR_PUSH(call->checker->arena->heap, call->temporaries, temporary);
    return variable;
}

static bool takes_array(const AstDecl *parameter)
{
    return member_whole_rank(parameter->member, parameter->sizes.count) > 0;
}

static bool wrong_argument(const Call *call, const AstDecl *parameter, Span span, const char *found)
{
    Checker *checker = call->checker;
    return fault(
        checker, span, "'%s' is %s, but the parameter '%s' of '%s' is %s", quote(checker, span),
        found, declared_name(parameter)->text, call->ast->call.name->text,
        describe_declared(checker, parameter->type, parameter->record, takes_array(parameter)));
}

static bool fits(const Path *path, const AstDecl *parameter)
{
    return path->record == parameter->member.record &&
           path->place.variable->type == parameter->type &&
           (path->rank > 0) == takes_array(parameter);
}

/* A struct fills one argument for each of its leaves. */
static bool pass_place(Call *call, const AstExpr *ast, const AstDecl *parameter, Place *arguments)
{
    Checker *checker = call->checker;
    Path path = {0};
    if (parameter ? !lower_path(checker, ast, &path) : !lower_place(checker, ast, &path.place))
        return false;
    if (parameter && !fits(&path, parameter))
        return wrong_argument(call, parameter, ast->span, describe_path(checker, &path));
    const Expr **indices = path.place.indices;
    for (unsigned i = 0; i < path.place.index_count; i++)
        if (indices[i]->kind != EXPR_CONSTANT)
            indices[i] = new_read(checker, hold(call, ORIGIN_INDEX, indices[i]));
    memcpy(arguments, path_leaves(checker, &path), path_leaf_count(&path) * sizeof *arguments);
    return true;
}

static bool pass_value(Call *call, const AstExpr *ast, const AstDecl *parameter, Place *place)
{
    const bool is_scalar = parameter && parameter->sizes.count == 0 && !parameter->member.record;
    const Expr *value = is_scalar ? lower_as(call->checker, ast, parameter->type, "this argument")
                                  : lower_any(call->checker, ast);
    if (value == NULL)
        return false;
    if (parameter && !is_scalar)
        return wrong_argument(call, parameter, ast->span,
                              describe_type(call->checker, value->type, 0));
    *place = (Place){.variable = hold(call, ORIGIN_ARGUMENT, value), .span = ast->span};
    return true;
}

static bool pass_globals(Call *call)
{
    Checker *checker = call->checker;
    if (checker->globals == NULL) {
        Place *globals = arena_allocate(checker->arena, call->count, sizeof *globals);
        for (uint32_t i = 0; i < call->count; i++) {
            const Variable *variable = checker->routine->variables.items[i];
            globals[i] = (Place){.variable = variable, .span = variable->span};
        }
        checker->globals = globals;
    }
    call->arguments = checker->globals;
    return true;
}

static bool lower_arguments(Call *call)
{
    Checker *checker = call->checker;
    if (program_is_classic(checker->program))
        return pass_globals(call);
    Place *arguments = arena_allocate(checker->arena, call->count, sizeof *arguments);
    const AstExpr *ast = call->ast->call.arguments.first;
    uint32_t written = 0;
    call->arguments = arguments;
    for (uint32_t i = 0; i < call->count; ast = ast->next, written++) {
        const AstDecl *parameter = call->procedure ? call->procedure->parameters[i] : NULL;
        const bool is_place = expand_constant(checker, ast)->kind == AST_PLACE;
        if (!(is_place ? pass_place : pass_value)(call, ast, parameter, &arguments[i]))
            return false;
        i += parameter ? member_leaf_count(parameter->member) : 1;
    }
    if (ast)
        diagnose(checker->diagnostics, SEVERITY_WARNING, checker->source,
                 span_over(ast->span, call->ast->call.arguments.last->span),
                 "'%s' takes %u argument%s, so the rest are ignored", call->ast->call.name->text,
                 written, plural(written));
    return true;
}

static bool find_procedure(Call *call)
{
    Checker *checker = call->checker;
    const AstStmt *ast = call->ast;
    const char *const name = ast->call.name->text;
    Procedure *procedure = program_find(checker->program, ast->call.name);
    if (procedure == NULL) {
        const char *const similar = program_suggest(checker->program, name);
        if (similar == NULL)
            return fault(checker, ast->span, "there is no procedure '%s'", name);
        fault(checker, ast->span, "there is no procedure '%s'; did you mean '%s'?", name, similar);
        repair_name(checker, ast->call.name_span, ast->call.name, similar);
        return false;
    }
    if (procedure->is_main)
        return fault(checker, ast->span, "'main' cannot be called");
    const AstDecls parameters = procedure->ast->parameters;
    if (call->count < parameters.count) {
        const AstDecl *missing = parameters.first;
        for (uint32_t i = 0; i < call->count; i++)
            missing = missing->next;
        return fault(checker, ast->span, "'%s' takes %u argument%s, and none is given for '%s'",
                     name, parameters.count, plural(parameters.count), missing->name->text);
    }
    call->procedure = procedure;
    call->count = procedure->parameter_count;
    return true;
}

static Routine *find_callee(const Call *call)
{
    Checker *checker = call->checker;
    Binding *bindings = heap_allocate(checker->arena->heap, call->count, sizeof *bindings);
    for (uint32_t i = 0; i < call->count; i++)
        bindings[i] =
            (Binding){place_rank(&call->arguments[i]), call->arguments[i].variable->is_constant};
    Routine *callee = instantiate(checker->program, call->procedure, bindings);
    heap_free(checker->arena->heap, bindings);
    if (callee)
        return callee;
    return fault(checker, call->ast->span,
                 "'%s' is called with more than %d combinations of ranks and constants",
                 call->ast->call.name->text, MAX_ROUTINES_PER_PROCEDURE);
}

static bool add_call(const Call *call)
{
    Checker *checker = call->checker;
    const Span span = call->ast->span;
    Routine *callee = call->procedure ? find_callee(call) : NULL;
    if (call->procedure && callee == NULL)
        return false;
    const Temporary *const temporaries = call->temporaries.items;
    for (size_t i = 0; i < call->temporaries.count; i++)
        add_declaration(checker, STMT_LOCAL, temporaries[i].origin, span,
                        temporaries[i].declaration);
    Stmt *stmt = add_stmt(checker, callee ? STMT_CALL : STMT_EXTERNAL, ORIGIN_WRITTEN, span);
    stmt->call.name = call->ast->call.name;
    stmt->call.callee = callee;
    stmt->call.direction = call->ast->call.direction;
    stmt->call.count = call->count;
    stmt->call.arguments = call->arguments;
    for (size_t i = call->temporaries.count; i-- > 0;)
        add_declaration(checker, STMT_DELOCAL, temporaries[i].origin, span,
                        temporaries[i].declaration);
    return true;
}

bool lower_call(Checker *checker, const AstStmt *ast)
{
    const Program *program = checker->program;
    if (program->ast->lacks_procedures && program_find(program, ast->call.name) == NULL)
        return true; /* it may be behind the syntax error, and nothing will run */
    Call call = {checker, ast, .count = ast->call.arguments.count};
    const bool ok = (ast->call.is_external || find_procedure(&call)) && lower_arguments(&call) &&
                    add_call(&call);
    heap_free(checker->arena->heap, call.temporaries.items);
    return ok;
}
