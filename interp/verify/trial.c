/* Runs one input on the interpreter: there, and back. */
#include "value/stack.h"
#include "verify/inquiry.h"

size_t varied_count(Value value)
{
    return value.type == TYPE_STACK ? (size_t)stack_depth(cell_pointer(*value.cells))
                                    : value_count(value);
}

Cell *varied_cells(Value value)
{
    Stack *stack = value.type == TYPE_STACK ? cell_pointer(*value.cells) : NULL;
    return stack ? stack->items : value.cells;
}

Value *values_for_input(const Inquiry *inquiry)
{
    const Question *question = inquiry->question;
    const Types *types = inquiry->types;
    Value *values = heap_allocate(types->heap, question->routine->parameter_count, sizeof *values);
    for (uint32_t i = 0; i < question->routine->parameter_count; i++)
        values[i] = value_clone(types, question->start[i]);
    const Int *next = inquiry->input;
    for (size_t i = 0; i < question->variation_count; i++) {
        const Value value = values[question->variations[i].parameter];
        const size_t count = varied_count(value);
        for (size_t j = 0; j < count; j++)
            cell_store(types, value.type, &varied_cells(value)[j], *next++);
    }
    return values;
}

static void free_values(const Inquiry *inquiry, Value *values)
{
    for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++)
        value_free(inquiry->types, values[i]);
    heap_free(inquiry->types->heap, values);
}

static bool is_patient(void *context)
{
    Inquiry *inquiry = context;
    return ++inquiry->polls <= inquiry->patience && has_time(inquiry, inquiry->answer.passed);
}

static Trial run(Inquiry *inquiry, const Value *values, Direction direction, Diagnostics *errors)
{
    Machine *machine = inquiry->question->machine;
    machine->keep_going = errors ? NULL : is_patient;
    machine->context = inquiry;
    inquiry->polls = 0;
    machine_start(machine, inquiry->question->routine, direction, values);
    const Outcome outcome = machine_execute(machine);
    if (outcome == OUTCOME_FAILED && errors)
        machine_explain(machine, errors);
    machine_stop(machine);
    machine->keep_going = NULL;
    return outcome == OUTCOME_FINISHED ? TRIAL_PASSED
           : outcome == OUTCOME_FAILED ? TRIAL_FAILED
                                       : TRIAL_UNFINISHED;
}

static void record_bounds(Inquiry *inquiry, const Value *values)
{
    Int spare = 0;
    for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++) {
        const Cell *const cells = varied_cells(values[i]);
        const size_t count = varied_count(values[i]);
        for (size_t j = 0; j < count; j++)
            include_in_bounds(
                inquiry, i,
                range_point(cell_load(inquiry->types, values[i].type, cells[j], &spare)));
    }
    int_clear(inquiry->types->heap, &spare);
}

static bool is_restored(const Inquiry *inquiry, const Value *values, Diagnostics *errors)
{
    const Routine *routine = inquiry->question->routine;
    Value *inputs = values_for_input(inquiry);
    uint32_t i = 0;
    while (i < routine->parameter_count && value_equal(inquiry->types, values[i], inputs[i]))
        i++;
    free_values(inquiry, inputs);
    if (i < routine->parameter_count && errors)
        diagnose(errors, SEVERITY_ERROR, inquiry->question->machine->program->source,
                 routine->variables.items[i]->span,
                 "internal error: running the other way does not restore this");
    return i == routine->parameter_count;
}

Trial run_trial(Inquiry *inquiry, bool records_bounds, Diagnostics *errors)
{
    const Direction direction = inquiry->question->direction;
    Value *values = values_for_input(inquiry);
    Trial trial = run(inquiry, values, direction, errors);
    if (trial == TRIAL_PASSED && records_bounds)
        record_bounds(inquiry, values);
    if (trial == TRIAL_PASSED)
        trial = run(inquiry, values, opposite(direction), errors);
    if (trial == TRIAL_PASSED && !is_restored(inquiry, values, errors))
        trial = TRIAL_FAILED;
    free_values(inquiry, values);
    return trial;
}
