/* Writes a table in aligned columns, or as CSV. */
#include "course/table.h"

#include <string.h>

#include "base/encoding.h"
#include "base/harmless.h"

enum { GUTTER = 2 };

void table_add(Table *table, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *const cell = arena_vprintf(&table->arena, format, arguments);
    va_end(arguments);
    VECTOR_PUSH(table->arena.heap, table->cells, cell);
}

static void release(Table *table)
{
    heap_free(table->arena.heap, table->cells.items);
    arena_release(&table->arena);
}

static size_t width_of(const char *text)
{
    return utf8_count(text, strlen(text));
}

void table_write(Buffer *out, Table *table)
{
    size_t *widths = arena_allocate(&table->arena, table->columns, sizeof *widths);
    for (size_t i = 0; i < table->cells.count; i++)
        if (width_of(table->cells.items[i]) > widths[i % table->columns])
            widths[i % table->columns] = width_of(table->cells.items[i]);
    size_t owed = 0; /* spaces, which are written only if something follows them */
    for (size_t i = 0; i < table->cells.count; i++) {
        const char *const cell = table->cells.items[i];
        const size_t column = i % table->columns;
        const size_t padding = widths[column] - width_of(cell);
        const bool is_text = column < table->text_columns;
        buffer_repeat(out, ' ', is_text ? owed : owed + padding);
        write_harmless(out, cell, "", SIZE_MAX);
        owed = is_text ? padding + GUTTER : GUTTER;
        if (column + 1 == table->columns) {
            buffer_add(out, "\n");
            owed = 0;
        }
    }
    release(table);
}

void table_write_csv(Buffer *out, Table *table)
{
    for (size_t i = 0; i < table->cells.count; i++) {
        const size_t column = i % table->columns;
        if (column < table->text_columns)
            write_csv_text(out, table->cells.items[i]);
        else
            buffer_add(out, table->cells.items[i]);
        buffer_add(out, column + 1 == table->columns ? "\n" : ",");
    }
    release(table);
}
