/* Writes a C function for each unit of bytecode.
 *
 * A register becomes a C variable, unless its address is taken or there are too many. An Int is
 * tested for being small where it comes into such a variable, and not each time it is used. */
#include "emit/native/translate.h"

#include <inttypes.h>

#include "emit/native/translator.h"

/* In instructions. A C compiler would take too long over more, so the rest is interpreted. */
enum { LONGEST_UNIT = 3000, LONGEST_PROGRAM = 10000 };

/* In instructions too: how much recursive code is compiled twice. See UNIT in instructions.h. */
enum { MOST_COPIED = 400 };

static bool is_translated(const Translator *translator, const Unit *unit)
{
    return unit->number <= translator->unit_count && unit->length <= LONGEST_UNIT;
}

static const char *template_at(const Translator *translator, int32_t index)
{
    const Unit *unit = translator->survey.unit;
    const Instr *instr = &unit->code[index];
    switch (instr->opcode) {
    case OPCODE_ROW: return "$!$i || is_inside((Word)#c, $B));";
    case OPCODE_CALL: return is_translated(translator, cell_pointer(instr->k)) ? "" : NULL;
    case OPCODE_MOVE_MANY:
    case OPCODE_NATIVE: return "";
    default: return instr_template(translator->machine->types, instr);
    }
}

/* Starts at a NATIVE instruction, if the variables that must be small there are. */
static void write_start(const Translator *translator, int32_t index, Register first_loaded)
{
    const Survey *survey = &translator->survey;
    const Register live = survey->unit->sites[index].live;
    Buffer *out = translator->out;
    for (Register reg = first_loaded; reg < capped(live); reg++)
        if (has_register(survey->variables, reg))
            buffer_printf(out, " r%" PRId32 " = frame[%" PRId32 "];", reg, reg);
    buffer_add(out, "\n        ");
    begin_need_at(translator, index + 1, live);
    buffer_add(out, "int_is_small(0");
    for (Register reg = 0; reg < MOST_VARIABLES; reg++)
        if (has_register(survey->steps[index].small, reg))
            write_register(translator, " | ", reg, "");
    buffer_printf(out, ")); goto i%" PRId32 ";\n", index);
}

static void write_entries(const Translator *translator)
{
    const Unit *unit = translator->survey.unit;
    Buffer *out = translator->out;
    buffer_add(out, "    switch (entry) {\n    default:\n");
    for (int32_t index = 0; index < unit->length; index++) {
        if (unit->code[index].opcode == OPCODE_NATIVE) {
            buffer_printf(out, "    case %" PRId32 ":", index);
            write_start(translator, index, 0);
        }
    }
    if (!unit->is_entry) {
        buffer_add(out, "    case CALLED:");
        for (Register reg = 0; reg < count_handed(unit); reg++) {
            write_register(translator, " ", reg, " = ");
            buffer_printf(out, "handed%" PRId32 ";", reg);
        }
        write_start(translator, 0, count_handed(unit));
    }
    buffer_add(out, "    }");
}

/* A NEED that fails jumps into this row of labels, and so stores the variables that are live. */
static void write_stops(const Translator *translator)
{
    Buffer *out = translator->out;
    for (Register count = capped(translator->survey.unit->frame_size); count > 0; count--) {
        buffer_printf(out, "\nkeep_%" PRId32 ":", count);
        if (has_register(translator->survey.unstored, count - 1))
            buffer_printf(out, " frame[%" PRId32 "] = r%" PRId32 ";", count - 1, count - 1);
    }
    buffer_add(out, "\nkeep_0: return stop;\n");
}

static void write_body(const Translator *translator)
{
    const Unit *unit = translator->survey.unit;
    Buffer *out = translator->out;
    buffer_printf(out, "\nstatic BODY(%" PRIu32 ")\n{\n", unit->number);
    buffer_add(out, "    int32_t stop;\n    NativeStack *stack;\n    Cell *cell, t");
    for (Register reg = 0; reg < MOST_VARIABLES; reg++)
        if (has_register(translator->survey.variables, reg))
            write_register(translator, ", ", reg, " = 0");
    buffer_add(out, ";\n");
    write_entries(translator);
    for (int32_t index = 0; index < unit->length; index++)
        write_instr(translator, index);
    write_stops(translator);
    buffer_add(out, "}\n");
}

static void translate_unit(Translator *translator, const Unit *unit)
{
    Heap *heap = translator->out->heap;
    Step *steps = heap_allocate(heap, (size_t)unit->length, sizeof *steps);
    translator->survey = (Survey){unit, steps};
    for (int32_t index = 0; index < unit->length; index++)
        steps[index].template = template_at(translator, index);
    survey_unit(&translator->survey);
    write_body(translator);
    heap_free(heap, steps);
}

/* Declares the units that will be translated, which also decides how many those are. */
static void declare_units(Translator *translator, const Units *units)
{
    int32_t total = 0;
    int32_t copied = 0;
    while (translator->unit_count < units->count && total < LONGEST_PROGRAM) {
        const Unit *unit = units->items[translator->unit_count++];
        if (!is_translated(translator, unit))
            continue;
        const bool is_copied = !unit->is_entry && unit->activation.routine->may_recurse &&
                               copied + unit->length <= MOST_COPIED;
        buffer_printf(translator->out, "UNIT(%" PRIu32 ", %s)\n", unit->number,
                      is_copied ? "INLINE" : "static");
        total += unit->length;
        copied += is_copied ? unit->length : 0;
    }
}

void translate_units(const Machine *machine, const Units *units, Buffer *code)
{
    Translator translator = {machine, code};
    write_native_support(code);
    declare_units(&translator, units);
    for (size_t i = 0; i < units->count; i++)
        if (is_translated(&translator, units->items[i]))
            translate_unit(&translator, units->items[i]);
    buffer_add(code, "NativeCode *const " NATIVE_TABLE "[] = {");
    for (size_t i = 0; i < units->count; i++)
        if (is_translated(&translator, units->items[i]))
            buffer_printf(code, "resume%zu, ", i + 1);
        else
            buffer_add(code, "NULL, ");
    buffer_add(code, "};\n");
}
