/* The state of compiling one unit, shared by the compile_*.c files.
 *
 * Registers are a stack: parameters, then locals, then the temporaries of one statement. */
#ifndef JANUS_VM_COMPILER_H
#define JANUS_VM_COMPILER_H

#include "core/ranges.h"
#include "core/redundancy.h"
#include "vm/machine.h"

/* An expression's value: a constant, or the contents of a register. */
typedef struct Operand {
    bool is_constant;
    bool is_pointer;  /* the constant is a big Int or an address */
    bool is_computed; /* by the last instruction, as a RESULT_TEMPORARY */
    Register reg;
    Cell constant;
} Operand;

/* A label starts zeroed. A jump to the label NULL makes the run fail. */
typedef struct Label {
    bool is_placed;
    /* Until it is placed, the jumps to it form a list. This is 1 + the index of the latest jump,
     * whose field c leads to the one before in the same way. */
    int32_t position;
} Label;

/* A loop's invariant expression, computed before it. */
typedef struct Hoisted {
    const Expr *expr;
    Register reg;
} Hoisted;

typedef struct Compiler {
    Machine *machine;
    const Types *types;
    bool optimises;

    VECTOR(Instr) code;
    VECTOR(Site) sites;
    Site site;
    int32_t *pauses;
    Register top, frame_size;
    Register live;  /* the highest `top` since the last instruction */
    bool is_at_gap; /* no instruction has followed the last gap, so no temporary is in use */
    Register top_at_gap;

    Hoisted hoisted;
    const Place *guarded;     /* the target of this update, if its right side may read it */
    Register guarded_address; /* the register with that target's address */
} Compiler;

/* assemble.c */
void emit_instr(Compiler *compiler, Instr instr);
void emit_jump(Compiler *compiler, Instr instr, Label *label);
void place_label(Compiler *compiler, Label *label);
/* Marks a point between statements at which machine code may take over from the interpreter. */
void emit_native_entry(Compiler *compiler);
Register new_registers(Compiler *compiler, unsigned count);
Register in_register(Compiler *compiler, Operand operand);
/* Makes a failing run free the location, until drop_owner. */
void add_owner(Compiler *compiler, Location *location);
void drop_owner(Compiler *compiler);

static inline Location *location_of(const Compiler *compiler, const Variable *variable)
{
    return &compiler->site.activation->locations[variable->index];
}

static inline bool is_unbounded(const Compiler *compiler, Type type)
{
    return compiler->types->domains[type].kind == DOMAIN_UNBOUNDED;
}

static inline bool is_arithmetic(const Expr *expr)
{
    return expr->kind == EXPR_BINARY && !operator_compares(expr->binary.op) &&
           !operator_is_logical(expr->binary.op);
}

/* Whether the operand can stand in the field k of an instruction for that type. */
static inline bool fits_k(const Compiler *compiler, Type type, Operand operand)
{
    return operand.is_constant &&
           (int_is_small(operand.constant) || type_is_word(compiler->types, type));
}

/* fuse.c. Replaces opcodes by those of vm/fusions.h. */
void fuse_instructions(Heap *heap, Instr *code, size_t length);

/* compile_place.c. Each result is a variable's own register, or the lowest free one. */
bool place_in_register(const Compiler *compiler, const Place *place, Register *reg);
/* The array that the first `count` indices select. */
Register compile_array(Compiler *compiler, const Place *place, unsigned count);
/* An instruction with b the array and c + k the index of the place, which has an index. */
Instr compile_indexing(Compiler *compiler, const Place *place, Opcode opcode);
Register compile_address(Compiler *compiler, const Place *place);
Operand compile_access(Compiler *compiler, const Expr *access);
Operand compile_same(Compiler *compiler, const Expr *expr);
bool access_needs_guard(const Compiler *compiler, const Expr *access, const Place *target);

/* compile_expr.c */
/* Whether the value is known now, and so takes no instruction. */
bool known_value(const Compiler *compiler, const Expr *expr, Cell *value);
Operand compile_expr(Compiler *compiler, const Expr *expr);
/* Gives the value as an Int, whatever its integer type. */
Operand compile_exact(Compiler *compiler, const Expr *expr);
/* Puts the value into a new register, which owns it. */
Register compile_owned(Compiler *compiler, const Expr *expr);
/* Completes `a = b op right`, of which all but the opcode and `right` is given. */
void emit_arithmetic(Compiler *compiler, Instr instr, Operand right);

/* compile_branch.c */
void compile_branch(Compiler *compiler, const Expr *condition, bool when, Label *label);
void emit_comparison(Compiler *compiler, Type type, Operand left, Operator op, Operand right,
                     Label *label);
void compile_test(Compiler *compiler, const Stmt *stmt, const Test *test, bool when, Label *label);

/* compile.c, and the statements that have files of their own */
/* `test` of `parent` is what follows the block, if anything does. */
void compile_block(Compiler *compiler, Block block, const Stmt *parent, const Test *test);
void compile_stmt(Compiler *compiler, const Stmt *stmt);
void compile_change(Compiler *compiler, const Stmt *stmt);
void compile_local(Compiler *compiler, const Stmt *opening, const Stmt *closing);
void compile_delocal(Compiler *compiler, const Stmt *opening, const Stmt *closing);
/* Leaves out the test on entering the loop, which compile_block makes. */
void compile_loop(Compiler *compiler, const Stmt *stmt);
void compile_call(Compiler *compiler, const Stmt *stmt);
/* Gives an activation its table of locations. */
void begin_activation(Compiler *compiler, Activation *activation);
void locate_parameters(Compiler *compiler, Unit *unit);

#endif
