/* Checks a whole program, by turning each of its procedures into one or more routines. */
#include "check/checker.h"
#include "core/analysis.h"
#include "core/query.h"

static Checker new_checker(Program *program, Routine *routine)
{
    return (Checker){program,        program->arena,    program->source, program->diagnostics,
                     SEVERITY_ERROR, .routine = routine};
}

static void release_checker(Checker *checker)
{
    while (checker->shadowed.count > 0)
        leave_scope(checker);
    heap_free(checker->arena->heap, checker->shadowed.items);
    heap_free(checker->arena->heap, checker->stmts.items);
}

Procedure *program_find(const Program *program, const Name *name)
{
    return meaning_of(program, name).procedure;
}

static bool is_constant(const Procedure *procedure, const Binding *bindings, uint32_t i)
{
    return bindings[i].is_constant || procedure->parameters[i]->qualifier == QUALIFIER_CONSTANT;
}

static bool routine_fits(const Routine *routine, const Procedure *procedure,
                         const Binding *bindings)
{
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Variable *parameter = routine->variables.items[i];
        if ((parameter->rank != bindings[i].rank && parameter->type != TYPE_STACK) ||
            parameter->is_constant != is_constant(procedure, bindings, i))
            return false;
    }
    return true;
}

/* A new routine has its parameters, and waits for lower_pending to give it a body. */
Routine *instantiate(Program *program, Procedure *procedure, const Binding *bindings)
{
    for (Routine *routine = procedure->routines; routine; routine = routine->sibling)
        if (routine_fits(routine, procedure, bindings))
            return routine;
    if (procedure->routine_count == MAX_ROUTINES_PER_PROCEDURE)
        return NULL;

    Routine *routine = ARENA_NEW(program->arena, Routine);
    *routine = (Routine){.name = procedure->ast->name,
                         .span = procedure->ast->name_span,
                         .is_main = procedure->is_main,
                         .index = (uint32_t)program->routines.count,
                         .parameter_count = procedure->parameter_count,
                         .sibling = procedure->routines};
    for (uint32_t i = 0; i < procedure->parameter_count; i++) {
        Variable *parameter =
            declare_variable(program->arena, routine, procedure->parameters[i], bindings[i].rank);
        parameter->is_parameter = true;
        parameter->is_constant = is_constant(procedure, bindings, i);
    }
    VECTOR_PUSH(program->arena->heap, program->routines, routine);
    VECTOR_PUSH(program->arena->heap, program->origins, procedure);
    procedure->routines = routine;
    procedure->routine_count++;
    return routine;
}

static bool accesses_array(const Expr *access, const void *context)
{
    (void)context;
    return access->place.variable->rank > 0;
}

/* A call ignores the size that a parameter is written with, so a wrong one is no fault. A valid one
 * gives the array its size when a run begins in this procedure. */
static const Declaration *lower_parameter_default(Checker *checker, const AstDecl *ast,
                                                  const Variable *parameter)
{
    note_declaration(checker, ast, parameter);
    if (ast->sizes.count > 0 && ast->sizes.first->kind == AST_OPEN_SIZE)
        return NULL;
    Diagnostics ignored = {.arena.heap = checker->arena->heap};
    checker->diagnostics = &ignored;
    const Declaration *declaration = lower_declaration(checker, ast, parameter);
    checker->diagnostics = checker->program->diagnostics;
    diagnostics_release(&ignored);
    if (declaration == NULL || declaration->rank != parameter->rank ||
        find_access_in_declaration(declaration, accesses_array, NULL))
        return NULL;
    return declaration;
}

/* A value can read the variables before it, but no other leaf of its own struct. */
static void declare_store(Checker *checker, const Procedure *procedure, Routine *routine)
{
    for (uint32_t i = 0, entered = 0; i < routine->parameter_count; i++) {
        const Member member = procedure->parameters[i]->member;
        routine->defaults[i] =
            lower_declaration(checker, procedure->parameters[i], routine->variables.items[i]);
        while (entered <= i && member.leaf + 1 == member_leaf_count(member))
            enter_scope(checker, routine->variables.items[entered++]);
    }
}

static void declare_parameters(Checker *checker, const Procedure *procedure, Routine *routine)
{
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        check_declared_type(checker, procedure->parameters[i]);
        enter_scope(checker, routine->variables.items[i]);
    }
    for (uint32_t i = 0; i < routine->parameter_count; i++)
        routine->defaults[i] =
            lower_parameter_default(checker, procedure->parameters[i], routine->variables.items[i]);
}

static void lower_routine(Program *program, const Procedure *procedure, Routine *routine)
{
    Checker checker = new_checker(program, routine);
    routine->defaults =
        arena_allocate(program->arena, routine->parameter_count, sizeof(const Declaration *));
    if (routine->is_main || program_is_classic(program))
        declare_store(&checker, procedure, routine);
    else
        declare_parameters(&checker, procedure, routine);
    checker.severity = SEVERITY_FAULT;
    routine->bodies[FORWARD] = lower_block(&checker, procedure->first_stmt);
    release_checker(&checker);
}

static void lower_pending(Program *program)
{
    for (; program->lowered_count < program->routines.count; program->lowered_count++)
        lower_routine(program, program->origins.items[program->lowered_count],
                      program->routines.items[program->lowered_count]);
}

Routine *program_entry(Program *program, Procedure *procedure, const Binding *bindings)
{
    Routine *routine = instantiate(program, procedure, bindings);
    if (program->lowered_count < program->routines.count) {
        lower_pending(program);
        analyse_routines(program->arena->heap, program->routines.items, program->routines.count);
    }
    return routine;
}

Program *check_program(Arena *arena, const Types *types, Names *names, const AstProgram *ast,
                       Diagnostics *diagnostics, Occurrences *occurrences)
{
    Program *program = ARENA_NEW(arena, Program);
    *program = (Program){
        .arena = arena,
        .types = types,
        .source = ast->source,
        .diagnostics = diagnostics,
        .ast = ast,
        .names = names,
        .occurrences = occurrences,
    };
    Checker checker = new_checker(program, NULL);
    read_constants(&checker);
    read_structs(&checker);
    read_headings(&checker);
    note_definitions(&checker);
    if (program->procedures.count == 0 && !ast->structs.first && !ast->defines.first &&
        !ast->globals.first && diagnostics->error_count == 0)
        diagnose(diagnostics, SEVERITY_ERROR, ast->source, (Span){0, 0},
                 "the file has no procedures; a program starts with 'procedure main()'");
    infer_usual_ranks(program);
    if (program->main)
        instantiate(program, program->main, program->main->usual);
    lower_pending(program);
    for (size_t i = 0; i < program->procedures.count; i++) {
        Procedure *procedure = &program->procedures.items[i];
        if (procedure->routines == NULL)
            instantiate(program, procedure, procedure->usual);
        lower_pending(program);
    }
    analyse_routines(program->arena->heap, program->routines.items, program->routines.count);
    return program;
}
