/* One run, and a place in it. The place is a number of steps, and nothing else is remembered of
 * the way there: to reach an earlier step, the machine runs the inverse code. */
#include <inttypes.h>
#include <math.h>

#include "host/terminal.h"
#include "web/face/snapshot.h"

/* Reading the clock costs as much as several quick steps, so it is read once for a batch of steps.
 */
enum { LARGEST_BATCH = 256 };
static const double BATCH_SECONDS = 0.001;

typedef struct Timeline {
    bool is_inverse, can_step;
    Stepper stepper;
    uint64_t step, furthest;
    double target, seconds;
    VECTOR(uint32_t) breakpoints; /* lines of the program's own file */
} Timeline;

static Timeline timeline;

static void answer_moment(PageJob *job, const char *halt)
{
    answer_text(job, "halt", halt);
    buffer_printf(answer_key(job, "step"), "%" PRIu64, timeline.step);
    printout_write(answer_key(job, "printed"), &job->printout, timeline.step);
    snapshot_store(job);
    if (timeline.can_step)
        snapshot_frames(job, &timeline.stepper);
}

static void open_run(PageJob *job)
{
    Janus *janus = &job->janus;
    if (!job_load_values(job) || !session_bind(janus, job->options.procedure))
        return;
    const Direction given = job->options.direction;
    const Direction direction = timeline.is_inverse ? opposite(given) : given;
    if (timeline.can_step)
        timeline.stepper =
            stepper_start(&janus->machine, janus->entry, direction, janus->arguments.items);
    buffer_printf(answer_key(job, "seconds"), "%g",
                  job->options.seconds < UINT32_MAX ? job->options.seconds : 0);
    answer_moment(job, "arrived");
    if (!timeline.can_step)
        machine_start(&janus->machine, janus->entry, direction, janus->arguments.items);
}

const char *face_open(bool is_inverse, bool can_step)
{
    timeline = (Timeline){is_inverse, .can_step = can_step};
    return job_begin(open_run);
}

static bool is_at_breakpoint(const Source *source)
{
    const Line line = stepper_frame_line(&timeline.stepper, timeline.stepper.machine->frame);
    for (size_t i = 0; i < timeline.breakpoints.count; i++)
        if (timeline.breakpoints.items[i] == line.number && line_is_own(source, line))
            return true;
    return false;
}

/* Returns why the run halts after this step, or NULL. */
static const char *take_step(PageJob *job, Direction heading)
{
    Janus *janus = &job->janus;
    const Step step = stepper_step(&timeline.stepper, heading, &janus->errors);
    if (step == STEP_TAKEN)
        timeline.step = heading == FORWARD ? timeline.step + 1 : timeline.step - 1;
    if (janus->output.length > 0)
        buffer_flush(&janus->output);
    if (step != STEP_TAKEN)
        return step == STEP_AT_LIMIT ? "arrived" : "error";
    timeline.furthest = timeline.step > timeline.furthest ? timeline.step : timeline.furthest;
    return timeline.breakpoints.count > 0 && is_at_breakpoint(janus->program->source) ? "breakpoint"
                                                                                      : NULL;
}

static const char *take_steps(PageJob *job, uint64_t target, uint64_t most)
{
    const Direction heading = target < timeline.step ? BACKWARD : FORWARD;
    const char *halt = NULL;
    for (uint64_t i = 0; halt == NULL && i < most; i++) {
        job->printout.step = timeline.step + 1;
        job->printout.is_muted = heading == BACKWARD || timeline.step < timeline.furthest;
        halt = timeline.step == target ? "arrived" : take_step(job, heading);
    }
    return halt;
}

static void travel_by_steps(PageJob *job)
{
    const uint64_t target = isinf(timeline.target) ? UINT64_MAX : (uint64_t)timeline.target;
    const char *halt = NULL;
    uint64_t batch = 1;
    for (double now = clock_seconds(); halt == NULL;) {
        const double before = now;
        halt = take_steps(job, target, batch);
        now = clock_seconds();
        if (now - before > BATCH_SECONDS)
            batch = 1;
        else if (batch < LARGEST_BATCH)
            batch *= 2;
        halt = halt || now < job->deadline ? halt : "busy";
    }
    answer_moment(job, stepper_at_limit(&timeline.stepper, FORWARD) ? "end" : halt);
}

static void travel_at_full_speed(PageJob *job)
{
    const Outcome outcome = machine_execute(&job->janus.machine);
    if (outcome == OUTCOME_STOPPED) {
        answer_text(job, "halt", "busy");
        return;
    }
    const JanusStatus status = session_conclude(&job->janus, outcome);
    buffer_flush(&job->janus.output);
    answer_moment(job, status == JANUS_OK ? "end" : "error");
}

static void travel(PageJob *job)
{
    job->deadline = clock_seconds() + timeline.seconds;
    (timeline.can_step ? travel_by_steps : travel_at_full_speed)(job);
}

const char *face_travel(double target, double seconds)
{
    timeline.target = target;
    timeline.seconds = seconds;
    return job_continue(travel);
}

double face_step(void)
{
    return (double)timeline.step;
}

void face_add_breakpoint(uint32_t line)
{
    const size_t count = timeline.breakpoints.count++;
    timeline.breakpoints.items = resize_or_exit(timeline.breakpoints.items, count + 1, sizeof line);
    timeline.breakpoints.items[count] = line;
}

void face_clear_breakpoints(void)
{
    timeline.breakpoints.count = 0;
}
