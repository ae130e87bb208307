/* The state of one parse, which the scanner, the grammar and their helpers share. */
#ifndef JANUS_SYNTAX_PARSER_H
#define JANUS_SYNTAX_PARSER_H

#include "syntax/parse.h"

typedef enum Construct { OPEN_IF, OPEN_FROM, OPEN_ITERATE, OPEN_LOCAL } Construct;

typedef struct OpenConstruct {
    Construct construct;
    Span keyword;
} OpenConstruct;

typedef struct Parser {
    Arena *arena;
    Names *names;
    const Source *source;
    Diagnostics *diagnostics;

    void *scanner;
    uint32_t offset; /* how far the scanner has come */
    Span token, previous_token;
    bool wants_expression, has_started;

    VECTOR(OpenConstruct) open; /* outermost first */
    bool is_too_deep;

    AstProgram *program;
    AstExpr *expression;
} Parser;

void parser_error(Parser *parser, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Reports the limit on nesting, once, and ends the parse at the next token. */
void parser_too_deep(Parser *parser, Span span);
void parser_open(Parser *parser, Construct construct, Span keyword);
void parser_close(Parser *parser);

/* The scanner's helpers. Each reads the text of `span`, and reports what is wrong with it. */
const Name *scan_name(Parser *parser, Span span);
Int scan_number(Parser *parser, Span span);
const char *scan_string(Parser *parser, Span span);
void scan_unclosed_string(Parser *parser, Span span);
void scan_stray(Parser *parser, Span span);

/* Runs the generated scanner and parser on a text that ends with two NULs. */
void run_grammar(Parser *parser, char *text, size_t size);

#endif
