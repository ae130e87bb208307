/* Reading and writing cells, at indices that may be unknown. */
#include "verify/symbolic/cells.h"

enum { FEW_CELLS = 32 };

typedef struct Load {
    Prover *prover;
    const Object *object;
    const Term *indices;
    uint64_t number;
} Load;

uint32_t new_serial(Prover *prover, Serial serial)
{
    VECTOR_PUSH(&prover->heap, prover->serials, serial);
    return (uint32_t)prover->serials.count - 1;
}

Term unknown_number(Prover *prover, uint32_t serial, Range range)
{
    return term_of_atom(&prover->terms, ATOM_UNKNOWN, &(Term){.offset = int_small(serial)}, 1,
                        range);
}

static unsigned depth_of(const Cells *cells)
{
    return cells ? cells->depth + 1 : 0;
}

bool is_swept(const Cells *cells)
{
    return cells && cells->is_swept;
}

static Cells *keep(Prover *prover, Cells draft)
{
    draft.is_swept |= is_swept(draft.under);
    draft.depth = draft.depth > depth_of(draft.under) ? draft.depth : depth_of(draft.under);
    return arena_copy(&prover->arena, &draft, 1, sizeof draft);
}

Cells *unknown_cells(Prover *prover, uint32_t serial, Range range)
{
    return keep(prover, (Cells){CELLS_UNKNOWN, range, .serial = serial});
}

Cells *new_table(Prover *prover, size_t count)
{
    Term *items = arena_allocate(&prover->arena, count, sizeof *items);
    return keep(prover, (Cells){CELLS_TABLE, range_between(ONE, 0), .table = {items, count, count},
                                .serial = prover->plan ? new_serial(prover, (Serial){0}) : 0});
}

Term *table_cells(const Cells *table)
{
    return table->table.items;
}

Cells *copy_cells(Prover *prover, Cells *cells)
{
    if (prover->plan || cells == NULL)
        return cells;
    Cells *copy = new_table(prover, cells->table.count);
    for (size_t i = 0; i < cells->table.count; i++)
        copy->table.items[i] = cells->table.items[i];
    return copy;
}

Range cells_range(Prover *prover, const Cells *cells)
{
    if (cells == NULL)
        return range_point(0);
    Range range = cells->range;
    for (size_t i = 0; range_is_empty(cells->range) && i < cells->table.count; i++) {
        const Range more = term_range(&prover->terms, cells->table.items[i]);
        range = i == 0 ? more : range_hull(range, more);
    }
    return range_is_empty(range) ? range_point(0) : range;
}

Cells *choose_cells(Prover *prover, Term condition, Cells *if_true, Cells *if_false)
{
    if (if_true == if_false)
        return if_true;
    const Range range = range_hull(cells_range(prover, if_true), cells_range(prover, if_false));
    return keep(prover, (Cells){CELLS_CHOICE, range, depth_of(if_true), if_false,
                                .is_swept = is_swept(if_true), .choice = {condition, if_true}});
}

Cells *sweep_cells(Prover *prover, Cells *under, Sweep sweep)
{
    const Range range =
        range_hull(cells_range(prover, under), term_range(&prover->terms, sweep.value));
    return keep(prover,
                (Cells){CELLS_SWEEP, range, .under = under, .is_swept = true, .sweep = sweep});
}

int64_t count_cells(const Object *object, unsigned dimension)
{
    int64_t count = 1;
    for (unsigned i = dimension; i < index_count(object); i++) {
        const Term size = size_of(object, i);
        if (size.sum || !int_is_small(size.offset) ||
            __builtin_mul_overflow(count, int_small_value(size.offset), &count))
            return -1;
    }
    return count;
}

/* A table lists its cells row by row. Its sizes are constants. */
static Term position_in_table(Terms *terms, const Object *object, const Term *indices)
{
    Term position = indices[0];
    for (unsigned i = 1; i < object->rank; i++)
        position = term_add(terms, term_multiply(terms, position, object->sizes[i]), indices[i]);
    return position;
}

static Term unknown_cell(const Load *load, uint32_t serial, Range range)
{
    Prover *prover = load->prover;
    const unsigned count = index_count(load->object);
    Term *operands = heap_allocate(&prover->heap, count + 1, sizeof *operands);
    operands[0] = constant(int_small(serial));
    for (unsigned i = 0; i < count; i++)
        operands[i + 1] = load->indices[i];
    const Term cell = term_of_atom(&prover->terms, ATOM_UNKNOWN, operands, count + 1, range);
    heap_free(&prover->heap, operands);
    return cell;
}

static Term load_within_table(const Load *load, Cells *cells, Term position, Range range)
{
    Prover *prover = load->prover;
    const Term *first = &cells->table.items[int_small_value(range.low)];
    const uint64_t count = range_count(&prover->heap, range);
    if (count == 1)
        return *first;
    if (prover->plan == NULL || count <= FEW_CELLS)
        return term_select(&prover->terms, position, range.low, first, count);
    cells->range = cells_range(prover, cells);
    return unknown_cell(load, cells->serial, cells->range);
}

/* Induction also reads outside the table: above the top of a stack, and in guessed invariants. So
 * the value there may not depend on the facts, and must be in the table's range: it is cell 0. */
static Term load_from_table(const Load *load, Cells *cells)
{
    Prover *prover = load->prover;
    const Term position = position_in_table(&prover->terms, load->object, load->indices);
    const Range known = known_range(&prover->facts, position);
    const Range inside = range_between(0, int_small((int64_t)cells->table.count - 1));
    const Range range = range_meet(known, inside);
    if (range_is_empty(range))
        return prover->plan ? cells->table.items[0] : constant(0);
    const Term value = load_within_table(load, cells, position, range);
    if (prover->plan == NULL || range_within(known, inside))
        return value;
    return term_choose(&prover->terms, term_in_range(&prover->terms, position, inside), value,
                       cells->table.items[0]);
}

/* The condition that the indices equal those of the load, in all dimensions except `ignored`. */
static Term is_at(const Load *load, const Term *indices, unsigned ignored)
{
    Prover *prover = load->prover;
    Term same = constant(ONE);
    for (unsigned i = 0; i < index_count(load->object); i++)
        if (i != ignored)
            same = term_both(&prover->terms, same,
                             simplified(&prover->facts, term_compare(&prover->terms, indices[i],
                                                                     OP_EQUAL, load->indices[i])));
    return same;
}

static bool replace_round(Rewriter *rewriter, const Atom *atom, Term *image)
{
    const Term *pair = rewriter->context;
    *image = pair[1];
    return atom->sum == pair[0].sum;
}

/* Sets `*value` to what the sweep has written, and returns the condition that it has. */
static Term load_from_sweep(const Load *load, const Sweep *sweep, Term *value)
{
    Prover *prover = load->prover;
    Terms *terms = &prover->terms;
    const Term distance =
        term_subtract(terms, load->indices[sweep->dimension], sweep->first[sweep->dimension]);
    const Term round = term_divide(terms, distance, constant(sweep->stride));
    const Term is_hit =
        term_both(terms,
                  term_both(terms, term_compare(terms, round, OP_GREATER_EQUAL, constant(0)),
                            term_compare(terms, round, OP_LESS, sweep->rounds)),
                  term_compare(terms, term_scale(terms, round, sweep->stride), OP_EQUAL, distance));
    Rewriter rewriter = {terms, replace_round, (Term[]){sweep->round, round}};
    *value = term_rewrite(&rewriter, sweep->value);
    if (rewriter.has_failed)
        give_up(prover, "the value of a cell is too deep to follow");
    return term_both(terms, is_hit, is_at(load, sweep->first, sweep->dimension));
}

static Term load_from(const Load *load, Cells *cells)
{
    Prover *prover = load->prover;
    if (cells == NULL || cells->load == load->number)
        return cells ? cells->loaded : constant(0);
    Term condition = {0};
    Term value = {0};
    switch (cells->kind) {
    case CELLS_UNKNOWN: return unknown_cell(load, cells->serial, cells->range);
    case CELLS_TABLE: return load_from_table(load, cells);
    case CELLS_WRITE:
        condition = is_at(load, cells->write.indices, UINT32_MAX);
        value = cells->write.value;
        break;
    case CELLS_CHOICE:
        condition = cells->choice.condition;
        value = load_from(load, cells->choice.if_true);
        break;
    case CELLS_SWEEP: condition = load_from_sweep(load, &cells->sweep, &value); break;
    }
    condition = simplified(&prover->facts, condition);
    if (!term_is(condition, ONE))
        value = term_choose(&prover->terms, condition, value, load_from(load, cells->under));
    cells->load = load->number;
    return cells->loaded = value;
}

Term load_cell(Prover *prover, const Object *object, const Term *indices)
{
    if (depth_of(object->cells) <= DEEPEST_CELLS)
        return load_from(&(Load){prover, object, indices, ++prover->loads}, object->cells);
    give_up(prover, "an array is written too often to follow");
    return constant(0);
}

/* The indices are constants within the bounds, or just above the top of a stack. */
static void store_in_table(Prover *prover, Object *object, const Term *indices, Term value)
{
    const Term position = position_in_table(&prover->terms, object, indices);
    const size_t cell = (size_t)int_small_value(position.offset);
    const size_t count = object->cells ? object->cells->table.count : 0;
    if (cell >= count) {
        Cells *larger =
            new_table(prover, object->rank ? (size_t)count_cells(object, 0) : 2 * cell + 4);
        for (size_t i = 0; i < count; i++)
            larger->table.items[i] = object->cells->table.items[i];
        object->cells = larger;
    }
    object->cells->table.items[cell] = value;
}

void store_cell(Prover *prover, Object *object, const Term *indices, Term value)
{
    if (prover->plan == NULL) {
        store_in_table(prover, object, indices, value);
        return;
    }
    /* A second write to one cell replaces the first, and may undo it. */
    Cells *top = object->cells;
    if (top && top->kind == CELLS_WRITE &&
        term_is(is_at(&(Load){prover, object, indices}, top->write.indices, UINT32_MAX), ONE)) {
        object->cells = top->under;
        if (term_order(load_cell(prover, object, indices), value) == 0)
            return;
    }
    const Range range =
        range_hull(cells_range(prover, object->cells), term_range(&prover->terms, value));
    indices = arena_copy(&prover->arena, indices, index_count(object), sizeof *indices);
    object->cells = keep(
        prover, (Cells){CELLS_WRITE, range, .under = object->cells, .write = {indices, value}});
}

Term load(Prover *prover, View view)
{
    const Object *object = object_of(prover, view);
    return view.count > 0 ? load_cell(prover, object, view.indices) : object->value;
}

void store(Prover *prover, View view, Term value)
{
    if (view.count > 0)
        store_cell(prover, object_of(prover, view), view.indices, value);
    else
        object_of(prover, view)->value = value;
}
