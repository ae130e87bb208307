/* The state of one parse, which the scanner, the grammar and their helpers share. */
#ifndef JANUS_SYNTAX_PARSER_H
#define JANUS_SYNTAX_PARSER_H

#include "syntax/parse.h"

typedef enum Construct { OPEN_IF, OPEN_FROM, OPEN_ITERATE, OPEN_LOCAL } Construct;

typedef struct OpenConstruct {
    Construct construct;
    Span keyword;
} OpenConstruct;

/* A `;` belongs only in a struct, or straight after one. */
typedef enum StructState { OUTSIDE_STRUCT, INSIDE_STRUCT, AFTER_STRUCT } StructState;

typedef struct Parser {
    const Syntax *syntax;
    Arena *arena;
    const Source *source;
    Diagnostics *diagnostics;

    void *scanner;
    uint32_t offset; /* how far the scanner has come */
    Span token, previous_token;
    bool wants_expression, has_started;
    bool is_in_define; /* so the end of the line is a token */
    StructState struct_state;
    bool has_variable_char; /* the procedure has declared one, so `(char)` is no cast */

    VECTOR(OpenConstruct) open; /* outermost first */
    bool has_given_up;          /* the parse ends at the next token, and its tree is dropped */

    AstProgram *program;
    AstExpr *expression;
} Parser;

void parser_error(Parser *parser, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Reports the limit on nesting, once, and gives up. */
void parser_too_deep(Parser *parser, Span span);
void parser_open(Parser *parser, Construct construct, Span keyword);
void parser_close(Parser *parser);
/* Remembers the token, for messages and tools. For the end of the text, it also sets the span. */
void parser_saw(Parser *parser, Span *span, bool is_end);

static inline bool parser_is_classic(const Parser *parser)
{
    return parser->syntax->dialect == DIALECT_CLASSIC;
}

static inline bool parser_knows_type(const Parser *parser, const Name *name)
{
    return name->id < parser->syntax->is_type.count && parser->syntax->is_type.items[name->id];
}

/* tokens.c: the scanners' helpers. Each reads the text of `span`, and reports what is wrong. */
const Name *scan_name(Parser *parser, Span span);
Int scan_number(Parser *parser, Span span);
bool scan_character(Parser *parser, Span span, Int *number);
const char *scan_string(Parser *parser, Span span);
/* The path in an `#include`. */
const char *scan_path(Parser *parser, Span span);
/* Gives the newest error a repair, which turns the single quotes of this token into double ones. */
void repair_quotes(Parser *parser, Span span);
void scan_unclosed_string(Parser *parser, Span span);
void scan_stray(Parser *parser, Span span);

/* In grammar/. Each reads a text that ends with two NULs. */
void run_grammar(Parser *parser, char *text, size_t size);
void run_classic_grammar(Parser *parser, char *text, size_t size);
void run_survey(Parser *parser, char *text, size_t size, Syntax *syntax, Includes *includes);

#endif
