/* Compiles calls: how parameters are passed, and inlining. */
#include "vm/compiler.h"

/* The largest call that is inlined, with all that it calls, and the total for one program. Both
 * count gaps. Inlining never decides whether a run fails, since only recursion has a depth limit.
 */
enum { LARGEST_INLINED = 400, INLINING_BUDGET = 1 << 18 };

/* Fewer registers than this are moved faster one by one. */
enum { SHORTEST_STRETCH = 6 };

static bool passes_by_value(const Compiler *compiler, const Variable *parameter)
{
    return compiler->optimises && is_passed_by_value(parameter);
}

void begin_activation(Compiler *compiler, Activation *activation)
{
    activation->locations = arena_allocate(&compiler->machine->code,
                                           activation->routine->variables.count, sizeof(Location));
    compiler->site.activation = activation;
    if (compiler->optimises)
        find_ranges(compiler->types, activation->routine);
}

void locate_parameters(Compiler *compiler, Unit *unit)
{
    const Routine *routine = unit->activation.routine;
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Variable *parameter = routine->variables.items[i];
        const bool is_lent = unit->is_entry && compiler->optimises && parameter->rank == 0 &&
                             parameter->type != TYPE_STACK;
        unit->activation.locations[i] = (Location){
            is_lent || passes_by_value(compiler, parameter) ? IN_REGISTERS : BEHIND_POINTER,
            parameter->type,
            parameter->rank,
            new_registers(compiler, 1 + parameter->rank),
            .origin = unit->is_entry ? parameter : parameter->leader,
        };
    }
    unit->parameter_size = compiler->top;
}

/* The first of the registers that hold the argument in the form that the parameter takes. */
static Register compile_argument(Compiler *compiler, const Place *place, const Variable *parameter)
{
    if (parameter->rank > 0)
        return compile_array(compiler, place, place->index_count);
    if (!passes_by_value(compiler, parameter))
        return compile_address(compiler, place);
    const Expr read = {EXPR_READ, parameter->type, .place = *place};
    return in_register(compiler, compile_expr(compiler, &read));
}

static Location locate_argument(Compiler *compiler, const Place *place, const Variable *parameter)
{
    Location location = *location_of(compiler, place->variable);
    const bool by_value = passes_by_value(compiler, parameter);
    if (place->index_count == 0 && !(by_value && location.kind == BEHIND_POINTER))
        return location;
    location.rank = parameter->rank;
    if (!place_in_register(compiler, place, &location.reg)) {
        location.kind = by_value ? IN_REGISTERS : BEHIND_POINTER;
        location.reg = compile_argument(compiler, place, parameter);
    }
    return location;
}

static void inline_call(Compiler *compiler, const Stmt *stmt)
{
    Routine *callee = stmt->call.callee;
    const Site outer = compiler->site;
    Activation *activation = ARENA_NEW(&compiler->machine->code, Activation);
    *activation = (Activation){callee, stmt->call.direction, NULL, outer.activation, stmt};
    begin_activation(compiler, activation);
    compiler->site = outer;
    for (uint32_t i = 0; i < stmt->call.count; i++)
        activation->locations[i] =
            locate_argument(compiler, &stmt->call.arguments[i], callee->variables.items[i]);
    compiler->site.activation = activation;
    compile_block(compiler,
                  routine_body(compiler->machine->program->arena, callee, stmt->call.direction),
                  NULL, NULL);
    compiler->site = outer;
}

/* Arguments that lie side by side in the caller, and are still to be moved. A procedure often
 * passes on its own parameters, and one of classic Janus passes on all the globals. */
typedef struct Stretch {
    Register target, source, count;
} Stretch;

static void move_stretch(Compiler *compiler, Stretch stretch)
{
    if (stretch.count >= SHORTEST_STRETCH) {
        emit_instr(compiler, (Instr){OPCODE_MOVE_MANY, .a = stretch.target, .b = stretch.source,
                                     .k = stretch.count});
        return;
    }
    for (Register i = 0; i < stretch.count; i++)
        emit_instr(compiler,
                   (Instr){OPCODE_MOVE, .a = stretch.target + i, .b = stretch.source + i});
}

static void emit_call(Compiler *compiler, const Stmt *stmt)
{
    Routine *callee = stmt->call.callee;
    const Register base = compiler->top;
    Stretch stretch = {0};
    for (uint32_t i = 0; i < stmt->call.count; i++) {
        const Variable *parameter = callee->variables.items[i];
        const Register target = compiler->top;
        const Register source = compile_argument(compiler, &stmt->call.arguments[i], parameter);
        compiler->top = target;
        new_registers(compiler, 1 + parameter->rank);
        if (source == target)
            continue; /* it was computed in place; any other source is a variable, below `base` */
        if (source != stretch.source + stretch.count || target != stretch.target + stretch.count) {
            move_stretch(compiler, stretch);
            stretch = (Stretch){target, source, 0};
        }
        stretch.count += 1 + (Register)parameter->rank;
    }
    move_stretch(compiler, stretch);
    const Unit *unit = machine_unit(compiler->machine, callee, stmt->call.direction, false);
    emit_instr(compiler, (Instr){OPCODE_CALL, .a = base, .k = cell_from_pointer(unit)});
}

void compile_call(Compiler *compiler, const Stmt *stmt)
{
    const Routine *callee = stmt->call.callee;
    const Register floor = compiler->top;
    if (compiler->optimises && !callee->may_recurse && callee->expanded_size <= LARGEST_INLINED &&
        compiler->machine->inlined_size < INLINING_BUDGET) {
        compiler->machine->inlined_size += callee->gaps.count;
        inline_call(compiler, stmt);
    } else {
        emit_call(compiler, stmt);
    }
    compiler->top = floor;
}
