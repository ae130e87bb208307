/* Appends instructions to the unit that is being compiled, and keeps its labels and registers. */
#include "vm/compiler.h"

void emit_instr(Compiler *compiler, Instr instr)
{
    VECTOR_PUSH(compiler->types->heap, compiler->code, instr);
    VECTOR_PUSH(compiler->types->heap, compiler->sites, compiler->site);
    VECTOR_LAST(compiler->sites).live = compiler->is_at_gap ? compiler->top_at_gap : compiler->live;
    compiler->is_at_gap = false;
    compiler->live = compiler->top;
}

void emit_native_entry(Compiler *compiler)
{
    compiler->live = compiler->top;
    compiler->is_at_gap = false;
    if (compiler->machine->style == CODE_NATIVE)
        emit_instr(compiler, (Instr){OPCODE_NATIVE});
}

void emit_jump(Compiler *compiler, Instr instr, Label *label)
{
    const int32_t here = (int32_t)compiler->code.count;
    if (label == NULL) {
        instr.c = JUMP_FAILS;
    } else if (label->is_placed) {
        instr.c = label->position - here;
    } else {
        instr.c = label->position;
        label->position = here + 1;
    }
    emit_instr(compiler, instr);
}

void place_label(Compiler *compiler, Label *label)
{
    const int32_t here = (int32_t)compiler->code.count;
    for (int32_t link = label->position; link != 0;) {
        Instr *jump = &compiler->code.items[link - 1];
        const int32_t distance = here - (link - 1);
        link = jump->c;
        jump->c = distance;
    }
    *label = (Label){.is_placed = true, .position = here};
}

Register new_registers(Compiler *compiler, unsigned count)
{
    const Register first = compiler->top;
    compiler->top += (Register)count;
    if (compiler->top > compiler->frame_size)
        compiler->frame_size = compiler->top;
    if (compiler->top > compiler->live)
        compiler->live = compiler->top;
    return first;
}

Register in_register(Compiler *compiler, Operand operand)
{
    if (!operand.is_constant)
        return operand.reg;
    const Register reg = new_registers(compiler, 1);
    emit_instr(compiler, (Instr){operand.is_pointer ? OPCODE_POINTER : OPCODE_CONSTANT, .a = reg,
                                 .k = operand.constant});
    return reg;
}

void add_owner(Compiler *compiler, Location *location)
{
    location->outer_owner = compiler->site.owners;
    compiler->site.owners = location;
}

void drop_owner(Compiler *compiler)
{
    compiler->site.owners = compiler->site.owners->outer_owner;
}
