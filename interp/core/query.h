/* Questions about the core form, whose answers let a check be dropped or a fault be reported
 * before the run. Every answer errs on the side of "may". */
#ifndef JANUS_CORE_QUERY_H
#define JANUS_CORE_QUERY_H

#include "core/core.h"

typedef enum Overlap { OVERLAP_NEVER, OVERLAP_MAYBE, OVERLAP_ALWAYS } Overlap;

/* The gaps from `first` up to, but without, `last`. */
typedef struct Region {
    uint32_t first, last;
} Region;

/* An access is an EXPR_READ, an EXPR_SIZE or an EXPR_TOP. Searches look inside indices too. */
typedef bool AccessTest(const Expr *access, const void *context);

/* The first access that passes the test, or NULL. */
const Expr *find_access(const Expr *expr, AccessTest *test, const void *context);
const Expr *find_access_in_indices(const Place *place, AccessTest *test, const void *context);
const Expr *find_access_in_declaration(const Declaration *declaration, AccessTest *test,
                                       const void *context);

/* Asking for the size of an array reads no cell. Every other access does. */
static inline bool access_reads_cells(const Expr *access)
{
    return access->kind != EXPR_SIZE || place_rank(&access->place) == 0;
}

bool exprs_same(const Expr *a, const Expr *b);
Overlap places_overlap(const Place *a, const Place *b);
/* An AccessTest: whether the access may read a cell of the Place in `context`. */
bool access_may_read(const Expr *access, const void *context);

#define ALIAS_REASON "undoing it would need the old value, which it destroys"

/* The places that a simple statement changes, other than through a call. Returns 0, 1 or 2. */
unsigned stmt_targets(const Stmt *stmt, const Place *targets[2]);
/* Whether an index of a target may read a cell of a target. */
bool indices_may_read_targets(const Stmt *stmt);

static inline Region region_between(uint32_t gap, uint32_t other)
{
    return gap < other ? (Region){gap, other} : (Region){other, gap};
}

/* How many statements in the region may change the variable, under any name. */
size_t count_changes(const Variable *variable, Region region);
bool expr_is_invariant(const Expr *expr, Region region);

#endif
