/* The syntax tree: a program as it was written, with nothing resolved. */
#ifndef JANUS_SYNTAX_AST_H
#define JANUS_SYNTAX_AST_H

#include "base/names.h"
#include "base/source.h"
#include "value/type.h"

typedef enum Direction { FORWARD, BACKWARD } Direction;

static inline Direction opposite(Direction direction)
{
    return direction == FORWARD ? BACKWARD : FORWARD;
}

static inline const char *direction_name(Direction direction)
{
    return direction == FORWARD ? "forward" : "backward";
}

typedef struct AstExpr AstExpr;
typedef struct AstDecl AstDecl;
typedef struct AstStmt AstStmt;

/* Lists are linked through their items' `next`. */
typedef struct AstExprs {
    AstExpr *first, *last;
    uint32_t count;
} AstExprs;

typedef struct AstDecls {
    AstDecl *first, *last;
    uint32_t count;
} AstDecls;

typedef struct AstBlock {
    AstStmt *first, *last;
    uint32_t count;
} AstBlock;

typedef enum AstExprKind {
    AST_NUMBER,
    AST_TRUE,
    AST_FALSE,
    AST_NIL,
    AST_PLACE,
    AST_PLUS,
    AST_MINUS,
    AST_NOT,
    AST_COMPLEMENT,
    AST_CAST,
    AST_SIZE,
    AST_TOP,
    AST_EMPTY,
    AST_BINARY,
    AST_BRACES,    /* the values of an array */
    AST_OPEN_SIZE, /* the nothing in `int a[]` */
} AstExprKind;

struct AstExpr {
    AstExprKind kind;
    Span span; /* with any parentheses around it */
    uint16_t height;
    bool is_parenthesized;
    AstExpr *next;
    union {
        struct {
            Int value;
            Span digits;
        } number;
        struct {
            const Name *name;
            AstExprs indices;
        } place;
        struct {
            AstExpr *operand;
            Type type; /* of a cast */
        } unary;
        struct {
            Operator op;
            AstExpr *left, *right;
        } binary;
        AstExprs items;
    };
};

typedef enum Qualifier { QUALIFIER_NONE, QUALIFIER_ANCILLA, QUALIFIER_CONSTANT } Qualifier;

struct AstDecl {
    Span span;
    Qualifier qualifier;
    Type type;
    const Name *name;
    AstExprs sizes;
    AstExpr *value; /* or NULL */
    AstDecl *next;
};

/* A keyword and its condition, such as `fi x = 0`. */
typedef struct AstClause {
    Span span;
    AstExpr *condition;
} AstClause;

typedef enum AstStmtKind {
    AST_SKIP,
    AST_UPDATE,
    AST_SWAP,
    AST_PUSH,
    AST_POP,
    AST_IF,
    AST_FROM,
    AST_ITERATE,
    AST_LOCAL,
    AST_DECLARE, /* of the store, or of an ancilla or constant until the block ends */
    AST_CALL,
    AST_ASSERT,
    AST_ERROR,
    AST_PRINT,
    AST_PRINTF,
    AST_SHOW,
} AstStmtKind;

struct AstStmt {
    AstStmtKind kind;
    Span span;
    AstStmt *next;
    union {
        struct { /* update, swap, push and pop */
            AstExpr *left, *right;
            Operator op;
        } pair;
        struct { /* if and from */
            AstClause entry, exit;
            AstBlock first, second;
        } flow;
        struct {
            Span heading;
            AstDecl *counter;
            AstExpr *step; /* or NULL */
            AstExpr *last;
            AstBlock body;
        } iterate;
        struct {
            Span opening_span, closing_span;
            AstDecls opening, closing;
            AstBlock body;
        } local;
        AstDecl *declaration;
        struct {
            const Name *name;
            Direction direction;
            bool is_external;
            AstExprs arguments;
        } call;
        AstExpr *condition;
        struct { /* error, print, printf and show */
            const char *text;
            AstExprs arguments;
        } output;
    };
};

typedef struct AstProcedure {
    const Name *name;
    Span name_span;
    AstDecls parameters;
    AstBlock body;
    struct AstProcedure *next;
} AstProcedure;

typedef struct AstProgram {
    const Source *source;
    AstProcedure *first, *last;
    bool lacks_procedures; /* a syntax error has hidden some */
} AstProgram;

#endif
