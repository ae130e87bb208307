/* Offers the repairs of a session's findings as quick fixes. */
#include <string.h>

#include "lsp/server.h"

static const char *title_of(Analysis *analysis, Repair repair)
{
    Arena *arena = &analysis->server->arena;
    const char *const old = source_quote(arena, analysis->ast->source, repair.span);
    const char *const text = repair.text + strspn(repair.text, " \n");
    int length = (int)strcspn(text, "\n");
    while (length > 0 && text[length - 1] == ' ')
        length--;
    if (length == 0)
        return arena_printf(arena, "Remove '%s'", old);
    return *old ? arena_printf(arena, "Change '%s' to '%.*s'", old, length, text)
                : arena_printf(arena, "Insert '%.*s'", length, text);
}

static json_t *quick_fix_of(Analysis *analysis, const char *uri, const Diagnostic *finding)
{
    Server *server = analysis->server;
    json_t *edit = json_pack("{s:{s:[{s:o, s:o}]}}", "changes", uri, "range",
                             range_of(analysis, finding->repair.span), "newText",
                             text_value(server, finding->repair.text));
    return json_pack("{s:o, s:s, s:[o], s:o}", "title",
                     text_value(server, title_of(analysis, finding->repair)), "kind", "quickfix",
                     "diagnostics", diagnostic_of(analysis, finding), "edit", edit);
}

static bool wants_quick_fixes(const json_t *params)
{
    const json_t *only = json_object_get(json_object_get(params, "context"), "only");
    return json_array_size(only) == 0 || array_has(only, "quickfix");
}

/* The fixes on the lines of the range are offered, so the cursor need not be on the mistake. */
json_t *list_quick_fixes(Server *server, const json_t *params)
{
    Analysis *analysis = analyse_named(server, params, ONLY_DIAGNOSTICS);
    if (analysis == NULL || !wants_quick_fixes(params))
        return NULL;
    const Source *source = analysis->ast->source;
    const uint32_t length = source->files.items->span.end;
    const json_t *range = json_object_get(params, "range");
    size_t start = 0;
    size_t end = 0;
    if (!offset_of(source->text, length, json_object_get(range, "start"), &start) ||
        !offset_of(source->text, length, json_object_get(range, "end"), &end))
        return refuse(server, ERROR_INVALID_PARAMS, "the range is malformed");
    const char *const uri = named_document(server, params)->uri;
    const Diagnostics *findings = &analysis->janus.findings;
    json_t *fixes = json_array();
    for (size_t i = 0; i < findings->list.count && json_array_size(fixes) < MOST_FINDINGS; i++) {
        const Diagnostic *finding = findings->list.items[i];
        if (finding->repair.text && finding->span.end <= length &&
            finding->repair.span.end <= length &&
            source_line(source, finding->span.start) <= source_line(source, (uint32_t)end) &&
            source_line(source, finding->span.end) >= source_line(source, (uint32_t)start))
            json_array_append(fixes, quick_fix_of(analysis, uri, finding));
    }
    return fixes;
}
