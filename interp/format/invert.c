/* Joins the files of a program into one text, in which the procedures are inverted. Everything
 * else is copied, except the `#include`s and what the program leaves out of its files. */
#include "base/text.h"
#include "format/draft.h"
#include "format/format.h"

typedef struct Joiner {
    Draft draft;
    const AstProcedure *procedure; /* the next one to write, or NULL */
    const AstStruct *record;       /* likewise */
} Joiner;

static bool is_classic(const Draft *draft)
{
    return draft->program->dialect == DIALECT_CLASSIC;
}

/* Where the procedure, struct or directive that starts at the token ends. */
static size_t end_of_item(const Joiner *joiner, size_t token)
{
    const Draft *draft = &joiner->draft;
    const size_t end = draft_at(draft, draft->file->span.end);
    while (++token < end && !token_is(draft->program, token, "procedure") &&
           (is_classic(draft) || *token_text(draft->program, token) != '#') &&
           !(joiner->record && token_introduces(draft->program, token, joiner->record->name_span)))
        continue;
    return token;
}

/* Copies the comments and blank lines above the token. The line before has been ended already. */
static void copy_leading(Draft *draft, size_t token)
{
    Span leading = draft_spacing(draft, token).leading;
    const char *const text = draft->program->source->text;
    const uint32_t spaces = (uint32_t)strspn(text + leading.start, " \t");
    if (text[leading.start + spaces] == '\n')
        leading.start += spaces + 1;
    draft_span(draft, leading);
}

static void copy_lines(Draft *draft, size_t first, size_t end)
{
    draft_copy(draft,
               span_over(token_span(draft->program, first), token_span(draft->program, end - 1)));
    draft_end_line(draft, end);
}

static void join_globals(Draft *draft)
{
    for (const AstDecl *global = draft->program->globals.first; global; global = global->next) {
        draft->file = source_file(draft->program->source, global->span.start);
        draft_span(draft, spacing_whole(draft_spacing(draft, draft_at(draft, global->span.start))));
        draft_copy(draft, global->span);
        if (global->next == NULL || global->next->span.start > draft->file->span.end) {
            draft_end_line(draft, draft_at(draft, global->span.end));
            draft_end_block(draft, draft_at(draft, global->span.end));
        }
    }
}

/* Returns false if the program leaves the procedure out, as it does an included `main`. */
static bool join_procedure(Joiner *joiner, size_t token, size_t end)
{
    Draft *draft = &joiner->draft;
    const AstProcedure *procedure = joiner->procedure;
    if (procedure == NULL || !token_introduces(draft->program, token, procedure->name_span))
        return false;
    joiner->procedure = procedure->next;
    const bool is_main = !is_classic(draft) && strcmp(procedure->name->text, "main") == 0;
    const AstBlock inverted = is_main ? (AstBlock){0} : procedure->body;
    copy_leading(draft, token);
    copy_lines(draft, token, inverted.first ? draft_at(draft, inverted.first->span.start) : end);
    draft_inverse_block(draft, inverted);
    return true;
}

static void join_other(Draft *draft, size_t token, size_t end)
{
    copy_leading(draft, token);
    if (*token_text(draft->program, token) != '#' || token_is(draft->program, token, "#define"))
        copy_lines(draft, token, end);
    else
        draft_comments(draft, draft_spacing(draft, end).trailing, "");
}

static void join_file(Joiner *joiner)
{
    Draft *draft = &joiner->draft;
    const size_t last = draft_at(draft, draft->file->span.end);
    size_t token = draft_at(draft, draft->file->span.start);
    while (is_classic(draft) && token < last && !token_is(draft->program, token, "procedure"))
        token++;
    bool is_kept = true; /* the latest item, and so the comments that follow it */
    for (size_t end = 0; token < last; token = end) {
        if (joiner->record && token_introduces(draft->program, token, joiner->record->name_span))
            joiner->record = joiner->record->next;
        end = end_of_item(joiner, token);
        const bool is_procedure = token_is(draft->program, token, "procedure");
        is_kept = !is_procedure || join_procedure(joiner, token, end);
        if (!is_procedure)
            join_other(draft, token, end);
        if (is_kept)
            draft_end_block(draft, end);
    }
    if (is_kept)
        copy_leading(draft, last);
    draft_add(draft, "\n");
}

/* Enough that no new name such as `read_1` is the name of a procedure already. */
static size_t underscores_for_readers(const AstProgram *program)
{
    size_t most = 0;
    for (const AstProcedure *each = program->procedures.first; each; each = each->next) {
        const char *const name = each->name->text;
        const size_t count = starts_with(name, "read") ? strspn(name + strlen("read"), "_") : 0;
        most = count > most ? count : most;
    }
    return most + 1;
}

static void release_draft(Draft *draft)
{
    heap_free(draft->text.heap, draft->reads.items);
    buffer_release(&draft->text);
}

void format_inverse(Buffer *out, const AstProgram *program)
{
    Joiner joiner = {{{out->heap}, program, .underscores = underscores_for_readers(program)},
                     program->procedures.first,
                     .record = program->structs.first};
    Draft *draft = &joiner.draft;
    join_globals(draft);
    for (size_t i = 0; i < program->source->files.count; i++) {
        draft->file = &program->source->files.items[i];
        join_file(&joiner);
    }
    draft_readers(draft);
    if (!format_draft(out, &draft->text, program)) /* new locals have nested it too deeply */
        buffer_append(out, draft->text.text, draft->text.length);
    release_draft(draft);
}

/* Leaves out the heading, and the first level of indentation. */
static void write_body(Buffer *out, const char *procedure)
{
    for (const char *line = strchr(procedure, '\n') + 1; *line;) {
        line += starts_with(line, "    ") ? strlen("    ") : 0;
        const size_t length = strcspn(line, "\n");
        buffer_append(out, line, length);
        buffer_add(out, "\n");
        line += length + (line[length] == '\n');
    }
}

bool format_inverse_statement(Buffer *out, const AstProgram *program, const AstStmt *stmt)
{
    if (stmt->kind == AST_DECLARE || stmt->kind == AST_SKIP)
        return false;
    Draft draft = {
        {out->heap}, program, source_file(program->source, stmt->span.start), .flips_calls = true};
    Buffer procedure = {.heap = out->heap};
    draft_add(&draft, is_classic(&draft) ? "procedure p\n" : "procedure p()\n");
    draft_inverse(&draft, stmt);
    const bool ok = draft.reads.count == 0 && format_draft(&procedure, &draft.text, program);
    if (ok)
        write_body(out, procedure.text);
    buffer_release(&procedure);
    release_draft(&draft);
    return ok;
}
