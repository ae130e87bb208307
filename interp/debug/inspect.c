/* Showing values, the position, the chain of calls and the source. */
#include <inttypes.h>
#include <string.h>

#include "debug/debugger.h"
#include "syntax/parse.h"
#include "value/store.h"

enum { LINES_AROUND = 5, INNER_FRAMES = 15, OUTER_FRAMES = 5, WIDEST_LINE = 100 };

/* A caller waits within its statement, perhaps behind the temporaries of the arguments. */
static const Variable *selected_scope(const Debugger *debugger)
{
    const Frame *frame = selected_frame(debugger);
    if (debugger->frames_up == 0)
        return current_gap(debugger->stepper.machine)->scope;
    const Stmt *call = frame_site(frame)->stmt;
    const Gap *gap = &frame->unit->activation.routine->gaps
                          .items[call->before < call->after ? call->before : call->after];
    while (!gap->is_visible)
        gap--;
    return gap->scope;
}

const AstExpr *parse_typed(Debugger *debugger, Arena *arena, const char *text, Diagnostics *errors)
{
    if (debugger->typed)
        source_free(arena->heap, debugger->typed);
    debugger->typed = source_new(arena->heap, "<command>", text, strlen(text));
    return parse_expression_in(debugger->stepper.machine->program->ast->dialect, arena,
                               debugger->names, debugger->typed, errors);
}

Piece read_expression(Debugger *debugger, Arena *arena, const char *text, Evaluator *evaluator)
{
    const Machine *machine = debugger->stepper.machine;
    const AstExpr *ast = parse_typed(debugger, arena, text, debugger->errors);
    *evaluator = frame_evaluator(machine, selected_frame(debugger), debugger->errors);
    evaluator->source = debugger->typed;
    return ast ? check_piece(machine->program, arena, selected_scope(debugger), debugger->typed,
                             ast, debugger->errors)
               : (Piece){0};
}

void show_expression(Debugger *debugger, const char *text)
{
    Arena arena = {.heap = debugger->out->heap};
    Buffer value = {.heap = arena.heap};
    Evaluator evaluator;
    Piece piece = read_expression(debugger, &arena, text, &evaluator);
    const Expr *expr = piece.value;
    /* After a row's indices, its sizes would read as more of them. */
    const bool is_indexed = expr && expr->kind == EXPR_READ && expr->place.index_count > 0;
    buffer_add(&value, is_indexed ? " = " : "");
    piece.shows_sizes = !is_indexed;
    if (expr && evaluate_to_text(&evaluator, &piece, &value)) {
        source_write_brief(debugger->out, debugger->typed, (Span){0, debugger->typed->length},
                           SIZE_MAX);
        buffer_append(debugger->out, value.text, value.length);
        buffer_add(debugger->out, "\n");
    }
    buffer_release(&value);
    arena_release(&arena);
}

void show_store(Debugger *debugger)
{
    const Machine *machine = debugger->stepper.machine;
    Store store = {.types = machine->types};
    for (const Variable *variable = selected_scope(debugger); variable;
         variable = variable->outer) {
        const Value copy =
            value_clone(machine->types, frame_value(selected_frame(debugger), variable));
        store_put(&store, (StoreEntry){variable->name, .value = copy, .member = variable->member});
    }
    store_write(debugger->out, &store, STYLE_STORE);
    store_release(&store);
}

void say_with_line(Debugger *debugger, const char *text, Line line, const char *after)
{
    const bool is_own = line_is_own(debugged_source(debugger), line);
    buffer_printf(debugger->out, "%s%s%s%" PRIu32 "%s", text, is_own ? "line" : line.file->name,
                  is_own ? " " : ":", line.number, after);
}

static void write_frame(Debugger *debugger, const Frame *frame)
{
    const Site *site = stepper_frame_site(&debugger->stepper, frame);
    const Source *source = debugged_source(debugger);
    const Span span = site_span(site);
    buffer_add(debugger->out, source_file(source, span.start)->name);
    if (site->stmt)
        buffer_printf(debugger->out, ":%" PRIu32, source_line(source, span.start));
    buffer_printf(debugger->out, " in %s, %s: ", frame->unit->activation.routine->name->text,
                  direction_name(stepper_frame_direction(&debugger->stepper, frame)));
    if (site->stmt)
        source_write_brief(debugger->out, source, span, WIDEST_LINE);
    buffer_add(debugger->out, site->stmt ? "\n" : "(about to return)\n");
}

void show_position(Debugger *debugger)
{
    const Stepper *stepper = &debugger->stepper;
    if (stepper_at_limit(stepper, BACKWARD))
        buffer_add(debugger->out, "At the start of the program.\n");
    if (stepper_at_limit(stepper, FORWARD))
        buffer_add(debugger->out, "At the end of the program.\n");
    else
        write_frame(debugger, selected_frame(debugger));
}

void show_chain(Debugger *debugger)
{
    const Machine *machine = debugger->stepper.machine;
    const size_t count = current_depth(machine) + 1;
    for (size_t i = 0; i < count; i++) {
        if (i == INNER_FRAMES && count - i > OUTER_FRAMES + 1) {
            buffer_printf(debugger->out, "... %zu more calls ...\n", count - i - OUTER_FRAMES);
            i = count - OUTER_FRAMES;
        }
        buffer_printf(debugger->out, "#%zu ", i);
        write_frame(debugger, machine->frame - i);
    }
}

void select_frame(Debugger *debugger, bool is_outward, uint64_t count)
{
    const size_t room = is_outward ? current_depth(debugger->stepper.machine) - debugger->frames_up
                                   : debugger->frames_up;
    const size_t distance = count < room ? (size_t)count : room;
    if (room == 0)
        buffer_printf(debugger->out, "This is the %s call.\n",
                      is_outward ? "outermost" : "innermost");
    debugger->frames_up =
        is_outward ? debugger->frames_up + distance : debugger->frames_up - distance;
    buffer_printf(debugger->out, "#%zu ", debugger->frames_up);
    write_frame(debugger, selected_frame(debugger));
}

void show_source(Debugger *debugger, Line line)
{
    const Source *source = debugged_source(debugger);
    const Line current = current_line(debugger);
    if (line.file == NULL)
        line = current.file
                   ? current
                   : line_at(source, site_span(stepper_site(&debugger->stepper, BACKWARD)).start);
    const uint32_t count = line.file->line_count;
    const uint32_t middle = line.number < count ? line.number : count;
    for (line.number = middle > LINES_AROUND ? middle - LINES_AROUND : 1;
         line.number <= count && line.number <= middle + LINES_AROUND; line.number++) {
        const Span span = source_line_span(source, line.file, line.number);
        buffer_printf(
            debugger->out, "%c%c%4" PRIu32 " |%s", has_breakpoint(debugger, line) ? '*' : ' ',
            lines_same(line, current) ? '>' : ' ', line.number, span.end > span.start ? " " : "");
        source_write(debugger->out, source, span);
        buffer_add(debugger->out, "\n");
    }
}
