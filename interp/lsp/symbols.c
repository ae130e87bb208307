/* The outline of a document: its globals, constants, structs and procedures. */
#include "lsp/server.h"
#include "syntax/written.h"

/* The protocol's numbers. */
typedef enum SymbolKind {
    SYMBOL_FIELD = 8,
    SYMBOL_FUNCTION = 12,
    SYMBOL_VARIABLE = 13,
    SYMBOL_CONSTANT = 14,
    SYMBOL_STRUCT = 23,
} SymbolKind;

typedef struct Outline {
    Analysis *analysis;
    const char *uri;
    json_t *symbols;
} Outline;

/* Adds a symbol to the list, and returns the list for its children. A client that cannot nest
 * symbols is given no children. */
static json_t *add_symbol(const Outline *outline, json_t *list, SymbolKind kind, const Name *name,
                          Span name_span, Span whole)
{
    Analysis *analysis = outline->analysis;
    json_t *children = json_array();
    if (whole.end > analysis->ast->source->files.items->span.end)
        return children;
    json_t *symbol = json_pack("{s:s, s:i}", "name", name->text, "kind", (int)kind);
    json_t *range = range_of(analysis, whole);
    json_object_update(
        symbol, analysis->server->nests_symbols
                    ? json_pack("{s:o, s:o, s:O}", "range", range, "selectionRange",
                                range_of(analysis, name_span), "children", children)
                    : json_pack("{s:{s:s, s:o}}", "location", "uri", outline->uri, "range", range));
    json_array_append(list, symbol);
    return children;
}

static void add_declared(const Outline *outline, json_t *list, SymbolKind kind, const AstDecl *each)
{
    for (; each; each = each->next)
        add_symbol(outline, list, kind, each->name, each->name_span, each->span);
}

/* From the keyword before the name, up to this token. */
static Span definition_to(const AstProgram *program, Span name, size_t last)
{
    return span_over(token_span(program, token_from(program, name.start) - 1),
                     token_span(program, last));
}

static void add_definitions(const Outline *outline)
{
    const AstProgram *program = outline->analysis->ast;
    for (const AstDefine *each = program->defines.first; each; each = each->next)
        add_symbol(outline, outline->symbols, SYMBOL_CONSTANT, each->name, each->name_span,
                   definition_to(program, each->name_span,
                                 token_from(program, each->value->span.end) - 1));
    for (const AstStruct *each = program->structs.first; each; each = each->next) {
        const Span whole =
            definition_to(program, each->name_span, token_closing_struct(program, each));
        json_t *fields = add_symbol(outline, outline->symbols, SYMBOL_STRUCT, each->name,
                                    each->name_span, whole);
        add_declared(outline, fields, SYMBOL_FIELD, each->fields.first);
    }
}

static void add_procedure(const Outline *outline, const AstProcedure *procedure)
{
    json_t *variables =
        add_symbol(outline, outline->symbols, SYMBOL_FUNCTION, procedure->name,
                   procedure->name_span, span_of_procedure(outline->analysis->ast, procedure));
    add_declared(outline, variables, SYMBOL_VARIABLE, procedure->parameters.first);
    for (const AstStmt *stmt = procedure->body.first; stmt; stmt = stmt->next)
        if (stmt->kind == AST_DECLARE)
            add_declared(outline, variables, SYMBOL_VARIABLE, stmt->declaration);
}

json_t *list_symbols(Server *server, const json_t *params)
{
    Analysis *analysis = analyse_named(server, params, ONLY_DIAGNOSTICS);
    if (analysis == NULL)
        return NULL;
    const Outline outline = {analysis, named_document(server, params)->uri,
                             .symbols = json_array()};
    add_declared(&outline, outline.symbols, SYMBOL_VARIABLE, analysis->ast->globals.first);
    add_definitions(&outline);
    for (const AstProcedure *each = analysis->ast->procedures.first; each; each = each->next)
        add_procedure(&outline, each);
    return outline.symbols;
}
