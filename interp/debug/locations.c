/* Reads the locations that commands name, and finds the steps that a line has. */
#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"
#include "debug/debugger.h"
#include "syntax/load.h"

typedef struct Walk {
    const Source *source;
    const Routine *routine;
    StepVisitor *visit;
    void *context;
} Walk;

static void walk_gap(const Walk *walk, uint32_t gap, Span next)
{
    const Gap *at = &walk->routine->gaps.items[gap];
    if (at->is_visible)
        walk->visit(walk->context, line_at(walk->source, next.start), at->scope);
}

static void walk_block(const Walk *walk, Block block)
{
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        walk_gap(walk, stmt->before, stmt->span);
        if (stmt->kind != STMT_IF && stmt->kind != STMT_LOOP)
            continue;
        walk_block(walk, stmt->flow.first);
        walk_gap(walk, stmt->flow.first.end, stmt->flow.exit.span);
        walk_block(walk, stmt->flow.second);
        walk_gap(walk, stmt->flow.second.end,
                 (stmt->kind == STMT_IF ? stmt->flow.exit : stmt->flow.entry).span);
    }
}

void for_each_step(const Debugger *debugger, StepVisitor *visit, void *context)
{
    const Program *program = debugger->stepper.machine->program;
    for (size_t i = 0; i < program->routines.count; i++) {
        const Routine *routine = program->routines.items[i];
        walk_block(&(Walk){program->source, routine, visit, context}, routine->bodies[FORWARD]);
    }
}

typedef struct Nearest {
    Line from, best;
} Nearest;

static void consider_line(void *context, Line line, const Variable *scope)
{
    Nearest *nearest = context;
    (void)scope;
    if (line.file == nearest->from.file && line.number >= nearest->from.number &&
        (nearest->best.file == NULL || line.number < nearest->best.number))
        nearest->best = line;
}

/* A file may be named without its folders, and a shipped one without its < and >. */
static bool names_file(const char *word, size_t length, const char *name)
{
    const size_t full = strlen(name);
    if (is_shipped_path(name) && length + 2 == full)
        return strncmp(word, name + 1, length) == 0;
    return length <= full && strncmp(word, name + full - length, length) == 0 &&
           (length == full || name[full - length - 1] == '/');
}

/* Reads LINE, which is in the program's own file, or FILE:LINE. */
static bool read_line(Debugger *debugger, const char *word, Line *line)
{
    const Source *source = debugged_source(debugger);
    const char *const colon = strrchr(word, ':');
    const size_t length = colon ? (size_t)(colon - word) : 0;
    size_t matches = 0;
    line->file = source->files.items;
    for (size_t i = 0; colon && i < source->files.count; i++) {
        const SourceFile *file = &source->files.items[i];
        if (!names_file(word, length, file->name))
            continue;
        line->file = file;
        matches = strlen(file->name) == length ? 1 : matches + 1;
        if (strlen(file->name) == length)
            break;
    }
    if (colon && matches != 1) {
        buffer_printf(debugger->out, "The program has %s '%.*s'.\n",
                      matches ? "more than one file" : "no file", (int)length, word);
        return false;
    }
    uint64_t number = 0;
    const bool ok = read_positive(debugger, colon ? colon + 1 : word, INT32_MAX, &number);
    line->number = (uint32_t)number;
    return ok;
}

static bool read_procedure(Debugger *debugger, const char *word, Breakpoint *location)
{
    const Program *program = debugger->stepper.machine->program;
    const Procedure *procedure =
        program_find(program, names_intern(debugger->names, word, strlen(word)));
    if (procedure) {
        *location = (Breakpoint){line_at(program->source, procedure->ast->name_span.start),
                                 .procedure = procedure->ast->name};
        return true;
    }
    buffer_printf(debugger->out, "There is no procedure '%s'.", word);
    const char *const similar = program_suggest(program, word);
    if (similar)
        buffer_printf(debugger->out, " Did you mean '%s'?", similar);
    buffer_add(debugger->out, "\n");
    return false;
}

static bool read_location(Debugger *debugger, const char *word, Breakpoint *location)
{
    const char *first = word;
    *location = (Breakpoint){0};
    return character_starts_name(utf8_next(&first)) && !strchr(word, ':')
               ? read_procedure(debugger, word, location)
               : read_line(debugger, word, &location->line);
}

bool read_locations(Debugger *debugger, char **text, Breakpoints *locations, bool *has_condition)
{
    for (const char *word = NULL; (word = next_word(text, SPACES ",")) != NULL;) {
        Breakpoint location;
        if (has_condition && strcmp(word, "if") == 0)
            return *has_condition = true;
        if (!read_location(debugger, word, &location))
            return false;
        VECTOR_PUSH(debugger->out->heap, *locations, location);
    }
    return true;
}

Line line_with_step(const Debugger *debugger, Breakpoint location)
{
    Nearest nearest = {.from = location.line};
    if (location.procedure)
        return location.line;
    for_each_step(debugger, consider_line, &nearest);
    return nearest.best;
}

void list_locations(Debugger *debugger, char *text)
{
    Breakpoints locations = {0};
    if (*text == '\0')
        show_source(debugger, (Line){0});
    const bool ok = read_locations(debugger, &text, &locations, NULL);
    for (size_t i = 0; ok && i < locations.count; i++)
        show_source(debugger, locations.items[i].line);
    heap_free(debugger->out->heap, locations.items);
}
