/* What the files that translate bytecode share. */
#ifndef JANUS_EMIT_NATIVE_TRANSLATOR_H
#define JANUS_EMIT_NATIVE_TRANSLATOR_H

#include "vm/machine.h"

enum {
    MOST_VARIABLES = 64,
    MOST_HANDED = 3, /* how many of a call's registers are passed as C arguments */
    NO_REGISTER = -1,
};

/* A bit for each of the first MOST_VARIABLES registers. */
typedef uint64_t Registers;

/* An index that is a loop's counter, plus a register that the loop keeps, plus a constant. */
typedef struct SweptIndex {
    bool is_found;
    Register size, addend; /* the addend may be NO_REGISTER */
    Int offset;
} SweptIndex;

/* What is known of one instruction. */
typedef struct Step {
    const char *template; /* NULL if it is left to the interpreter */
    bool jumps;           /* or may do so, other than to fail */
    Registers written;
    bool is_target;    /* of a jump */
    Registers small;   /* the variables that must be small before it */
    int32_t stop;      /* where the interpreter takes over, if this is not the usual case */
    SweptIndex swept;  /* an index that is tested before its loop */
    bool is_swept_sum; /* it computes such an index, and so cannot overflow */
    int32_t sweep_end; /* in that loop's NATIVE instruction: its last instruction; elsewhere 0 */
} Step;

typedef struct Survey {
    const Unit *unit;
    Step *steps;
    Registers variables; /* the registers that are C variables; the others stay in the frame */
    Registers unstored;  /* the variables whose values may be missing from the frame */
} Survey;

typedef struct Translator {
    const Machine *machine;
    Buffer *out;
    size_t unit_count; /* the units with a higher number are interpreted */
    Survey survey;     /* of the current unit */
} Translator;

static inline bool has_register(Registers set, int64_t reg)
{
    return reg < MOST_VARIABLES && (set >> reg & 1) != 0;
}

static inline Register capped(Register count)
{
    return count < MOST_VARIABLES ? count : MOST_VARIABLES;
}

static inline Register count_handed(const Unit *unit)
{
    return unit->is_entry                       ? 0
           : unit->parameter_size < MOST_HANDED ? unit->parameter_size
                                                : MOST_HANDED;
}

/* instruction.c */
void write_instr(const Translator *translator, int32_t index);
/* As a C variable, or as a cell of the frame. */
void write_register(const Translator *translator, const char *before, int64_t reg,
                    const char *after);
/* The start of a NEED, whose failure leaves the instruction `stop` to the interpreter. */
void begin_need_at(const Translator *translator, int32_t stop, Register live);

/* survey.c */
/* Given the unit and the templates, fills in the rest. */
void survey_unit(Survey *survey);
/* Lists the operands of an instruction that must be small, and returns how many there are. */
unsigned small_operands(const Survey *survey, int32_t index, Register operands[3]);

/* sweep.c */
void find_sweeps(const Survey *survey);

/* templates.c. The C for an instruction, in the notation that is explained there. NULL if the
 * instruction is left to the interpreter, or has no fixed form. */
const char *instr_template(const Types *types, const Instr *instr);

/* emit/support.c */
void write_native_support(Buffer *code);

#endif
