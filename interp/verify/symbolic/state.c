/* Whole states, and whole arrays: saving, merging, comparing and swapping them. */
#include <string.h>

#include "verify/symbolic/symbolic.h"

enum { MOST_LISTED_CELLS = 64 };

State save_state(Prover *prover)
{
    State state = {heap_allocate(&prover->heap, prover->state.count, sizeof(Object)),
                   prover->state.count, prover->state.count};
    memcpy(state.items, prover->state.items, state.count * sizeof(Object));
    return state;
}

void restore_state(Prover *prover, State state)
{
    memcpy(prover->state.items, state.items, state.count * sizeof(Object));
}

void merge_states(Prover *prover, Term condition, State if_true)
{
    for (size_t i = 0; i < if_true.count; i++) {
        Object *object = &prover->state.items[i];
        if (term_order(if_true.items[i].value, object->value) != 0)
            object->value =
                term_choose(&prover->terms, condition, if_true.items[i].value, object->value);
        object->cells = choose_cells(prover, condition, if_true.items[i].cells, object->cells);
    }
}

void forget_object(Prover *prover, Object *object, Serial serial)
{
    if (object->rank == 0)
        object->value =
            unknown_number(prover, new_serial(prover, serial),
                           has_cells(object) ? range_from(0) : value_range(prover, object));
    serial.is_cells = true;
    if (has_cells(object))
        object->cells =
            unknown_cells(prover, new_serial(prover, serial), value_range(prover, object));
}

bool have_same_sizes(const Object *a, const Object *b)
{
    for (unsigned i = 0; a->rank == b->rank && i < a->rank; i++)
        if (term_order(a->sizes[i], b->sizes[i]) != 0)
            return false;
    return a->rank == b->rank;
}

View view_element(Prover *prover, View view, Term index)
{
    Term *indices = arena_allocate(&prover->arena, view.count + 1, sizeof *indices);
    for (unsigned i = 0; i < view.count; i++)
        indices[i] = view.indices[i];
    indices[view.count] = index;
    return (View){view.object, view.count + 1, indices};
}

Term views_overlap(Prover *prover, View a, View b)
{
    Terms *terms = &prover->terms;
    Term overlap = constant(int_small(a.object == b.object));
    for (unsigned i = 0; i < a.count && i < b.count && !term_is(overlap, 0); i++)
        overlap =
            term_both(terms, overlap, term_compare(terms, a.indices[i], OP_EQUAL, b.indices[i]));
    return overlap;
}

static Term shapes_equal(Terms *terms, const Object *a, View in_a, const Object *b, View in_b)
{
    Term equal = constant(ONE);
    for (unsigned i = 0; in_a.count + i < index_count(a); i++)
        equal = term_both(
            terms, equal,
            term_compare(terms, size_of(a, in_a.count + i), OP_EQUAL, size_of(b, in_b.count + i)));
    return equal;
}

static bool can_list(const Prover *prover, const Object *object, View view)
{
    const int64_t count = count_cells(object, view.count);
    return count >= 0 && (prover->plan == NULL || count <= MOST_LISTED_CELLS);
}

/* Where the cells cannot be listed, a new unknown stands for an index at which they differ, if
 * there is one. A proof holds for every value of an unknown, so it holds for that one. */
static Term cells_equal(Prover *prover, const Object *a, View in_a, const Object *b, View in_b)
{
    Terms *terms = &prover->terms;
    if (in_a.count == index_count(a))
        return term_compare(terms, load_cell(prover, a, in_a.indices), OP_EQUAL,
                            load_cell(prover, b, in_b.indices));
    const Term size = size_of(a, in_a.count);
    if (!can_list(prover, a, in_a) || is_swept(a->cells) || is_swept(b->cells)) {
        const Term index = unknown_number(prover, new_serial(prover, (Serial){0}), range_from(0));
        return term_implies(terms, term_compare(terms, index, OP_LESS, size),
                            cells_equal(prover, a, view_element(prover, in_a, index), b,
                                        view_element(prover, in_b, index)));
    }
    Term equal = constant(ONE);
    for (int64_t i = 0; i < int_small_value(size.offset); i++) {
        const Term index = constant(int_small(i));
        equal = term_both(terms, equal,
                          cells_equal(prover, a, view_element(prover, in_a, index), b,
                                      view_element(prover, in_b, index)));
    }
    return equal;
}

Term contents_equal(Prover *prover, const Object *a, View in_a, const Object *b, View in_b)
{
    const Term same_shape = shapes_equal(&prover->terms, a, in_a, b, in_b);
    if (term_is(same_shape, 0) || (a->cells == b->cells && in_a.count + in_b.count == 0))
        return same_shape;
    return term_both(&prover->terms, same_shape, cells_equal(prover, a, in_a, b, in_b));
}

static void swap_cells(Prover *prover, View a, View b)
{
    if (view_rank(prover, a) == 0) {
        const Term kept = load(prover, a);
        store(prover, a, load(prover, b));
        store(prover, b, kept);
        return;
    }
    for (int64_t i = 0; i < int_small_value(object_of(prover, a)->sizes[a.count].offset); i++) {
        const Term index = constant(int_small(i));
        swap_cells(prover, view_element(prover, a, index), view_element(prover, b, index));
    }
}

bool swap_views(Prover *prover, View a, View b, const Stmt *stmt)
{
    Object *first = object_of(prover, a);
    Object *second = object_of(prover, b);
    if (view_rank(prover, a) > 0 &&
        !require(prover, shapes_equal(&prover->terms, first, a, second, b), stmt->span))
        return false;
    if (a.count + b.count == 0) {
        const Object kept = *first;
        first->value = second->value;
        first->cells = second->cells;
        second->value = kept.value;
        second->cells = kept.cells;
    } else if (view_rank(prover, a) == 0 || can_list(prover, first, a)) {
        swap_cells(prover, a, b);
    } else {
        forget_object(prover, first, (Serial){0});
        forget_object(prover, second, (Serial){0});
    }
    return true;
}
