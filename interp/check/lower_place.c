/* Lowers places. The fields in `a[i].cells[j]` choose the variable `a.cells`, and all the indices
 * then belong to that variable. */
#include "check/checker.h"

const Record *record_of(const Checker *checker, const AstExpr *ast)
{
    const Variable *variable =
        ast->kind == AST_PLACE ? meaning_of(checker->program, ast->place.name).variable : NULL;
    const Record *record = variable ? variable->member.record : NULL;
    while (record && (ast = ast->place.field) != NULL) {
        const Field *field = record_field(record, ast->place.name);
        record = field ? field->record : NULL;
    }
    return record;
}

static bool lacks_field(Checker *checker, const Path *path, const char *owner, const AstExpr *part)
{
    const char *const name = part->place.name->text;
    if (path->record == NULL || path->rank > 0)
        return fault(checker, part->span, "'%s' is %s, so it has no field '%s'%s", owner,
                     describe_path(checker, path), name,
                     path->record ? "; choose one of its cells first" : "");
    Suggestion suggestion = {.wanted = name};
    for (uint32_t i = 0; i < path->record->field_count; i++)
        suggestion_consider(&suggestion, path->record->fields[i].name->text);
    fault(checker, part->span, "the struct '%s' has no field '%s'", path->record->name->text, name);
    if (suggestion.best) {
        diagnostics_note(checker->diagnostics, "did you mean '%s'?", suggestion.best);
        repair_name(checker, part->span, part->place.name, suggestion.best);
    }
    return false;
}

static bool select_field(Checker *checker, Path *path, const AstExpr *before)
{
    const AstExpr *part = before->place.field;
    const Field *field =
        path->record && path->rank == 0 ? record_field(path->record, part->place.name) : NULL;
    if (field == NULL)
        return lacks_field(checker, path, before->place.name->text, part);
    for (uint32_t i = 0; i < field->first_leaf; i++)
        path->place.variable = path->place.variable->next;
    path->record = field->record;
    path->rank = field->rank;
    return true;
}

static bool add_indices(Checker *checker, Path *path, const AstExpr *part)
{
    const uint32_t count = part->place.indices.count;
    Place *place = &path->place;
    if (count > path->rank)
        return fault(checker, place->span, "'%s' is %s, so it cannot take %u %s",
                     part->place.name->text, describe_path(checker, path), count,
                     count == 1 ? "index" : "indices");
    path->rank -= count;
    for (const AstExpr *index = part->place.indices.first; index; index = index->next) {
        place->indices[place->index_count] = lower_integer(checker, index, "an index");
        if (place->indices[place->index_count++] == NULL)
            return false;
    }
    return true;
}

/* In classic Janus, `x` and `x[0]` are the same cell. See also guard_single_cells. */
static bool add_classic_index(Checker *checker, Path *path, const AstExpr *ast)
{
    if (path->rank == 0)
        return true;
    if (ast->place.indices.count > 0)
        return add_indices(checker, path, ast);
    path->place.indices[path->place.index_count++] = new_constant(checker, ast->span, TYPE_I32, 0);
    path->rank = 0;
    return true;
}

bool lower_path(Checker *checker, const AstExpr *ast, Path *path)
{
    const Variable *variable = resolve(checker, ast->place.name, ast->span);
    if (variable == NULL)
        return false;
    const bool is_classic = program_is_classic(checker->program);
    size_t count = is_classic;
    for (const AstExpr *part = ast; part; part = part->place.field)
        count += part->place.indices.count;
    *path = (Path){
        {variable, arena_allocate(checker->arena, count, sizeof(const Expr *)), 0, ast->span},
        variable->member.record,
        written_rank(variable)};
    if (is_classic)
        return add_classic_index(checker, path, ast);
    for (const AstExpr *part = ast; part; part = part->place.field)
        if (!add_indices(checker, path, part) ||
            (part->place.field && !select_field(checker, path, part)))
            return false;
    return true;
}

bool lower_place(Checker *checker, const AstExpr *ast, Place *place)
{
    Path path;
    if (!lower_path(checker, ast, &path))
        return false;
    *place = path.place;
    if (path.record == NULL)
        return true;
    fault(checker, ast->span, "'%s' is %s, but only one of its fields can stand here",
          quote(checker, ast->span), describe_path(checker, &path));
    diagnostics_note(checker->diagnostics,
                     "a whole struct can be passed, swapped, compared, made local and shown");
    return false;
}

Place *path_leaves(Checker *checker, const Path *path)
{
    Place *leaves = arena_allocate(checker->arena, path_leaf_count(path), sizeof *leaves);
    Place leaf = path->place;
    for (uint32_t i = 0; i < path_leaf_count(path); i++, leaf.variable = leaf.variable->next)
        leaves[i] = leaf;
    return leaves;
}

bool paths_match(const Path *a, const Path *b)
{
    return a->record == b->record && a->rank == b->rank &&
           a->place.variable->type == b->place.variable->type;
}
