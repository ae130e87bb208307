/* Declarations, and the two ends of a local. */
#include <inttypes.h>

#include "emit/emitter.h"

enum { LARGEST_AUTOMATIC_ARRAY = 16, NUMBERS_PER_LINE = 10 };

static const char *owned_value(Emitter *emitter, const Expr *value)
{
    const char *typed = typed_value(emitter, value);
    if (value->type == TYPE_STACK && value->kind == EXPR_READ)
        return c_text(emitter, "stack_clone(&run->heap, %s)", typed);
    return is_int(emitter, value->type) && !is_small_constant(value)
               ? c_text(emitter, "own(%s)", typed)
               : typed;
}

static const char *array_object(Emitter *emitter, const Declaration *declaration, const char *cells,
                                const char *name)
{
    return c_text(emitter, "OBJECT(%s, %s, %u, %ssize)",
                  object_kind(emitter, declaration->variable->type), cells, declaration->rank,
                  name);
}

static bool is_table(const Row *row)
{
    int64_t value = 0;
    for (uint32_t i = 0; i < row->count; i++)
        if (row->values[i]->kind != EXPR_CONSTANT ||
            !int_to_i64(row->values[i]->constant, &value) || value == INT64_MIN)
            return false;
    return row->count > 0;
}

/* Returns the name of the table. */
static const char *emit_table(Emitter *emitter, const Row *row)
{
    const char *const table = helper_name(emitter, "values");
    c_line(emitter, "static const int64_t %s[] = {", table);
    for (uint32_t i = 0; i < row->count;) {
        Buffer numbers = {.heap = emitter->arena.heap};
        do {
            buffer_add(&numbers, " ");
            int_write(&numbers, row->values[i]->constant);
            buffer_add(&numbers, ",");
        } while (++i < row->count && i % NUMBERS_PER_LINE != 0);
        c_line(emitter, "   %s", numbers.text);
        buffer_release(&numbers);
    }
    c_line(emitter, "};");
    return table;
}

static void emit_rows(Emitter *emitter, const Declaration *declaration, const char *name)
{
    for (size_t index = 0; index < declaration->row_count; index++) {
        const Row *row = &declaration->rows[index];
        const char *offset = "0";
        for (unsigned level = 1; level < declaration->rank; level++)
            offset = c_text(emitter, "(%s + %" PRIu32 ") * %ssize[%u]",
                            held_if_long(emitter, "int64_t", offset), row->position[level - 1],
                            name, level);
        if (is_table(row))
            c_line(emitter, "fill_cells(%s, %s, %s, %" PRIu32 ");",
                   array_object(emitter, declaration, name, name), offset, emit_table(emitter, row),
                   row->count);
        else
            for (uint32_t i = 0; i < row->count; i++)
                c_line(emitter, "%s[%s + %" PRIu32 "] = %s;", name, offset, i,
                       owned_value(emitter, row->values[i]));
    }
}

/* Without GMP, every item of a stack must fit a word. So a larger item calls for GMP. */
static void allow_for_item(Emitter *emitter, const Expr *item)
{
    emitter->needs[SUPPORT_GMP] |= bit_bound(emitter, item) > WORD_BITS;
}

static void emit_items(Emitter *emitter, const Row *row, const char *name, const char *at)
{
    if (row->count > emitter->types->max_cells) {
        c_line(emitter, "fail(%s, \"the stack would have more items than the limit\");", at);
    } else if (is_table(row)) {
        c_line(emitter, "push_values(&%s, %s, %" PRIu32 ", %s);", name, emit_table(emitter, row),
               row->count, at);
    } else {
        for (uint32_t i = row->count; i-- > 0;) {
            allow_for_item(emitter, row->values[i]);
            c_line(emitter, "push_value(&%s, %s, %s);", name, exact_value(emitter, row->values[i]),
                   at);
        }
    }
}

void emit_variable(Emitter *emitter, const Declaration *declaration, const char *name)
{
    const Type type = declaration->variable->type;
    const char *const at = c_where(emitter, declaration->span);
    if (declaration->rank == 0) {
        c_line(emitter, "%s%s%s = %s;", c_type(emitter, type), type == TYPE_STACK ? "" : " ", name,
               owned_value(emitter, declaration->value));
        if (declaration->row_count > 0)
            emit_items(emitter, declaration->rows, name, at);
        return;
    }
    c_line(emitter, "int64_t %ssize[%u];", name, declaration->rank);
    for (unsigned i = 0; i < declaration->rank; i++)
        c_line(emitter, "%ssize[%u] = checked_extent(%s, %" PRIu32 ", %s, %s);", name, i,
               exact_value(emitter, declaration->sizes[i]), declaration->extents[i],
               c_where(emitter, declaration->sizes[i]->span), at);
    c_line(emitter, "%s *const %s = new_cells(%s, %s);", c_type(emitter, type), name,
           array_object(emitter, declaration, "NULL", name), at);
    emit_rows(emitter, declaration, name);
}

static int64_t automatic_size(const Emitter *emitter, const Stmt *opening, const Stmt *closing)
{
    const int64_t size = fixed_size(emitter->types, opening, closing);
    return size <= LARGEST_AUTOMATIC_ARRAY ? size : 0;
}

void emit_local(Emitter *emitter, const Stmt *opening, const Stmt *closing)
{
    const Declaration *declaration = opening->declaration;
    const Variable *variable = declaration->variable;
    const char *const name = emitter->names[variable->index];
    const int64_t size = automatic_size(emitter, opening, closing);
    if (variable->name == NULL && is_int(emitter, variable->type)) {
        const unsigned bits = bit_bound(emitter, declaration->value);
        emitter->bit_bounds[variable->index] = bits > WORD_BITS ? bits : WORD_BITS;
        if (opening->origin == ORIGIN_STACK_ITEM)
            allow_for_item(emitter, declaration->value);
    }
    if (size == 0) {
        emit_variable(emitter, declaration, name);
        if (declaration->rank > 0)
            c_line(emitter, "expect_copy(%s);", array_object(emitter, declaration, name, name));
        return;
    }
    emitter->frame_cells += size;
    c_line(emitter, "static const int64_t %ssize[] = {%" PRId64 "};", name, size);
    c_line(emitter, "%s %s[%" PRId64 "] = {0};", c_type(emitter, variable->type), name, size);
    for (int64_t i = 0; i < size && declared_cell(declaration, i); i++)
        c_line(emitter, "%s[%" PRId64 "] = %s;", name, i,
               owned_value(emitter, declared_cell(declaration, i)));
}

static const char *complaint(Emitter *emitter, const Stmt *closing)
{
    switch (closing->origin) {
    case ORIGIN_ARGUMENT: return "the call has changed this argument, which is no variable";
    case ORIGIN_INDEX: return "the call has changed this index";
    case ORIGIN_STACK_ITEM: return "the popped value differs from this expression";
    case ORIGIN_ITERATE_STEP: return "the step of this 'iterate' has changed";
    default:
        return c_text(emitter, "'%s' does not end with its stated value",
                      closing->declaration->variable->name->text);
    }
}

static const char *stated_value(Emitter *emitter, Type type, const Expr *value)
{
    return value ? typed_value(emitter, value) : is_int(emitter, type) ? "N(0)" : "0";
}

static void check_cell(Emitter *emitter, const Stmt *closing, const char *cell, const char *stated)
{
    const Type type = closing->declaration->variable->type;
    emit_check(emitter,
               type == TYPE_STACK ? c_text(emitter, "stack_equal(%s, %s)", cell, stated)
                                  : equality(emitter, type, cell, stated),
               closing->declaration->span, complaint(emitter, closing));
}

/* The cell has been checked to hold `value`, so a small constant leaves nothing to free. */
static void free_cell(Emitter *emitter, Type type, const char *cell, const Expr *value)
{
    if (type == TYPE_STACK)
        c_line(emitter, "stack_free(&run->heap, %s);", cell);
    else if (is_int(emitter, type) && value && !is_small_constant(value))
        c_line(emitter, "drop(%s);", cell);
}

static void end_scalar(Emitter *emitter, const Stmt *opening, const Stmt *closing, const char *name)
{
    const Declaration *declaration = closing->declaration;
    const Type type = declaration->variable->type;
    if (declaration->row_count > 0) {
        const char *const stated = helper_name(emitter, "stated");
        emit_variable(emitter, declaration, stated);
        check_cell(emitter, closing, name, stated);
        free_cell(emitter, type, stated, NULL);
    } else if (!delocal_is_certain(emitter->types, opening, closing)) {
        check_cell(emitter, closing, name, typed_value(emitter, declaration->value));
    }
    if (!variable_stays_small(declaration->variable))
        free_cell(emitter, type, name, declaration->value);
}

/* A fault in any of the stated values comes before a difference. */
static void end_automatic(Emitter *emitter, const Stmt *closing, const char *name, int64_t size)
{
    const Declaration *declaration = closing->declaration;
    const Type type = declaration->variable->type;
    const char *stated[LARGEST_AUTOMATIC_ARRAY];
    for (int64_t i = 0; i < size; i++)
        stated[i] = held_if_fallible(emitter, c_type(emitter, type),
                                     stated_value(emitter, type, declared_cell(declaration, i)));
    for (int64_t i = 0; i < size; i++) {
        const char *const cell = c_text(emitter, "%s[%" PRId64 "]", name, i);
        check_cell(emitter, closing, cell, stated[i]);
        free_cell(emitter, type, cell, declared_cell(declaration, i));
    }
    emitter->frame_cells -= size;
}

static void end_allocated(Emitter *emitter, const Stmt *closing, const char *name)
{
    const Declaration *declaration = closing->declaration;
    const char *const stated = helper_name(emitter, "stated");
    const char *const actual_object = array_object(emitter, declaration, name, name);
    const char *const stated_object = array_object(emitter, declaration, stated, stated);
    emit_variable(emitter, declaration, stated);
    emit_check(emitter, c_text(emitter, "same_cells(%s, %s)", actual_object, stated_object),
               declaration->span, complaint(emitter, closing));
    c_line(emitter, "free_cells(%s);", stated_object);
    c_line(emitter, "free_cells(%s);", actual_object);
}

void emit_delocal(Emitter *emitter, const Stmt *opening, const Stmt *closing)
{
    const char *const name = emitter->names[closing->declaration->variable->index];
    const int64_t size = automatic_size(emitter, opening, closing);
    if (closing->declaration->rank == 0)
        end_scalar(emitter, opening, closing, name);
    else if (size > 0)
        end_automatic(emitter, closing, name, size);
    else
        end_allocated(emitter, closing, name);
}
