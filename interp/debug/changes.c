#include "debug/changes.h"

#include "value/format.h"

enum { MOST_CELLS = 4 };

void list_value(Buffer *list, const Types *types, const char *name, Value value)
{
    buffer_add(list, list->length ? ", " : "");
    format_variable(list, types, name, value, STYLE_BRIEF);
}

void list_changes(Buffer *list, const Types *types, const char *name, Value before, Value after)
{
    const size_t count = value_count(after);
    size_t changed = 0;
    for (size_t i = 0; i < count; i++) {
        if (cell_equal(types, after.type, before.cells[i], after.cells[i]) ||
            changed++ >= MOST_CELLS)
            continue;
        buffer_printf(list, "%s%s", list->length ? ", " : "", name);
        format_indices(list, after, i);
        format_variable(list, types, "", (Value){after.type, .cells = &after.cells[i]},
                        STYLE_BRIEF);
    }
    if (changed > MOST_CELLS)
        buffer_printf(list, " and %zu more of %s", changed - MOST_CELLS, name);
}
