/* The syntax tree: a program as it was written, with nothing resolved. */
#ifndef JANUS_SYNTAX_AST_H
#define JANUS_SYNTAX_AST_H

#include "base/names.h"
#include "base/source.h"
#include "value/record.h"

typedef enum Direction { FORWARD, BACKWARD } Direction;

static inline Direction opposite(Direction direction)
{
    return direction == FORWARD ? BACKWARD : FORWARD;
}

static inline const char *direction_name(Direction direction)
{
    return direction == FORWARD ? "forward" : "backward";
}

typedef enum Dialect { DIALECT_UNKNOWN, DIALECT_EXTENDED, DIALECT_CLASSIC } Dialect;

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
    AST_NUMBER, /* or a character */
    AST_TRUE,
    AST_FALSE,
    AST_NIL,
    AST_PLACE,
    AST_PLUS, /* from here to AST_EMPTY, each has one operand */
    AST_MINUS,
    AST_NOT,
    AST_COMPLEMENT,
    AST_CAST,
    AST_SIZE,
    AST_TOP,
    AST_EMPTY,
    AST_BINARY,
    AST_CHOICE,
    AST_BRACES,    /* the values of an array, a stack or a struct */
    AST_STRING,    /* values written as text */
    AST_ZERO,      /* never written: what a struct's braces leave out, of any type and shape */
    AST_OPEN_SIZE, /* the size that `int a[]` leaves out */
} AstExprKind;

struct AstExpr {
    AstExprKind kind;
    Span span; /* with any parentheses around it */
    uint16_t height;
    bool is_parenthesized;
    AstExpr *next;
    union {
        Int number;
        struct {
            const Name *name;
            AstExprs indices;
            AstExpr *field;          /* the place after a dot, or NULL */
            const AstExpr *constant; /* in a `#define`: the value of the constant that it names */
        } place;
        struct {
            AstExpr *operand;
            Type type; /* of a cast */
        } unary;
        struct {
            AstExpr *left, *right;
            Operator op;
        } binary;
        struct {
            AstExpr *condition, *if_true, *if_false;
        } choice;
        AstExpr *operands[3]; /* of any of the three above: see operand_count */
        AstExprs items;
    };
};

static inline bool expr_is_unary(const AstExpr *expr)
{
    return expr->kind >= AST_PLUS && expr->kind <= AST_EMPTY;
}

/* The indices of a place and the items in braces are lists, and do not count. */
static inline unsigned operand_count(const AstExpr *expr)
{
    return expr->kind == AST_CHOICE ? 3 : expr->kind == AST_BINARY ? 2 : expr_is_unary(expr);
}

typedef enum Qualifier { QUALIFIER_NONE, QUALIFIER_ANCILLA, QUALIFIER_CONSTANT } Qualifier;

typedef struct AstType {
    Type type;
    const Name *record; /* of a struct, or NULL */
} AstType;

struct AstDecl {
    Span span;
    Qualifier qualifier;
    Type type;
    const Name *record; /* as in AstType */
    Member member; /* if this is a leaf, made by the checker from the declaration of a struct */
    const Name *name;
    Span name_span;
    AstExprs sizes;
    AstExpr *value; /* or NULL */
    AstDecl *next;
};

/* The name that was written: for a leaf, that of its struct variable. */
static inline const Name *declared_name(const AstDecl *declaration)
{
    return declaration->member.record ? declaration->member.whole : declaration->name;
}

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
    AST_READ,
    AST_WRITE,
    AST_ECHO, /* the classic `write`, which changes nothing */
    AST_IF,
    AST_FROM,
    AST_ITERATE,
    AST_LOCAL,
    AST_DECLARE, /* a variable of the store, an ancilla or a constant */
    AST_CALL,
    AST_ASSERT,
    AST_ASSUME,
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
        struct { /* update, swap, push and pop; read, write and echo have only `left` */
            AstExpr *left, *right;
            Operator op;
            struct Diagnostic *assignment_error; /* in a skip that stands for `left = right` */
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
            Span name_span;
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

typedef struct AstStruct {
    const Name *name;
    Span name_span;
    AstDecls fields;
    struct AstStruct *next;
} AstStruct;

/* A named constant. */
typedef struct AstDefine {
    const Name *name;
    Span name_span;
    AstExpr *value;
    struct AstDefine *next;
} AstDefine;

/* All that the files of a program hold, in the order of the source. */
typedef struct AstProgram {
    const Source *source;
    Dialect dialect;
    unsigned max_nesting;
    struct {
        AstProcedure *first, *last;
    } procedures;
    struct {
        AstStruct *first, *last;
    } structs;
    struct {
        AstDefine *first, *last;
    } defines;
    AstDecls globals;      /* of a classic program */
    VECTOR(Span) tokens;   /* without line ends; see syntax/written.h */
    bool lacks_procedures; /* a syntax error has hidden some */
} AstProgram;

#endif
