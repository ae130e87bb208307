/* A syntax error hides all the statements of its procedure, and a procedure has one for most of the
 * time that someone is typing in it. To answer there all the same, this blanks the unfinished lines
 * and asks the session again. */
#include <string.h>

#include "lsp/server.h"
#include "syntax/written.h"

enum { MOST_BLANKED_LINES = 6, SUSPECTED_LINES = 3 };

/* Where the error is that has hidden the statements of the cursor's procedure, or else 0. */
static uint32_t hiding_error(Cursor cursor)
{
    const Diagnostics *findings = &cursor.analysis->janus.findings;
    const AstProcedure *procedure = cursor.analysis->ast ? procedure_at(cursor) : NULL;
    if (procedure == NULL || procedure->body.first)
        return 0;
    const Span span = span_of_procedure(cursor.analysis->ast, procedure);
    const uint32_t next =
        token_span(cursor.analysis->ast, token_from(cursor.analysis->ast, span.end)).start;
    for (size_t i = 0; i < findings->list.count; i++) {
        const Diagnostic *finding = findings->list.items[i];
        const uint32_t start = finding->span.start;
        if (finding->severity == SEVERITY_ERROR && start > span.start && start <= next)
            return start < span.end ? start : span.end;
    }
    return 0;
}

/* Spaces keep all offsets as they are. A procedure's heading is never blanked. */
static Buffer without_line(Cursor cursor, uint32_t offset)
{
    const Source *source = cursor.analysis->ast->source;
    const SourceFile *file = source->files.items;
    const Span line = source_line_span(source, file, source_line(source, offset));
    Buffer text = {.heap = &cursor.analysis->server->scratch};
    buffer_append(&text, source->text, file->span.end);
    if (line.start > procedure_at(cursor)->name_span.start && offset <= line.end)
        memset(text.text + line.start, ' ', line.end - line.start);
    return text;
}

static Cursor retry_without_line(Cursor cursor, uint32_t offset)
{
    const Buffer text = without_line(cursor, offset);
    const char *const path = cursor.analysis->ast->source->name;
    return (Cursor){analyse_text(cursor.analysis->server, path, WITH_OCCURRENCES, &text),
                    cursor.offset};
}

/* The last token before the offset's line. */
static uint32_t line_above(const AstProgram *program, uint32_t offset)
{
    const Source *source = program->source;
    const size_t token =
        token_from(program, source->files.items->line_starts[source_line(source, offset) - 1]);
    return token ? token_span(program, token - 1).start : 0;
}

/* An unfinished line is often noticed only on the next one, so the lines above are tried too. */
static Cursor mend_once(Cursor cursor, uint32_t error)
{
    const Cursor first = retry_without_line(cursor, error);
    for (int i = 1; i < SUSPECTED_LINES && hiding_error(first); i++) {
        error = line_above(cursor.analysis->ast, error);
        const Cursor other = retry_without_line(cursor, error);
        if (!hiding_error(other))
            return other;
        analysis_release(other.analysis);
    }
    return first;
}

void mend_around(Cursor *cursor, bool is_typing)
{
    if (!hiding_error(*cursor))
        return;
    Cursor mended = is_typing ? retry_without_line(*cursor, cursor->offset) : *cursor;
    for (int i = 0; i < MOST_BLANKED_LINES && hiding_error(mended); i++)
        mended = mend_once(mended, hiding_error(mended));
    const Source *original = cursor->analysis->ast->source;
    const AstProgram *program = mended.analysis->ast;
    if (program == NULL || hiding_error(mended) || program->source->length != original->length)
        return;
    /* The blanked lines are put back, so that the names on them can be found by their spelling. */
    memcpy(program->source->text, original->text, original->length);
    mended.analysis->is_mended = true;
    *cursor = mended;
}
