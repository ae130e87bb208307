/* What the files of the server share.
 *
 * Only the open documents outlive a message. All else, the JSON values included, is in the scratch
 * heap or in a session, and both are released when the message has been answered. So nothing here
 * counts references, and memory cannot grow with edits. */
#ifndef JANUS_LSP_SERVER_H
#define JANUS_LSP_SERVER_H

#include <jansson.h>

#include "api/session.h"
#include "lsp/lsp.h"

enum { MOST_FINDINGS = 1000 }; /* for one file */

typedef enum ErrorCode {
    ERROR_NONE = 0,
    ERROR_PARSE = -32700,
    ERROR_INVALID_REQUEST = -32600,
    ERROR_NO_METHOD = -32601,
    ERROR_INVALID_PARAMS = -32602,
    ERROR_INTERNAL = -32603,
    ERROR_NOT_INITIALIZED = -32002,
    ERROR_REQUEST_FAILED = -32803,
} ErrorCode;

typedef VECTOR(char *) Strings;

typedef struct Document {
    char *uri;
    char *path;     /* the URI again, if that names no file */
    char *identity; /* the path without links */
    Buffer text;
    json_int_t version;
    Strings included; /* the identities of the files that it includes, or tries to */
    Strings marked;   /* the URIs of closed files in which it has published diagnostics */
} Document;

typedef enum Phase { PHASE_NEW, PHASE_SERVING, PHASE_SHUT_DOWN } Phase;

typedef struct Analysis Analysis;

typedef struct Server {
    FILE *in, *out;
    const ServerSettings *settings;
    Phase phase;
    bool has_ended;
    bool shows_markdown, nests_symbols; /* what the client can do */

    Heap heap;
    VECTOR(Document) documents;

    Heap scratch;
    Arena arena; /* in the scratch heap */
    Analysis *analyses;
    json_t *id; /* of the request that is being answered, or NULL */
    ErrorCode error;
    const char *problem;
} Server;

/* One file and all that it includes, checked. */
struct Analysis {
    Server *server;
    Janus janus;
    const AstProgram *ast; /* NULL if the file could not be read, or memory ran out */
    Occurrences occurrences;
    Strings wanted; /* the identities of all the files that it asked for */
    bool is_mended; /* some lines were left out, to get past a syntax error */
    struct {
        uint32_t offset, units;
    } latest; /* the position that was converted last, from which the next can go on */
    Analysis *next;
};

/* A place in the first file of an analysis. */
typedef struct Cursor {
    Analysis *analysis;
    uint32_t offset;
} Cursor;

/* Returns the result of a request, in which NULL stands for null. */
typedef json_t *Handler(Server *server, const json_t *params);

/* transport.c */

/* Returns NULL at the end of the input, and after it has refused a message. */
json_t *receive(Server *server);
void send_response(Server *server, json_t *result);
void send_notification(Server *server, const char *method, json_t *params);
/* Makes the response an error, and returns NULL. */
void *refuse(Server *server, ErrorCode code, const char *problem);
/* A byte that is not part of UTF-8, as a path may have, becomes a question mark. */
json_t *text_value(Server *server, const char *text);
bool array_has(const json_t *array, const char *text);

/* documents.c */

Handler open_document, change_document, save_document, close_document, notice_files;
/* The open document that the parameters name, or else NULL and an error. */
Document *named_document(Server *server, const json_t *params);
Document *document_of_identity(const Server *server, const char *identity);
void strings_replace(Heap *heap, Strings *kept, const Strings *strings);
bool strings_have(const Strings *strings, const char *text);

/* locations.c */

char *path_of_uri(Server *server, const char *uri);
char *identity_of_path(Server *server, const char *path);
/* NULL for a shipped program. */
const char *uri_of_file(const Analysis *analysis, const SourceFile *file);
/* As uri_of_file, but a shipped program is first copied to the user's cache, to be opened there. */
const char *uri_to_show(const Analysis *analysis, const SourceFile *file);
const LoadedFile *loaded_file(const Analysis *analysis, uint32_t offset);
/* A position past the end of its line, or of the text, means that end. False if it is malformed. */
bool offset_of(const char *text, size_t length, const json_t *position, size_t *offset);
json_t *range_of(Analysis *analysis, Span span);
/* NULL if the span is in no file that an editor can open. */
json_t *location_of(Analysis *analysis, Span span);

/* analysis.c */

typedef enum Detail { ONLY_DIAGNOSTICS, WITH_OCCURRENCES } Detail;

Analysis *analyse(Server *server, const char *path, Detail detail);
/* Analyses the file as if it held this text. */
Analysis *analyse_text(Server *server, const char *path, Detail detail, const Buffer *text);
/* Analyses the document that the parameters name. NULL if it is not open, or has no tree. */
Analysis *analyse_named(Server *server, const json_t *params, Detail detail);
/* Frees the analysis early. Otherwise it is freed when the message has been answered. */
void analysis_release(Analysis *analysis);
/* Analyses the named document, and finds the parameters' position in it. False if it cannot. */
bool find_cursor(Server *server, const json_t *params, Cursor *cursor);
Handler format_document;

/* mend.c */

/* If a syntax error hides the procedure at the cursor, tries again without the faulty lines. When
 * the user is typing, the cursor's own line is the first of those. */
void mend_around(Cursor *cursor, bool is_typing);

/* diagnostics.c */

void publish_diagnostics(Server *server, Document *document);
void withdraw_diagnostics(Server *server, Document *document);
json_t *diagnostic_of(Analysis *analysis, const Diagnostic *finding);

/* outline.c: what stands at a place in the tree */

/* From its keyword to its last token, even if a syntax error has hidden its statements. */
Span span_of_procedure(const AstProgram *program, const AstProcedure *procedure);
const AstProcedure *procedure_at(Cursor cursor);
/* The innermost one, or NULL. */
const AstStmt *statement_at(Cursor cursor);
/* The declarations that can be named there, the variables first. Fields are left out. */
Occurrences names_at(Cursor cursor);
/* The name that the cursor touches, which may be empty. */
Span word_at(Cursor cursor);
/* The name at the cursor, with its declaration. Returns false if it has none. */
bool occurrence_at(Cursor cursor, Occurrence *found);
Span declared_name_of(const Analysis *analysis, Occurrence occurrence);
/* The declaration with its keyword, and for a procedure its heading. */
Span span_to_show(const Analysis *analysis, Occurrence occurrence);

/* references.c and rename.c */

Handler find_definition, find_references, prepare_rename, rename_name;

/* symbols.c, completion.c, hover.c and quick_fixes.c */

Handler list_symbols, list_completions, describe_hovered, list_quick_fixes;

#endif
