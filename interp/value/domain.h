/* The values of an integer type, and the language's arithmetic on them. The interpreter, the
 * prover and compiled programs all take these rules from here. */
#ifndef JANUS_VALUE_DOMAIN_H
#define JANUS_VALUE_DOMAIN_H

#include "value/fault.h"
#include "value/integer.h"

typedef enum DomainKind {
    DOMAIN_UNBOUNDED,
    DOMAIN_WRAPPING, /* a fixed type, or `int` under -m */
    DOMAIN_FIELD,    /* `int` under -p */
} DomainKind;

typedef struct Domain {
    DomainKind kind;
    bool is_signed;    /* if wrapping */
    unsigned bits;     /* if wrapping */
    Int modulus;       /* if a field */
    uint64_t max_bits; /* if unbounded: the size limit, at least 64 */
    Heap *heap;
} Domain;

void domain_reduce(const Domain *domain, Int *result, Int a);
bool domain_holds(const Domain *domain, Int a);

/* `a op b` for an arithmetic operator. On a fault, the result is left as it was. */
Fault domain_apply(const Domain *domain, Operator op, Int *result, Int a, Int b);
/* The result of `a op= b`. Unlike domain_apply, it refuses a result that could not be undone. */
Fault domain_update(const Domain *domain, Operator op, Int *result, Int a, Int b);

#endif
