/* Takes one step of the source in either direction, and takes back one that fails. */
#include "debug/stepper.h"

Stepper stepper_start(Machine *machine, Routine *routine, Direction direction,
                      const Value *arguments)
{
    machine->style = CODE_STEPPING;
    machine->keep_going = NULL;
    machine->tape->can_rewind = true;
    machine_start(machine, routine, direction, arguments);
    return (Stepper){machine, FORWARD};
}

/* A caller waits at a CALL, which stands just before the PAUSE that follows its statement. */
static void turn_round(Stepper *stepper)
{
    Machine *machine = stepper->machine;
    for (Frame *frame = machine->frames; frame <= machine->frame; frame++) {
        const Unit *twin = frame->unit->twin;
        frame->pc = frame == machine->frame
                        ? &twin->code[twin->pauses[frame->pc->k]]
                        : &twin->code[twin->pauses[frame_site(frame)->stmt->before] - 1];
        frame->unit = twin;
    }
    stepper->heading = opposite(stepper->heading);
    machine->tape->is_rewinding = stepper->heading == BACKWARD;
}

const Site *stepper_site(const Stepper *stepper, Direction heading)
{
    const Frame *frame = stepper->machine->frame;
    const Unit *unit = heading == stepper->heading ? frame->unit : frame->unit->twin;
    return &unit->sites[unit->pauses[frame->pc->k]];
}

bool stepper_at_limit(const Stepper *stepper, Direction heading)
{
    return current_depth(stepper->machine) == 0 && stepper_site(stepper, heading)->stmt == NULL;
}

const Site *stepper_frame_site(const Stepper *stepper, const Frame *frame)
{
    return frame == stepper->machine->frame ? stepper_site(stepper, FORWARD) : frame_site(frame);
}

Line stepper_frame_line(const Stepper *stepper, const Frame *frame)
{
    const Site *site = stepper_frame_site(stepper, frame);
    return site->stmt ? line_at(stepper->machine->program->source, site_span(site).start)
                      : (Line){0};
}

Direction stepper_frame_direction(const Stepper *stepper, const Frame *frame)
{
    return (stepper->heading == FORWARD ? frame->unit : frame->unit->twin)->activation.direction;
}

/* A step of the source may be several of the core form, of which only the last has failed. */
static void take_back(Stepper *stepper, const Instr *pause)
{
    stepper->machine->frame->pc = pause;
    if (current_gap(stepper->machine)->is_visible)
        return;
    turn_round(stepper);
    while (!current_gap(stepper->machine)->is_visible)
        machine_execute(stepper->machine);
}

Step stepper_step(Stepper *stepper, Direction heading, Diagnostics *errors)
{
    Machine *machine = stepper->machine;
    if (stepper_at_limit(stepper, heading))
        return STEP_AT_LIMIT;
    if (heading != stepper->heading)
        turn_round(stepper);
    do {
        const Instr *const pause = machine->frame->pc;
        const Outcome outcome = machine_execute(machine);
        if (outcome == OUTCOME_STOPPED)
            return STEP_STOPPED;
        if (outcome == OUTCOME_FAILED) {
            machine_explain(machine, errors);
            take_back(stepper, pause);
            return STEP_FAILED;
        }
    } while (!current_gap(machine)->is_visible);
    return STEP_TAKEN;
}
