/* Runs step by step, and writes a line for each step with what it has changed. */
#include "debug/trace.h"

#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"
#include "core/query.h"
#include "debug/changes.h"
#include "debug/stepper.h"
#include "vm/report.h"

enum { STATEMENT_WIDTH = 60, DEEPEST_INDENT = 12, NARROWEST = 20 };

/* A place that the current core statement may change. */
typedef struct Suspect {
    const Variable *variable;
    size_t indices; /* the offset of their text in the tracer's */
    Value view, before;
} Suspect;

typedef struct Tracer {
    Machine *machine;
    size_t limit;
    size_t line_width, statement_width, remark_width;

    const Site *step; /* whose line is yet to be written */
    size_t step_depth;
    Buffer changes;

    VECTOR(Suspect) suspects;
    Buffer indices;
} Tracer;

/* A line of another file than the program's own has that file's name before its number. */
static size_t label_width(const Source *source, Line line)
{
    size_t width =
        line_is_own(source, line) ? 1 : utf8_count(line.file->name, strlen(line.file->name)) + 2;
    for (uint32_t rest = line.number; rest >= 10; rest /= 10)
        width++;
    return width;
}

static void write_remark(Buffer *out, const char *remark, size_t width)
{
    const char *end = remark + strlen(remark);
    if (utf8_count(remark, strlen(remark)) > width) {
        end = remark;
        for (size_t i = strlen("..."); i < width; i++)
            utf8_next(&end);
    }
    buffer_append(out, remark, (size_t)(end - remark));
    buffer_add(out, *end ? "...\n" : "\n");
}

static void write_line(Tracer *tracer, const char *remark)
{
    const Source *source = tracer->machine->program->source;
    Buffer *out = tracer->machine->output;
    const Span span = site_span(tracer->step);
    const size_t depth = tracer->step_depth;
    Buffer text = {.heap = out->heap};
    const size_t width = tracer->statement_width;
    const size_t deepest = width * DEEPEST_INDENT / STATEMENT_WIDTH;
    if (depth > deepest)
        buffer_printf(&text, "%*zu ", (int)(2 * deepest + 1), depth);
    else
        buffer_repeat(&text, ' ', 2 * depth);
    source_write_brief(&text, source, span, width - text.length - sizeof "...");
    buffer_add(out, tracer->step->activation->direction == FORWARD ? "-> " : "<- ");
    const Line line = line_at(source, span.start);
    buffer_repeat(out, ' ', tracer->line_width - label_width(source, line));
    buffer_printf(out, "%s%s%" PRIu32 "  %s", line_is_own(source, line) ? "" : line.file->name,
                  line_is_own(source, line) ? "" : ":", line.number, text.text);
    if (*remark)
        buffer_repeat(out, ' ', width + 1 - utf8_count(text.text, text.length));
    write_remark(out, remark, tracer->remark_width);
    buffer_flush(out);
    buffer_release(&text);
    tracer->step = NULL;
}

/* Remembers a place's value. The stack of a push or a pop is not copied, since it always changes.
 */
static void suspect(Tracer *tracer, const Stmt *stmt, const Place *place)
{
    const Machine *machine = tracer->machine;
    Evaluator evaluator = frame_evaluator(machine, machine->frame, NULL);
    Suspect suspect = {place->variable, .indices = tracer->indices.length};
    if (place->variable->name == NULL || !evaluate_place(&evaluator, place, &suspect.view))
        return;
    if (suspect.view.type != TYPE_STACK || (stmt->kind != STMT_PUSH && stmt->kind != STMT_POP))
        suspect.before = value_clone(machine->types, suspect.view);
    write_indices(&tracer->indices, &evaluator, place);
    buffer_append(&tracer->indices, "", 1);
    VECTOR_PUSH(machine->types->heap, tracer->suspects, suspect);
}

static void gather_suspects(Tracer *tracer, const Stmt *stmt)
{
    const Place *targets[2];
    const unsigned count = stmt_targets(stmt, targets);
    for (unsigned i = 0; i < count; i++)
        suspect(tracer, stmt, targets[i]);
    if (stmt->kind == STMT_CALL && current_depth(tracer->machine) == tracer->limit)
        for (uint32_t i = 0; i < stmt->call.count; i++)
            if (stmt->call.callee->variables.items[i]->is_changed)
                suspect(tracer, stmt, &stmt->call.arguments[i]);
}

static void note_changes(Tracer *tracer, const Stmt *stmt)
{
    const Types *types = tracer->machine->types;
    if (stmt->origin == ORIGIN_ITERATE && stmt->kind != STMT_LOOP) /* only the last value counts */
        buffer_truncate(&tracer->changes, 0);
    const Variable *created = stmt->kind == STMT_LOCAL ? stmt->declaration->variable : NULL;
    if (created && created->name)
        list_value(&tracer->changes, types, created, frame_value(tracer->machine->frame, created));
    for (size_t i = 0; i < tracer->suspects.count; i++) {
        const Suspect *suspect = &tracer->suspects.items[i];
        if (suspect->before.cells)
            list_changes(&tracer->changes, types, suspect->variable,
                         tracer->indices.text + suspect->indices, suspect->before, suspect->view);
        else
            list_value(&tracer->changes, types, suspect->variable, suspect->view);
        value_free(types, suspect->before);
    }
    tracer->suspects.count = 0;
    buffer_truncate(&tracer->indices, 0);
}

static void note_condition(Tracer *tracer, const Expr *condition)
{
    Evaluator evaluator = frame_evaluator(tracer->machine, tracer->machine->frame, NULL);
    Int holds = 0;
    if (evaluate(&evaluator, condition, &holds))
        buffer_add(&tracer->changes, holds ? "(true)" : "(false)");
    int_clear(tracer->changes.heap, &holds);
}

/* A call has a line on the way in and on the way out, so that the two directions mirror. */
static void begin_step(Tracer *tracer)
{
    const Frame *frame = tracer->machine->frame;
    const bool returns = frame_site(frame)->stmt == NULL;
    tracer->step = frame_site(frame - returns);
    tracer->step_depth = current_depth(tracer->machine) - returns;
    buffer_truncate(&tracer->changes, 0);
    buffer_add(&tracer->changes, returns ? "(leave)" : "");
    if (!returns && tracer->step->test && tracer->step->stmt->origin == ORIGIN_WRITTEN)
        note_condition(tracer, tracer->step->test->condition);
    if (tracer->step->stmt->kind == STMT_PRINT && !returns) /* before what it prints */
        write_line(tracer, "");
}

/* Runs one core statement or test. */
static Outcome advance(Tracer *tracer)
{
    Machine *machine = tracer->machine;
    Outcome outcome = OUTCOME_PAUSED;
    do {
        if (machine->output->drain_failed ||
            (machine->keep_going && !machine->keep_going(machine->context)))
            return OUTCOME_STOPPED;
        outcome = machine_execute(machine);
    } while (outcome == OUTCOME_PAUSED && current_depth(machine) > tracer->limit);
    return outcome;
}

static Outcome trace_step(Tracer *tracer)
{
    Machine *machine = tracer->machine;
    begin_step(tracer);
    do {
        const Stmt *stmt = frame_site(machine->frame)->stmt;
        if (stmt)
            gather_suspects(tracer, stmt);
        const Outcome outcome = advance(tracer);
        if (outcome != OUTCOME_PAUSED)
            return outcome;
        if (stmt)
            note_changes(tracer, stmt);
    } while (!current_gap(machine)->is_visible);
    if (tracer->step)
        write_line(tracer, current_depth(machine) > tracer->step_depth
                               ? "(enter)"
                               : buffer_text(&tracer->changes));
    return OUTCOME_PAUSED;
}

/* The statement gets three fifths of the columns that the arrow and the line's number leave. */
static void lay_out(Tracer *tracer, size_t columns)
{
    const Source *source = tracer->machine->program->source;
    for (size_t i = 0; i < source->files.count; i++) {
        const size_t width = label_width(source, line_at(source, source->files.items[i].span.end));
        tracer->line_width = width > tracer->line_width ? width : tracer->line_width;
    }
    const size_t taken = strlen("-> ") + tracer->line_width + strlen("  ") + strlen(" ");
    const size_t room =
        columns > taken + 2 * (size_t)NARROWEST ? columns - taken : 2 * (size_t)NARROWEST;
    tracer->statement_width = room / 5 * 3 < STATEMENT_WIDTH ? room / 5 * 3 : STATEMENT_WIDTH;
    tracer->remark_width = room - tracer->statement_width;
}

Outcome trace(Machine *machine, Routine *routine, Direction direction, const Value *arguments,
              size_t depth, size_t columns)
{
    Heap *heap = machine->types->heap;
    Tracer tracer = {machine, depth, 1, .changes.heap = heap, .indices.heap = heap};
    lay_out(&tracer, columns);
    machine->style = CODE_STEPPING;
    machine_start(machine, routine, direction, arguments);
    Outcome outcome = OUTCOME_PAUSED;
    while (outcome == OUTCOME_PAUSED)
        outcome = current_depth(machine) > 0 || frame_site(machine->frame)->stmt
                      ? trace_step(&tracer)
                      : machine_execute(machine);
    return outcome;
}
