/* Printing: the statements that print, and the store at the end of a run. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "emit/emitter.h"

/* Writes a field and then those inside it, in the form of runtime/structs.h. */
static void emit_field(Emitter *emitter, const char *name, unsigned rank, const Record *record,
                       uint32_t first_leaf)
{
    c_line(emitter, "    {%s, %u, %" PRIu32 ", %" PRIu32 "},", string_literal(emitter, name), rank,
           record ? record->field_count : 0, first_leaf);
    for (uint32_t i = 0; record && i < record->field_count; i++) {
        const Field *field = &record->fields[i];
        emit_field(emitter, field->name->text, field->rank, field->record,
                   first_leaf + field->first_leaf);
    }
}

static void emit_struct(Emitter *emitter, const Record *record, const Place *leaves,
                        bool shows_sizes)
{
    const unsigned rank = place_rank(leaves) - record->leaves->rank;
    emitter->needs[SUPPORT_STRUCTS] = true;
    open_block(emitter, "");
    c_line(emitter, "static const Field fields[] = {");
    emit_field(emitter, "", rank, record, 0);
    c_line(emitter, "};");
    c_line(emitter, "Object leaves[%" PRIu32 "];", record->leaf_count);
    for (uint32_t i = 0; i < record->leaf_count; i++)
        c_line(emitter, "leaves[%" PRIu32 "] = %s;", i, place_object(emitter, &leaves[i]));
    if (shows_sizes)
        c_line(emitter, "print_sizes(leaves->sizes, %u);", rank);
    c_line(emitter, "print_field(fields, leaves, 0, %u, 0);", rank);
    close_block(emitter);
}

static void emit_characters(Emitter *emitter, const Expr *value)
{
    emitter->needs[SUPPORT_CHARACTERS] = true;
    if (value->kind == EXPR_READ && place_rank(&value->place) > 0)
        c_line(emitter, "print_string(%s);", place_object(emitter, &value->place));
    else
        c_line(emitter, "print_character(%s);", exact_value(emitter, value));
}

static void emit_piece(Emitter *emitter, const Piece *piece)
{
    const Expr *value = piece->value;
    if (*piece->text)
        c_line(emitter, "print_text(%s);", string_literal(emitter, piece->text));
    if (value == NULL)
        return;
    if (piece->record)
        emit_struct(emitter, piece->record, piece->leaves, piece->shows_sizes);
    else if (piece->is_text)
        emit_characters(emitter, value);
    else if (value->kind == EXPR_READ)
        c_line(emitter, "print_%s(%s);", piece->shows_sizes ? "variable" : "object",
               place_object(emitter, &value->place));
    else if (value->type == TYPE_BOOL)
        c_line(emitter, "print_text(%s ? \"true\" : \"false\");", typed_value(emitter, value));
    else if (value->type == TYPE_STACK)
        c_line(emitter, "print_stack(NULL);");
    else
        c_line(emitter, "print_number(%s);", exact_value(emitter, value));
}

void emit_print(Emitter *emitter, const Stmt *stmt)
{
    for (size_t i = 0; i < stmt->print.count; i++)
        emit_piece(emitter, &stmt->print.pieces[i]);
    c_line(emitter, "end_line();");
}

/* The leaves of a struct share its name, and stay in their order. */
static int compare_places(const void *a, const void *b)
{
    const Variable *left = ((const Place *)a)->variable;
    const Variable *right = ((const Place *)b)->variable;
    const int order = strcmp(written_name(left)->text, written_name(right)->text);
    return order ? order : (left->index > right->index) - (left->index < right->index);
}

void emit_store(Emitter *emitter, Place *store, uint32_t count)
{
    qsort(store, count, sizeof *store, compare_places);
    for (uint32_t i = 0; i < count; i++) {
        const Variable *variable = store[i].variable;
        const Record *record = variable->member.record;
        const char *const name = string_literal(emitter, written_name(variable)->text);
        if (record == NULL) {
            c_line(emitter, "print_entry(%s, %s, %s, %u, %s);", name,
                   object_kind(emitter, variable->type), place_address(emitter, &store[i]),
                   variable->rank, place_sizes(emitter, &store[i]));
        } else if (variable->member.leaf == 0) {
            c_line(emitter, "print_text(%s);", name);
            emit_struct(emitter, record, &store[i], true);
            c_line(emitter, "end_line();");
        }
    }
    if (count == 0)
        c_line(emitter, "end_line();");
}
