/* Adding and scaling terms, their ranges, and the tables that keep each sum and atom unique. */
#include "verify/logic/term.h"

#include <string.h>

enum { FIRST_TABLE_SIZE = 256 };

static uint64_t mix(uint64_t hash, uint64_t value)
{
    hash = (hash ^ value) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ hash >> 32;
}

static Interned *table_bucket(const InternTable *table, uint64_t hash)
{
    return table->size ? table->buckets[hash & (table->size - 1)] : NULL;
}

static void table_link(InternTable *table, Interned *item)
{
    Interned **bucket = &table->buckets[item->hash & (table->size - 1)];
    item->next = *bucket;
    *bucket = item;
}

static void table_add(Heap *heap, InternTable *table, Interned *item)
{
    if (table->count++ == table->size) {
        const InternTable old = *table;
        table->size = old.size ? 2 * old.size : FIRST_TABLE_SIZE;
        table->buckets = heap_allocate(heap, table->size, sizeof(Interned *));
        for (size_t i = 0; i < old.size; i++) {
            for (Interned *moved = old.buckets[i], *next = NULL; moved; moved = next) {
                next = moved->next;
                table_link(table, moved);
            }
        }
        heap_free(heap, old.buckets);
    }
    table_link(table, item);
}

int term_order(Term a, Term b)
{
    if (a.sum != b.sum)
        return a.sum == NULL || (b.sum && a.sum->id < b.sum->id) ? -1 : 1;
    const int by_scale = int_compare(a.scale, b.scale);
    return by_scale ? by_scale : int_compare(a.offset, b.offset);
}

Range term_range(const Terms *terms, Term term)
{
    return term.sum ? range_map(terms->heap, term.sum->range, term.scale, term.offset)
                    : range_point(term.offset);
}

bool term_is_bit(const Terms *terms, Term term)
{
    return range_within(term_range(terms, term), range_between(0, ONE));
}

Int term_coefficient(const Terms *terms, Term term, uint32_t atom)
{
    for (uint32_t i = 0; term.sum && i < term.sum->count; i++)
        if (term.sum->atoms[i] == atom)
            return calculate(terms->heap, term.scale, OP_MULTIPLY, term.sum->coefficients[i]);
    return 0;
}

Term term_narrow(const Terms *terms, Term term, Range range)
{
    if (term.sum && (range.has_low || range.has_high))
        term.sum->range =
            range_meet(term.sum->range, range_unmap(terms->heap, range, term.scale, term.offset));
    return term;
}

Term term_scale(const Terms *terms, Term term, Int factor)
{
    return (Term){factor ? term.sum : NULL, calculate(terms->heap, term.scale, OP_MULTIPLY, factor),
                  calculate(terms->heap, term.offset, OP_MULTIPLY, factor)};
}

Int greatest_common_divisor(Heap *heap, Int a, Int b)
{
    while (b != 0) {
        const Int rest = calculate(heap, a, OP_REMAINDER, b);
        a = b;
        b = rest;
    }
    return int_sign(a) < 0 ? negative(heap, a) : a;
}

void draft_atom(Terms *terms, uint32_t atom, Int coefficient)
{
    if (coefficient == 0)
        return;
    VECTOR_PUSH(terms->heap, terms->draft_atoms, atom);
    VECTOR_PUSH(terms->heap, terms->draft_coefficients, coefficient);
}

static bool sums_same(const Sum *a, const Sum *b)
{
    if (a->link.hash != b->link.hash || a->count != b->count ||
        memcmp(a->atoms, b->atoms, a->count * sizeof *a->atoms) != 0)
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (a->coefficients[i] != b->coefficients[i] &&
            int_compare(a->coefficients[i], b->coefficients[i]) != 0)
            return false;
    return true;
}

static Sum *keep_sum(Terms *terms, Sum draft)
{
    draft.id = (uint32_t)terms->sums.count;
    draft.atoms = arena_copy(&terms->arena, draft.atoms, draft.count, sizeof *draft.atoms);
    draft.coefficients = arena_copy(&terms->arena, draft.coefficients, draft.count, sizeof(Int));
    Sum *sum = arena_copy(&terms->arena, &draft, 1, sizeof draft);
    VECTOR_PUSH(terms->heap, terms->sums, sum);
    return sum;
}

static Sum *intern_sum(Terms *terms, Sum draft)
{
    if (draft.count == 1)
        return terms->atoms.items[draft.atoms[0]]->sum;
    for (uint32_t i = 0; i < draft.count; i++)
        draft.link.hash =
            mix(draft.link.hash, (int_low_word(draft.coefficients[i]) << 24) + draft.atoms[i]);
    for (Interned *old = table_bucket(&terms->sum_table, draft.link.hash); old; old = old->next)
        if (sums_same((Sum *)old, &draft))
            return (Sum *)old;
    draft.range = range_point(0);
    for (uint32_t i = 0; i < draft.count && (draft.range.has_low || draft.range.has_high); i++)
        draft.range =
            range_add(terms->heap, draft.range, term_range(terms, sum_part(terms, &draft, i)));
    Sum *sum = keep_sum(terms, draft);
    table_add(terms->heap, &terms->sum_table, &sum->link);
    return sum;
}

Term term_from_draft(Terms *terms, Int offset)
{
    Int *const coefficients = terms->draft_coefficients.items;
    const uint32_t count = (uint32_t)terms->draft_atoms.count;
    terms->draft_atoms.count = terms->draft_coefficients.count = 0;
    if (count == 0)
        return constant(offset);
    Int scale = 0;
    for (uint32_t i = 0; i < count && scale != ONE; i++)
        scale = greatest_common_divisor(terms->heap, coefficients[i], scale);
    if (int_sign(coefficients[0]) < 0)
        scale = negative(terms->heap, scale);
    for (uint32_t i = 0; i < count && scale != ONE; i++)
        coefficients[i] = scale == MINUS_ONE
                              ? negative(terms->heap, coefficients[i])
                              : calculate(terms->heap, coefficients[i], OP_DIVIDE, scale);
    const Sum draft = {
        .count = count, .atoms = terms->draft_atoms.items, .coefficients = coefficients};
    return (Term){intern_sum(terms, draft), scale, offset};
}

Term term_add(Terms *terms, Term a, Term b)
{
    Heap *heap = terms->heap;
    const Int offset = calculate(heap, a.offset, OP_ADD, b.offset);
    if (a.sum == b.sum || a.sum == NULL || b.sum == NULL) {
        const Int scale = calculate(heap, a.scale, OP_ADD, b.scale);
        return (Term){scale == 0 ? NULL : a.sum ? a.sum : b.sum, scale, offset};
    }
    for (uint32_t i = 0, j = 0; i < a.sum->count || j < b.sum->count;) {
        const uint32_t from_a = i < a.sum->count ? a.sum->atoms[i] : UINT32_MAX;
        const uint32_t from_b = j < b.sum->count ? b.sum->atoms[j] : UINT32_MAX;
        const Int x = from_a <= from_b ? a.sum->coefficients[i++] : 0;
        const Int y = from_b <= from_a ? b.sum->coefficients[j++] : 0;
        draft_atom(terms, from_a < from_b ? from_a : from_b,
                   calculate(heap, calculate(heap, x, OP_MULTIPLY, a.scale), OP_ADD,
                             calculate(heap, y, OP_MULTIPLY, b.scale)));
    }
    return term_narrow(terms, term_from_draft(terms, offset),
                       range_add(heap, term_range(terms, a), term_range(terms, b)));
}

Term term_subtract(Terms *terms, Term a, Term b)
{
    return term_add(terms, a, term_scale(terms, b, MINUS_ONE));
}

static Range condition_range(bool is_certain, bool is_possible)
{
    return range_between(int_small(is_certain), int_small(is_possible));
}

Range atom_range(const Terms *terms, const Atom *atom, Range (*range_of)(void *context, Term term),
                 void *context)
{
    Heap *heap = terms->heap;
    if (!has_definition(atom))
        return (Range){0};
    Range a = range_of(context, atom->operands[0]);
    const Range b = atom->count > 1 ? range_of(context, atom->operands[1]) : a;
    switch (atom->kind) {
    case ATOM_QUOTIENT: return range_divide(heap, a, b);
    case ATOM_POWER: return range_power_of_two(heap, a);
    case ATOM_BIT_AND: return range_bitwise(heap, a, OP_BIT_AND, b);
    case ATOM_BIT_OR: return range_bitwise(heap, a, OP_BIT_OR, b);
    case ATOM_XOR:
        a = range_bitwise(heap, a, OP_XOR, b);
        for (uint32_t i = 2; i < atom->count; i++)
            a = range_bitwise(heap, a, OP_XOR, range_of(context, atom->operands[i]));
        return a;
    case ATOM_NATURAL:
        return condition_range(a.has_low && int_sign(a.low) >= 0,
                               !a.has_high || int_sign(a.high) >= 0);
    case ATOM_ZERO: return condition_range(range_is_point(a) && a.low == 0, range_contains(a, 0));
    default:
        return range_meet(
            range_multiply(heap, a, b),
            (Range){.has_low = term_order(atom->operands[0], atom->operands[1]) == 0});
    }
}

static Range range_on_all_inputs(void *terms, Term term)
{
    return term_range(terms, term);
}

static bool atoms_same(const Atom *a, const Atom *b)
{
    if (a->kind != b->kind || a->count != b->count)
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (term_order(a->operands[i], b->operands[i]) != 0)
            return false;
    return true;
}

Term term_of_atom(Terms *terms, AtomKind kind, const Term *operands, uint32_t count, Range range)
{
    Atom draft = {.link.hash = kind, .kind = kind, .count = count, .operands = operands};
    for (uint32_t i = 0; i < count; i++)
        draft.link.hash = mix(mix(mix(draft.link.hash, operands[i].sum ? operands[i].sum->id : 0),
                                  int_low_word(operands[i].scale)),
                              int_low_word(operands[i].offset));
    for (Interned *old = table_bucket(&terms->atom_table, draft.link.hash); old; old = old->next)
        if (atoms_same((Atom *)old, &draft))
            return atom_term((Atom *)old);
    range = range_meet(range, atom_range(terms, &draft, range_on_all_inputs, terms));
    if (range_is_point(range))
        return constant(range.low);

    const uint32_t id = (uint32_t)terms->atoms.count;
    draft.operands = arena_copy(&terms->arena, operands, count, sizeof *operands);
    draft.sum = keep_sum(
        terms, (Sum){.count = 1, .atoms = &id, .coefficients = &(Int){ONE}, .range = range});
    Atom *atom = arena_copy(&terms->arena, &draft, 1, sizeof draft);
    VECTOR_PUSH(terms->heap, terms->atoms, atom);
    table_add(terms->heap, &terms->atom_table, &atom->link);
    return atom_term(atom);
}

Term term_of_pair(Terms *terms, AtomKind kind, Term a, Term b)
{
    const bool is_swapped = kind != ATOM_QUOTIENT && term_order(a, b) > 0;
    return term_of_atom(terms, kind, (const Term[]){is_swapped ? b : a, is_swapped ? a : b}, 2,
                        (Range){0});
}
