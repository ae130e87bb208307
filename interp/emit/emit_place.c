/* Places. An array `a_` is a pointer to its cells, and `a_size` points to its sizes. */
#include "emit/emitter.h"

static const char *name_of(const Emitter *emitter, const Place *place)
{
    return emitter->names[place->variable->index];
}

static const char *index_text(Emitter *emitter, const Place *place, unsigned level)
{
    const Expr *index = place->indices[level];
    const char *value = NULL;
    if (index->kind == EXPR_CONSTANT && int_sign(index->constant) >= 0 &&
        int_bits(index->constant) < 32)
        value = number_text(emitter, index->constant);
    else if (is_word(emitter, index->type))
        value = c_text(emitter, "(word)%s", typed_value(emitter, index));
    else
        value = c_text(emitter, "to_index(%s)", typed_value(emitter, index));
    if (index_is_inside(emitter->types, place, level))
        return c_text(emitter, "(int64_t)%s", value);
    return c_text(emitter, "index_of(%s, %ssize[%u], %s)", value, name_of(emitter, place), level,
                  c_where(emitter, index->span));
}

/* How many cells into its array a place with an index lies. */
static const char *offset_text(Emitter *emitter, const Place *place)
{
    const char *offset = index_text(emitter, place, 0);
    for (unsigned level = 1; level < place->variable->rank; level++) {
        offset = c_text(emitter,
                        level > 1 && level <= place->index_count ? "(%s) * %ssize[%u]"
                                                                 : "%s * %ssize[%u]",
                        held_if_long(emitter, "int64_t", offset), name_of(emitter, place), level);
        if (level < place->index_count) {
            const Operand row = operand_here(emitter, "int64_t", offset);
            const char *const index = index_text(emitter, place, level);
            offset = c_text(emitter, "%s + %s", evaluated_before(emitter, row, index), index);
        }
    }
    return offset;
}

const char *place_cell(Emitter *emitter, const Place *place)
{
    if (place->index_count > 0)
        return c_text(emitter, "%s[%s]", name_of(emitter, place), offset_text(emitter, place));
    return c_text(emitter, "%s%s", emitter->is_pointer[place->variable->index] ? "*" : "",
                  name_of(emitter, place));
}

const char *place_address(Emitter *emitter, const Place *place)
{
    if (place->index_count == 0 &&
        (place->variable->rank > 0 || emitter->is_pointer[place->variable->index]))
        return name_of(emitter, place);
    return c_text(emitter, "&%s", place_cell(emitter, place));
}

const char *place_sizes(Emitter *emitter, const Place *place)
{
    if (place_rank(place) == 0)
        return "NULL";
    if (place->index_count == 0)
        return c_text(emitter, "%ssize", name_of(emitter, place));
    return c_text(emitter, "&%ssize[%u]", name_of(emitter, place), place->index_count);
}

const char *place_object(Emitter *emitter, const Place *place)
{
    return c_text(emitter, "OBJECT(%s, %s, %u, %s)", object_kind(emitter, place->variable->type),
                  place_address(emitter, place), place_rank(place), place_sizes(emitter, place));
}

const char *accessed_cell(Emitter *emitter, const Expr *access)
{
    const char *address = NULL;
    for (unsigned i = 0; i < emitter->guarded_count; i++)
        if (access_may_read(access, emitter->guarded[i]))
            address = c_text(emitter, "other_than(target%u, %s, %s)", i,
                             address ? address : place_address(emitter, &access->place),
                             c_where(emitter, access->span));
    if (address == NULL)
        return place_cell(emitter, &access->place);
    return c_text(emitter, "*(%s *)%s", c_type(emitter, access->place.variable->type), address);
}

const char *accessed_object(Emitter *emitter, const Expr *access)
{
    const char *object = place_object(emitter, &access->place);
    for (unsigned i = 0; i < emitter->guarded_count; i++)
        if (access_may_read(access, emitter->guarded[i]))
            object = c_text(emitter, "apart_from(target%u, %s, %s)", i, object,
                            c_where(emitter, access->span));
    return object;
}
