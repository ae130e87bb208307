/* Finds the comments in the spacing, and decides which token each belongs to. */
#include "format/spacing.h"

#include "base/characters.h"
#include "base/encoding.h"
#include "base/text.h"

/* A comment that does not start with a slash and a star runs to the end of its line. */
static const char *end_of_comment(const char *start, const char *limit)
{
    const char *end = start;
    if (starts_with(start, "/*")) {
        for (end = start + 2; end < limit && !starts_with(end, "*/"); end++)
            continue;
        return end < limit ? end + 2 : limit;
    }
    while (end < limit && *end != '\n')
        end++;
    while (end[-1] == ' ' || end[-1] == '\t')
        end--;
    return end;
}

bool take_comment(const Source *source, Span *rest, Comment *comment)
{
    const char *const limit = source->text + rest->end;
    const char *start = source->text + rest->start;
    comment->line_ends = 0;
    for (const char *next = start; start < limit && character_is_space(utf8_next(&next));) {
        comment->line_ends += *start == '\n';
        start = next;
    }
    if (start >= limit)
        return false;
    rest->start = (uint32_t)(end_of_comment(start, limit) - source->text);
    comment->span = (Span){(uint32_t)(start - source->text), rest->start};
    return true;
}

static uint32_t end_of_trailing(const Source *source, Span rest)
{
    uint32_t end = rest.start;
    uint32_t column = 0; /* of the first one */
    for (Comment comment; take_comment(source, &rest, &comment); end = rest.start) {
        const uint32_t own = source_column(source, comment.span.start);
        if (comment.line_ends > 1 || (comment.line_ends == 1 && own != column))
            break;
        column = column ? column : own;
    }
    return end;
}

static uint32_t end_of_inner(const Source *source, Span rest, uint32_t token_column)
{
    uint32_t end = rest.start;
    for (Comment comment; take_comment(source, &rest, &comment); end = rest.start)
        if (comment.line_ends > 0 && source_column(source, comment.span.start) <= token_column)
            break;
    return end;
}

Spacing spacing_before(const AstProgram *program, const SourceFile *file, size_t token)
{
    const Source *source = program->source;
    const bool is_first = token == 0 || token_span(program, token - 1).start < file->span.start;
    const bool is_last = token_span(program, token).start >= file->span.end;
    const Span all = {is_first ? file->span.start : token_span(program, token - 1).end,
                      is_last ? file->span.end : token_span(program, token).start};
    if (is_first || !has_comment(source, all))
        return (Spacing){{all.start, all.start}, {all.start, all.start}, all};
    const uint32_t trailing = end_of_trailing(source, all);
    const uint32_t inner = end_of_inner(source, (Span){trailing, all.end},
                                        is_last ? 1 : source_column(source, all.end));
    return (Spacing){{all.start, trailing}, {trailing, inner}, {inner, all.end}};
}

/* The span of an `iterate` is only its heading. */
size_t token_after(const AstProgram *program, const AstStmt *stmt)
{
    size_t ends = 0;
    for (; stmt->kind == AST_ITERATE && stmt->iterate.body.last; stmt = stmt->iterate.body.last)
        ends++;
    return token_from(program, stmt->span.end) + ends + (stmt->kind == AST_ITERATE);
}
