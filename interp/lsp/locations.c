/* Translates between janus's paths and byte offsets, and the protocol's URIs and positions. A
 * position is a line and a count of UTF-16 units, both from 0. */
#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/encoding.h"
#include "base/text.h"
#include "host/file.h"
#include "lsp/server.h"

static char *copy_of(Server *server, const char *text)
{
    return arena_string(&server->arena, text, strlen(text));
}

char *path_of_uri(Server *server, const char *uri)
{
    const char *next = starts_with(uri, "file://localhost/") ? uri + strlen("file://localhost")
                       : starts_with(uri, "file:///")        ? uri + strlen("file://")
                       : starts_with(uri, "file:/")          ? uri + strlen("file:")
                                                             : NULL;
    char *const path = copy_of(server, uri);
    if (next == NULL)
        return path;
    char *end = path;
    for (; *next; next++) {
        if (*next == '%' && isxdigit((unsigned char)next[1]) && isxdigit((unsigned char)next[2])) {
            *end++ = (char)strtol((const char[]){next[1], next[2], '\0'}, NULL, 16);
            next += 2;
        } else {
            *end++ = *next;
        }
    }
    *end = '\0';
    return path;
}

static const char *uri_of_path(Server *server, const char *path)
{
    Buffer uri = {.heap = &server->scratch};
    buffer_add(&uri, "file://");
    for (const unsigned char *next = (const unsigned char *)path; *next; next++)
        if ((*next < 0x80 && isalnum(*next)) || strchr("/-._~", *next))
            buffer_printf(&uri, "%c", *next);
        else
            buffer_printf(&uri, "%%%02X", *next);
    return uri.text;
}

char *identity_of_path(Server *server, const char *path)
{
    char real[PATH_MAX];
    return copy_of(server, !is_shipped_path(path) && realpath(path, real) ? real : path);
}

const LoadedFile *loaded_file(const Analysis *analysis, uint32_t offset)
{
    const Source *source = analysis->ast->source;
    return &analysis->janus.loader.files.items[source_file(source, offset) - source->files.items];
}

const char *uri_of_file(const Analysis *analysis, const SourceFile *file)
{
    const LoadedFile *loaded = loaded_file(analysis, file->span.start);
    const Document *document = document_of_identity(analysis->server, loaded->identity);
    if (document)
        return document->uri;
    if (is_shipped_path(loaded->path))
        return NULL;
    return uri_of_path(analysis->server, *loaded->path == '/' ? loaded->path : loaded->identity);
}

static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

const char *uri_to_show(const Analysis *analysis, const SourceFile *file)
{
    Server *server = analysis->server;
    const char *const uri = uri_of_file(analysis, file);
    const char *const cache = getenv("XDG_CACHE_HOME");
    const bool has_cache = cache && *cache == '/';
    const char *const base = has_cache ? cache : getenv("HOME");
    if (uri || base == NULL || *base != '/')
        return uri;
    const char *const path =
        arena_printf(&server->arena, "%s%s/janus/programs/%.*s", base, has_cache ? "" : "/.cache",
                     (int)strlen(file->name) - 2, file->name + 1);
    Output output;
    make_folders(copy_of(server, path));
    if (!output_open(&output, path))
        return NULL;
    fwrite(analysis->ast->source->text + file->span.start, 1, file->span.end - file->span.start,
           output.stream);
    return output_commit(&output) ? uri_of_path(server, path) : NULL;
}

/* How many UTF-16 units the character has that this byte of UTF-8 starts; 0 if it starts none. */
static unsigned units_of(char byte)
{
    return utf8_is_continuation(byte) ? 0 : (unsigned char)byte >= 0xF0 ? 2 : 1;
}

static bool ends_line(char byte)
{
    return byte == '\n' || byte == '\r';
}

bool offset_of(const char *text, size_t length, const json_t *position, size_t *offset)
{
    const json_t *line = json_object_get(position, "line");
    const json_t *character = json_object_get(position, "character");
    json_int_t lines = json_integer_value(line);
    json_int_t units = json_integer_value(character);
    if (!json_is_integer(line) || !json_is_integer(character) || lines < 0 || units < 0)
        return false;
    size_t at = 0;
    for (; at < length && lines > 0; at++)
        lines -= ends_line(text[at]) && !(text[at] == '\r' && text[at + 1] == '\n');
    for (; at < length && !ends_line(text[at]) && units >= units_of(text[at]); at++)
        units -= units_of(text[at]);
    *offset = at;
    return true;
}

static json_t *position_of(Analysis *analysis, uint32_t offset)
{
    const Source *source = analysis->ast->source;
    uint32_t line = source_line(source, offset) - 1;
    uint32_t at = source_file(source, offset)->line_starts[line];
    if (offset > at && source->text[offset - 1] == '\n') { /* the empty line that ends a file */
        line++;
        at = offset;
    }
    uint32_t units = 0;
    if (analysis->latest.offset >= at && analysis->latest.offset <= offset) {
        at = analysis->latest.offset;
        units = analysis->latest.units;
    }
    for (; at < offset; at++)
        units += units_of(source->text[at]);
    analysis->latest.offset = offset;
    analysis->latest.units = units;
    return json_pack("{s:I, s:I}", "line", (json_int_t)line, "character", (json_int_t)units);
}

json_t *range_of(Analysis *analysis, Span span)
{
    json_t *start = position_of(analysis, span.start);
    return json_pack("{s:o, s:o}", "start", start, "end", position_of(analysis, span.end));
}

json_t *location_of(Analysis *analysis, Span span)
{
    const char *const uri = uri_to_show(analysis, source_file(analysis->ast->source, span.start));
    return uri ? json_pack("{s:s, s:o}", "uri", uri, "range", range_of(analysis, span)) : NULL;
}
