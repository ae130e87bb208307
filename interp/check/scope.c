/* Names in scope, and the reporting of faults. */
#include <inttypes.h>

#include "check/checker.h"

/* Bounds the search for a suggestion, which runs for every unknown name. */
enum { MOST_CANDIDATES = 200 };

void *fault(Checker *checker, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    checker->fault = vdiagnose(checker->diagnostics, checker->severity, checker->source, span,
                               format, arguments);
    va_end(arguments);
    return NULL;
}

const char *quote(const Checker *checker, Span span)
{
    return source_quote(checker->arena, checker->source, span);
}

Variable *new_variable(Arena *arena, Routine *routine, const Name *name, Span span, Type type)
{
    Variable *variable = ARENA_NEW(arena, Variable);
    *variable = (Variable){.name = name,
                           .span = span,
                           .type = type,
                           .index = (uint32_t)routine->variables.count,
                           .leader = variable};
    VECTOR_PUSH(arena->heap, routine->variables, variable);
    return variable;
}

const Variable *variable_named(const Checker *checker, const Name *name)
{
    const Program *program = checker->program;
    return name->id < program->name_count ? program->variable_named[name->id] : NULL;
}

bool enter_scope(Checker *checker, Variable *variable)
{
    const Variable *earlier = variable_named(checker, variable->name);
    VECTOR_PUSH(checker->arena->heap, checker->shadowed, earlier);
    checker->program->variable_named[variable->name->id] = variable;
    variable->outer = checker->scope;
    checker->scope = variable;
    if (earlier)
        fault(checker, variable->span, "'%s' is already declared, on line %" PRIu32,
              variable->name->text, source_line(checker->source, earlier->span.start));
    return earlier == NULL;
}

void leave_scope(Checker *checker)
{
    checker->program->variable_named[checker->scope->name->id] = VECTOR_POP(checker->shadowed);
    checker->scope = checker->scope->outer;
}

const Variable *resolve(Checker *checker, const Name *name, Span span)
{
    const Variable *variable = variable_named(checker, name);
    if (variable)
        return variable;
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
        suggestion_consider(&suggestion, variable->name->text);
    if (suggestion.best)
        return fault(checker, span, "'%s' is not declared; did you mean '%s'?", name->text,
                     suggestion.best);
    fault(checker, span, "'%s' is not declared", name->text);
    if (checker->routine)
        diagnostics_note(checker->diagnostics, "a procedure sees only its parameters and locals, "
                                               "and main its own declarations");
    return NULL;
}

const char *program_suggest(const Program *program, const char *name)
{
    Suggestion suggestion = {.wanted = name};
    for (size_t i = 0; i < program->procedures.count && i < MOST_CANDIDATES; i++)
        suggestion_consider(&suggestion, program->procedures.items[i].ast->name->text);
    return suggestion.best;
}
