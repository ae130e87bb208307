/* Runs a program one core statement at a time, and counts. The code that it runs is the debugger's,
 * in which nothing is inlined or left out, so the counts are those of the source. */
#include "course/cost.h"

#include "course/garbage.h"
#include "debug/stepper.h"
#include "debug/variables.h"

/* A call that has not yet returned. */
typedef struct Visit {
    size_t procedure;      /* in the cost's list */
    uint64_t outer_cells;  /* of locals, when it began */
    uint64_t peak, locals; /* the most cells so far: of all kinds, and of locals */
} Visit;

typedef struct Meter {
    Janus *janus;
    Cost *cost;
    Ledger ledger;
    size_t *positions; /* by the id of a procedure's name: 1 + its index in the cost, or 0 */
    VECTOR(Visit) visits;
    VECTOR(Value) stacks; /* of the store */
    uint64_t cells;       /* alive now */
    uint64_t fixed_cells; /* of the store, without its stacks */
    bool has_counted;     /* the current statement of the source as an update */
} Meter;

static uint64_t local_cells(const Meter *meter)
{
    uint64_t count = meter->cells - meter->fixed_cells;
    for (size_t i = 0; i < meter->stacks.count; i++)
        count -= value_number_count(meter->stacks.items[i]);
    return count;
}

static void raise_to(uint64_t *most, uint64_t count)
{
    *most = count > *most ? count : *most;
}

static uint64_t *current_counts(const Meter *meter)
{
    return meter->cost->procedures.items[VECTOR_LAST(meter->visits).procedure].counts;
}

static void count_one(const Meter *meter, Measure measure)
{
    meter->cost->counts[measure]++;
    current_counts(meter)[measure]++;
}

static void enter(Meter *meter, const Name *name)
{
    Heap *heap = &meter->janus->heap;
    if (meter->positions[name->id] == 0) {
        VECTOR_PUSH(heap, meter->cost->procedures, (Share){name});
        meter->positions[name->id] = meter->cost->procedures.count;
    }
    const uint64_t locals = local_cells(meter);
    VECTOR_PUSH(heap, meter->visits,
                (Visit){meter->positions[name->id] - 1, locals, meter->cells, locals});
}

static void leave(Meter *meter)
{
    uint64_t *counts = current_counts(meter);
    const Visit visit = VECTOR_POP(meter->visits);
    raise_to(&counts[MEASURE_PEAK], visit.peak);
    raise_to(&counts[MEASURE_ANCILLAE], visit.locals - visit.outer_cells);
    if (meter->visits.count > 0) {
        raise_to(&VECTOR_LAST(meter->visits).peak, visit.peak);
        raise_to(&VECTOR_LAST(meter->visits).locals, visit.locals);
    }
}

/* The temporaries that the checker makes have no name, and do not count. */
static uint64_t declared_cells(const Machine *machine, const Stmt *stmt)
{
    const Variable *variable = stmt->declaration->variable;
    return variable->name ? value_number_count(frame_value(machine->frame, variable)) : 0;
}

/* A swap of two structs is several swaps in the core form, but one update. */
static void before_change(Meter *meter, const Stmt *stmt)
{
    if (stmt->origin == ORIGIN_ITERATE)
        return;
    if (!meter->has_counted && stmt->kind != STMT_READ && stmt->kind != STMT_WRITE)
        count_one(meter, MEASURE_UPDATES);
    meter->has_counted = true;
    ledger_record(&meter->ledger, stmt, VECTOR_LAST(meter->visits).procedure);
}

static void before_step(Meter *meter, const Stmt *stmt)
{
    const Machine *machine = &meter->janus->machine;
    if (current_gap(machine)->is_visible)
        meter->has_counted = false;
    switch (stmt->kind) {
    case STMT_UPDATE:
    case STMT_SWAP:
    case STMT_PUSH:
    case STMT_POP:
    case STMT_READ:
    case STMT_WRITE: before_change(meter, stmt); break;
    case STMT_DELOCAL: meter->cells -= declared_cells(machine, stmt); break;
    default: break;
    }
}

static void after_step(Meter *meter, const Stmt *stmt)
{
    switch (stmt->kind) {
    case STMT_CALL:
        enter(meter, stmt->call.callee->name);
        count_one(meter, MEASURE_CALLS);
        return;
    case STMT_LOCAL: meter->cells += declared_cells(&meter->janus->machine, stmt); break;
    case STMT_PUSH: meter->cells++; break;
    case STMT_POP: meter->cells--; break;
    case STMT_SWAP: break; /* it may give a stack's items to a local */
    default: return;
    }
    raise_to(&VECTOR_LAST(meter->visits).peak, meter->cells);
    raise_to(&VECTOR_LAST(meter->visits).locals, local_cells(meter));
}

static Outcome run(Meter *meter, Direction direction)
{
    Janus *janus = meter->janus;
    Machine *machine = &janus->machine;
    machine->style = CODE_STEPPING;
    machine_start(machine, janus->entry, direction, janus->arguments.items);
    enter(meter, janus->entry->name);
    for (;;) {
        const Stmt *stmt = frame_site(machine->frame)->stmt;
        if (machine->keep_going && !machine->keep_going(machine->context))
            return OUTCOME_STOPPED;
        if (stmt)
            before_step(meter, stmt);
        else
            leave(meter);
        const Outcome outcome = machine_execute(machine);
        if (outcome != OUTCOME_PAUSED)
            return outcome;
        if (stmt)
            after_step(meter, stmt);
    }
}

static void count_store(Meter *meter)
{
    Janus *janus = meter->janus;
    for (size_t i = 0; i < janus->arguments.count; i++) {
        const Value value = janus->arguments.items[i];
        meter->cells += value_number_count(value);
        if (value.type == TYPE_STACK)
            VECTOR_PUSH(&janus->heap, meter->stacks, value);
        else
            meter->fixed_cells += value_number_count(value);
    }
}

JanusStatus measure_cost(Janus *janus, const CostRequest *request, Cost *cost)
{
    *cost = (Cost){.has_results = request->result_count > 0};
    Meter meter = {janus, cost};
    if (!session_bind(janus, request->procedure))
        return JANUS_ERROR;
    if (!ledger_open(&meter.ledger, janus, request))
        return JANUS_MISUSE;
    meter.positions = heap_allocate(&janus->heap, janus->names.count, sizeof *meter.positions);
    count_store(&meter);
    const JanusStatus status = session_conclude(janus, run(&meter, request->direction));
    cost->counts[MEASURE_PEAK] = cost->procedures.items->counts[MEASURE_PEAK];
    cost->counts[MEASURE_ANCILLAE] = cost->procedures.items->counts[MEASURE_ANCILLAE];
    if (status == JANUS_OK)
        ledger_count(&meter.ledger, cost);
    ledger_close(&meter.ledger);
    heap_free(&janus->heap, meter.positions);
    heap_free(&janus->heap, meter.visits.items);
    heap_free(&janus->heap, meter.stacks.items);
    return status;
}
