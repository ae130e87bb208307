/* From text to tree. The rules are in grammar/. */
#ifndef JANUS_SYNTAX_PARSE_H
#define JANUS_SYNTAX_PARSE_H

#include "base/diagnostic.h"
#include "syntax/ast.h"

/* What the parses of all the files of one program share. */
typedef struct Syntax {
    Arena *arena;
    Names *names;
    const Source *source;
    Diagnostics *diagnostics;
    Dialect dialect;
    bool is_guess;        /* the dialect was guessed, not given */
    unsigned max_nesting; /* at most MAX_NESTING */
    VECTOR(bool) is_type; /* by the id of a name: whether some file has a struct of that name */
} Syntax;

typedef struct Include {
    const char *path; /* as written; that of a shipped program keeps its < and > */
    Span span;
} Include;

typedef VECTOR(Include) Includes;

/* From now on, the name is scanned as the name of a struct. */
void syntax_add_type(Syntax *syntax, const Name *name);
/* A first look at a file of extended Janus, which reports nothing. It adds to `includes` and to
 * `is_type`, so that a struct can be used before it is declared, and in any file. */
void survey_file(Syntax *syntax, Span file, Includes *includes);
/* Adds the file to the program. After a syntax error the tree holds what could be read, so that
 * more errors can be found. Returns false if reading on makes no sense. */
bool parse_file(const Syntax *syntax, Span file, AstProgram *program);
/* Reads a whole source as one expression. Returns NULL after a syntax error. */
AstExpr *parse_expression_in(Dialect dialect, Arena *arena, Names *names, const Source *source,
                             Diagnostics *diagnostics);

#endif
