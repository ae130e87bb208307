/* Reads the headings of procedures: what their parameters are, and which names clash. */
#include <string.h>

#include "check/checker.h"

typedef VECTOR(const AstDecl *) Parameters;

static void add_parameter(Checker *checker, Parameters *parameters, const AstDecl *ast)
{
    const Leaves leaves = split_declaration(checker, ast);
    for (uint32_t i = 0; i < leaves.count; i++)
        VECTOR_PUSH(checker->arena->heap, *parameters, &leaves.items[i]);
}

static void set_parameters(Checker *checker, Procedure *procedure, const Parameters *parameters)
{
    const size_t count = parameters->count;
    procedure->parameters =
        arena_copy(checker->arena, parameters->items, count, sizeof(const AstDecl *));
    procedure->parameter_count = (uint32_t)count;
    procedure->usual = arena_allocate(checker->arena, count, sizeof(Binding));
    for (size_t i = 0; i < count; i++)
        procedure->usual[i].rank = parameters->items[i]->sizes.count;
}

/* The declarations at the start of `main` count as its parameters. */
static void read_heading(Checker *checker, Procedure *procedure)
{
    const AstDecl *const first = procedure->ast->parameters.first;
    Parameters parameters = {0};
    procedure->is_main = strcmp(procedure->ast->name->text, "main") == 0;
    for (const AstDecl *parameter = first; parameter; parameter = parameter->next)
        add_parameter(checker, &parameters, parameter);
    if (procedure->is_main && first)
        fault(checker, first->span,
              "'main' has no parameters; declare its variables after 'main()'");
    for (;
         procedure->is_main && procedure->first_stmt && procedure->first_stmt->kind == AST_DECLARE;
         procedure->first_stmt = procedure->first_stmt->next)
        add_parameter(checker, &parameters, procedure->first_stmt->declaration);
    set_parameters(checker, procedure, &parameters);
    heap_free(checker->arena->heap, parameters.items);
}

/* A classic array of one cell is a scalar. So is one with a faulty size, which is reported here. */
static const AstDecl *settle_global(Checker *checker, const AstDecl *ast)
{
    const Expr *size = ast->sizes.first ? lower_integer(checker, ast->sizes.first, "a size") : NULL;
    if (size && (size->kind != EXPR_CONSTANT || size->constant != int_small(1)))
        return ast;
    AstDecl *scalar = arena_copy(checker->arena, ast, 1, sizeof *ast);
    scalar->sizes = (AstExprs){0};
    return scalar;
}

/* What all classic procedures have in common: their parameters are the globals. */
static Procedure read_globals(Checker *checker)
{
    Heap *heap = checker->arena->heap;
    const AstDecl **named =
        heap_allocate(heap, checker->program->names->count, sizeof(const AstDecl *));
    Parameters globals = {0};
    for (const AstDecl *ast = checker->program->ast->globals.first; ast; ast = ast->next) {
        const AstDecl *earlier = named[ast->name->id];
        if (earlier == NULL) {
            named[ast->name->id] = settle_global(checker, ast);
            VECTOR_PUSH(heap, globals, named[ast->name->id]);
        } else {
            fault(checker, ast->span, "'%s' is already declared, %s", ast->name->text,
                  describe_position(checker, earlier->span, ast->span));
        }
    }
    Procedure procedure = {0};
    set_parameters(checker, &procedure, &globals);
    heap_free(heap, globals.items);
    heap_free(heap, named);
    return procedure;
}

/* Only when the list is complete, since its items move while it grows. */
static void name_procedures(Checker *checker)
{
    Program *program = checker->program;
    for (size_t i = 0; i < program->procedures.count; i++) {
        const AstProcedure *ast = program->procedures.items[i].ast;
        const Procedure *earlier = program_find(program, ast->name);
        if (earlier)
            fault(checker, ast->name_span, "there is already a procedure '%s', %s", ast->name->text,
                  describe_position(checker, earlier->ast->name_span, ast->name_span));
        else
            edit_meaning(program, ast->name)->procedure = &program->procedures.items[i];
    }
}

static Procedure *find_by_text(Program *program, const char *name)
{
    return program_find(program, names_intern(program->names, name, strlen(name)));
}

void read_headings(Checker *checker)
{
    Program *program = checker->program;
    const bool is_classic = program_is_classic(program);
    const Procedure with_globals = is_classic ? read_globals(checker) : (Procedure){0};
    for (const AstProcedure *ast = program->ast->procedures.first; ast; ast = ast->next) {
        Procedure procedure = with_globals;
        procedure.ast = ast;
        procedure.first_stmt = ast->body.first;
        if (!is_classic)
            read_heading(checker, &procedure);
        VECTOR_PUSH(checker->arena->heap, program->procedures, procedure);
    }
    name_procedures(checker);
    program->main = find_by_text(program, "main");
    if (program->main == NULL && is_classic)
        program->main = find_by_text(program, "main_fwd");
}
