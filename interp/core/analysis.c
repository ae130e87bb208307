/* Finds the aliases, changes, streams and recursion of each routine. Each analysis is a work list
 * over the call graph, so that a long chain of procedures costs neither C stack nor quadratic time.
 */
#include "core/analysis.h"

#include <stdlib.h>

#include "core/query.h"

typedef struct Argument {
    uint32_t group; /* the index of its variable's leader */
    uint32_t position;
} Argument;

typedef struct CallSite {
    Routine *caller;
    const Stmt *stmt;
} CallSite;

typedef struct Node {
    VECTOR(const Stmt *) calls;
    VECTOR(CallSite) callers;
    size_t unsized_calls;
    bool is_queued;
} Node;

typedef struct Analysis {
    Routine *const *routines;
    size_t count;
    Heap *heap;
    Node *nodes; /* by routine index */
    VECTOR(Routine *) queue;
} Analysis;

typedef void Visitor(Analysis *analysis, Routine *routine, const Stmt *stmt);

static void visit(Analysis *analysis, Routine *routine, Block block, Visitor *visitor)
{
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        visitor(analysis, routine, stmt);
        if (stmt->kind == STMT_IF || stmt->kind == STMT_LOOP) {
            visit(analysis, routine, stmt->flow.first, visitor);
            visit(analysis, routine, stmt->flow.second, visitor);
        }
    }
}

static void visit_program(Analysis *analysis, Visitor *visitor)
{
    for (size_t i = 0; i < analysis->count; i++) {
        Routine *routine = analysis->routines[i];
        visit(analysis, routine, routine->bodies[FORWARD], visitor);
    }
}

static void enqueue(Analysis *analysis, Routine *routine)
{
    if (!analysis->nodes[routine->index].is_queued)
        VECTOR_PUSH(analysis->heap, analysis->queue, routine);
    analysis->nodes[routine->index].is_queued = true;
}

static void drain(Analysis *analysis, void (*process)(Analysis *, Routine *, const Node *))
{
    while (analysis->queue.count > 0) {
        Routine *routine = VECTOR_POP(analysis->queue);
        Node *node = &analysis->nodes[routine->index];
        node->is_queued = false;
        process(analysis, routine, node);
    }
}

static Variable *variable_of(const Routine *routine, const Place *place)
{
    return routine->variables.items[place->variable->index];
}

static void link_call(Analysis *analysis, Routine *routine, const Stmt *stmt)
{
    if (stmt->kind != STMT_CALL)
        return;
    Node *node = &analysis->nodes[routine->index];
    VECTOR_PUSH(analysis->heap, node->calls, stmt);
    node->unsized_calls++;
    VECTOR_PUSH(analysis->heap, analysis->nodes[stmt->call.callee->index].callers,
                (CallSite){routine, stmt});
}

/* Aliases */

/* Where more arguments than this come from one group, they are all taken to overlap. That is
 * sound, and it keeps the time linear. */
enum { MOST_COMPARED = 64 };

static Variable *find_leader(Variable *variable)
{
    while (variable->leader != variable) {
        variable->leader = variable->leader->leader; /* which shortens the next search */
        variable = variable->leader;
    }
    return variable;
}

static void merge_groups(Analysis *analysis, Routine *routine, uint32_t first, uint32_t second)
{
    Variable *const kept = find_leader(routine->variables.items[first]);
    Variable *const absorbed = find_leader(routine->variables.items[second]);
    if (kept == absorbed)
        return;
    absorbed->leader = kept;
    enqueue(analysis, routine);
}

static int compare_groups(const void *a, const void *b)
{
    const Argument *left = a;
    const Argument *right = b;
    if (left->group != right->group)
        return left->group < right->group ? -1 : 1;
    return (left->position > right->position) - (left->position < right->position);
}

/* The arguments all come from one group of the caller. */
static void merge_overlapping(Analysis *analysis, const Stmt *call, const Argument *arguments,
                              size_t count)
{
    const Place *const places = call->call.arguments;
    const bool is_crowded = count > MOST_COMPARED;
    for (size_t a = 1; a < count; a++) {
        for (size_t b = is_crowded ? a - 1 : 0; b < a; b++) {
            const uint32_t first = arguments[a].position;
            const uint32_t second = arguments[b].position;
            if (is_crowded || places_overlap(&places[first], &places[second]) != OVERLAP_NEVER)
                merge_groups(analysis, call->call.callee, first, second);
        }
    }
}

static void pass_aliases(Analysis *analysis, const Stmt *call)
{
    const uint32_t count = call->call.count;
    Argument *arguments = heap_allocate(analysis->heap, count, sizeof *arguments);
    for (uint32_t i = 0; i < count; i++)
        arguments[i] = (Argument){call->call.arguments[i].variable->leader->index, i};
    qsort(arguments, count, sizeof *arguments, compare_groups);
    for (uint32_t start = 0, end = 0; start < count; start = end) {
        while (end < count && arguments[end].group == arguments[start].group)
            end++;
        merge_overlapping(analysis, call, arguments + start, end - start);
    }
    heap_free(analysis->heap, arguments);

    /* Groups are left flat, so that a leader is always one step away. */
    Variable *const *const parameters = call->call.callee->variables.items;
    for (uint32_t i = 0; i < count; i++)
        parameters[i]->leader = find_leader(parameters[i]);
}

static void pass_aliases_down(Analysis *analysis, Routine *routine, const Node *node)
{
    (void)routine;
    for (size_t i = 0; i < node->calls.count; i++)
        pass_aliases(analysis, node->calls.items[i]);
}

/* Input and output */

static void mark_streams(Analysis *analysis, Routine *routine, const Stmt *stmt)
{
    const bool uses_streams = stmt->kind == STMT_READ || stmt->kind == STMT_WRITE ||
                              (stmt->kind == STMT_CALL && stmt->call.callee->uses_streams);
    if (uses_streams && !routine->uses_streams) {
        routine->uses_streams = true;
        enqueue(analysis, routine);
    }
}

static void pass_streams_up(Analysis *analysis, Routine *routine, const Node *node)
{
    (void)routine;
    for (size_t i = 0; i < node->callers.count; i++)
        mark_streams(analysis, node->callers.items[i].caller, node->callers.items[i].stmt);
}

/* Changes */

/* Hands each place that the statement may change to `found`. */
static void for_each_change(Analysis *analysis, Routine *routine, const Stmt *stmt,
                            void (*found)(Analysis *, Routine *, const Stmt *, Variable *))
{
    const Place *targets[2];
    for (unsigned i = stmt_targets(stmt, targets); i-- > 0;)
        found(analysis, routine, stmt, variable_of(routine, targets[i]));
    if (stmt->kind != STMT_CALL && stmt->kind != STMT_EXTERNAL)
        return;
    for (uint32_t i = 0; i < stmt->call.count; i++)
        if (stmt->call.callee == NULL || stmt->call.callee->variables.items[i]->is_changed)
            found(analysis, routine, stmt, variable_of(routine, &stmt->call.arguments[i]));
}

static void mark_changed(Analysis *analysis, Routine *routine, const Stmt *stmt, Variable *variable)
{
    (void)stmt;
    if (!variable->is_changed && variable->is_parameter)
        enqueue(analysis, routine);
    variable->is_changed = true;
}

static void mark_changes(Analysis *analysis, Routine *routine, const Stmt *stmt)
{
    for_each_change(analysis, routine, stmt, mark_changed);
}

static void pass_changes_up(Analysis *analysis, Routine *routine, const Node *node)
{
    (void)routine;
    for (size_t i = 0; i < node->callers.count; i++)
        mark_changes(analysis, node->callers.items[i].caller, node->callers.items[i].stmt);
}

static void record_change(Analysis *analysis, Routine *routine, const Stmt *stmt,
                          Variable *variable)
{
    (void)routine;
    VECTOR_PUSH(analysis->heap, variable->leader->changes, stmt->before);
}

static void record_changes(Analysis *analysis, Routine *routine, const Stmt *stmt)
{
    for_each_change(analysis, routine, stmt, record_change);
}

/* Recursion: sizes are known from the leaves up, and what is never reached may recurse. */

static void pass_size_up(Analysis *analysis, Routine *routine, const Node *node)
{
    uint64_t size = routine->gaps.count;
    for (size_t i = 0; i < node->calls.count; i++)
        size += node->calls.items[i]->call.callee->expanded_size;
    routine->expanded_size = size < UINT32_MAX ? (uint32_t)size : UINT32_MAX;
    routine->may_recurse = false;
    for (size_t i = 0; i < node->callers.count; i++) {
        Routine *caller = node->callers.items[i].caller;
        if (--analysis->nodes[caller->index].unsized_calls == 0)
            enqueue(analysis, caller);
    }
}

void analyse_routines(Heap *heap, Routine *const *routines, size_t count)
{
    Analysis analysis = {routines, count, heap, .nodes = heap_allocate(heap, count, sizeof(Node))};
    visit_program(&analysis, link_call);

    for (size_t i = count; i-- > 0;) {
        for (size_t j = 0; j < routines[i]->variables.count; j++)
            routines[i]->variables.items[j]->changes.count = 0;
        routines[i]->has_ranges = false;
        enqueue(&analysis, routines[i]);
    }
    drain(&analysis, pass_aliases_down);

    visit_program(&analysis, mark_changes);
    drain(&analysis, pass_changes_up);
    visit_program(&analysis, record_changes);

    visit_program(&analysis, mark_streams);
    drain(&analysis, pass_streams_up);

    for (size_t i = 0; i < count; i++) {
        routines[i]->may_recurse = true;
        if (analysis.nodes[i].unsized_calls == 0)
            enqueue(&analysis, routines[i]);
    }
    drain(&analysis, pass_size_up);

    for (size_t i = 0; i < count; i++) {
        heap_free(heap, analysis.nodes[i].calls.items);
        heap_free(heap, analysis.nodes[i].callers.items);
    }
    heap_free(heap, analysis.nodes);
    heap_free(heap, analysis.queue.items);
}
