#include "value/format.h"

#include <inttypes.h>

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
    } else {
        write_number(formatter,
                     cell_load(formatter->types, value.type, *value.cells, &formatter->spare));
    }
}

void format_value(Buffer *out, const Types *types, Value value, Style style)
{
    Formatter formatter = {out, types, style, style == STYLE_BRIEF ? BRIEF_ITEMS : SIZE_MAX, 0};
    write_value(&formatter, value);
    int_clear(types->heap, &formatter.spare);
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
