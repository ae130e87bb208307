/* On a name, shows its declaration with its comment. On a statement, shows the inverse. */
#include <string.h>

#include "format/format.h"
#include "format/spacing.h"
#include "lsp/server.h"

enum { MOST_LINES = 30 };

static void write_span(Buffer *out, const Source *source, Span span)
{
    buffer_append(out, source->text + span.start, span.end - span.start);
}

/* The comments directly above a declaration belong to it, and so do those that trail it. */
static void write_declaration(Buffer *out, const Analysis *analysis, Occurrence occurrence)
{
    const AstProgram *program = analysis->ast;
    const Source *source = program->source;
    const Span span = span_to_show(analysis, occurrence);
    const SourceFile *file = source_file(source, span.start);
    const size_t start = out->length;
    Span rest = spacing_before(program, file, token_from(program, span.start)).leading;
    Comment comment;
    for (bool has_more = true; has_more;) {
        has_more = take_comment(source, &rest, &comment);
        if (out->length > start && comment.line_ends > 1)
            buffer_truncate(out, start);
        /* A line that mend.c has blanked lies in the spacing too, but is no comment. */
        if (has_more && strchr("/;", source->text[comment.span.start])) {
            write_span(out, source, comment.span);
            buffer_add(out, "\n");
        }
    }
    write_span(out, source, span);
    write_span(out, source, spacing_before(program, file, token_from(program, span.end)).trailing);
    buffer_add(out, "\n");
}

static void shorten(Buffer *text)
{
    size_t lines = 0;
    for (size_t i = 0; i + 1 < text->length; i++) {
        if (text->text[i] == '\n' && ++lines == MOST_LINES) {
            buffer_truncate(text, i + 1);
            buffer_add(text, "...\n");
        }
    }
}

/* The fence is longer than any run of backquotes in the code, so a comment cannot end it. */
static void write_code(Buffer *out, const Server *server, const Buffer *code)
{
    size_t fence = server->shows_markdown ? 3 : 0;
    for (size_t i = 0, run = 0; fence > 0 && i < code->length; i++) {
        run = code->text[i] == '`' ? run + 1 : 0;
        fence += run == fence;
    }
    buffer_repeat(out, '`', fence);
    buffer_add(out, fence ? "janus\n" : "");
    buffer_append(out, code->text, code->length);
    buffer_repeat(out, '`', fence);
    buffer_add(out, fence ? "\n" : "");
}

static void write_inverse(Buffer *out, Cursor cursor)
{
    const Analysis *analysis = cursor.analysis;
    const AstStmt *stmt = statement_at(cursor);
    const size_t next = token_from(analysis->ast, cursor.offset + 1);
    const bool is_in_text = stmt && (cursor.offset <= token_span(analysis->ast, next - 1).end ||
                                     !has_line_end(analysis->ast->source, stmt->span));
    Buffer code = {.heap = out->heap};
    if (!is_in_text || (analysis->is_mended && has_line_end(analysis->ast->source, stmt->span)) ||
        !format_inverse_statement(&code, analysis->ast, stmt))
        return;
    shorten(&code);
    buffer_add(out, out->length ? "\nThe statement's inverse:\n" : "The statement's inverse:\n");
    write_code(out, analysis->server, &code);
}

json_t *describe_hovered(Server *server, const json_t *params)
{
    Cursor cursor;
    Occurrence occurrence;
    Buffer text = {.heap = &server->scratch};
    if (!find_cursor(server, params, &cursor))
        return NULL;
    mend_around(&cursor, false);
    const bool is_on_name = occurrence_at(cursor, &occurrence);
    if (is_on_name) {
        Buffer code = {.heap = &server->scratch};
        write_declaration(&code, cursor.analysis, occurrence);
        shorten(&code);
        write_code(&text, server, &code);
    }
    if (!is_on_name || occurrence.kind != NAME_OF_PROCEDURE)
        write_inverse(&text, cursor);
    if (text.length == 0)
        return NULL;
    return json_pack("{s:{s:s, s:s%}, s:o*}", "contents", "kind",
                     server->shows_markdown ? "markdown" : "plaintext", "value", text.text,
                     text.length - 1, "range",
                     is_on_name ? range_of(cursor.analysis, occurrence.span) : NULL);
}
