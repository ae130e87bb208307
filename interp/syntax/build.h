/* The constructors that the grammar's actions call. */
#ifndef JANUS_SYNTAX_BUILD_H
#define JANUS_SYNTAX_BUILD_H

#include "syntax/parser.h"

AstExprs append_expr(AstExprs list, AstExpr *item);
AstDecls append_decl(AstDecls list, AstDecl *item);
AstBlock append_stmt(AstBlock list, AstStmt *item);

AstExpr *new_leaf(Parser *parser, Span span, AstExprKind kind);
AstExpr *new_number(Parser *parser, Span span, Int value);
AstExpr *new_place(Parser *parser, Span span, const Name *name, AstExprs indices);
AstExpr *new_unary(Parser *parser, Span span, AstExprKind kind, AstExpr *operand);
AstExpr *new_cast(Parser *parser, Span span, Type type, AstExpr *operand);
AstExpr *new_binary(Parser *parser, Span span, AstExpr *left, Operator op, AstExpr *right);
AstExpr *new_braces(Parser *parser, Span span, AstExprs items);
AstExpr *parenthesize(Span span, AstExpr *inner);

AstDecl *new_decl(Parser *parser, Span span, Type type, const Name *name, AstExprs sizes);
AstDecl *with_value(Span span, AstDecl *declaration, AstExpr *value);
AstDecl *with_qualifier(Span span, Qualifier qualifier, AstDecl *declaration);

AstStmt *new_stmt(Parser *parser, Span span, AstStmtKind kind);
AstStmt *new_pair(Parser *parser, Span span, AstStmtKind kind, AstExpr *left, AstExpr *right);
AstStmt *new_update(Parser *parser, Span span, AstExpr *place, Operator op, AstExpr *value);
AstStmt *new_flow(Parser *parser, Span span, AstStmtKind kind, AstClause entry, AstBlock first,
                  AstBlock second, AstClause exit);
AstStmt *new_iterate(Parser *parser, Span span, AstDecl *counter, AstExpr *step, AstExpr *last);
AstStmt *close_iterate(Parser *parser, AstStmt *heading, AstBlock body);
AstStmt *new_local(Parser *parser, Span opening_span, AstDecls opening, AstBlock body,
                   Span closing_span, AstDecls closing);
AstStmt *new_declare(Parser *parser, AstDecl *declaration);
AstStmt *new_call(Parser *parser, Span span, Direction direction, bool is_external,
                  const Name *name, AstExprs arguments);
AstStmt *new_assert(Parser *parser, Span span, AstExpr *condition);
AstStmt *new_output(Parser *parser, Span span, AstStmtKind kind, const char *text,
                    AstExprs arguments);

AstProcedure *add_procedure(Parser *parser, const Name *name, Span name_span, AstDecls parameters);

#endif
