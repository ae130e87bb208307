/* Offers the words that can stand at the cursor. The editor narrows them down to what is typed. */
#include "base/text.h"
#include "format/spacing.h"
#include "lsp/keywords.h"
#include "lsp/server.h"

enum { COMPLETION_KEYWORD = 14 };

/* The protocol's numbers. */
static const int completion_kinds[] = {
    [NAME_OF_VARIABLE] = 6, [NAME_OF_CONSTANT] = 21, [NAME_OF_PROCEDURE] = 3,
    [NAME_OF_STRUCT] = 22,  [NAME_OF_FIELD] = 5,
};

static bool is_in_comment(Cursor cursor)
{
    const AstProgram *program = cursor.analysis->ast;
    const Source *source = program->source;
    Span rest = spacing_whole(
        spacing_before(program, source->files.items, token_from(program, cursor.offset)));
    for (Comment comment; program->tokens.count > 0 && take_comment(source, &rest, &comment);) {
        const bool is_block = starts_with(source->text + comment.span.start, "/*");
        if (comment.span.start < cursor.offset &&
            (is_block ? cursor.offset < comment.span.end
                      : !has_line_end(source, (Span){comment.span.start, cursor.offset})))
            return true;
    }
    return false;
}

/* `offered` has the items by their labels, so that each is there once. */
static void offer_name(Analysis *analysis, json_t *offered, Occurrence name)
{
    Server *server = analysis->server;
    const char *const label =
        arena_string(&server->arena, analysis->ast->source->text + name.span.start,
                     name.span.end - name.span.start);
    const char *const detail =
        source_quote(&server->arena, analysis->ast->source, span_to_show(analysis, name));
    if (json_object_get(offered, label) == NULL)
        json_object_set(offered, label,
                        json_pack("{s:s, s:i, s:s}", "label", label, "kind",
                                  completion_kinds[name.kind], "detail", detail));
}

/* The struct of the variable or field that stands before a dot, if it can be told by spelling. */
static const AstStruct *struct_before(Cursor cursor, const AstProgram *typed, size_t dot)
{
    const AstProgram *program = cursor.analysis->ast;
    size_t token = dot - 1;
    for (int depth = 0; token > 0 && (depth > 0 || token_is(typed, token, "]")); token--)
        depth += token_is(typed, token, "]") - token_is(typed, token, "[");
    Occurrence owner;
    if (!occurrence_at((Cursor){cursor.analysis, token_span(typed, token).start}, &owner))
        return NULL;
    const size_t name = token_from(program, declared_name_of(cursor.analysis, owner).start);
    const AstStruct *record = name > 0 ? program->structs.first : NULL;
    while (record && !token_is(program, name - 1, record->name->text))
        record = record->next;
    return record;
}

static void offer_fields(Cursor cursor, json_t *offered, const AstStruct *only)
{
    for (const AstStruct *record = cursor.analysis->ast->structs.first; record;
         record = record->next)
        for (const AstDecl *field = record->fields.first; field && (!only || only == record);
             field = field->next)
            offer_name(cursor.analysis, offered,
                       (Occurrence){field->name_span, field->span, .kind = NAME_OF_FIELD});
}

static void offer_words(Cursor cursor, json_t *offered, bool is_call)
{
    const bool is_classic = cursor.analysis->ast->dialect == DIALECT_CLASSIC;
    const Occurrences names = names_at(cursor);
    for (size_t i = 0; i < names.count; i++)
        if (!is_call || names.items[i].kind == NAME_OF_PROCEDURE)
            offer_name(cursor.analysis, offered, names.items[i]);
    for (const char *const *word = is_classic ? classic_keywords : extended_keywords;
         *word && !is_call; word++)
        if (json_object_get(offered, *word) == NULL)
            json_object_set(offered, *word,
                            json_pack("{s:s, s:i}", "label", *word, "kind", COMPLETION_KEYWORD));
}

json_t *list_completions(Server *server, const json_t *params)
{
    Cursor cursor;
    if (!find_cursor(server, params, &cursor) || is_in_comment(cursor))
        return NULL;
    const AstProgram *typed = cursor.analysis->ast;
    const size_t word = token_from(typed, word_at(cursor).start);
    json_t *offered = json_object();
    mend_around(&cursor, true);
    if (word > 1 && token_is(typed, word - 1, "."))
        offer_fields(cursor, offered, struct_before(cursor, typed, word - 1));
    else
        offer_words(cursor, offered,
                    word > 0 &&
                        (token_is(typed, word - 1, "call") || token_is(typed, word - 1, "uncall")));
    json_t *items = json_array();
    for (void *each = json_object_iter(offered); each; each = json_object_iter_next(offered, each))
        json_array_append(items, json_object_iter_value(each));
    return items;
}
