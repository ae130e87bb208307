/* Evaluates expressions, places and declarations straight from the core form. */
#include "vm/evaluate.h"

#include <inttypes.h>

#include "core/query.h"
#include "value/format.h"
#include "value/stack.h"
#include "vm/report.h"

static bool outside(Evaluator *evaluator, const Place *place, unsigned level, Int index,
                    int64_t size)
{
    Place array = *place;
    array.index_count = level;
    Buffer name = {.heap = evaluator->types->heap};
    write_indexed_array(&name, evaluator, &array);
    const Expr *expr = place->indices[level];
    report(evaluator, expr->span, "the index %s is outside '%s', whose indices are 0 to %" PRId64,
           quote_int(evaluator, index), name.text, size - 1);
    buffer_release(&name);
    return report_values(evaluator, expr);
}

bool evaluate_place(Evaluator *evaluator, const Place *place, Value *value)
{
    *value = location_value(&evaluator->locations[place->variable->index], evaluator->registers);
    Int index = 0;
    bool ok = true;
    for (unsigned i = 0; ok && i < place->index_count; i++) {
        ok = evaluate(evaluator, place->indices[i], &index);
        if (ok && (!int_is_small(index) || index < 0 || int_small_value(index) >= *value->sizes))
            ok = evaluator->diagnostics && outside(evaluator, place, i, index, *value->sizes);
        if (ok)
            *value = value_element(*value, int_small_value(index));
    }
    int_clear(evaluator->types->heap, &index);
    return ok;
}

static bool check_guards(Evaluator *evaluator, const Expr *access, Value read)
{
    for (unsigned i = 0; i < evaluator->guarded_count; i++) {
        if (!value_contains(evaluator->guarded[i], read.cells) &&
            !value_contains(read, evaluator->guarded[i].cells))
            continue;
        report(evaluator, access->span, "this statement changes '%s' and reads '%s', which is %s",
               quote_span(evaluator, evaluator->guarded_places[i]->span),
               quote_span(evaluator, access->place.span),
               read.rank                    ? "an array with that cell in it"
               : evaluator->guarded[i].rank ? "part of it"
                                            : "the same cell");
        report_note(evaluator, ALIAS_REASON);
        return report_values(evaluator, access);
    }
    return true;
}

static bool evaluate_access(Evaluator *evaluator, const Expr *expr, Int *result)
{
    Heap *heap = evaluator->types->heap;
    Value value;
    if (!evaluate_place(evaluator, &expr->place, &value) ||
        (access_reads_cells(expr) && !check_guards(evaluator, expr, value)))
        return false;
    if (expr->kind == EXPR_READ) {
        int_assign(heap, result, cell_load(evaluator->types, value.type, *value.cells, result));
        return true;
    }
    const Stack *stack = value.rank ? NULL : cell_pointer(*value.cells);
    if (expr->kind == EXPR_SIZE)
        int_set_i64(heap, result, value.rank ? value.sizes[0] : stack_depth(stack));
    else if (stack && stack->count > 0)
        int_assign(heap, result, stack->items[stack->count - 1]);
    else
        return report(evaluator, expr->span, "'%s' is empty, so it has no top",
                      quote_span(evaluator, expr->place.span));
    return true;
}

static bool apply(Evaluator *evaluator, const Expr *expr, Int *left, Int right)
{
    const Operator op = expr->binary.op;
    if (operator_compares(op)) {
        int_assign(evaluator->types->heap, left,
                   int_small(comparison_holds(op, int_compare(*left, right))));
        return true;
    }
    const Fault fault =
        domain_apply(&evaluator->types->domains[expr->type], op, left, *left, right);
    if (fault == FAULT_NONE)
        return true;
    report_fault(evaluator, expr->span, fault);
    if (evaluator->diagnostics)
        diagnostics_note(evaluator->diagnostics, "this is %s %s %s", quote_int(evaluator, *left),
                         operator_symbol(op), quote_int(evaluator, right));
    return report_values(evaluator, expr);
}

static bool evaluate_binary(Evaluator *evaluator, const Expr *expr, Int *result)
{
    if (!evaluate(evaluator, expr->binary.left, result))
        return false;
    if (operator_is_logical(expr->binary.op))
        return (*result != 0) == (expr->binary.op == OP_OR) ||
               evaluate(evaluator, expr->binary.right, result);
    Int right = 0;
    const bool ok =
        evaluate(evaluator, expr->binary.right, &right) && apply(evaluator, expr, result, right);
    int_clear(evaluator->types->heap, &right);
    return ok;
}

static bool evaluate_same(Evaluator *evaluator, const Expr *expr, Int *result)
{
    const Expr *const reads[] = {expr->binary.left, expr->binary.right};
    Value values[2];
    for (int i = 0; i < 2; i++)
        if (!evaluate_place(evaluator, &reads[i]->place, &values[i]) ||
            !check_guards(evaluator, reads[i], values[i]))
            return false;
    int_assign(evaluator->types->heap, result,
               int_small(value_equal(evaluator->types, values[0], values[1])));
    return true;
}

static bool raise_fault(Evaluator *evaluator, const Diagnostic *fault)
{
    report(evaluator, fault->span, "%s", fault->message);
    if (evaluator->diagnostics)
        VECTOR_LAST(evaluator->diagnostics->list)->notes = fault->notes;
    return false;
}

bool evaluate(Evaluator *evaluator, const Expr *expr, Int *result)
{
    switch (expr->kind) {
    case EXPR_CONSTANT: int_assign(evaluator->types->heap, result, expr->constant); return true;
    case EXPR_BINARY: return evaluate_binary(evaluator, expr, result);
    case EXPR_SAME: return evaluate_same(evaluator, expr, result);
    case EXPR_CHOICE:
        return evaluate(evaluator, expr->choice.condition, result) &&
               evaluate(evaluator, *result ? expr->choice.if_true : expr->choice.if_false, result);
    case EXPR_NOT:
    case EXPR_CAST:
        if (!evaluate(evaluator, expr->operand, result))
            return false;
        if (expr->kind == EXPR_NOT)
            *result ^= int_small(1);
        else
            domain_reduce(&evaluator->types->domains[expr->type], result, *result);
        return true;
    case EXPR_FAULT: return raise_fault(evaluator, expr->fault);
    default: return evaluate_access(evaluator, expr, result);
    }
}

/* The cell must hold zero. */
static bool evaluate_into(Evaluator *evaluator, const Expr *expr, Cell *cell)
{
    const Types *types = evaluator->types;
    if (expr->type == TYPE_STACK && expr->kind == EXPR_READ) {
        Value stack;
        evaluate_place(evaluator, &expr->place, &stack);
        *cell = cell_clone(types, TYPE_STACK, *stack.cells);
        return true;
    }
    Int number = 0;
    const bool ok = evaluate(evaluator, expr, &number);
    if (ok)
        cell_store(types, expr->type, cell, number);
    int_clear(types->heap, &number);
    return ok;
}

static bool evaluate_size(Evaluator *evaluator, const Declaration *declaration, unsigned level,
                          int64_t *size)
{
    const Expr *expr = declaration->sizes[level];
    const char *const name = declaration->variable->name->text;
    Int number = 0;
    bool ok = evaluate(evaluator, expr, &number);
    if (!int_to_i64(number, size))
        *size = int_sign(number) < 0 ? -1 : INT64_MAX;
    if (ok && *size < 1)
        ok = report(evaluator, expr->span, "the size of '%s' must be 1 or more, but it is %s", name,
                    quote_int(evaluator, number));
    if (ok && *size < declaration->extents[level])
        ok = report(evaluator, declaration->span,
                    "too many values for '%s': %" PRIu32 " for a size of %" PRId64, name,
                    declaration->extents[level], *size);
    int_clear(evaluator->types->heap, &number);
    return ok;
}

static bool allocate(Evaluator *evaluator, const Declaration *declaration, Value *value)
{
    const Types *types = evaluator->types;
    const unsigned rank = declaration->rank;
    int64_t *sizes = rank ? heap_allocate(types->heap, rank, sizeof *sizes) : NULL;
    bool ok = true;
    for (unsigned i = 0; ok && i < rank; i++)
        ok = evaluate_size(evaluator, declaration, i, &sizes[i]);
    if (ok && !shape_is_allowed(types, rank, sizes))
        ok = report_limit(evaluator, declaration->span, "--max-cells",
                          "'%s' would have more cells than the limit of %" PRId64,
                          declaration->variable->name->text, types->max_cells);
    if (ok)
        *value = value_new(types, declaration->variable->type, rank, sizes);
    heap_free(types->heap, sizes);
    return ok;
}

static bool fill_row(Evaluator *evaluator, const Row *row, Value value)
{
    for (const uint32_t *index = row->position; value.rank > 1; index++)
        value = value_element(value, *index);
    for (uint32_t i = 0; i < row->count; i++)
        if (!evaluate_into(evaluator, row->values[i], &value.cells[i]))
            return false;
    return true;
}

static bool fill_stack(Evaluator *evaluator, const Declaration *declaration, Cell *stack)
{
    const Row *row = declaration->rows;
    if (row->count > evaluator->types->max_cells)
        return report_full_stack(evaluator, declaration->span, declaration->variable->name->text);
    for (uint32_t i = row->count; i-- > 0;) {
        Int item = 0;
        if (!evaluate(evaluator, row->values[i], &item)) {
            int_clear(evaluator->types->heap, &item);
            return false;
        }
        stack_push(evaluator->types, TYPE_EXACT, &item, stack);
    }
    return true;
}

bool evaluate_declaration(Evaluator *evaluator, const Declaration *declaration, Value *value)
{
    if (!allocate(evaluator, declaration, value))
        return false;
    bool ok = value->rank > 0 || evaluate_into(evaluator, declaration->value, value->cells);
    for (size_t i = 0; ok && i < declaration->row_count; i++)
        ok = value->rank > 0 ? fill_row(evaluator, &declaration->rows[i], *value)
                             : fill_stack(evaluator, declaration, value->cells);
    if (!ok)
        value_free(evaluator->types, *value);
    return ok;
}

static bool write_struct(Evaluator *evaluator, const Piece *piece, Buffer *out)
{
    const Types *types = evaluator->types;
    Value *leaves = heap_allocate(types->heap, piece->record->leaf_count, sizeof *leaves);
    bool ok = true;
    for (uint32_t i = 0; ok && i < piece->record->leaf_count; i++)
        ok = evaluate_place(evaluator, &piece->leaves[i], &leaves[i]);
    if (ok && piece->shows_sizes)
        format_record_variable(out, types, "", piece->record, leaves);
    else if (ok)
        format_record(out, types, piece->record, leaves, STYLE_STORE);
    heap_free(types->heap, leaves);
    return ok;
}

bool evaluate_to_text(Evaluator *evaluator, const Piece *piece, Buffer *out)
{
    if (piece->record)
        return write_struct(evaluator, piece, out);
    const Expr *expr = piece->value;
    Int number = 0;
    Value value = {type_is_integer(expr->type) ? TYPE_EXACT : expr->type, .cells = &number};
    const bool ok = expr->kind == EXPR_READ ? evaluate_place(evaluator, &expr->place, &value)
                                            : evaluate(evaluator, expr, &number);
    if (ok && piece->is_text)
        format_text(out, evaluator->types, value);
    else if (ok && piece->shows_sizes)
        format_variable(out, evaluator->types, "", value, STYLE_STORE);
    else if (ok)
        format_value(out, evaluator->types, value, STYLE_STORE);
    int_clear(evaluator->types->heap, &number);
    return ok;
}
