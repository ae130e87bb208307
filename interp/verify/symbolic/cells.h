/* The contents of an array or a stack. Induction never changes them: a write makes new Cells on top
 * of the old ones, so saving a state copies no cells.
 *
 * Cells give a value at every index, even outside the bounds and above the top of a stack. No run
 * can see those values, but a guessed invariant can. So they may be anything, as long as they never
 * depend on the facts, and nothing that is proved of some Cells is assumed of other, equal ones. */
#ifndef JANUS_VERIFY_CELLS_H
#define JANUS_VERIFY_CELLS_H

#include "verify/symbolic/symbolic.h"

enum { DEEPEST_CELLS = 3000 }; /* since reading them recurses on the C stack */

typedef enum CellsKind {
    CELLS_UNKNOWN,
    CELLS_TABLE,
    CELLS_WRITE,
    CELLS_CHOICE,
    CELLS_SWEEP,
} CellsKind;

/* Each of the first `rounds` rounds of a loop has written one cell. In round k, its index in one
 * dimension was `stride` times k more than in round 0, and its value was `value` with k in the
 * place of `round`. */
typedef struct Sweep {
    const Term *first; /* the indices in round 0 */
    unsigned dimension;
    Int stride;
    Term round, rounds, value;
} Sweep;

struct Cells {
    CellsKind kind;
    Range range;    /* holds every cell; but see cells_range */
    unsigned depth; /* of the Cells below it */
    Cells *under;   /* what a write or a sweep leaves alone; a choice's false side */
    uint32_t serial;
    bool is_swept; /* these Cells, or some below them, are a sweep */
    union {
        VECTOR(Term) table;
        struct {
            const Term *indices;
            Term value;
        } write;
        struct {
            Term condition;
            Cells *if_true;
        } choice;
        Sweep sweep;
    };

    /* The result of the latest load, since both sides of a choice may lead here. */
    uint64_t load;
    Term loaded;
};

Cells *sweep_cells(Prover *prover, Cells *under, Sweep sweep);

#endif
