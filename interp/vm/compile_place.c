/* Compiles the finding and reading of places. */
#include "vm/compiler.h"

/* Frees the registers from `floor` on, and emits an instruction whose result takes the first. */
static Register emit_result(Compiler *compiler, Register floor, Instr instr, unsigned size)
{
    compiler->top = floor;
    instr.a = new_registers(compiler, size);
    emit_instr(compiler, instr);
    return instr.a;
}

bool place_in_register(const Compiler *compiler, const Place *place, Register *reg)
{
    const Location *location = location_of(compiler, place->variable);
    if (location->kind != IN_REGISTERS || place_rank(place) > 0)
        return false;
    *reg = location->reg;
    if (place->index_count == 0)
        return true;
    Cell index = 0;
    const Expr *expr = place->indices[0];
    if (!known_value(compiler, expr, &index))
        return false;
    if (type_is_word(compiler->types, expr->type))
        index >>= type_padding(compiler->types, expr->type);
    else
        index = int_is_small(index) ? int_small_value(index) : -1;
    if (index < 0 || index >= location->size)
        return false;
    *reg += (Register)index;
    return true;
}

static bool is_inside(const Compiler *compiler, const Place *place, unsigned level)
{
    return compiler->optimises && index_is_inside(compiler->types, place, level);
}

Register compile_array(Compiler *compiler, const Place *place, unsigned count)
{
    const Location *location = location_of(compiler, place->variable);
    const Register floor = compiler->top;
    Register array = location->reg;
    if (location->kind == IN_REGISTERS) {
        array = emit_result(compiler, floor,
                            (Instr){OPCODE_ADDRESS, .b = array, .k = location->size}, 1);
        in_register(compiler, (Operand){.is_constant = true, .constant = location->size});
    }
    for (unsigned i = 0; i < count; i++) {
        const Register index = in_register(compiler, compile_exact(compiler, place->indices[i]));
        const unsigned rank = location->rank - i - 1;
        const Instr row = {OPCODE_ROW, .is_inside = is_inside(compiler, place, i), .b = array,
                           .c = index, .k = rank};
        array = emit_result(compiler, floor, row, 1 + rank);
    }
    return array;
}

/* Turns the index `i + 3` into `i`, and returns the 3. */
static Cell split_offset(const Compiler *compiler, const Expr **index)
{
    const Expr *sum = *index;
    const int64_t offset = sum->kind == EXPR_BINARY && is_unbounded(compiler, sum->type)
                               ? small_addend(sum->binary.op, sum->binary.right)
                               : 0;
    *index = offset ? sum->binary.left : sum;
    return int_small(offset);
}

Instr compile_indexing(Compiler *compiler, const Place *place, Opcode opcode)
{
    const Expr *index = place->indices[place->index_count - 1];
    Instr instr = {(uint8_t)opcode, .b = compile_array(compiler, place, place->index_count - 1)};
    instr.k =
        opcode == OPCODE_GET_OTHER ? compiler->guarded_address : split_offset(compiler, &index);
    instr.c = in_register(compiler, compile_exact(compiler, index));
    instr.is_inside = is_inside(compiler, place, place->index_count - 1);
    return instr;
}

Register compile_address(Compiler *compiler, const Place *place)
{
    const Location *location = location_of(compiler, place->variable);
    const Register floor = compiler->top;
    Register reg = 0;
    if (place_in_register(compiler, place, &reg))
        return emit_result(compiler, floor, (Instr){OPCODE_ADDRESS, .b = reg, .k = 1}, 1);
    if (place->index_count > 0)
        return emit_result(compiler, floor, compile_indexing(compiler, place, OPCODE_ELEMENT), 1);
    if (location->kind == BEHIND_POINTER)
        return location->reg;
    return in_register(compiler, (Operand){.is_constant = true,
                                           .is_pointer = true,
                                           .constant = cell_from_pointer(location->value->cells)});
}

/* Inlining knows more about aliases than the analysis of the routine alone. */
bool access_needs_guard(const Compiler *compiler, const Expr *access, const Place *target)
{
    Register read = 0;
    Register changed = 0;
    if (!access_may_read(access, target))
        return false;
    if (!compiler->optimises)
        return true;
    if (place_in_register(compiler, &access->place, &read) &&
        place_in_register(compiler, target, &changed))
        return read == changed;
    return location_of(compiler, access->place.variable)->origin ==
           location_of(compiler, target->variable)->origin;
}

static Register compile_read(Compiler *compiler, const Expr *access)
{
    const Place *place = &access->place;
    const Register floor = compiler->top;
    const bool is_guarded =
        compiler->guarded && access_needs_guard(compiler, access, compiler->guarded);
    Register reg = 0;
    if (!is_guarded && place_in_register(compiler, place, &reg))
        return reg;
    if (place->index_count > 0) {
        const Instr get =
            compile_indexing(compiler, place, is_guarded ? OPCODE_GET_OTHER : OPCODE_GET);
        return emit_result(compiler, floor, get, 1);
    }
    reg = compile_address(compiler, place);
    if (is_guarded)
        emit_jump(compiler, (Instr){OPCODE_IF_SAME, .a = reg, .b = compiler->guarded_address},
                  NULL);
    return emit_result(compiler, floor, (Instr){OPCODE_LOAD, .b = reg}, 1);
}

Operand compile_access(Compiler *compiler, const Expr *access)
{
    const Place *place = &access->place;
    const Register floor = compiler->top;
    if (access->kind == EXPR_READ)
        return (Operand){.reg = compile_read(compiler, access)};
    Instr instr = {access->kind == EXPR_TOP ? OPCODE_TOP : OPCODE_DEPTH};
    if (place_rank(place) > 0)
        instr = (Instr){OPCODE_SIZE, .b = compile_array(compiler, place, place->index_count) + 1};
    else
        instr.b = compile_address(compiler, place);
    return (Operand){.reg = emit_result(compiler, floor, instr, 1)};
}

/* The register that stands for a whole array or a whole stack. */
static Register compile_whole(Compiler *compiler, const Place *place)
{
    return place_rank(place) > 0 ? compile_array(compiler, place, place->index_count)
                                 : compile_address(compiler, place);
}

Operand compile_same(Compiler *compiler, const Expr *expr)
{
    const Register floor = compiler->top;
    const Place *left = &expr->binary.left->place;
    Instr instr = {OPCODE_SAME, .type = (uint8_t)left->variable->type, .k = place_rank(left)};
    instr.b = compile_whole(compiler, left);
    instr.c = compile_whole(compiler, &expr->binary.right->place);
    return (Operand){.reg = emit_result(compiler, floor, instr, 1)};
}
