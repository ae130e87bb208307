/* Opens a session on a file, in which the open documents stand in for what is on the disk. */
#include <string.h>

#include "format/format.h"
#include "lsp/server.h"

/* With this before it, a text is read as UTF-8 whatever its first characters are. */
#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct Task {
    Analysis *analysis;
    const char *path;
    JanusFile file;
    Buffer formatted;
    bool is_formatted;
} Task;

static JanusFile marked_as_utf8(Server *server, const char *text, size_t length)
{
    Buffer marked = {.heap = &server->scratch};
    buffer_add(&marked, BYTE_ORDER_MARK);
    buffer_append(&marked, text, length);
    return (JanusFile){marked.text, .length = marked.length};
}

static JanusFile read_open_or_saved(void *context, const char *path)
{
    Analysis *analysis = context;
    Server *server = analysis->server;
    const JanusOptions *outer = &server->settings->options;
    char *const identity = identity_of_path(server, path);
    const Document *document = document_of_identity(server, identity);
    JanusFile file = document ? marked_as_utf8(server, document->text.text, document->text.length)
                              : outer->include(outer->context, path);
    file.identity = identity;
    VECTOR_PUSH(&server->scratch, analysis->wanted, identity);
    return file;
}

static Analysis *new_analysis(Server *server)
{
    Analysis *analysis = heap_allocate(&server->scratch, 1, sizeof *analysis);
    JanusOptions options = server->settings->options;
    options.include = read_open_or_saved;
    options.context = analysis;
    options.print = NULL;
    options.input = NULL;
    options.keep_going = NULL;
    session_init(&analysis->janus, &options);
    analysis->server = server;
    analysis->next = server->analyses;
    return server->analyses = analysis;
}

void analysis_release(Analysis *analysis)
{
    heap_release(&analysis->janus.heap);
    analysis->ast = NULL;
}

static bool add_file(Janus *janus, const char *path, JanusFile file)
{
    return file.problem ? session_fail(janus, "cannot read '%s': %s", path, file.problem)
                        : session_add_file(janus, path, file);
}

static bool add_files(Task *task)
{
    Analysis *analysis = task->analysis;
    const ServerSettings *settings = analysis->server->settings;
    bool ok =
        session_configure(&analysis->janus) && add_file(&analysis->janus, task->path, task->file);
    for (size_t i = 0; ok && i < settings->companion_count; i++)
        ok = add_file(&analysis->janus, settings->companions[i],
                      read_open_or_saved(analysis, settings->companions[i]));
    return ok;
}

static void check(void *context)
{
    Task *task = context;
    if (!add_files(task))
        return;
    session_check(&task->analysis->janus);
    task->analysis->ast = task->analysis->janus.ast;
}

Analysis *analyse_text(Server *server, const char *path, Detail detail, const Buffer *text)
{
    Analysis *analysis = new_analysis(server);
    Task task = {analysis, path, .file = read_open_or_saved(analysis, path)};
    if (text) {
        task.file = marked_as_utf8(server, text->text, text->length);
        task.file.identity = analysis->wanted.items[0];
    }
    analysis->wanted.count = 0;
    analysis->janus.occurrences = detail == WITH_OCCURRENCES ? &analysis->occurrences : NULL;
    heap_try(&analysis->janus.heap, check, &task);
    return analysis;
}

Analysis *analyse(Server *server, const char *path, Detail detail)
{
    return analyse_text(server, path, detail, NULL);
}

Analysis *analyse_named(Server *server, const json_t *params, Detail detail)
{
    const Document *document = named_document(server, params);
    Analysis *analysis = document ? analyse(server, document->path, detail) : NULL;
    return analysis && analysis->ast ? analysis : NULL;
}

bool find_cursor(Server *server, const json_t *params, Cursor *cursor)
{
    Analysis *analysis = analyse_named(server, params, WITH_OCCURRENCES);
    if (analysis == NULL)
        return false;
    const Source *source = analysis->ast->source;
    size_t offset = 0;
    if (!offset_of(source->text, source->files.items->span.end, json_object_get(params, "position"),
                   &offset))
        return refuse(server, ERROR_INVALID_PARAMS, "the position is malformed");
    *cursor = (Cursor){analysis, (uint32_t)offset};
    return true;
}

static void format(void *context)
{
    Task *task = context;
    task->is_formatted =
        add_files(task) && format_file(&task->formatted, &task->analysis->janus.loader, task->file);
}

/* One edit replaces the whole text. A text with a syntax error gets none. */
json_t *format_document(Server *server, const json_t *params)
{
    const Document *document = named_document(server, params);
    if (document == NULL)
        return NULL;
    Analysis *analysis = new_analysis(server);
    Task task = {analysis, document->path, read_open_or_saved(analysis, document->path),
                 .formatted.heap = &analysis->janus.heap};
    if (!heap_try(&analysis->janus.heap, format, &task) || !task.is_formatted)
        return NULL;
    const size_t skipped = task.formatted.length ? strlen(BYTE_ORDER_MARK) : 0;
    const char *const text = buffer_text(&task.formatted) + skipped;
    const size_t length = task.formatted.length - skipped;
    if (length == document->text.length && memcmp(text, document->text.text, length) == 0)
        return json_array();
    const Source *source = analysis->janus.loader.source;
    /* Nothing has been checked, but range_of needs only the source. */
    analysis->ast = arena_copy(&server->arena, &(AstProgram){source}, 1, sizeof(AstProgram));
    return json_pack("[{s:o, s:s%}]", "range", range_of(analysis, source->files.items->span),
                     "newText", text, length);
}
