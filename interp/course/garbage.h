/* Finds a run's garbage: the cells outside its results that end with another value than they began
 * with. Each is charged to the procedure that changed it last. */
#ifndef JANUS_COURSE_GARBAGE_H
#define JANUS_COURSE_GARBAGE_H

#include "course/cost.h"

/* A variable of the store that is no result. */
typedef struct Account {
    const Variable *variable;
    Value now, before;
    VECTOR(uint32_t) authors; /* for each cell or item: the procedure that last changed it */
} Account;

typedef struct Ledger {
    Janus *janus;
    VECTOR(Account) accounts;
} Ledger;

/* The session must be bound. Returns false after reporting a result that names no variable. */
bool ledger_open(Ledger *ledger, Janus *janus, const CostRequest *request);
/* The machine is about to run this statement, in that procedure of the cost's list. */
void ledger_record(Ledger *ledger, const Stmt *stmt, size_t procedure);
/* Adds the garbage to the cost, when the run has ended. */
void ledger_count(const Ledger *ledger, Cost *cost);
void ledger_close(Ledger *ledger);

#endif
