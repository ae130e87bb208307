/* What a run costs, in steps and in space. docs/cost.md defines each measure.
 *
 *     Sweep sweep;
 *     if (sweep_plan(janus, "n=1..8", &sweep))
 *         sweep_measure(janus, &request, &sweep);
 *     if (sweep.finished > 0)
 *         write_costs(out, &sweep);
 *
 * Like the rest of the session, these functions need a heap_try around them. What they return
 * lasts as long as the session. */
#ifndef JANUS_COURSE_COST_H
#define JANUS_COURSE_COST_H

#include "api/session.h"

typedef enum Measure {
    MEASURE_UPDATES,
    MEASURE_CALLS,
    MEASURE_PEAK,
    MEASURE_ANCILLAE,
    MEASURE_GARBAGE,
    MEASURE_COUNT,
} Measure;

/* The measures of one procedure, or the garbage of one variable. */
typedef struct Share {
    const Name *name;
    uint64_t counts[MEASURE_COUNT];
} Share;

typedef struct Cost {
    uint64_t counts[MEASURE_COUNT];
    VECTOR(Share) procedures; /* that ran, in the order in which they first did */
    VECTOR(Share) garbage;    /* the variables that have any */
    bool has_results;
} Cost;

typedef struct CostRequest {
    const char *procedure;
    Direction direction;
    const char *const *results; /* the texts of --result */
    size_t result_count;
} CostRequest;

typedef struct SweepRow {
    int64_t value;
    Cost cost;
} SweepRow;

/* The runs that are measured: one for each value of a variable, or else a single one. */
typedef struct Sweep {
    const char *variable; /* NULL for a single run */
    VECTOR(SweepRow) rows;
    size_t finished; /* how many of the rows have their cost */
} Sweep;

/* cost.c */

/* Binds the procedure and runs it, as session_bind and session_run do, in a session that has run
 * nothing else. JANUS_MISUSE means that a result names no variable. The session's errors explain
 * every status but JANUS_OK. */
JanusStatus measure_cost(Janus *janus, const CostRequest *request, Cost *cost);

/* sweep.c */

/* The text is NAME=LOW..HIGH or NAME=A,B,C, or NULL for a single run. Returns false after an error.
 */
bool sweep_plan(Janus *janus, const char *text, Sweep *sweep);
/* Measures the runs, until one fails. With a variable, each starts from the values that the session
 * has been given and from the start of the input, and what it prints is dropped. */
JanusStatus sweep_measure(Janus *janus, const CostRequest *request, Sweep *sweep);

/* cost_report.c. At least one run must have finished. */

void write_costs(Buffer *out, const Sweep *sweep);
void write_costs_as_json(Buffer *out, const Sweep *sweep);
void write_costs_as_csv(Buffer *out, const Sweep *sweep);
/* A bar chart of each measure that changes with the variable, in lines of at most this width. */
void write_costs_as_plot(Buffer *out, const Sweep *sweep, size_t width);

#endif
