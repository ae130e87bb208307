/* Watches, which stop a run when a place changes, under whatever name. */
#include "debug/debugger.h"
#include "debug/variables.h"
#include "value/format.h"
#include "vm/report.h"

/* Follows a parameter out through the calls, to the variable that it stands for. */
static void find_owner(const Debugger *debugger, const Variable *variable, Watch *watch)
{
    const Machine *machine = debugger->stepper.machine;
    watch->depth = current_depth(machine) - debugger->frames_up;
    while (variable->is_parameter && watch->depth > 0) {
        const Stmt *call = frame_site(&machine->frames[--watch->depth])->stmt;
        variable = call->call.arguments[variable->index].variable;
    }
    watch->owner = variable->is_parameter ? NULL : variable;
}

static bool watch_place(Debugger *debugger, Evaluator *evaluator, const Place *place)
{
    const Machine *machine = debugger->stepper.machine;
    Watch watch = {0};
    if (!evaluate_place(evaluator, place, &watch.view))
        return false;
    Buffer name = {.heap = machine->types->heap};
    write_place(&name, evaluator, place);
    watch.name = name.text;
    watch.last = value_clone(machine->types, watch.view);
    watch.view.sizes = watch.last.sizes; /* the frame's copy may go first */
    find_owner(debugger, place->variable, &watch);
    VECTOR_PUSH(name.heap, debugger->watches, watch);
    buffer_printf(debugger->out, "Watching %s.\n", watch.name);
    return true;
}

/* A struct gets a watch for each leaf. */
void add_watch(Debugger *debugger, const char *text)
{
    const Machine *machine = debugger->stepper.machine;
    Arena arena = {.heap = machine->types->heap};
    Evaluator evaluator;
    const Piece piece = read_expression(debugger, &arena, text, &evaluator);
    if (piece.value && piece.value->kind != EXPR_READ)
        report(&evaluator, piece.value->span, "only a variable, a row or a cell can be watched");
    else if (piece.value && piece.record == NULL)
        watch_place(debugger, &evaluator, &piece.value->place);
    for (uint32_t i = 0; piece.record && i < piece.record->leaf_count; i++)
        if (!watch_place(debugger, &evaluator, &piece.leaves[i]))
            break;
    arena_release(&arena);
}

static void remove_watch(Debugger *debugger, size_t index)
{
    const Types *types = debugger->stepper.machine->types;
    Watch *watch = &debugger->watches.items[index];
    heap_free(types->heap, watch->name);
    value_free(types, watch->last);
    *watch = VECTOR_POP(debugger->watches);
}

void delete_watch(Debugger *debugger, const char *text)
{
    const size_t count = debugger->watches.count;
    for (size_t i = count; i-- > 0;) {
        if (*text == '\0' || name_covers(text, debugger->watches.items[i].name)) {
            buffer_printf(debugger->out, "No longer watching %s.\n",
                          debugger->watches.items[i].name);
            remove_watch(debugger, i);
        }
    }
    if (debugger->watches.count == count)
        buffer_add(debugger->out, "There is no such watch; 'watch' lists them.\n");
}

static bool is_alive(const Machine *machine, const Watch *watch)
{
    if (watch->owner == NULL || watch->depth != current_depth(machine))
        return watch->depth <= current_depth(machine);
    const Location *local = frame_site(machine->frame)->owners;
    while (local && local->origin != watch->owner)
        local = local->outer_owner;
    return local != NULL;
}

static void write_watched(Debugger *debugger, const Watch *watch, size_t offset, Value value)
{
    format_value(debugger->out, debugger->stepper.machine->types,
                 (Value){watch->view.type, .cells = &value.cells[offset]}, STYLE_BRIEF);
}

static bool check_watch(Debugger *debugger, size_t index)
{
    const Machine *machine = debugger->stepper.machine;
    Watch *watch = &debugger->watches.items[index];
    if (!is_alive(machine, watch)) {
        buffer_printf(debugger->out, "The scope of %s ends here, and its watch with it.\n",
                      watch->name);
        remove_watch(debugger, index);
        return true;
    }
    const size_t offset = value_first_difference(machine->types, watch->last, watch->view);
    if (offset == value_count(watch->view))
        return false;
    buffer_printf(debugger->out, "Watch: %s", watch->name);
    format_indices(debugger->out, watch->view, offset);
    buffer_add(debugger->out, " went from ");
    write_watched(debugger, watch, offset, watch->last);
    buffer_add(debugger->out, " to ");
    write_watched(debugger, watch, offset, watch->view);
    const Site *undone = stepper_site(&debugger->stepper, opposite(debugger->stepper.heading));
    say_with_line(debugger, " at ", line_at(machine->program->source, site_span(undone).start),
                  ".\n");
    const Value old = watch->last;
    watch->last = value_clone(machine->types, watch->view);
    watch->view.sizes = watch->last.sizes;
    value_free(machine->types, old);
    return true;
}

bool trips_watch(Debugger *debugger)
{
    bool stops = false;
    for (size_t i = debugger->watches.count; i-- > 0;)
        stops |= check_watch(debugger, i);
    return stops;
}
