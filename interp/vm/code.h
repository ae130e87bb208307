/* Bytecode: a routine compiled for one direction.
 *
 *     | opcode | op | type | result |  a  |  b  |  c  |    k    |
 *         8      8     8       8      32    32    32      64        bits
 *
 * `op`, `type` and `result` are for the slow paths. A failing instruction has changed nothing, and
 * says nothing: its Site leads back to the statement, from which vm/explain.c finds out why. */
#ifndef JANUS_VM_CODE_H
#define JANUS_VM_CODE_H

#include "vm/location.h"
#include "vm/native.h"

typedef enum Opcode {
#define OPCODE(name) OPCODE_##name,
#include "vm/opcodes.h"
#undef OPCODE
#define FUSION(a, b, c, d) OPCODE_##a##_##b##_##c##_##d,
#include "vm/fusions.h"
#undef FUSION
    OPCODE_COUNT
} Opcode;

_Static_assert(OPCODE_COUNT <= UINT8_MAX + 1, "an opcode is one byte");

/* Who is to own a result that does not fit a word. */
typedef enum Result {
    RESULT_TEMPORARY, /* the machine, until the register is next computed into */
    RESULT_NEW,       /* the register, which held nothing */
    RESULT_UPDATE,    /* the target, which held the left operand */
} Result;

enum { JUMP_FAILS = INT32_MIN };

typedef struct Instr {
    uint8_t opcode, op, type;
    unsigned result : 2;
    /* What the core form has shown, so that machine code can leave out the test. */
    bool is_inside : 1;   /* the index is inside the array */
    bool stays_small : 1; /* small operands give a small result */
    int32_t a, b, c;
    Cell k;
} Instr;

/* One use of a routine within a unit: the unit's own, or an inlined call. */
typedef struct Activation {
    Routine *routine;
    Direction direction;
    Location *locations; /* by variable index */
    const struct Activation *caller;
    const Stmt *call; /* in the caller */
} Activation;

/* What an instruction was compiled from. For a PAUSE, that is the statement that comes next. */
typedef struct Site {
    const Activation *activation;
    const Stmt *stmt;       /* NULL at the routine's end */
    const Test *test;       /* of an `if` or a loop */
    const Location *owners; /* the innermost local that must be freed if the run ends here */
    Register live;          /* the registers from this one on hold nothing that is still needed */
} Site;

enum { NOT_COMPILED = INT32_MAX };

typedef struct Unit {
    Register frame_size; /* or NOT_COMPILED, which no frame has room for */
    const Instr *code;
    int32_t length;
    NativeCode *native;      /* or NULL */
    const Site *sites;       /* one for each instruction */
    const int32_t *pauses;   /* in stepping code: for each gap, the index of its PAUSE */
    const struct Unit *twin; /* in stepping code: that of the other direction */
    Activation activation;
    Register parameter_size;
    uint32_t number; /* counted from 1 by machine_list_units */
    bool is_entry;   /* the bottom frame of a run */
} Unit;

#endif
