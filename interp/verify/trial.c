/* Runs one input on the interpreter: there, and back. */
#include <string.h>

#include "verify/inquiry.h"

typedef struct Run {
    Inquiry *inquiry;
    Range *bounds;
    Diagnostics *errors;
    Trial trial;
} Run;

static bool has_assumption(Block block);

static bool is_or_has_assumption(const Stmt *stmt)
{
    if (stmt->kind == STMT_IF || stmt->kind == STMT_LOOP)
        return has_assumption(stmt->flow.first) || has_assumption(stmt->flow.second);
    return stmt->kind == STMT_ASSERT && stmt->origin == ORIGIN_ASSUMPTION;
}

static bool has_assumption(Block block)
{
    for (uint32_t i = 0; i < block.count; i++)
        if (is_or_has_assumption(&block.stmts[i]))
            return true;
    return false;
}

uint32_t assuming_statements(const Question *question)
{
    const Block body = asked_body(question);
    uint32_t count = body.count;
    while (count > 0 && !is_or_has_assumption(&body.stmts[count - 1]))
        count--;
    return count;
}

/* Whether a run that has not ended has left every `assume` of the asked routine behind. */
static bool is_past_assumptions(const Question *question)
{
    const uint32_t count = assuming_statements(question);
    const Site *site = frame_site(question->machine->frames);
    const Stmt *current = site->stmt;
    for (const Activation *inner = site->activation; inner->caller; inner = inner->caller)
        current = inner->call;
    if (count == 0 || current == NULL)
        return true;
    const uint32_t gap = asked_body(question).stmts[count - 1].after;
    return question->direction == FORWARD ? current->before >= gap : current->before <= gap;
}

/* Whether the run has failed because an `assume` of the asked routine is false. */
static bool is_excluded(const Machine *machine)
{
    const Site *site = frame_site(machine->frame);
    if (machine->frame != machine->frames || site->activation->caller || site->test ||
        site->stmt->kind != STMT_ASSERT || site->stmt->origin != ORIGIN_ASSUMPTION)
        return false;
    Evaluator evaluator = frame_evaluator(machine, machine->frame, NULL);
    Int holds = 0;
    const bool is_false = evaluate(&evaluator, site->stmt->condition, &holds) && holds == 0;
    int_clear(machine->types->heap, &holds);
    return is_false;
}

/* A limit on resources refutes nothing, since the run might have ended well without it. */
static Trial judge_failure(Run *run)
{
    Inquiry *inquiry = run->inquiry;
    const Machine *machine = inquiry->question->machine;
    Diagnostics found = {.arena.heap = inquiry->types->heap};
    machine_explain(machine, &found);
    const Diagnostic *error = found.list.items[0];
    const Trial trial = error->is_limit ? TRIAL_UNFINISHED : TRIAL_FAILED;
    if (error->is_limit)
        inquiry->answer.limit =
            arena_string(machine->program->arena, error->message, strlen(error->message));
    else if (run->errors)
        machine_explain(machine, run->errors);
    diagnostics_release(&found);
    return trial;
}

static bool is_patient(void *context)
{
    Inquiry *inquiry = context;
    return ++inquiry->polls <= inquiry->patience && has_time(inquiry, inquiry->answer.passed);
}

/* On the way back the tape is rewound, so that no new input is read. */
static Trial run_one_way(Run *run, const Value *values, bool is_going_back)
{
    Inquiry *inquiry = run->inquiry;
    const Question *question = inquiry->question;
    Machine *machine = question->machine;
    machine->keep_going = run->errors ? NULL : is_patient;
    machine->context = inquiry;
    machine->tape->is_rewinding = is_going_back;
    inquiry->polls = 0;
    machine_start(machine, question->routine,
                  is_going_back ? opposite(question->direction) : question->direction, values);
    const Outcome outcome = machine_execute(machine);
    const Trial trial = outcome == OUTCOME_FINISHED              ? TRIAL_PASSED
                        : outcome != OUTCOME_FAILED              ? TRIAL_UNFINISHED
                        : !is_going_back && is_excluded(machine) ? TRIAL_EXCLUDED
                                                                 : judge_failure(run);
    if (trial == TRIAL_UNFINISHED)
        inquiry->answer.endless_at = site_span(frame_site(machine->frame));
    if (trial == TRIAL_UNFINISHED ? is_past_assumptions(question) : trial != TRIAL_EXCLUDED)
        inquiry->answer.population = POPULATION_SOME;
    machine_stop(machine);
    return trial;
}

static void record_bounds(const Inquiry *inquiry, Range *bounds, const Value *values)
{
    Int spare = 0;
    for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++) {
        const Cell *const cells = varied_cells(values[i]);
        const size_t count = value_number_count(values[i]);
        const Type type = number_type(values[i].type);
        for (size_t j = 0; j < count; j++)
            include_in_bounds(inquiry, &bounds[i],
                              range_point(cell_load(inquiry->types, type, cells[j], &spare)));
    }
    int_clear(inquiry->types->heap, &spare);
}

static bool is_restored(Run *run, const Value *values)
{
    Inquiry *inquiry = run->inquiry;
    const Routine *routine = inquiry->question->routine;
    Value *inputs = NULL;
    build_values(inquiry, &inputs, &(bool){false});
    uint32_t i = 0;
    while (i < routine->parameter_count && value_equal(inquiry->types, values[i], inputs[i]))
        i++;
    free_values(inquiry, inputs);
    if (i < routine->parameter_count && run->errors)
        diagnose(run->errors, SEVERITY_ERROR, inquiry->question->machine->program->source,
                 routine->variables.items[i]->span,
                 "internal error: running the other way does not restore this");
    return i == routine->parameter_count;
}

static Trial run_both_ways(Run *run, const Value *values)
{
    tape_restart(run->inquiry->question->machine->tape);
    Trial trial = run_one_way(run, values, false);
    if (trial == TRIAL_PASSED && run->bounds)
        record_bounds(run->inquiry, run->bounds, values);
    if (trial == TRIAL_PASSED)
        trial = run_one_way(run, values, true);
    return trial == TRIAL_PASSED && !is_restored(run, values) ? TRIAL_FAILED : trial;
}

static void build_and_run(void *context)
{
    Run *run = context;
    Inquiry *inquiry = run->inquiry;
    Value *values = NULL;
    bool is_member = false;
    const Fit fit = build_values(inquiry, &values, &is_member);
    if (is_member && inquiry->answer.population != POPULATION_SOME &&
        assuming_statements(inquiry->question) == 0)
        inquiry->answer.population = POPULATION_SOME;
    run->trial = fit == FIT_INSIDE    ? run_both_ways(run, values)
                 : fit == FIT_OUTSIDE ? TRIAL_EXCLUDED
                                      : TRIAL_TOO_LARGE;
    free_values(inquiry, values);
}

Trial run_trial(Inquiry *inquiry, Range *bounds, Diagnostics *errors)
{
    Run run = {inquiry, bounds, errors, TRIAL_TOO_LARGE};
    inquiry->answer.limit = NULL;
    inquiry->is_machine_lost =
        inquiry->is_machine_lost || !heap_try(inquiry->types->heap, build_and_run, &run);
    return run.trial;
}
