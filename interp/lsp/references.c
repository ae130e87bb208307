/* Go to definition, and references, from the occurrences that the checker lists. */
#include "lsp/references.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

#include "host/file.h"

static json_t *included_file_at(Cursor cursor)
{
    const Source *source = cursor.analysis->ast->source;
    for (size_t i = 1; i < source->files.count; i++) {
        const uint32_t start = source->files.items[i].span.start;
        const Span directive = loaded_file(cursor.analysis, start)->directive;
        if (directive.start <= cursor.offset && cursor.offset < directive.end)
            return location_of(cursor.analysis, (Span){start, start});
    }
    return NULL;
}

json_t *find_definition(Server *server, const json_t *params)
{
    Cursor cursor;
    Occurrence occurrence;
    if (!find_cursor(server, params, &cursor))
        return NULL;
    json_t *file = included_file_at(cursor);
    mend_around(&cursor, false);
    if (file || !occurrence_at(cursor, &occurrence))
        return file;
    return location_of(cursor.analysis, declared_name_of(cursor.analysis, occurrence));
}

int compare_occurrences(const void *left, const void *right)
{
    const uint32_t a = ((const Occurrence *)left)->span.start;
    const uint32_t b = ((const Occurrence *)right)->span.start;
    return (a > b) - (a < b);
}

static void add_uses(Search *search, Analysis *analysis, uint32_t declaration)
{
    const SourceFile *file = NULL;
    json_t *ranges = NULL;
    for (size_t i = 0; i < analysis->occurrences.count; i++) {
        const Occurrence use = analysis->occurrences.items[i];
        if (use.declaration.start != declaration || use.kind != search->sought.kind ||
            (use.declares && !search->wants_declaration))
            continue;
        if (file == NULL || use.span.start > file->span.end) {
            file = source_file(analysis->ast->source, use.span.start);
            const char *const uri = (search->new_name ? uri_of_file : uri_to_show)(analysis, file);
            if (uri && json_object_get(search->found, uri) == NULL)
                json_object_set(search->found, uri, json_object());
            ranges = uri ? json_object_get(search->found, uri) : NULL;
        }
        if (ranges)
            json_object_set(
                ranges,
                arena_printf(&search->server->arena, "%u", use.span.start - file->span.start),
                range_of(analysis, use.span));
        else if (search->new_name)
            refuse(search->server, ERROR_REQUEST_FAILED, "a shipped program cannot be changed");
    }
}

static void search_program(Search *search, Analysis *analysis)
{
    for (size_t i = 0; analysis->ast && i < analysis->ast->source->files.count; i++) {
        const uint32_t start = analysis->ast->source->files.items[i].span.start;
        if (strcmp(loaded_file(analysis, start)->identity, search->identity) != 0)
            continue;
        Occurrences *all = &analysis->occurrences;
        if (all->count > 0)
            qsort(all->items, all->count, sizeof *all->items, compare_occurrences);
        add_uses(search, analysis, start + search->offset);
        if (search->inspect && all->count > 0)
            search->inspect(search, analysis);
    }
}

static void search_file(Search *search, const char *path)
{
    char *const identity = identity_of_path(search->server, path);
    if (is_shipped_path(path) || strings_have(&search->searched, identity))
        return;
    VECTOR_PUSH(&search->server->scratch, search->searched, identity);
    Analysis *analysis = analyse(search->server, path, WITH_OCCURRENCES);
    search_program(search, analysis);
    analysis_release(analysis);
}

static void search_beside(Search *search, const char *path)
{
    Server *server = search->server;
    const int length = *path == '/' ? (int)(strrchr(path, '/') - path) + 1 : 0;
    DIR *folder = length ? opendir(arena_printf(&server->arena, "%.*s", length, path)) : NULL;
    if (folder == NULL)
        return;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        if (strcmp(extension_of(entry->d_name), ".ja") == 0 ||
            strcmp(extension_of(entry->d_name), ".janus") == 0)
            search_file(search,
                        arena_printf(&server->arena, "%.*s%s", length, path, entry->d_name));
    closedir(folder);
}

void search_everywhere(Search *search)
{
    Server *server = search->server;
    Analysis *analysis = search->cursor.analysis;
    const Source *source = analysis->ast->source;
    const uint32_t declaration = search->sought.declaration.start;
    search->identity = loaded_file(analysis, declaration)->identity;
    search->offset = declaration - source_file(source, declaration)->span.start;
    search->found = json_object();
    VECTOR_PUSH(&server->scratch, search->searched, identity_of_path(server, source->name));
    search_program(search, analysis);
    if (search->sought.kind == NAME_OF_VARIABLE && analysis->ast->dialect != DIALECT_CLASSIC)
        return;
    for (size_t i = 0; i < server->documents.count; i++)
        search_file(search, server->documents.items[i].path);
    for (size_t i = 1; i < source->files.count; i++)
        search_file(search, source->files.items[i].name);
    search_beside(search, source->name);
    search_beside(search, loaded_file(analysis, declaration)->path);
}

json_t *places_by_uri(const Search *search, const char *field, const char *value)
{
    json_t *places = json_object();
    const char *uri = NULL;
    json_t *ranges = NULL;
    json_object_foreach(search->found, uri, ranges)
    {
        json_t *list = json_array();
        for (void *each = json_object_iter(ranges); each;
             each = json_object_iter_next(ranges, each))
            json_array_append(list, json_pack("{s:o, s:s}", "range", json_object_iter_value(each),
                                              field, value ? value : uri));
        json_object_set(places, uri, list);
    }
    return places;
}

json_t *find_references(Server *server, const json_t *params)
{
    const json_t *context = json_object_get(params, "context");
    Search search = {server, .wants_declaration =
                                 !json_is_false(json_object_get(context, "includeDeclaration"))};
    if (!find_cursor(server, params, &search.cursor))
        return NULL;
    mend_around(&search.cursor, false);
    if (!occurrence_at(search.cursor, &search.sought))
        return NULL;
    search_everywhere(&search);
    json_t *locations = json_array();
    json_t *places = places_by_uri(&search, "uri", NULL);
    for (void *each = json_object_iter(places); each; each = json_object_iter_next(places, each))
        json_array_extend(locations, json_object_iter_value(each));
    return locations;
}
