/* Syntax errors, worded for someone who comes from another language. */
#ifndef JANUS_SYNTAX_MISTAKES_H
#define JANUS_SYNTAX_MISTAKES_H

#include "syntax/parser.h"

/* Reports that the current token is not in `expected`, which has the grammar's names for tokens. */
void report_unexpected(Parser *parser, const char *const *expected, size_t count);
/* These two give up, since all that follows would be misread. */
void report_text_macro(Parser *parser, Span span);
void report_directive(Parser *parser, Span span);
/* Reports `place = value`, and returns a statement to stand in for it. */
AstStmt *report_assignment(Parser *parser, Span span, AstExpr *place, AstExpr *value);
/* Reports `to end by step`. Each span includes its keyword. */
void report_late_step(Parser *parser, Span end, Span step);

#endif
