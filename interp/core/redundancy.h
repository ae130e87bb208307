/* Checks that cannot fail, and so need not be compiled. */
#ifndef JANUS_CORE_REDUNDANCY_H
#define JANUS_CORE_REDUNDANCY_H

#include "core/query.h"

/* A loop whose counter moves by a constant each time round, and cannot return to its start
 * before the loop has ended. */
typedef struct Counting {
    const Variable *counter;
    const Stmt *step; /* the one statement that changes it */
    int64_t stride;
    const Expr *end; /* the value that ends the loop, if that can be computed before the loop */

    /* In an `iterate` with steps of 1 or -1, a counter that starts in its range stays in it. Then
     * only `range_test` is made, once, before the loop. It is NULL if no test is needed. */
    bool checks_range_once;
    const Expr *range_test;
} Counting;

/* Whether both ends of a scalar local state the same value, and nothing between them can change
 * the local or that value. */
bool local_is_settled(const Stmt *opening, const Stmt *closing);
/* Whether the closing check of a local is certain to pass: it is settled, or the loop before it has
 * just made the same test, or core/linear.h can show it. */
bool delocal_is_certain(const Types *types, const Stmt *opening, const Stmt *closing);
/* Whether the statement at this index is a loop whose entry test is certain to pass, because it
 * only repeats the declaration just before it. */
bool entry_is_certain(Block block, uint32_t index);
/* Whether the `fi` condition is the `if` condition, and unchanged by this branch. */
bool branch_keeps_condition(const Stmt *stmt, Block branch);
/* Whether a parameter is a number or a bool that cannot change, and so is as good as its value. */
bool is_passed_by_value(const Variable *parameter);
/* The size of a local array of one dimension, if both its ends state the same constant and the
 * limit on cells allows it. Otherwise 0. */
int64_t fixed_size(const Types *types, const Stmt *opening, const Stmt *closing);
/* The 3 of `+ 3` or the -3 of `- 3`, for a constant of at most 32 bits. Otherwise 0. */
int64_t small_addend(Operator op, const Expr *value);
bool loop_is_counted(const Types *types, const Stmt *loop, Counting *counting);

#endif
