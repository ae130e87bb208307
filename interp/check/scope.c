/* Makes variables, and keeps track of what each name stands for. */
#include <string.h>

#include "check/checker.h"

/* Bounds the search for a suggestion, which runs for every unknown name. */
enum { MOST_CANDIDATES = 200 };

Meaning *edit_meaning(Program *program, const Name *name)
{
    while (program->meanings.count <= name->id)
        VECTOR_PUSH(program->arena->heap, program->meanings, (Meaning){0});
    return &program->meanings.items[name->id];
}

Variable *new_variable(Arena *arena, Routine *routine, const Name *name, Span span, Type type)
{
    Variable *variable = ARENA_NEW(arena, Variable);
    *variable = (Variable){.name = name,
                           .span = span,
                           .type = type,
                           .index = (uint32_t)routine->variables.count,
                           .leader = variable};
    if (routine->variables.count > 0)
        VECTOR_LAST(routine->variables)->next = variable;
    VECTOR_PUSH(arena->heap, routine->variables, variable);
    return variable;
}

Variable *declare_variable(Arena *arena, Routine *routine, const AstDecl *ast, unsigned rank)
{
    Variable *variable = new_variable(arena, routine, ast->name, ast->span, ast->type);
    variable->rank = ast->type == TYPE_STACK ? 0 : rank;
    variable->is_constant = ast->qualifier == QUALIFIER_CONSTANT;
    variable->member = ast->member;
    return variable;
}

/* The name of a struct variable stands for its first leaf. */
bool enter_scope(Checker *checker, Variable *variable)
{
    const Name *name = written_name(variable);
    Meaning *meaning = edit_meaning(checker->program, name);
    const Variable *earlier = meaning->variable;
    VECTOR_PUSH(checker->arena->heap, checker->shadowed, earlier);
    variable->outer = checker->scope;
    checker->scope = variable;
    if (variable->member.leaf > 0)
        return true;
    meaning->variable = variable;
    if (earlier)
        fault(checker, variable->span, "'%s' is already declared, %s", name->text,
              describe_position(checker, earlier->span, variable->span));
    return earlier == NULL;
}

void leave_scope(Checker *checker)
{
    edit_meaning(checker->program, written_name(checker->scope))->variable =
        VECTOR_POP(checker->shadowed);
    checker->scope = checker->scope->outer;
}

const Variable *resolve(Checker *checker, const Name *name, Span span)
{
    const Meaning meaning = meaning_of(checker->program, name);
    const Variable *variable = meaning.variable;
    if (variable)
        return variable;
    if (meaning.constant)
        return fault(checker, span, "'%s' is a named constant, but a variable is needed here",
                     name->text);
    if (name == checker->excluded) {
        fault(checker, span, "the value of '%s' cannot be given in terms of '%s' itself",
              name->text, name->text);
        diagnostics_note(checker->diagnostics, "in one of the two directions, this is what creates "
                                               "the variable, which does not exist yet");
        return NULL;
    }
    Suggestion suggestion = {.wanted = name->text};
    variable = checker->scope;
    for (int i = 0; variable && i < MOST_CANDIDATES; i++, variable = variable->outer)
        suggestion_consider(&suggestion, written_name(variable)->text);
    if (!program_is_classic(checker->program) && strspn(name->text, "TF") == 1) {
        suggestion_consider(&suggestion, "true");
        suggestion_consider(&suggestion, "false");
    }
    if (suggestion.best) {
        fault(checker, span, "'%s' is not declared; did you mean '%s'?", name->text,
              suggestion.best);
        repair_name(checker, span, name, suggestion.best);
        return NULL;
    }
    fault(checker, span, "'%s' is not declared", name->text);
    if (checker->routine && program_is_classic(checker->program))
        diagnostics_note(checker->diagnostics, "variables are declared before the first procedure");
    else if (checker->routine)
        diagnostics_note(checker->diagnostics, "a procedure sees only its parameters and locals, "
                                               "and main its own declarations");
    return NULL;
}

const char *program_suggest(const Program *program, const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; i < program->procedures.count && i < MOST_CANDIDATES; i++)
        if (!program->procedures.items[i].is_main)
            suggestion_consider(&suggestion, program->procedures.items[i].ast->name->text);
    return suggestion.best;
}
