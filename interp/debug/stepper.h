/* Steps a run both ways, with no history: to go back is to run the inverse code.
 *
 * A gap is the place between two statements. Each gap has a PAUSE in the code of both directions,
 * and each variable has the same register in both. So turning round is a jump to the twin PAUSE, in
 * every frame. */
#ifndef JANUS_DEBUG_STEPPER_H
#define JANUS_DEBUG_STEPPER_H

#include "vm/machine.h"

typedef struct Stepper {
    Machine *machine;
    Direction heading; /* FORWARD is toward the end of the run, even if that is an uncall */
} Stepper;

typedef enum Step {
    STEP_TAKEN,
    STEP_AT_LIMIT, /* the start or the end of the run */
    STEP_FAILED,   /* and taken back */
    STEP_STOPPED,  /* the output could not be written */
} Step;

/* The machine must not have compiled anything yet. */
Stepper stepper_start(Machine *machine, Routine *routine, Direction direction,
                      const Value *arguments);
/* Moves to the next gap between statements of the source. */
Step stepper_step(Stepper *stepper, Direction heading, Diagnostics *errors);

/* What the next step with that heading would do. */
const Site *stepper_site(const Stepper *stepper, Direction heading);
bool stepper_at_limit(const Stepper *stepper, Direction heading);
/* What a frame does next on the way to the end. In a caller, that is its call. */
const Site *stepper_frame_site(const Stepper *stepper, const Frame *frame);
/* The line of that site. It is no line if the frame is about to return. */
Line stepper_frame_line(const Stepper *stepper, const Frame *frame);
/* The direction in which a frame runs on the way to the end. */
Direction stepper_frame_direction(const Stepper *stepper, const Frame *frame);

/* The gap at which a paused machine stands. */
static inline const Gap *current_gap(const Machine *machine)
{
    return &machine->frame->unit->activation.routine->gaps.items[machine->frame->pc->k];
}

static inline size_t current_depth(const Machine *machine)
{
    return (size_t)(machine->frame - machine->frames);
}

static inline Value frame_value(const Frame *frame, const Variable *variable)
{
    return location_value(&frame->unit->activation.locations[variable->index], frame->registers);
}

#endif
