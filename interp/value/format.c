/* Writes integers, arrays, stacks and structs: for a store, for a message, or as JSON. */
#include "value/format.h"

#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"
#include "base/harmless.h"
#include "value/stack.h"

enum { BRIEF_ITEMS = 8, BRIEF_BITS = 256, BRIEF_RANK = 6 };

typedef struct Formatter {
    Buffer *out;
    const Types *types;
    Style style;
    size_t items_left;
    Int spare;
} Formatter;

void format_int(Buffer *out, Int number, Style style)
{
    if (style == STYLE_BRIEF && int_bits(number) > BRIEF_BITS)
        buffer_printf(out, "(a %snumber of %" PRIu64 " bits)",
                      int_sign(number) < 0 ? "negative " : "", int_bits(number));
    else
        int_write(out, number);
}

/* Writes what comes before an item of a list. Returns false if the list is cut short here. */
static bool begin_item(Formatter *formatter, int64_t index)
{
    if (index > 0)
        buffer_add(formatter->out, ", ");
    if (formatter->items_left == 0)
        buffer_add(formatter->out, "...");
    return formatter->items_left > 0;
}

static void write_number(Formatter *formatter, Int number)
{
    format_int(formatter->out, number, formatter->style);
    formatter->items_left--;
}

static void write_stack(Formatter *formatter, const Stack *stack)
{
    const int64_t depth = stack_depth(stack);
    if (depth == 0 && formatter->style != STYLE_JSON) {
        buffer_add(formatter->out, "nil");
        return;
    }
    buffer_add(formatter->out, formatter->style == STYLE_JSON ? "[" : "<");
    for (int64_t i = 0; i < depth && begin_item(formatter, i); i++)
        write_number(formatter, stack->items[depth - 1 - i]);
    buffer_add(formatter->out, "]");
}

static void write_value(Formatter *formatter, Value value)
{
    const bool is_json = formatter->style == STYLE_JSON;
    if (formatter->style == STYLE_BRIEF && value.rank > BRIEF_RANK) {
        buffer_add(formatter->out, "{...}");
    } else if (value.rank > 0) {
        buffer_add(formatter->out, is_json ? "[" : "{");
        for (int64_t i = 0; i < value.sizes[0] && begin_item(formatter, i); i++)
            write_value(formatter, value_element(value, i));
        buffer_add(formatter->out, is_json ? "]" : "}");
    } else if (value.type == TYPE_STACK) {
        write_stack(formatter, cell_pointer(*value.cells));
    } else if (value.type == TYPE_BOOL) {
        buffer_add(formatter->out, *value.cells ? "true" : "false");
        formatter->items_left--;
    } else {
        write_number(formatter,
                     cell_load(formatter->types, value.type, *value.cells, &formatter->spare));
    }
}

static Formatter new_formatter(Buffer *out, const Types *types, Style style)
{
    return (Formatter){out, types, style,
                       .items_left = style == STYLE_BRIEF ? BRIEF_ITEMS : SIZE_MAX};
}

void format_value(Buffer *out, const Types *types, Value value, Style style)
{
    Formatter formatter = new_formatter(out, types, style);
    write_value(&formatter, value);
    int_clear(types->heap, &formatter.spare);
}

/* `offset` counts the cells, or the structs, that come before this one in each leaf. */
static void write_field(Formatter *formatter, Field field, const Value *leaves, size_t offset)
{
    Buffer *out = formatter->out;
    const bool is_json = formatter->style == STYLE_JSON;
    if (field.rank == 0 && field.record == NULL) {
        write_value(formatter, (Value){leaves->type, .cells = &leaves->cells[offset]});
        return;
    }
    buffer_add(out, is_json && field.rank > 0 ? "[" : "{");
    if (field.rank > 0) {
        const Field cell = {
            .record = field.record, .rank = field.rank - 1, .sizes = field.sizes + 1};
        for (int64_t i = 0; i < *field.sizes && begin_item(formatter, i); i++)
            write_field(formatter, cell, leaves, offset * (size_t)*field.sizes + (size_t)i);
    } else {
        for (uint32_t i = 0; i < field.record->field_count && begin_item(formatter, i); i++) {
            const Field inner = field.record->fields[i];
            (is_json ? write_json_string : buffer_add)(out, inner.name->text);
            buffer_add(out, is_json ? ": " : " = ");
            write_field(formatter, inner, leaves + inner.first_leaf, offset);
        }
    }
    buffer_add(out, is_json && field.rank > 0 ? "]" : "}");
}

void format_record(Buffer *out, const Types *types, const Record *record, const Value *leaves,
                   Style style)
{
    Formatter formatter = new_formatter(out, types, style);
    const Field whole = {
        .record = record, .rank = leaves->rank - record->leaves->rank, .sizes = leaves->sizes};
    write_field(&formatter, whole, leaves, 0);
    int_clear(types->heap, &formatter.spare);
}

void format_record_variable(Buffer *out, const Types *types, const char *name, const Record *record,
                            const Value *leaves)
{
    buffer_add(out, name);
    format_sizes(out, (Value){.rank = leaves->rank - record->leaves->rank, .sizes = leaves->sizes});
    buffer_add(out, " = ");
    format_record(out, types, record, leaves, STYLE_STORE);
}

void format_text(Buffer *out, const Types *types, Value value)
{
    Int spare = 0;
    for (size_t i = 0; i < value_count(value) && (value.rank == 0 || value.cells[i] != 0); i++) {
        int64_t code = 0;
        if (!int_to_i64(cell_load(types, value.type, value.cells[i], &spare), &code) || code < 0 ||
            code > UINT32_MAX || !is_unicode((uint32_t)code))
            code = REPLACEMENT_CHARACTER;
        char bytes[DECODER_WINDOW];
        buffer_append(out, bytes, (size_t)(utf8_write(bytes, (uint32_t)code) - bytes));
    }
    int_clear(types->heap, &spare);
}

void format_member(Buffer *out, Member member, unsigned rank, const char *indices, bool is_partial)
{
    Field field = {member.whole, .record = member.record, .rank = member_whole_rank(member, rank)};
    for (uint32_t leaf = member.leaf;; leaf -= field.first_leaf) {
        buffer_add(out, field.name->text);
        for (; field.rank > 0 && *indices; field.rank--) {
            const size_t length = strcspn(indices, "]") + 1;
            buffer_append(out, indices, length);
            indices += length;
        }
        if (field.record == NULL || (is_partial && field.rank > 0))
            return;
        buffer_add(out, ".");
        field = *field_with_leaf(field.record, leaf);
    }
}

void format_sizes(Buffer *out, Value value)
{
    for (unsigned i = 0; i < value.rank; i++)
        buffer_printf(out, "[%" PRId64 "]", value.sizes[i]);
}

void format_indices(Buffer *out, Value value, size_t offset)
{
    size_t stride = value_count(value);
    for (unsigned i = 0; i < value.rank; i++) {
        stride /= (size_t)value.sizes[i];
        buffer_printf(out, "[%zu]", offset / stride);
        offset %= stride;
    }
}

void format_variable(Buffer *out, const Types *types, const char *name, Value value, Style style)
{
    buffer_add(out, name);
    format_sizes(out, value);
    buffer_add(out, " = ");
    format_value(out, types, value, style);
}
