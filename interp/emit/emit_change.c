/* Updates, swaps, pushes and pops. */
#include "emit/emitter.h"

static bool needs_guards(const Stmt *stmt)
{
    return indices_may_read_targets(stmt) ||
           (stmt->kind == STMT_UPDATE &&
            find_access(stmt->update.value, access_may_read, &stmt->update.target));
}

/* Whether C's own `+=`, `-=` or `^=` does it. */
static bool is_native(const Emitter *emitter, Type type, Operator op)
{
    return op == OP_XOR || (op != OP_MULTIPLY && op != OP_DIVIDE && fills_c_type(emitter, type));
}

static void emit_update(Emitter *emitter, const Stmt *stmt, const char *cell)
{
    const Type type = stmt->update.target.variable->type;
    const Operator op = stmt->update.op;
    const Expr *value = stmt->update.value;
    if (is_int(emitter, type))
        c_line(emitter, "update(%s%s, %s, %s, %s);", *cell == '*' ? "" : "&", cell + (*cell == '*'),
               operator_name(op), typed_value(emitter, value), c_where(emitter, stmt->span));
    else if (is_native(emitter, type, op))
        c_line(emitter, "%s %s= %s;", cell, operator_symbol(op),
               (op == OP_XOR ? typed_value : word_value)(emitter, value));
    else if (op == OP_ADD || op == OP_SUBTRACT)
        c_line(emitter, "%s = %s;", cell,
               narrowed(emitter, type,
                        c_text(emitter, "((word)%s %s %s)", cell, operator_symbol(op),
                               word_value(emitter, value))));
    else
        c_line(emitter, "%s = (%s)%s_scale(%s, %s, %s, %u, %s);", cell, c_type(emitter, type),
               signedness(emitter, type), cell, op == OP_MULTIPLY ? "true" : "false",
               typed_value(emitter, value), domain_of(emitter, type)->bits,
               c_where(emitter, stmt->span));
}

/* Finds the targets, and then checks their indices against them. */
static void begin_guarding(Emitter *emitter, const Stmt *stmt)
{
    const unsigned count = stmt_targets(stmt, emitter->guarded);
    open_block(emitter, "");
    for (unsigned i = 0; i < count; i++)
        c_line(emitter, "const Object target%u = %s;", i,
               place_object(emitter, emitter->guarded[i]));
    emitter->guarded_count = count;
    for (unsigned i = 0; i < count && indices_may_read_targets(stmt); i++)
        if (emitter->guarded[i]->index_count > 0)
            c_line(emitter, "(void)%s;", place_address(emitter, emitter->guarded[i]));
}

void emit_change(Emitter *emitter, const Stmt *stmt)
{
    const bool is_guarded = needs_guards(stmt);
    const char *const at = c_where(emitter, stmt->span);
    if (is_guarded)
        begin_guarding(emitter, stmt);
    if (stmt->kind == STMT_UPDATE) {
        const Place *target = &stmt->update.target;
        emit_update(emitter, stmt,
                    is_guarded ? c_text(emitter, "*(%s *)target0.cells",
                                        c_type(emitter, target->variable->type))
                               : place_cell(emitter, target));
    } else {
        const char *first = is_guarded ? "target0" : place_object(emitter, &stmt->pair.first);
        if (stmt->kind == STMT_SWAP)
            c_line(emitter, "swap(%s, %s, %s);", first,
                   is_guarded ? "target1" : place_object(emitter, &stmt->pair.second), at);
        else
            c_line(emitter, "%s(%s, %s, %s);", stmt->kind == STMT_PUSH ? "push" : "pop", first,
                   place_address(emitter, &stmt->pair.second), at);
    }
    if (is_guarded)
        close_block(emitter);
    emitter->guarded_count = 0;
}
