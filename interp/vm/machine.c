/* Starting and ending runs, and the memory of frames. */
#include "vm/machine.h"

#include <string.h>

enum { FIRST_CHUNK = 1 << 9, LARGEST_CHUNK = 1 << 15, UNITS_PER_ROUTINE = 4 };

Unit *machine_unit(Machine *machine, Routine *routine, Direction direction, bool is_entry)
{
    Unit **unit =
        &machine
             ->units[(size_t)routine->index * UNITS_PER_ROUTINE + (is_entry ? 2 : 0) + direction];
    if (*unit == NULL) {
        *unit = ARENA_NEW(&machine->code, Unit);
        **unit = (Unit){NOT_COMPILED, .activation = {routine, direction}, .is_entry = is_entry};
    }
    return *unit;
}

/* Compiles the unit on its first use. The debugger turns round in the frame that it has, so in
 * stepping code both directions get the same frame size. */
static void prepare(Machine *machine, Unit *unit)
{
    if (unit->frame_size != NOT_COMPILED)
        return;
    compile_unit(machine, unit);
    if (machine->style == CODE_STEPPING) {
        Unit *twin = machine_unit(machine, unit->activation.routine,
                                  opposite(unit->activation.direction), unit->is_entry);
        compile_unit(machine, twin);
        if (twin->frame_size > unit->frame_size)
            unit->frame_size = twin->frame_size;
        twin->frame_size = unit->frame_size;
        twin->twin = unit;
        unit->twin = twin;
    }
    while (machine->temporaries.count < (size_t)unit->frame_size)
        VECTOR_PUSH(machine->types->heap, machine->temporaries, 0);
}

/* Makes `*link` a chunk of at least `needed` registers. */
static RegisterChunk *find_chunk(Heap *heap, RegisterChunk **link, ptrdiff_t wanted,
                                 ptrdiff_t needed)
{
    if (*link && (*link)->end - (*link)->cells >= needed)
        return *link;
    const size_t size = (size_t)(needed > wanted ? needed : wanted);
    RegisterChunk *chunk = heap_allocate(heap, 1, sizeof *chunk + size * sizeof(Cell));
    chunk->end = chunk->cells + size;
    chunk->next = *link;
    return *link = chunk;
}

/* Frees the chunks of registers that follow the next one. */
static void free_spare_chunks(Heap *heap, const RegisterChunk *chunk)
{
    RegisterChunk *const kept = chunk->next;
    while (kept && kept->next) {
        RegisterChunk *const spare = kept->next;
        kept->next = spare->next;
        heap_free(heap, spare);
    }
}

static void resize_frames(Machine *machine, size_t depth)
{
    const size_t slack = heap_slack(depth);
    const size_t capacity = depth + slack;
    machine->frames = heap_resize(machine->types->heap, machine->frames, capacity, sizeof(Frame));
    machine->frame_capacity = capacity;
    machine->frame = machine->frames + depth;
    machine->frames_floor = machine->frames + (depth > slack ? depth - slack : 0);
    machine->frames_end =
        machine->frames + (capacity > machine->max_depth ? machine->max_depth + 1 : capacity);
}

void machine_fit_frames(Machine *machine)
{
    resize_frames(machine, (size_t)(machine->frame - machine->frames));
    free_spare_chunks(machine->types->heap, machine->frame->chunk);
}

/* Only calls that may recurse count toward the depth. They are never inlined, so the limit is the
 * same in both directions and in every style of code. All frames below such a call are of such
 * calls too. */
bool machine_enter(Machine *machine)
{
    const size_t depth = (size_t)(machine->frame - machine->frames);
    Unit *unit = cell_pointer(machine->frame->pc->k);
    if (unit->activation.routine->may_recurse && depth >= machine->max_depth)
        return false;
    if (depth + 1 == machine->frame_capacity)
        resize_frames(machine, depth);
    const Frame *caller = machine->frame;
    prepare(machine, unit);

    Frame frame = {unit, unit->code, caller->registers + caller->pc->a, caller->chunk};
    if (unit->frame_size > frame.chunk->end - frame.registers) {
        const ptrdiff_t size = frame.chunk->end - frame.chunk->cells;
        frame.chunk = find_chunk(machine->types->heap, &frame.chunk->next,
                                 size < LARGEST_CHUNK ? 2 * size : LARGEST_CHUNK, unit->frame_size);
        frame.registers = memcpy(frame.chunk->cells, frame.registers,
                                 (size_t)unit->parameter_size * sizeof(Cell));
    }
    *++machine->frame = frame;
    return true;
}

static void list_unit(Machine *machine, Units *units, Unit *unit)
{
    if (unit->number > 0)
        return;
    prepare(machine, unit);
    VECTOR_PUSH(machine->types->heap, *units, unit);
    unit->number = (uint32_t)units->count;
}

void machine_list_units(Machine *machine, Units *units)
{
    const Activation *entry = &machine->frames->unit->activation;
    list_unit(machine, units, machine_unit(machine, entry->routine, entry->direction, true));
    for (size_t i = 0; i < units->count; i++) {
        const Unit *unit = units->items[i];
        for (const Instr *instr = unit->code; instr < unit->code + unit->length; instr++)
            if (instr->opcode == OPCODE_CALL)
                list_unit(machine, units, cell_pointer(instr->k));
    }
}

int64_t machine_run_native(Machine *machine, int64_t fuel)
{
    Frame *frame = machine->frame;
    const ptrdiff_t room = machine->frames_end - frame - 1;
    NativeRun run; /* NOLINT(cppcoreguidelines-init-variables): clearing `stops` would be slow */
    run.fuel = fuel;
    run.registers_end = frame->chunk->end;
    run.stop_count = 0;
    const int32_t stop =
        frame->unit->native(&run, frame->registers, (int32_t)(frame->pc - frame->unit->code),
                            room < NATIVE_NESTING ? (int32_t)room : NATIVE_NESTING);
    frame->pc = frame->unit->code + (stop == NATIVE_RETURNED ? frame->unit->length - 1 : stop);
    for (; run.stop_count > 0; frame++) {
        const Unit *callee = cell_pointer(frame->pc->k);
        frame[1] = (Frame){callee, callee->code + run.stops[--run.stop_count],
                           frame->registers + frame->pc->a, frame->chunk};
    }
    machine->frame = frame;
    return run.fuel;
}

/* New routines may alias the parameters of old ones, whose code then lacks checks. */
static void forget_outdated_code(Machine *machine)
{
    const size_t count = machine->program->routines.count;
    if (machine->routine_count == count)
        return;
    machine->code.heap = machine->types->heap;
    arena_release(&machine->code);
    machine->units = arena_allocate(&machine->code, count * UNITS_PER_ROUTINE, sizeof(Unit *));
    machine->routine_count = count;
    machine->inlined_size = 0;
}

/* The entry may keep scalars in its registers, where they are on loan from the arguments. */
static void exchange_arguments(const Machine *machine, bool is_starting)
{
    const Frame *frame = machine->frames;
    const Activation *activation = &frame->unit->activation;
    for (uint32_t i = 0; i < activation->routine->parameter_count; i++) {
        const Location *location = &activation->locations[i];
        const Value argument = machine->arguments[i];
        if (location->kind == BEHIND_POINTER)
            location_point_at(location, frame->registers, argument);
        else if (is_starting)
            frame->registers[location->reg] = *argument.cells;
        else
            *argument.cells = frame->registers[location->reg];
    }
}

void machine_start(Machine *machine, Routine *routine, Direction direction, const Value *arguments)
{
    forget_outdated_code(machine);
    Unit *unit = machine_unit(machine, routine, direction, true);
    prepare(machine, unit);
    if (machine->frames == NULL || machine->frames_floor > machine->frames)
        resize_frames(machine, 0);
    RegisterChunk *chunk =
        find_chunk(machine->types->heap, &machine->chunks, FIRST_CHUNK, unit->frame_size);
    machine->frame = machine->frames;
    *machine->frame = (Frame){unit, unit->code, chunk->cells, chunk};
    free_spare_chunks(machine->types->heap, chunk);
    machine->arguments = arguments;
    exchange_arguments(machine, true);
}

void machine_stop(Machine *machine)
{
    for (const Frame *frame = machine->frames; frame <= machine->frame; frame++)
        for (const Location *owner = frame_site(frame)->owners; owner; owner = owner->outer_owner)
            location_clear(machine->types, owner, frame->registers);
    exchange_arguments(machine, false);
}

Evaluator frame_evaluator(const Machine *machine, const Frame *frame, Diagnostics *diagnostics)
{
    const Activation *activation = frame_site(frame)->activation;
    return (Evaluator){.types = machine->types,
                       .source = machine->program->source,
                       .diagnostics = diagnostics,
                       .locations = activation->locations,
                       .registers = frame->registers,
                       .tape = machine->tape,
                       .direction = activation->direction};
}
