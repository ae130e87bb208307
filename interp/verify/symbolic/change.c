/* The statements that change places, and that begin and end locals. */
#include "core/query.h"
#include "verify/symbolic/symbolic.h"

enum { LARGEST_TABLE = 1 << 24 };

bool require_size(Prover *prover, Term *size, uint32_t least, Span span)
{
    const Int low = int_small(least > 0 ? least : 1);
    if (!require_that(prover, *size, OP_GREATER_EQUAL, constant(low), span))
        return false;
    *size = simplified(&prover->facts, *size);
    return prover->plan || settle_number(prover, size, range_from(low));
}

bool is_small_enough(Prover *prover, const Object *object)
{
    const int64_t count = count_cells(object, 0);
    return prover->plan || (count >= 0 && count <= LARGEST_TABLE) ||
           give_up(prover, "an array is too large to follow cell by cell");
}

static void push_item(Prover *prover, Object *stack, Term item)
{
    store_cell(prover, stack, &stack->value, item);
    stack->value = term_add(&prover->terms, stack->value, constant(ONE));
}

static bool declare_stack(Prover *prover, const Declaration *declaration, Object *stack)
{
    if (declaration->value->kind == EXPR_READ) {
        const Object *original =
            object_of(prover, prover->scope->variables[declaration->value->place.variable->index]);
        stack->value = original->value;
        stack->cells = copy_cells(prover, original->cells);
        return true;
    }
    Term item;
    bool ok = symbolic_value(prover, declaration->value, &item);
    for (uint32_t i = declaration->row_count ? declaration->rows->count : 0; ok && i-- > 0;) {
        ok = symbolic_value(prover, declaration->rows->values[i], &item);
        push_item(prover, stack, item);
    }
    return ok;
}

static bool declare_array(Prover *prover, const Declaration *declaration, Object *array)
{
    const unsigned last = array->rank - 1;
    Term *sizes = arena_allocate(&prover->arena, array->rank, sizeof *sizes);
    Term *indices = arena_allocate(&prover->arena, array->rank, sizeof *indices);
    array->sizes = sizes;
    for (unsigned i = 0; i < array->rank; i++)
        if (!symbolic_value(prover, declaration->sizes[i], &sizes[i]) ||
            !require_size(prover, &sizes[i], declaration->extents[i], declaration->span))
            return false;
    if (!is_small_enough(prover, array))
        return false;
    for (size_t i = 0; i < declaration->row_count; i++) {
        const Row *row = &declaration->rows[i];
        for (unsigned j = 0; j < last; j++)
            indices[j] = constant(int_small(row->position[j]));
        for (uint32_t j = 0; j < row->count; j++) {
            Term value;
            if (!symbolic_value(prover, row->values[j], &value))
                return false;
            indices[last] = constant(int_small(j));
            store_cell(prover, array, indices, value);
        }
    }
    return true;
}

static bool declare(Prover *prover, const Declaration *declaration, Object *object)
{
    *object = (Object){declaration->variable->type, declaration->rank, .is_alive = true};
    if (has_cells(object))
        return (object->rank ? declare_array : declare_stack)(prover, declaration, object);
    const bool ok = symbolic_value(prover, declaration->value, &object->value);
    object->value = simplified(&prover->facts, object->value);
    return ok;
}

bool run_local(Prover *prover, const Stmt *stmt)
{
    const Declaration *declaration = stmt->declaration;
    Object declared;
    if (!declare(prover, declaration, &declared))
        return false;
    Object *object = object_of(prover, prover->scope->variables[declaration->variable->index]);
    const Object actual = *object;
    *object = stmt->kind == STMT_LOCAL ? declared : (Object){0};
    if (stmt->kind == STMT_LOCAL)
        return true;
    return require(prover,
                   has_cells(&actual)
                       ? contents_equal(prover, &actual, (View){0}, &declared, (View){0})
                       : term_compare(&prover->terms, actual.value, OP_EQUAL, declared.value),
                   declaration->span);
}

static bool update(Prover *prover, const Stmt *stmt, View target)
{
    Term operand;
    if (!symbolic_value(prover, stmt->update.value, &operand))
        return false;
    Term value = load(prover, target);
    if (!symbolic_update(prover, object_of(prover, target)->type, &value, stmt->update.op, operand,
                         stmt->span))
        return false;
    store(prover, target, value);
    return true;
}

/* Moves a number into a place, which must be zero and which it must fit. */
static bool receive(Prover *prover, View place, Term number, Span span)
{
    const Range range = value_range(prover, object_of(prover, place));
    if (!require_that(prover, load(prover, place), OP_EQUAL, constant(0), span) ||
        !require(prover, term_in_range(&prover->terms, number, range), span))
        return false;
    store(prover, place, number);
    return true;
}

static bool pop(Prover *prover, View item, Object *stack, Span span)
{
    if (!require_that(prover, stack->value, OP_GREATER, constant(0), span))
        return false;
    stack->value = term_subtract(&prover->terms, stack->value, constant(ONE));
    return receive(prover, item, load_cell(prover, stack, &stack->value), span);
}

/* Every input reads the same numbers, so what counts is how many it has read before. */
static bool read_number(Prover *prover, View place, Span span)
{
    Terms *terms = &prover->terms;
    Term *count = &prover->state.items[TAPE_OBJECT].value;
    const Range range = known_range(&prover->facts, *count);
    const Int first = range_nearest(range, 0);
    Int number = 0;
    if (!require_that(prover, *count, OP_EQUAL, constant(first), span))
        return false;
    if (!int_is_small(first) || first < 0 ||
        tape_number(prover->inquiry->question->machine->tape, (size_t)int_small_value(first),
                    &number) != TAPE_NUMBER)
        return require(prover, constant(0), span);
    *count = term_add(terms, *count, constant(ONE));
    return receive(prover, place, constant(number), span);
}

static bool change(Prover *prover, const Stmt *stmt, const View *targets)
{
    switch (stmt->kind) {
    case STMT_UPDATE: return update(prover, stmt, targets[0]);
    case STMT_SWAP: return swap_views(prover, targets[0], targets[1], stmt);
    case STMT_POP: return pop(prover, targets[0], object_of(prover, targets[1]), stmt->span);
    case STMT_READ: return read_number(prover, targets[0], stmt->span);
    default:
        if (stmt->kind == STMT_PUSH)
            push_item(prover, object_of(prover, targets[1]), load(prover, targets[0]));
        store(prover, targets[0], constant(0));
        return true;
    }
}

/* The targets are found twice. The second time requires that no index reads a target. */
bool run_change(Prover *prover, const Stmt *stmt)
{
    const Place *places[2];
    const unsigned count = stmt_targets(stmt, places);
    bool ok = true;
    for (unsigned i = 0; ok && i < count; i++)
        ok = symbolic_place(prover, places[i], &prover->guarded[i]);
    prover->guarded_count = count;
    for (unsigned i = 0; ok && i < count; i++)
        ok = symbolic_place(prover, places[i], &(View){0});
    ok = ok && change(prover, stmt, prover->guarded);
    prover->guarded_count = 0;
    return ok;
}
