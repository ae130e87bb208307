/* Breakpoints. In either direction, one stops just before its line, or at the first statement that
 * its procedure runs. */
#include <inttypes.h>
#include <string.h>

#include "debug/debugger.h"

static void say(Debugger *debugger, const char *before, Breakpoint breakpoint, const char *after)
{
    if (breakpoint.procedure)
        buffer_printf(debugger->out, "%sthe start of '%s'", before, breakpoint.procedure->text);
    else
        say_with_line(debugger, before, breakpoint.line, "");
    if (breakpoint.condition)
        buffer_printf(debugger->out, ", if %s", breakpoint.condition);
    buffer_add(debugger->out, after);
}

static Breakpoint *find_breakpoint(const Debugger *debugger, Line line, const Name *procedure)
{
    for (size_t i = 0; i < debugger->breakpoints.count; i++) {
        Breakpoint *breakpoint = &debugger->breakpoints.items[i];
        if (lines_same(breakpoint->line, line) && breakpoint->procedure == procedure)
            return breakpoint;
    }
    return NULL;
}

bool has_breakpoint(const Debugger *debugger, Line line)
{
    for (size_t i = 0; i < debugger->breakpoints.count; i++)
        if (lines_same(debugger->breakpoints.items[i].line, line))
            return true;
    return false;
}

/* Conditions. The steps of one line can have different variables in scope, as those of an `iterate`
 * do. A condition must make sense at one of them, and is false at the others. */

static const Expr *lower_condition(Debugger *debugger, Arena *arena, const char *text,
                                   const Variable *scope, Diagnostics *errors)
{
    const AstExpr *ast = parse_typed(debugger, arena, text, errors);
    return ast ? check_condition(debugger->stepper.machine->program, arena, scope, debugger->typed,
                                 ast, errors)
               : NULL;
}

typedef struct Trial {
    Debugger *debugger;
    Line line;
    const char *condition;
    bool makes_sense;
} Trial;

/* Only the errors of the latest try are kept. */
static void try_condition(void *context, Line line, const Variable *scope)
{
    Trial *trial = context;
    if (trial->makes_sense || !lines_same(line, trial->line))
        return;
    Arena arena = {.heap = trial->debugger->out->heap};
    diagnostics_release(trial->debugger->errors);
    trial->makes_sense = lower_condition(trial->debugger, &arena, trial->condition, scope,
                                         trial->debugger->errors) != NULL;
    arena_release(&arena);
}

static bool check_breakpoint(Debugger *debugger, Breakpoint location, const char *condition)
{
    Trial trial = {debugger, line_with_step(debugger, location), .condition = condition};
    if (trial.line.file == NULL) {
        say_with_line(debugger, "There is no statement on or after ", location.line, ".\n");
        return false;
    }
    if (condition && location.procedure) {
        const Routine *routine =
            program_find(debugger->stepper.machine->program, location.procedure)->routines;
        try_condition(&trial, trial.line,
                      routine->gaps.items[routine->bodies[FORWARD].start].scope);
    } else if (condition) {
        for_each_step(debugger, try_condition, &trial);
    }
    return condition == NULL || trial.makes_sense;
}

/* A condition that cannot be evaluated stops the run too, with its error. */
static bool condition_holds(Debugger *debugger, const char *text)
{
    const Machine *machine = debugger->stepper.machine;
    Arena arena = {.heap = machine->types->heap};
    Diagnostics ignored = {.arena.heap = arena.heap};
    const Expr *condition =
        lower_condition(debugger, &arena, text, current_gap(machine)->scope, &ignored);
    Evaluator evaluator = frame_evaluator(machine, machine->frame, debugger->errors);
    evaluator.source = debugger->typed;
    Int value = 0;
    const bool holds = condition && (!evaluate(&evaluator, condition, &value) || value != 0);
    int_clear(arena.heap, &value);
    diagnostics_release(&ignored);
    arena_release(&arena);
    return holds;
}

bool reaches_breakpoint(Debugger *debugger)
{
    if (debugger->breakpoints.count == 0)
        return false;
    const Line line = current_line(debugger);
    const Name *entered = stepper_site(&debugger->stepper, BACKWARD)->stmt
                              ? NULL
                              : debugger->stepper.machine->frame->unit->activation.routine->name;
    for (size_t i = 0; i < debugger->breakpoints.count; i++) {
        const Breakpoint breakpoint = debugger->breakpoints.items[i];
        if ((breakpoint.procedure ? breakpoint.procedure == entered
                                  : lines_same(breakpoint.line, line)) &&
            (breakpoint.condition == NULL || condition_holds(debugger, breakpoint.condition))) {
            say(debugger, "Breakpoint at ", breakpoint, ".\n");
            return true;
        }
    }
    return false;
}

/* Commands */

/* The new breakpoint replaces any other at that location. */
static void add_breakpoint(Debugger *debugger, Breakpoint location, const char *condition)
{
    Buffer copy = {.heap = debugger->out->heap};
    if (condition)
        buffer_add(&copy, condition);
    const Breakpoint added = {line_with_step(debugger, location), location.procedure, copy.text};
    Breakpoint *old = find_breakpoint(debugger, added.line, added.procedure);
    if (old) {
        heap_free(copy.heap, old->condition);
        *old = added;
    } else {
        VECTOR_PUSH(copy.heap, debugger->breakpoints, added);
    }
    say(debugger, "Added a breakpoint at ", added,
        lines_same(added.line, location.line) ? ".\n" : ", the next with a statement.\n");
}

static bool is_plain(const Debugger *debugger, Breakpoint breakpoint)
{
    return !breakpoint.procedure && !breakpoint.condition &&
           line_is_own(debugged_source(debugger), breakpoint.line);
}

/* The plain breakpoints are listed together, on one line. */
static void show_breakpoints(Debugger *debugger)
{
    const Breakpoint *const all = debugger->breakpoints.items;
    size_t plain = 0;
    for (size_t i = 0; i < debugger->breakpoints.count; i++)
        if (is_plain(debugger, all[i]))
            buffer_printf(debugger->out, "%s %" PRIu32,
                          plain++ ? "" : "Breakpoints at lines:", all[i].line.number);
    buffer_add(debugger->out, plain > 0 ? "\n" : "");
    buffer_add(debugger->out, debugger->breakpoints.count == 0 ? "No breakpoints.\n" : "");
    for (size_t i = 0; i < debugger->breakpoints.count; i++)
        if (!is_plain(debugger, all[i]))
            say(debugger, "A breakpoint at ", all[i], ".\n");
}

void add_breakpoints(Debugger *debugger, char *text)
{
    if (*text == '\0')
        show_breakpoints(debugger);
    Breakpoints locations = {0};
    bool has_condition = false;
    bool ok = read_locations(debugger, &text, &locations, &has_condition);
    const char *const condition = has_condition ? text + strspn(text, SPACES) : NULL;
    if (ok && condition && (locations.count == 0 || *condition == '\0')) {
        buffer_add(debugger->out,
                   "Write a location, 'if' and a condition, as in 'break 5 if i = 1'.\n");
        ok = false;
    }
    for (size_t i = 0; ok && i < locations.count; i++)
        ok = check_breakpoint(debugger, locations.items[i], condition);
    for (size_t i = 0; ok && i < locations.count; i++)
        add_breakpoint(debugger, locations.items[i], condition);
    heap_free(debugger->out->heap, locations.items);
}

static void delete_breakpoint(Debugger *debugger, Breakpoint *breakpoint)
{
    say(debugger, "Deleted the breakpoint at ", *breakpoint, ".\n");
    heap_free(debugger->out->heap, breakpoint->condition);
    *breakpoint = VECTOR_POP(debugger->breakpoints);
}

static Breakpoint *breakpoint_at(const Debugger *debugger, Breakpoint location)
{
    return find_breakpoint(debugger, line_with_step(debugger, location), location.procedure);
}

void delete_breakpoints(Debugger *debugger, char *text)
{
    while (*text == '\0' && debugger->breakpoints.count > 0)
        delete_breakpoint(debugger, &VECTOR_LAST(debugger->breakpoints));
    Breakpoints locations = {0};
    bool ok = read_locations(debugger, &text, &locations, NULL);
    for (size_t i = 0; ok && i < locations.count; i++) {
        ok = breakpoint_at(debugger, locations.items[i]) != NULL;
        if (!ok)
            say(debugger, "There is no breakpoint at ", locations.items[i], ".\n");
    }
    for (size_t i = 0; ok && i < locations.count; i++) {
        Breakpoint *breakpoint = breakpoint_at(debugger, locations.items[i]);
        if (breakpoint) /* it may have been named twice */
            delete_breakpoint(debugger, breakpoint);
    }
    heap_free(debugger->out->heap, locations.items);
}
