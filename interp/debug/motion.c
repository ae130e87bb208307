/* Moving through the run, and saying what that has changed. */
#include "base/text.h"
#include "debug/changes.h"
#include "debug/debugger.h"
#include "debug/variables.h"

/* The locals of frames further out than this are not remembered, and so count as new. */
enum { MOST_FRAMES_REMEMBERED = 64 };

static void remember(Debugger *debugger, const Variable *variable, Value view)
{
    const Types *types = debugger->stepper.machine->types;
    const Memory memory = {variable, view.cells, value_clone(types, view)};
    VECTOR_PUSH(types->heap, debugger->memories, memory);
}

static void remember_all(Debugger *debugger)
{
    const Machine *machine = debugger->stepper.machine;
    const Routine *entry = machine->frames->unit->activation.routine;
    for (uint32_t i = 0; i < entry->parameter_count; i++)
        remember(debugger, entry->variables.items[i], machine->arguments[i]);
    for (size_t i = 0; i <= current_depth(machine) && i < MOST_FRAMES_REMEMBERED; i++) {
        const Frame *frame = machine->frame - i;
        for (const Location *local = frame_site(frame)->owners; local; local = local->outer_owner)
            remember(debugger, local->origin, location_value(local, frame->registers));
    }
}

/* A parameter is found by its address, within whatever was passed for it. */
static bool recall(const Debugger *debugger, const Variable *variable, Value now, Value *before)
{
    for (size_t i = 0; i < debugger->memories.count; i++) {
        const Memory *memory = &debugger->memories.items[i];
        const uintptr_t offset = ((uintptr_t)now.cells - (uintptr_t)memory->address) / sizeof(Cell);
        const size_t count = value_count(memory->value);
        if ((variable->is_parameter || variable == memory->variable) &&
            memory->value.type == now.type && offset < count &&
            value_count(now) <= count - offset) {
            *before = (Value){now.type, now.rank, now.sizes, memory->value.cells + offset};
            return true;
        }
    }
    return false;
}

static void show_changes(Debugger *debugger)
{
    const Machine *machine = debugger->stepper.machine;
    Heap *heap = machine->types->heap;
    Scope scope = scope_at(heap, current_gap(machine));
    Buffer list = {.heap = heap};
    while (scope.count > 0) {
        const Variable *variable = VECTOR_POP(scope);
        const Value now = frame_value(machine->frame, variable);
        Value before;
        if (recall(debugger, variable, now, &before))
            list_changes(&list, machine->types, variable, "", before, now);
        else
            list_value(&list, machine->types, variable, now);
    }
    if (list.length > 0)
        buffer_printf(debugger->out, "  changed: %s\n", list.text);
    buffer_release(&list);
    heap_free(heap, scope.items);
}

static void show_rewound(Debugger *debugger, size_t before, size_t now, const char *fate)
{
    if (now < before)
        buffer_printf(debugger->out, "  %s: %zu number%s\n", fate, before - now,
                      plural(before - now));
}

static bool take_step(Debugger *debugger, Direction heading)
{
    const Step step = stepper_step(&debugger->stepper, heading, debugger->errors);
    debugger->has_failed = step == STEP_FAILED;
    debugger->is_over = step == STEP_STOPPED;
    if (step == STEP_FAILED)
        buffer_add(debugger->out, "The step that failed has not been taken.\n");
    if (step != STEP_TAKEN)
        return false;
    const bool has_tripped = trips_watch(debugger);
    if (reaches_breakpoint(debugger) || has_tripped)
        return false;
    if (!debugger->must_pause())
        return true;
    buffer_add(debugger->out, "Interrupted.\n");
    return false;
}

bool debugger_move(Debugger *debugger, Direction heading, Goal goal, uint64_t count)
{
    const Machine *machine = debugger->stepper.machine;
    if (goal == GOAL_OUT && count < UINT64_MAX - debugger->frames_up)
        count += debugger->frames_up;
    debugger->frames_up = 0;
    for (; count > 0; count--) {
        const size_t start = current_depth(machine);
        do {
            if (!take_step(debugger, heading))
                return false;
        } while (goal == GOAL_LIMIT || (goal == GOAL_OVER && current_depth(machine) > start) ||
                 (goal == GOAL_OUT && current_depth(machine) >= start));
    }
    return true;
}

void debugger_go(Debugger *debugger, Direction heading, Goal goal, uint64_t count)
{
    const Tape *tape = debugger->stepper.machine->tape;
    const size_t read = tape->position;
    const size_t written = tape->written.count;
    remember_all(debugger);
    debugger_move(debugger, heading, goal, count);
    if (!debugger->is_over) {
        show_rewound(debugger, read, tape->position, "returned to the input");
        show_rewound(debugger, written, tape->written.count, "taken back from the output");
        show_changes(debugger);
        show_position(debugger);
    }
    while (debugger->memories.count > 0)
        value_free(debugger->stepper.machine->types, VECTOR_POP(debugger->memories).value);
}

void debugger_restart(Debugger *debugger)
{
    Machine *machine = debugger->stepper.machine;
    Buffer *const output = machine->output;
    Buffer unheard = {.heap = output->heap};
    const bool has_moved = !stepper_at_limit(&debugger->stepper, BACKWARD);
    machine->output = &unheard;
    while (stepper_step(&debugger->stepper, BACKWARD, debugger->errors) == STEP_TAKEN &&
           !debugger->must_pause()) {
        Buffer *const out = debugger->out;
        debugger->out = &unheard;
        trips_watch(debugger); /* so that each watch knows its value, and its end */
        debugger->out = out;
        buffer_truncate(&unheard, 0);
    }
    machine->output = output;
    buffer_release(&unheard);
    debugger->frames_up = 0;
    if (has_moved && stepper_at_limit(&debugger->stepper, BACKWARD))
        buffer_add(debugger->out, "Starting again.\n");
    buffer_flush(debugger->out); /* before what the program prints */
    if (!stepper_at_limit(&debugger->stepper, BACKWARD) || reaches_breakpoint(debugger))
        show_position(debugger);
    else
        debugger_go(debugger, FORWARD, GOAL_LIMIT, 1);
}
