/* Finds what the C of a unit needs to know beforehand: which registers can be C variables, where
 * those must hold small Ints, and where the interpreter takes over from each instruction. */
#include <string.h>

#include "emit/native/translator.h"

static Registers first_registers(int64_t count)
{
    return count < MOST_VARIABLES ? (UINT64_C(1) << count) - 1 : UINT64_MAX;
}

static Registers stretch_of(Register first, int64_t count)
{
    return first_registers(first + count) & ~first_registers(first);
}

/* How many registers it writes, from `a` on. A SWAP writes `b` too. */
static int64_t count_written(const Instr *instr, const char *template)
{
    switch (instr->opcode) {
    case OPCODE_ROW: return 1 + instr->k;
    case OPCODE_MOVE_MANY: return instr->k;
    default: return strstr(template, "$=") != NULL;
    }
}

static Registers written_by(const Instr *instr, const char *template)
{
    return stretch_of(instr->a, count_written(instr, template)) |
           (instr->opcode == OPCODE_SWAP ? stretch_of(instr->b, 1) : 0);
}

static bool may_jump(const Instr *instr, const char *template)
{
    return strstr(template, "$>") && instr->c != JUMP_FAILS;
}

static Registers small_after(const Survey *survey, int32_t index)
{
    const Instr *instr = &survey->unit->code[index];
    const Step *step = &survey->steps[index];
    return (instr->opcode == OPCODE_JUMP ? 0 : step[1].small) |
           (step->jumps ? step[instr->c].small : 0);
}

unsigned small_operands(const Survey *survey, int32_t index, Register operands[3])
{
    const Instr *instr = &survey->unit->code[index];
    const char *const template = survey->steps[index].template;
    const Registers after = small_after(survey, index);
    const bool swaps = instr->opcode == OPCODE_SWAP;
    const bool moves = swaps || instr->opcode == OPCODE_MOVE;
    unsigned count = 0;
    if (strstr(template, "#a") || (swaps && has_register(after, instr->b)))
        operands[count++] = instr->a;
    if (strstr(template, "#b") || (moves && has_register(after, instr->a)))
        operands[count++] = instr->b;
    if (strstr(template, "#c"))
        operands[count++] = instr->c;
    return count;
}

/* Works backward from each use to the instructions that give the register its value. */
static void find_small_registers(const Survey *survey)
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (int32_t index = survey->unit->length; index-- > 0;) {
            Step *step = &survey->steps[index];
            if (step->template == NULL)
                continue;
            Registers before = small_after(survey, index) & ~step->written;
            Register operands[3];
            for (unsigned i = small_operands(survey, index, operands); i-- > 0;)
                before |= stretch_of(operands[i], 1) & survey->variables;
            has_grown |= before != step->small;
            step->small = before;
        }
    }
}

/* Whether it only computes into registers from `live` on, and so can safely be run twice. */
static bool can_repeat(const Instr *instr, const char *template, Register live)
{
    const Opcode opcode = instr->opcode;
    const bool changes_cells =
        (opcode >= OPCODE_SWAP && opcode <= OPCODE_SWAP_INDIRECT) ||
        (opcode >= OPCODE_ADD_TO && opcode <= OPCODE_SUBTRACT_FROM_ELEMENT) ||
        opcode == OPCODE_PUSH || opcode == OPCODE_POP;
    return template && !changes_cells && opcode != OPCODE_CALL && opcode != OPCODE_NATIVE &&
           !may_jump(instr, template) && (count_written(instr, template) == 0 || instr->a >= live);
}

/* The interpreter takes over as early as it can, mostly at the start of a statement. Temporaries
 * then need not be stored for it, which leaves the C compiler far more freedom. */
static void find_stops(const Survey *survey)
{
    const Unit *unit = survey->unit;
    for (int32_t index = 1; index < unit->length; index++) {
        Step *step = &survey->steps[index];
        const Step *before = step - 1;
        const bool goes_back =
            !step->is_target && step->template &&
            can_repeat(&unit->code[index - 1], before->template, unit->sites[before->stop].live);
        step->stop = goes_back ? before->stop : index;
    }
}

void survey_unit(Survey *survey)
{
    const Unit *unit = survey->unit;
    survey->variables = first_registers(unit->frame_size);
    survey->unstored = first_registers(count_handed(unit));
    for (int32_t index = 0; index < unit->length; index++) {
        const Instr *instr = &unit->code[index];
        Step *step = &survey->steps[index];
        if (instr->opcode == OPCODE_ADDRESS)
            survey->variables &= ~stretch_of(instr->b, instr->k);
        step->jumps = step->template && may_jump(instr, step->template);
        step->written = step->template ? written_by(instr, step->template) : 0;
        if (step->jumps)
            step[instr->c].is_target = true;
        survey->unstored |= step->written;
    }
    survey->unstored &= survey->variables;
    find_small_registers(survey);
    find_stops(survey);
    find_sweeps(survey);
}
