/* Finds what is arranged in columns: the numbers of a table, and statements side by side. */
#include <ctype.h>

#include "format/layout.h"

typedef struct Entry {
    size_t token, column;
    uint32_t width;
} Entry;

typedef VECTOR(Entry) Entries;

/* Returns false unless the braces hold only numbers, on several lines. The numbers of a plain list
 * all count as one column, since its rows mean nothing. */
static bool find_entries(const Layout *layout, size_t token, Entries *entries)
{
    const AstProgram *program = layout->program;
    bool has_rows = false;
    size_t column = 0;
    for (size_t depth = 1; depth > 0;) {
        const char first = *token_text(program, ++token);
        if (starts_line(layout, token)) {
            has_rows = true;
            column = 0;
        }
        depth = depth + (first == '{') - (first == '}');
        if (strchr("{,}", first))
            continue;
        const bool has_sign = first == '-' || first == '+';
        if (!isdigit((unsigned char)*token_text(program, token + has_sign)))
            return false;
        const size_t width = has_sign + token_length(program, token + has_sign);
        VECTOR_PUSH(layout->heap, *entries, (Entry){token, column, (uint32_t)width});
        column += depth > 1;
        token += has_sign;
        if (!strchr(",}", *token_text(program, token + 1)))
            return false;
    }
    return has_rows;
}

static void align_right(Layout *layout, const Entries *entries)
{
    uint32_t *widths = heap_allocate(layout->heap, entries->count, sizeof *widths);
    for (size_t i = 0; i < entries->count; i++) {
        const Entry entry = entries->items[i];
        if (widths[entry.column] < entry.width)
            widths[entry.column] = entry.width;
    }
    for (size_t i = 0; i < entries->count; i++) {
        const Entry entry = entries->items[i];
        layout->marks[entry.token].padding = widths[entry.column] - entry.width;
    }
    heap_free(layout->heap, widths);
}

void mark_tables(Layout *layout)
{
    Entries entries = {0};
    for (size_t token = 0; token < layout->program->tokens.count; token++) {
        entries.count = 0;
        if (layout->marks[token].opens_values && find_entries(layout, token, &entries))
            align_right(layout, &entries);
    }
    heap_free(layout->heap, entries.items);
}

static bool is_plain(const Source *source, const AstStmt *stmt)
{
    const AstStmtKind kind = stmt->kind;
    return kind != AST_IF && kind != AST_FROM && kind != AST_ITERATE && kind != AST_LOCAL &&
           !has_line_end(source, stmt->span);
}

/* Whether the statement and the next one are plain, and have two spaces or more between them. */
static bool starts_pair(const Source *source, const AstStmt *stmt)
{
    const AstStmt *next = stmt->next;
    if (next == NULL || !is_plain(source, stmt) || !is_plain(source, next))
        return false;
    const size_t spaces = strspn(source->text + stmt->span.end, " ");
    return spaces >= 2 && stmt->span.end + spaces == next->span.start;
}

/* Two statements stay side by side if the pair before or after them has its second statement in the
 * same column. A blank line or a compound statement between the pairs separates them. */
void mark_columns(Layout *layout, AstBlock block)
{
    const Source *source = layout->program->source;
    const AstStmt *above = NULL; /* the second of the latest pair in this run */
    uint32_t latest_line = 0;
    for (const AstStmt *stmt = block.first; stmt; stmt = stmt->next) {
        const uint32_t line = source_line(source, stmt->span.start);
        if (line > latest_line + 1 || !is_plain(source, stmt))
            above = NULL;
        if (line > latest_line && starts_pair(source, stmt)) {
            stmt = stmt->next;
            if (above && source_column(source, above->span.start) ==
                             source_column(source, stmt->span.start)) {
                layout->marks[token_from(layout->program, above->span.start)].placement = BESIDE;
                layout->marks[token_from(layout->program, stmt->span.start)].placement = BESIDE;
            }
            above = stmt;
        }
        latest_line = line;
    }
}
