/* Structs. A struct variable is never kept as one value. Each field that is no struct itself is a
 * leaf. It becomes a variable of its own, with the dimensions of all the arrays that contain it:
 *
 *     struct Point { int x, int y }           int paths.steps.x[2][3]
 *     struct Path { Point steps[3], u8 n }    int paths.steps.y[2][3]
 *     Path paths[2]                           u8 paths.n[2]
 *
 * So only the checker, and the code that reads or writes values as text, know of structs. */
#ifndef JANUS_VALUE_RECORD_H
#define JANUS_VALUE_RECORD_H

#include "base/names.h"
#include "value/type.h"

typedef struct Record Record;

/* A field, or a leaf. The name of a leaf is its whole path, such as `steps.x`. */
typedef struct Field {
    const Name *name;
    Type type;            /* unless it is a struct */
    const Record *record; /* if it is one */
    unsigned rank;
    const int64_t *sizes;
    uint32_t first_leaf; /* of a field: where its leaves begin among those of the record */
} Field;

struct Record {
    const Name *name;
    const Field *fields, *leaves; /* both in the order of the source */
    uint32_t field_count, leaf_count;
    unsigned depth; /* 1 if no field is a struct */
};

/* Says that a variable is one leaf of a struct variable. For any other, `record` is NULL. */
typedef struct Member {
    const Name *whole;
    const Record *record;
    uint32_t leaf;
} Member;

static inline uint32_t field_leaf_count(const Field *field)
{
    return field->record ? field->record->leaf_count : 1;
}

/* Returns NULL if there is no such field. */
static inline const Field *record_field(const Record *record, const Name *name)
{
    for (uint32_t i = 0; i < record->field_count; i++)
        if (record->fields[i].name == name)
            return &record->fields[i];
    return NULL;
}

/* The field that is, or contains, the leaf with that number. */
static inline const Field *field_with_leaf(const Record *record, uint32_t leaf)
{
    const Field *field = record->fields;
    while (leaf >= field->first_leaf + field_leaf_count(field))
        field++;
    return field;
}

/* How many variables the whole has been split into: 1 if it is no struct. */
static inline uint32_t member_leaf_count(Member member)
{
    return member.record ? member.record->leaf_count : 1;
}

/* The rank of the whole struct variable, given the rank of this leaf's variable. A variable that is
 * no leaf keeps its own rank. */
static inline unsigned member_whole_rank(Member member, unsigned leaf_rank)
{
    return leaf_rank - (member.record ? member.record->leaves[member.leaf].rank : 0);
}

#endif
