/* Writing values as text. */
#ifndef JANUS_VALUE_FORMAT_H
#define JANUS_VALUE_FORMAT_H

#include "value/record.h"
#include "value/value.h"

typedef enum Style {
    STYLE_STORE, /* {1, 2} and <3, 2, 1] */
    STYLE_BRIEF, /* the same, but short enough for a message however large the value */
    STYLE_JSON,
} Style;

void format_int(Buffer *out, Int number, Style style);
void format_value(Buffer *out, const Types *types, Value value, Style style);
/* Writes a struct, or an array of them, given one value for each leaf. */
void format_record(Buffer *out, const Types *types, const Record *record, const Value *leaves,
                   Style style);
/* Writes `name[2] = ` and then the structs. */
void format_record_variable(Buffer *out, const Types *types, const char *name, const Record *record,
                            const Value *leaves);
/* Writes an integer as a character, or an array as the characters before its first zero. */
void format_text(Buffer *out, const Types *types, Value value);
/* Writes `a[1].x[2]` for the leaf `a.x`, of that rank, with the indices "[1][2]". If `is_partial`,
 * it stops at the first dimension for which there is no index. */
void format_member(Buffer *out, Member member, unsigned rank, const char *indices, bool is_partial);
/* Writes [2][3] for the sizes of a matrix, and nothing for a scalar. */
void format_sizes(Buffer *out, Value value);
/* Writes [1][2] for the indices of a cell, given its offset in the value. */
void format_indices(Buffer *out, Value value, size_t offset);
/* Writes `name[2] = {1, 2}`. */
void format_variable(Buffer *out, const Types *types, const char *name, Value value, Style style);

#endif
