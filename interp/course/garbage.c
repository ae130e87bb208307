/* Keeps a copy of each variable that is no result, and notes who changes which of its cells. The
 * items of a stack are numbered from the bottom, so that a push moves none of them. */
#include "course/garbage.h"

#include "core/query.h"
#include "debug/variables.h"
#include "value/stack.h"

static bool check_result(Janus *janus, const char *name)
{
    const Routine *entry = janus->entry;
    Suggestion suggestion = {.wanted = name};
    for (uint32_t i = 0; i < entry->parameter_count; i++) {
        if (name_covers(name, entry->variables.items[i]->name->text))
            return true;
        suggestion_consider(&suggestion, written_name(entry->variables.items[i])->text);
    }
    session_fail(janus, "'%s' has no variable '%s' to be a result", entry->name->text, name);
    if (suggestion.best)
        diagnostics_note(&janus->errors, "did you mean '%s'?", suggestion.best);
    return false;
}

static bool is_result(const CostRequest *request, const Variable *variable)
{
    for (size_t i = 0; i < request->result_count; i++)
        if (name_covers(request->results[i], variable->name->text))
            return true;
    return false;
}

bool ledger_open(Ledger *ledger, Janus *janus, const CostRequest *request)
{
    *ledger = (Ledger){janus};
    for (size_t i = 0; i < request->result_count; i++)
        if (!check_result(janus, request->results[i]))
            return false;
    for (size_t i = 0; i < janus->arguments.count; i++) {
        const Variable *variable = janus->entry->variables.items[i];
        const Value value = janus->arguments.items[i];
        if (!is_result(request, variable))
            VECTOR_PUSH(&janus->heap, ledger->accounts,
                        (Account){variable, value, value_clone(&janus->types, value)});
    }
    return true;
}

/* Notes the procedure as the author of the cells from `first` up to `end`. */
static void sign(Heap *heap, Account *account, size_t first, size_t end, size_t procedure)
{
    while (account->authors.count < end)
        VECTOR_PUSH(heap, account->authors, 0);
    for (size_t i = first; i < end; i++)
        account->authors.items[i] = (uint32_t)procedure;
}

static void record_target(Ledger *ledger, const Stmt *stmt, Value target, Value other,
                          size_t procedure)
{
    Heap *heap = &ledger->janus->heap;
    for (size_t i = 0; i < ledger->accounts.count; i++) {
        Account *account = &ledger->accounts.items[i];
        if (!value_contains(account->now, target.cells))
            continue;
        size_t first = (size_t)(target.cells - account->now.cells);
        size_t count = value_count(target);
        if (target.type == TYPE_STACK && stmt->kind == STMT_SWAP)
            count = value_number_count(target) > value_number_count(other)
                        ? value_number_count(target)
                        : value_number_count(other);
        else if (target.type == TYPE_STACK)
            first = value_number_count(target) -
                    (stmt->kind == STMT_POP && value_number_count(target) > 0);
        sign(heap, account, first, first + count, procedure);
        return;
    }
}

void ledger_record(Ledger *ledger, const Stmt *stmt, size_t procedure)
{
    const Machine *machine = &ledger->janus->machine;
    Evaluator evaluator = frame_evaluator(machine, machine->frame, NULL);
    const Place *places[2];
    Value targets[2];
    const unsigned count = stmt_targets(stmt, places);
    for (unsigned i = 0; i < count; i++)
        if (!evaluate_place(&evaluator, places[i], &targets[i]))
            return; /* the run is about to fail */
    for (unsigned i = 0; i < count; i++)
        record_target(ledger, stmt, targets[i], targets[count - 1 - i], procedure);
}

static bool has_changed(const Types *types, const Account *account, size_t i)
{
    const Value now = account->now;
    const Value before = account->before;
    if (now.type != TYPE_STACK)
        return !cell_equal(types, now.type, now.cells[i], before.cells[i]);
    if (i >= value_number_count(now) || i >= value_number_count(before))
        return i < value_number_count(now) || i < value_number_count(before);
    const Stack *stack = cell_pointer(*now.cells);
    const Stack *old = cell_pointer(*before.cells);
    return int_compare(stack->items[i], old->items[i]) != 0;
}

/* The leaves of a struct follow each other, and share one entry. */
static void charge(Heap *heap, Cost *cost, const Name *variable, uint32_t procedure)
{
    if (cost->garbage.count == 0 || VECTOR_LAST(cost->garbage).name != variable)
        VECTOR_PUSH(heap, cost->garbage, (Share){variable});
    VECTOR_LAST(cost->garbage).counts[MEASURE_GARBAGE]++;
    cost->procedures.items[procedure].counts[MEASURE_GARBAGE]++;
    cost->counts[MEASURE_GARBAGE]++;
}

void ledger_count(const Ledger *ledger, Cost *cost)
{
    Janus *janus = ledger->janus;
    for (size_t i = 0; i < ledger->accounts.count; i++) {
        const Account *account = &ledger->accounts.items[i];
        for (size_t j = 0; j < account->authors.count; j++)
            if (has_changed(&janus->types, account, j))
                charge(&janus->heap, cost, written_name(account->variable),
                       account->authors.items[j]);
    }
}

void ledger_close(Ledger *ledger)
{
    Janus *janus = ledger->janus;
    for (size_t i = 0; i < ledger->accounts.count; i++) {
        value_free(&janus->types, ledger->accounts.items[i].before);
        heap_free(&janus->heap, ledger->accounts.items[i].authors.items);
    }
    heap_free(&janus->heap, ledger->accounts.items);
}
