/* Picks out the part of a struct's declared value that belongs to one leaf. For the leaf `y` of
 *
 *     Point points[3] = {{1, 2}, {3}, other}
 *
 * that is {2, 0, other.y}, which is then lowered like the value of any array. */
#include <inttypes.h>

#include "base/text.h"
#include "check/checker.h"
#include "syntax/build.h"

/* A struct that is given as a place is copied cell by cell. */
enum { MOST_CELLS_COPIED = 1 << 16 };

/* What a value must be: an array of `rank` dimensions, whose cells are structs if `record`. */
typedef struct Wanted {
    const Record *record;
    uint32_t leaf;
    unsigned rank;
    const int64_t *sizes; /* NULL for the variable's own dimensions */
} Wanted;

static Wanted wanted_cell(Wanted wanted)
{
    return (Wanted){wanted.record, wanted.leaf, wanted.rank - 1,
                    wanted.sizes ? wanted.sizes + 1 : NULL};
}

static Wanted wanted_field(Wanted wanted, const Field *field)
{
    return (Wanted){field->record, wanted.leaf - field->first_leaf, field->rank, field->sizes};
}

static AstExpr *new_node(Checker *checker, AstExprKind kind, Span span)
{
    return copy_expr(checker->arena, &(AstExpr){kind, .span = span});
}

/* A copy of the place that shares nothing at its end, and so can be made longer there. */
static AstExpr *copy_place(Checker *checker, const AstExpr *place, AstExpr **last)
{
    Arena *arena = checker->arena;
    AstExpr *copy = copy_expr(arena, place);
    if (place->place.field) {
        copy->place.field = copy_place(checker, place->place.field, last);
        return copy;
    }
    copy->place.indices = (AstExprs){0};
    for (const AstExpr *index = place->place.indices.first; index; index = index->next)
        copy->place.indices = append_expr(copy->place.indices, copy_expr(arena, index));
    return *last = copy;
}

static AstExpr *pick_from_place(Checker *checker, const AstExpr *place, Wanted wanted)
{
    AstExpr *last = NULL;
    if (wanted.rank == 0 && wanted.record == NULL)
        return copy_expr(checker->arena, place);
    if (wanted.rank == 0) {
        const Field *field = field_with_leaf(wanted.record, wanted.leaf);
        const AstExpr *longer = copy_place(checker, place, &last);
        last->place.field = new_node(checker, AST_PLACE, place->span);
        last->place.field->place.name = field->name;
        return pick_from_place(checker, longer, wanted_field(wanted, field));
    }
    AstExpr *braces = new_node(checker, AST_BRACES, place->span);
    for (int64_t i = 0; i < *wanted.sizes; i++) {
        AstExpr *index = new_node(checker, AST_NUMBER, place->span);
        index->number = int_small(i);
        const AstExpr *cell = copy_place(checker, place, &last);
        last->place.indices = append_expr(last->place.indices, index);
        braces->items =
            append_expr(braces->items, pick_from_place(checker, cell, wanted_cell(wanted)));
    }
    return braces;
}

/* As a double, which cannot overflow. */
static double count_cells(const Record *record)
{
    double count = 0;
    for (const Field *leaf = record->leaves; leaf < record->leaves + record->leaf_count; leaf++) {
        double cells = 1;
        for (unsigned i = 0; i < leaf->rank; i++)
            cells *= (double)leaf->sizes[i];
        count += cells;
    }
    return count;
}

/* As in `{x = 1}`, which is how a struct is printed. */
static bool is_labelled(const Checker *checker, const AstExpr *item, const Record *record)
{
    const AstExpr *label =
        item->kind == AST_BINARY && item->binary.op == OP_EQUAL ? item->binary.left : NULL;
    return label && label->kind == AST_PLACE && record_field(record, label->place.name) &&
           meaning_of(checker->program, label->place.name).variable == NULL &&
           expand_constant(checker, label) == label;
}

static AstExpr *pick(Checker *checker, const AstExpr *written, Wanted wanted);

static AstExpr *pick_from_fields(Checker *checker, const AstExpr *braces, Wanted wanted)
{
    const Record *record = wanted.record;
    if (braces->items.count > record->field_count)
        return fault(checker, braces->span,
                     "too many values: %" PRIu32 " for the %" PRIu32 " field%s of '%s'",
                     braces->items.count, record->field_count, plural(record->field_count),
                     record->name->text);
    if (braces->items.first && is_labelled(checker, braces->items.first, record))
        return fault(checker, braces->span,
                     "the values of a struct stand in order, without the names of its fields");
    const Field *field = field_with_leaf(record, wanted.leaf);
    const AstExpr *item = braces->items.first;
    for (const Field *before = record->fields; item && before < field; before++)
        item = item->next;
    return item ? pick(checker, item, wanted_field(wanted, field))
                : new_node(checker, AST_ZERO, braces->span);
}

static AstExpr *pick(Checker *checker, const AstExpr *written, Wanted wanted)
{
    const AstExpr *value = expand_constant(checker, written);
    if (value->kind == AST_NUMBER && value->number == 0 && (wanted.record || wanted.rank > 0))
        return new_node(checker, AST_ZERO, written->span);
    if (wanted.record == NULL)
        return copy_expr(checker->arena, written);
    Path path;
    if (value->kind == AST_PLACE) {
        if (!lower_path(checker, value, &path))
            return NULL;
        if (path.record == wanted.record && path.rank == 0 && wanted.rank == 0)
            return count_cells(wanted.record) > MOST_CELLS_COPIED
                       ? fault(checker, written->span,
                               "a declaration can copy a struct of at most %d cells",
                               MOST_CELLS_COPIED)
                       : pick_from_place(checker, value, wanted);
    }
    if (value->kind != AST_BRACES)
        return fault(checker, written->span, "expected values in braces here, for %s",
                     describe_struct(checker, wanted.record->name, wanted.rank));
    if (wanted.rank == 0)
        return pick_from_fields(checker, value, wanted);
    AstExpr *braces = new_node(checker, AST_BRACES, value->span);
    for (const AstExpr *item = value->items.first; item; item = item->next) {
        AstExpr *picked = pick(checker, item, wanted_cell(wanted));
        if (picked == NULL)
            return NULL;
        braces->items = append_expr(braces->items, picked);
    }
    return braces;
}

const AstExpr *value_of_leaf(Checker *checker, const AstDecl *leaf)
{
    const Member member = leaf->member;
    const Wanted wanted = {member.record, member.leaf, member_whole_rank(member, leaf->sizes.count),
                           NULL};
    return pick(checker, leaf->value, wanted);
}
