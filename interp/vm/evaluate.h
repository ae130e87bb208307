/* The meaning of expressions and simple statements, straight from the core form. It is slower
 * than bytecode but can say what went wrong, so it serves what is rare: printing, declarations of
 * arrays, questions from the debugger, and a second try at whatever has failed in bytecode.
 *
 * A function that returns false has reported why, and has changed nothing. */
#ifndef JANUS_VM_EVALUATE_H
#define JANUS_VM_EVALUATE_H

#include "vm/location.h"
#include "vm/tape.h"

typedef struct Evaluator {
    const Types *types;
    const Source *source;
    Diagnostics *diagnostics; /* or NULL, to fail quietly */
    const Location *locations;
    Cell *registers;
    Direction direction;
    Tape *tape;

    /* What the current statement changes, and so may not read. */
    const Place *guarded_places[2];
    Value guarded[2];
    unsigned guarded_count;
} Evaluator;

/* evaluate.c */
bool evaluate(Evaluator *evaluator, const Expr *expr, Int *result);
/* The value refers to the place's own cells. */
bool evaluate_place(Evaluator *evaluator, const Place *place, Value *value);
/* The value is new, and the caller must free it. */
bool evaluate_declaration(Evaluator *evaluator, const Declaration *declaration, Value *value);
/* Writes the value of a piece, without its text. */
bool evaluate_to_text(Evaluator *evaluator, const Piece *piece, Buffer *out);

/* perform.c: any statement but an `if`, a loop or a call. */
bool perform(Evaluator *evaluator, const Stmt *stmt, Buffer *output);

#endif
