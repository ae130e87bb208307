/* Finds the indices that move with the counter of a straight loop, so that machine code can test
 * their first and last values before the loop, in place of each value inside it.
 *
 * If that test fails, the interpreter runs the round. So nothing fails early, and a loop that is
 * going to leave its array does so at the same point as ever. */
#include "emit/native/translator.h"

/* A loop without branches or calls, whose counter goes by single steps to an end that it is known
 * to meet. Its NATIVE instruction comes first, or else just before the step. */
typedef struct Sweep {
    int32_t first, last, entry; /* instructions */
    Register counter;
    Registers constant; /* the variables that it does not change */
} Sweep;

static bool find_sweep(const Survey *survey, int32_t last, Sweep *sweep)
{
    const Instr *code = survey->unit->code;
    const bool steps_first = code[last].opcode == OPCODE_TEST_THEN_STEP;
    if ((!steps_first && code[last].opcode != OPCODE_STEP_THEN_TEST) || !code[last].stays_small)
        return false;
    const int32_t first = last + code[last].c;
    *sweep = (Sweep){first, last, steps_first ? last - 1 : first, code[last].a, survey->variables};
    for (int32_t index = first; index < last; index++) {
        const Step *step = &survey->steps[index];
        const Opcode opcode = code[index].opcode;
        if (step->template == NULL || opcode == OPCODE_CALL || step->jumps ||
            (opcode == OPCODE_NATIVE) != (index == sweep->entry))
            return false;
        sweep->constant &= ~step->written;
    }
    const bool is_counted = has_register(sweep->constant, sweep->counter);
    sweep->constant &= ~survey->steps[last].written;
    return first < last && is_counted && has_register(sweep->constant, code[last].b);
}

/* The register with the size of the array that the instruction indexes by `c`, or NO_REGISTER. */
static Register indexed_size(const Instr *instr)
{
    switch (instr->opcode) {
    case OPCODE_GET:
    case OPCODE_ELEMENT:
    case OPCODE_SWAP_ELEMENT:
    case OPCODE_ROW: return instr->b + 1;
    case OPCODE_ADD_TO_ELEMENT:
    case OPCODE_SUBTRACT_FROM_ELEMENT: return instr->a + 1;
    default: return NO_REGISTER;
    }
}

/* The index is the counter, or the sum of that and a constant register, made just before. */
static void note_index(const Survey *survey, const Sweep *sweep, int32_t index)
{
    const Instr *instr = &survey->unit->code[index];
    const Instr *sum = instr - 1;
    const Register size = indexed_size(instr);
    Register addend = NO_REGISTER;
    if (size == NO_REGISTER || !has_register(sweep->constant, size) || instr->is_inside)
        return;
    if (instr->c != sweep->counter) {
        addend = sum->b == sweep->counter ? sum->c : sum->b;
        if (index == sweep->first || sum->opcode != OPCODE_ADD || sum->a != instr->c ||
            (sum->b != sweep->counter && sum->c != sweep->counter) ||
            !has_register(sweep->constant, addend))
            return;
        survey->steps[index - 1].is_swept_sum = true;
    }
    survey->steps[index].swept =
        (SweptIndex){true, size, addend, instr->opcode == OPCODE_ROW ? 0 : instr->k};
}

void find_sweeps(const Survey *survey)
{
    Sweep sweep;
    for (int32_t last = 0; last < survey->unit->length; last++) {
        if (!find_sweep(survey, last, &sweep))
            continue;
        survey->steps[sweep.entry].sweep_end = last;
        for (int32_t index = sweep.first; index < last; index++)
            note_index(survey, &sweep, index);
    }
}
