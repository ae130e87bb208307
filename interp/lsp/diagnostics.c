/* Publishes a session's findings.
 *
 * A finding in an included file is published there, unless that file is open and so has its own.
 * Either way it is also shown at the `#include` that leads to it, where the user is looking. */
#include <string.h>

#include "lsp/server.h"

enum { LSP_ERROR = 1, LSP_WARNING = 2 };

static json_t *new_diagnostic(Server *server, json_t *range, Severity severity, const char *message)
{
    return json_pack("{s:o, s:i, s:s, s:o}", "range", range, "severity",
                     severity == SEVERITY_WARNING ? LSP_WARNING : LSP_ERROR, "source", "janus",
                     "message", text_value(server, message));
}

static const char *full_message(Server *server, const Diagnostic *finding)
{
    const size_t length = strlen(finding->notes);
    return length == 0 ? finding->message
                       : arena_printf(&server->arena, "%s\n%.*s", finding->message, (int)length - 1,
                                      finding->notes);
}

json_t *diagnostic_of(Analysis *analysis, const Diagnostic *finding)
{
    return new_diagnostic(analysis->server, range_of(analysis, finding->span), finding->severity,
                          full_message(analysis->server, finding));
}

/* A file that `--with` names has no `#include`, so its findings are shown at the very start. */
static json_t *diagnostic_at_include(Analysis *analysis, const Diagnostic *finding, const char *uri)
{
    Server *server = analysis->server;
    const Source *source = analysis->ast->source;
    const char *const name = source_file(source, finding->span.start)->name;
    Span directive = finding->span;
    while (directive.start > source->files.items->span.end)
        directive = loaded_file(analysis, directive.start)->directive;
    const char *const message = arena_printf(
        &server->arena, "in %s, line %u: %s", strrchr(name, '/') ? strrchr(name, '/') + 1 : name,
        source_line(source, finding->span.start), full_message(server, finding));
    json_t *diagnostic =
        new_diagnostic(server, range_of(analysis, directive), finding->severity, message);
    if (uri)
        json_object_set(diagnostic, "relatedInformation",
                        json_pack("[{s:o, s:o}]", "location", location_of(analysis, finding->span),
                                  "message", text_value(server, finding->message)));
    return diagnostic;
}

/* Adds the findings to `own`, and those in closed files also to `others`, by their URIs. */
static void sort_findings(Analysis *analysis, json_t *own, json_t *others)
{
    const Source *source = analysis->ast->source;
    const Diagnostics *findings = &analysis->janus.findings;
    for (size_t i = 0; i < findings->list.count; i++) {
        const Diagnostic *finding = findings->list.items[i];
        const SourceFile *file = source_file(source, finding->span.start);
        if (json_array_size(own) >= MOST_FINDINGS + (finding->severity != SEVERITY_WARNING))
            continue; /* warnings never crowd out the first error */
        if (file == source->files.items) {
            json_array_append(own, diagnostic_of(analysis, finding));
            continue;
        }
        const char *const uri = uri_of_file(analysis, file);
        const char *const identity = loaded_file(analysis, file->span.start)->identity;
        json_array_append(own, diagnostic_at_include(analysis, finding, uri));
        if (uri == NULL || document_of_identity(analysis->server, identity))
            continue;
        if (json_object_get(others, uri) == NULL)
            json_object_set(others, uri, json_array());
        json_array_append(json_object_get(others, uri), diagnostic_of(analysis, finding));
    }
}

static json_t *diagnostic_of_failure(const Analysis *analysis)
{
    const Diagnostics *errors = &analysis->janus.errors;
    json_t *start = json_pack("{s:i, s:i}", "line", 0, "character", 0);
    return new_diagnostic(analysis->server, json_pack("{s:O, s:O}", "start", start, "end", start),
                          SEVERITY_ERROR,
                          errors->list.count ? errors->list.items[0]->message
                                             : "out of memory; --max-memory raises the limit");
}

static void publish(Server *server, const char *uri, json_t *diagnostics, json_t *version)
{
    send_notification(
        server, "textDocument/publishDiagnostics",
        json_pack("{s:s, s:o*, s:o}", "uri", uri, "version", version, "diagnostics", diagnostics));
}

/* Whether another document has published diagnostics at the URI. */
static bool is_spoken_for(Server *server, const Document *document, const char *uri)
{
    for (size_t i = 0; i < server->documents.count; i++) {
        const Document *other = &server->documents.items[i];
        if (other != document &&
            (strcmp(other->uri, uri) == 0 || strings_have(&other->marked, uri)))
            return true;
    }
    return false;
}

/* Clears what the document published in closed files before, unless it is there again. */
static void publish_in_others(Server *server, Document *document, json_t *others)
{
    Strings marked = {0};
    for (void *each = json_object_iter(others); each; each = json_object_iter_next(others, each)) {
        const char *const uri = json_object_iter_key(each);
        publish(server, uri, json_object_iter_value(each), NULL);
        VECTOR_PUSH(&server->scratch, marked, arena_string(&server->arena, uri, strlen(uri)));
    }
    for (size_t i = 0; i < document->marked.count; i++) {
        const char *const uri = document->marked.items[i];
        if (!strings_have(&marked, uri) && !is_spoken_for(server, document, uri))
            publish(server, uri, json_array(), NULL);
    }
    strings_replace(&server->heap, &document->marked, &marked);
}

void publish_diagnostics(Server *server, Document *document)
{
    Analysis *analysis = analyse(server, document->path, ONLY_DIAGNOSTICS);
    json_t *own = json_array();
    json_t *others = json_object();
    if (analysis->ast)
        sort_findings(analysis, own, others);
    else
        json_array_append(own, diagnostic_of_failure(analysis));
    publish(server, document->uri, own, json_integer(document->version));
    publish_in_others(server, document, others);
    strings_replace(&server->heap, &document->included, &analysis->wanted);
    analysis_release(analysis);
}

void withdraw_diagnostics(Server *server, Document *document)
{
    publish(server, document->uri, json_array(), NULL);
    publish_in_others(server, document, json_object());
}
