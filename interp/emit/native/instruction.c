/* Writes the C for one instruction of bytecode, mostly by filling in its template. */
#include <inttypes.h>
#include <string.h>

#include "emit/native/translator.h"

void write_register(const Translator *translator, const char *before, int64_t reg,
                    const char *after)
{
    const bool is_variable = has_register(translator->survey.variables, reg);
    buffer_printf(translator->out, "%s%s%" PRId64 "%s%s", before, is_variable ? "r" : "frame[", reg,
                  is_variable ? "" : "]", after);
}

void begin_need_at(const Translator *translator, int32_t stop, Register live)
{
    buffer_printf(translator->out, "NEED(%" PRId32 ", %" PRId32 ", ", stop, capped(live));
}

static void begin_need(const Translator *translator, int32_t index)
{
    const int32_t stop = translator->survey.steps[index].stop;
    begin_need_at(translator, stop, translator->survey.unit->sites[stop].live);
}

static void write_number(const Translator *translator, Cell number)
{
    buffer_printf(translator->out, "(Cell)%#" PRIx64 "u", (uint64_t)number);
}

/* Returns the rest of the template. */
static const char *write_jump(const Translator *translator, int32_t index, const char *condition);

static const char *write_blank(const Translator *translator, int32_t index, const char *blank)
{
    const Instr *instr = &translator->survey.unit->code[index];
    const Step *step = &translator->survey.steps[index];
    const Types *types = translator->machine->types;
    const Type type = instr->opcode == OPCODE_WORD_TO_INT ? (Type)instr->c : instr->type;
    switch (*blank) {
    case '=':
    case 'a': write_register(translator, "", instr->a, ""); break;
    case 'b': write_register(translator, "", instr->b, ""); break;
    case 'c': write_register(translator, "", instr->c, ""); break;
    case 'A': write_register(translator, "", instr->a + 1, ""); break;
    case 'B': write_register(translator, "", instr->b + 1, ""); break;
    case 'r': write_register(translator, "", instr->k, ""); break;
    case 'k': write_number(translator, instr->k); break;
    case 'n': write_number(translator, instr->c); break;
    case 'o': write_number(translator, instr->op); break;
    case 'i': write_number(translator, instr->is_inside || step->swept.is_found); break;
    case 'w': write_number(translator, instr->stays_small || step->is_swept_sum); break;
    case 'p': write_number(translator, type_padding(types, type)); break;
    case 's': write_number(translator, types->domains[type].is_signed); break;
    case 'm': write_number(translator, types->domains[type].modulus); break;
    case '!': begin_need(translator, index); break;
    case '>': return write_jump(translator, index, blank + 1);
    default: /* `$?` */
        if (has_register(step[1].small, instr->a)) {
            begin_need(translator, index);
            buffer_add(translator->out, "int_is_small(t));");
        }
        break;
    }
    return blank + 1;
}

/* Writes the template up to `end`. */
static void fill(const Translator *translator, int32_t index, const char *text, const char *end)
{
    while (text < end) {
        const char *const blank = text + strcspn(text, "$#");
        buffer_append(translator->out, text, (size_t)((blank < end ? blank : end) - text));
        text = blank < end ? write_blank(translator, index, blank + 1) : end;
    }
}

static const char *write_jump(const Translator *translator, int32_t index, const char *condition)
{
    const int32_t distance = translator->survey.unit->code[index].c;
    const char *const end = strchr(condition, ';');
    if (distance == JUMP_FAILS)
        begin_need(translator, index);
    buffer_add(translator->out, distance == JUMP_FAILS ? "!(" : "if (");
    fill(translator, index, condition, end);
    if (distance == JUMP_FAILS)
        buffer_add(translator->out, ")");
    else
        buffer_printf(translator->out, " goto %s%" PRId32,
                      translator->survey.steps[index + distance].sweep_end == index ? "swept" : "i",
                      index + distance);
    return end;
}

/* From the lowest on, so the target may overlap the source if it lies below it. */
static void write_moves(const Translator *translator, Register target, Register source,
                        int64_t count)
{
    for (int64_t i = 0; i < count; i++) {
        write_register(translator, " ", target + i, " = ");
        write_register(translator, "", source + i, ";");
    }
}

static void write_row(const Translator *translator, const Instr *row)
{
    write_register(translator, " t = ", row->c, ";");
    for (int64_t i = 0; i < row->k; i++)
        write_register(translator, " t *= ", row->b + 2 + i, ";");
    write_register(translator, " ", row->a, " = ");
    write_register(translator, "ADDRESS_OF(element(", row->b, ", (Word)t));");
    write_moves(translator, row->a + 1, row->b + 2, row->k);
}

/* The first arguments are handed over as C arguments, and the others through the frame. */
static void write_call(const Translator *translator, int32_t index)
{
    const Instr *call = &translator->survey.unit->code[index];
    const Unit *callee = cell_pointer(call->k);
    const Register end = call->a + callee->parameter_size;
    Buffer *out = translator->out;
    begin_need(translator, index);
    buffer_printf(out, "room > 0 && run->registers_end - frame >= %" PRId32 ");",
                  call->a + callee->frame_size);
    for (Register reg = call->a + MOST_HANDED; reg < capped(end); reg++)
        if (has_register(translator->survey.variables, reg))
            buffer_printf(out, " frame[%" PRId32 "] = r%" PRId32 ";", reg, reg);
    buffer_printf(out, "\n    t = call%" PRIu32 "(run, frame + %" PRId32 ", room - 1",
                  callee->number, call->a);
    for (Register reg = call->a; reg < call->a + MOST_HANDED; reg++)
        if (reg < end)
            write_register(translator, ", ", reg, "");
        else
            buffer_add(out, ", 0");
    buffer_add(out, "); ");
    begin_need_at(translator, index, call->a);
    buffer_add(out, "has_returned(run, t));");
}

/* Tests the indices of emit/native/sweep.c on entering their loop. Later rounds jump past the
 * tests. */
static void write_sweep(const Translator *translator, int32_t entry)
{
    const Survey *survey = &translator->survey;
    const int32_t last = survey->steps[entry].sweep_end;
    const Instr *step = &survey->unit->code[last];
    Buffer *out = translator->out;
    for (int32_t index = last + step->c; index < last; index++) {
        const SweptIndex swept = survey->steps[index].swept;
        if (!swept.is_found)
            continue;
        begin_need_at(translator, entry + 1, survey->unit->sites[entry].live);
        buffer_printf(out, "sweep_is_inside(r%" PRId32 ", r%" PRId32 ", %" PRId64 ", %d, ", step->a,
                      step->b, step->k, step->opcode == OPCODE_TEST_THEN_STEP);
        if (swept.addend == NO_REGISTER)
            buffer_add(out, "0");
        else
            write_register(translator, "", swept.addend, "");
        buffer_printf(out, ", %" PRId64 ", r%" PRId32 "));\n    ", swept.offset, swept.size);
    }
    buffer_printf(out, "swept%" PRId32 ":; ", entry);
}

static void write_label(const Translator *translator, int32_t index)
{
    const int32_t last = translator->survey.steps[index].sweep_end;
    if (last == index + 1) /* the end of a round runs into the entry */
        buffer_printf(translator->out, " goto swept%" PRId32 ";", index);
    buffer_printf(translator->out, "\ni%" PRId32 ": ", index);
    if (last > 0)
        write_sweep(translator, index);
}

/* If the fuel has run out, the interpreter goes on, and soon asks whether it should stop. */
static void write_fuel_test(const Translator *translator, int32_t entry)
{
    begin_need_at(translator, entry + 1, translator->survey.unit->sites[entry].live);
    buffer_add(translator->out, "--run->fuel >= 0);");
}

void write_instr(const Translator *translator, int32_t index)
{
    const Instr *instr = &translator->survey.unit->code[index];
    const char *template = translator->survey.steps[index].template;
    write_label(translator, index);
    if (template == NULL) {
        template = instr->opcode == OPCODE_RETURN ? "return NATIVE_RETURNED;" : "$!false);";
        fill(translator, index, template, strchr(template, '\0'));
        return;
    }
    Register operands[3];
    for (unsigned i = small_operands(&translator->survey, index, operands); i-- > 0;) {
        if (!has_register(translator->survey.variables, operands[i])) {
            begin_need(translator, index);
            write_register(translator, "int_is_small(", operands[i], ")); ");
        }
    }
    fill(translator, index, template, strchr(template, '\0'));
    if (instr->opcode == OPCODE_ROW)
        write_row(translator, instr);
    else if (instr->opcode == OPCODE_MOVE_MANY)
        write_moves(translator, instr->a, instr->b, instr->k);
    else if (instr->opcode == OPCODE_CALL)
        write_call(translator, index);
    else if (instr->opcode == OPCODE_NATIVE && translator->machine->keep_going)
        write_fuel_test(translator, index);
}
