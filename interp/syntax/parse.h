/* From text to tree. The rules are in grammar/. */
#ifndef JANUS_SYNTAX_PARSE_H
#define JANUS_SYNTAX_PARSE_H

#include "base/diagnostic.h"
#include "syntax/ast.h"

/* After a syntax error the tree holds what could be read, so that more errors can be found. */
AstProgram *parse_program(Arena *arena, Names *names, const Source *source,
                          Diagnostics *diagnostics);
/* Returns NULL after a syntax error. */
AstExpr *parse_expression(Arena *arena, Names *names, const Source *source,
                          Diagnostics *diagnostics);

#endif
