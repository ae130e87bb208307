/* Renames a declaration and its uses, unless that could change what the program means. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "lsp/keywords.h"
#include "lsp/references.h"
#include "syntax/written.h"

static bool reads_as(const Source *source, Span span, const char *text)
{
    return span.end - span.start == strlen(text) && starts_with(source->text + span.start, text);
}

/* The part of the source in which a name of this kind can mean the declaration. */
static Span reach_of(const Search *search, Analysis *analysis)
{
    const AstProgram *program = analysis->ast;
    const AstProcedure *procedure = procedure_at((Cursor){analysis, search->cursor.offset});
    if (search->sought.kind == NAME_OF_VARIABLE && program->dialect != DIALECT_CLASSIC && procedure)
        return span_of_procedure(program, procedure);
    return (Span){0, program->source->length};
}

/* Whether the old name stands somewhere that an error has kept the checker from reaching. */
static bool has_hidden_use(const Search *search, Analysis *analysis)
{
    const AstProgram *program = analysis->ast;
    const Occurrences *known = &analysis->occurrences;
    const Span reach = reach_of(search, analysis);
    const size_t end = token_from(program, reach.end);
    for (size_t token = token_from(program, reach.start); token < end; token++) {
        const Occurrence key = {token_span(program, token)};
        if (token_is(program, token, search->old_name) &&
            !bsearch(&key, known->items, known->count, sizeof key, compare_occurrences))
            return true;
    }
    return false;
}

static bool has_errors(const Analysis *analysis)
{
    const Diagnostics *findings = &analysis->janus.findings;
    for (size_t i = 0; i < findings->list.count; i++)
        if (findings->list.items[i]->severity != SEVERITY_WARNING)
            return true;
    return false;
}

/* A variable hides a constant, so those two kinds share their names. */
static bool can_clash(NameKind a, NameKind b)
{
    return a == b || (a == NAME_OF_VARIABLE && b == NAME_OF_CONSTANT) ||
           (a == NAME_OF_CONSTANT && b == NAME_OF_VARIABLE);
}

/* A field can clash only with the others of its struct. */
static Span fields_around(const AstProgram *program, Span field)
{
    const AstStruct *record = program->structs.first;
    while (record->next && record->fields.last->span.end < field.end)
        record = record->next;
    return span_over(record->fields.first->span, record->fields.last->span);
}

static bool is_taken(const Search *search, Analysis *analysis)
{
    const bool is_field = search->sought.kind == NAME_OF_FIELD;
    if (is_field && analysis != search->cursor.analysis)
        return false;
    const Span reach = is_field ? fields_around(analysis->ast, search->sought.declaration)
                                : reach_of(search, analysis);
    for (size_t i = 0; i < analysis->occurrences.count; i++) {
        const Occurrence other = analysis->occurrences.items[i];
        if (other.span.start >= reach.start && other.span.end <= reach.end &&
            can_clash(other.kind, search->sought.kind) &&
            reads_as(analysis->ast->source, other.span, search->new_name))
            return true;
    }
    return false;
}

static void check_rename(const Search *search, Analysis *analysis)
{
    Server *server = search->server;
    const char *const file = analysis->ast->source->name;
    if (strcmp(search->new_name, search->old_name) != 0 && is_taken(search, analysis))
        refuse(server, ERROR_REQUEST_FAILED,
               arena_printf(&server->arena, "the name '%s' is already in use in %s",
                            search->new_name, file));
    else if (has_errors(analysis) && has_hidden_use(search, analysis))
        refuse(server, ERROR_REQUEST_FAILED,
               arena_printf(&server->arena, "an error in %s hides a use of '%s'; mend that first",
                            file, search->old_name));
}

static bool find_renamed(Search *search, const json_t *params)
{
    Server *server = search->server;
    if (!find_cursor(server, params, &search->cursor))
        return false;
    if (!occurrence_at(search->cursor, &search->sought))
        return refuse(server, ERROR_REQUEST_FAILED,
                      search->cursor.analysis->janus.findings.error_count
                          ? "no declared name is known here; mend the errors first"
                          : "there is no declared name here");
    const Span span = search->sought.span;
    search->old_name =
        arena_string(&server->arena, search->cursor.analysis->ast->source->text + span.start,
                     span.end - span.start);
    return true;
}

json_t *prepare_rename(Server *server, const json_t *params)
{
    Search search = {server};
    return find_renamed(&search, params) ? range_of(search.cursor.analysis, search.sought.span)
                                         : NULL;
}

/* The parser decides. But a word that is not reserved, such as `char`, still cannot name a type. */
static bool is_name(const Search *search)
{
    Heap *heap = &search->server->scratch;
    const char *const name = search->new_name;
    for (const char *const *word = extended_keywords; *word; word++)
        if (search->sought.kind == NAME_OF_STRUCT && strcmp(*word, name) == 0)
            return false;
    const AstExpr *expr = parse_expression_in(
        search->cursor.analysis->ast->dialect, &search->server->arena, &(Names){.arena.heap = heap},
        source_new(heap, "", name, strlen(name)), &(Diagnostics){.arena.heap = heap});
    return expr && expr->kind == AST_PLACE && strcmp(expr->place.name->text, name) == 0;
}

static bool can_be_entry(const Search *search, const char *name)
{
    const bool is_classic = search->cursor.analysis->ast->dialect == DIALECT_CLASSIC;
    return search->sought.kind == NAME_OF_PROCEDURE &&
           is_one_of(name, is_classic ? " main main_fwd " : " main ");
}

json_t *rename_name(Server *server, const json_t *params)
{
    Search search = {server, .new_name = json_string_value(json_object_get(params, "newName")),
                     .wants_declaration = true, .inspect = check_rename};
    if (search.new_name == NULL)
        return refuse(server, ERROR_INVALID_PARAMS, "the new name is missing");
    if (!find_renamed(&search, params))
        return NULL;
    if (!is_name(&search))
        return refuse(server, ERROR_REQUEST_FAILED,
                      arena_printf(&server->arena, "'%s' cannot be a name", search.new_name));
    const char *const entry =
        can_be_entry(&search, search.old_name) ? search.old_name : search.new_name;
    if (can_be_entry(&search, entry))
        return refuse(
            server, ERROR_REQUEST_FAILED,
            arena_printf(&server->arena,
                         "a run can start at '%s', so this could change what the program does",
                         entry));
    search_everywhere(&search);
    return json_pack("{s:o}", "changes", places_by_uri(&search, "newText", search.new_name));
}
