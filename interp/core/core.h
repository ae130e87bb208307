/* The core form: a checked program, with names resolved, types known and the sugar gone.
 * The VM, the prover and the C emitter all read it.
 *
 *     source                     core
 *     -x, ~x                     0 - x, -1 - x
 *     empty(s), s = nil          size(s) = 0
 *     ancilla, constant          a local around the rest of the block
 *     call p(x + 1, a[i])        locals for x + 1 and for i, around a call on places
 *     push(x + 1, s)             a local around a push of it
 *     iterate                    a local around a loop, with assertions
 *     print, printf, show        a list of pieces
 *     (int) b, for a bool b      b ? 1 : 0
 *     a struct variable          one variable for each of its leaves: see value/record.h
 *     a classic procedure        a routine whose parameters are all the globals, of type i32
 *     a faulty statement         an assertion of EXPR_FAULT
 *
 * A local is a pair of statements in one block, so inverting a block is reversing it. */
#ifndef JANUS_CORE_CORE_H
#define JANUS_CORE_CORE_H

#include "base/diagnostic.h"
#include "syntax/ast.h"
#include "value/record.h"

typedef struct Expr Expr;
typedef struct Stmt Stmt;
typedef struct Routine Routine;

typedef struct Interval {
    int64_t low, high;
} Interval;

/* What core/ranges.c knows of an integer. */
typedef struct ValueRange {
    Interval values;

    /* If `array` is not NULL, the integer is also its size in dimension `level`, plus an offset. */
    const struct Variable *array;
    unsigned level;
    Interval offsets;
} ValueRange;

typedef struct Variable {
    const Name *name; /* NULL for a temporary, whose span is then that of its expression */
    Span span;
    Type type;
    unsigned rank;
    uint32_t index; /* in its routine */
    bool is_parameter;
    bool is_constant;
    const struct Variable *outer; /* the one before it in scope */
    const struct Variable *next;  /* in its routine; the leaves of a struct follow each other */
    Member member;                /* if it is a leaf of a struct */

    /* Found by core/analysis.c. */
    bool is_changed;
    /* Parameters that may share cells form a group, with one leader. Any other leads itself. */
    struct Variable *leader;
    VECTOR(uint32_t) changes; /* in a leader: the gaps before statements that change the group */

    /* Found by core/ranges.c. */
    bool has_range;
    ValueRange range; /* of a scalar's value, or of an array's size */
} Variable;

/* A variable, or one of its rows or cells. */
typedef struct Place {
    const Variable *variable;
    const Expr **indices;
    unsigned index_count;
    Span span;
} Place;

typedef enum ExprKind {
    EXPR_CONSTANT, /* `nil` is the constant 0 of TYPE_STACK */
    EXPR_READ,
    EXPR_SIZE, /* its type is unbounded */
    EXPR_TOP,  /* its type is unbounded too */
    EXPR_BINARY,
    EXPR_NOT,
    EXPR_CAST,
    EXPR_CHOICE, /* of an integer type or bool; only the chosen side is evaluated */
    EXPR_SAME,   /* whether two arrays, or two stacks, are equal in sizes and in every cell */
    EXPR_FAULT,  /* evaluating it fails */
} ExprKind;

struct Expr {
    ExprKind kind;
    Type type;
    Span span;
    union {
        Int constant;
        Place place;
        struct {
            Operator op;
            const Expr *left, *right;
        } binary; /* in EXPR_SAME, two EXPR_READs of one type and rank, which read all cells */
        struct {
            const Expr *condition, *if_true, *if_false;
        } choice;
        const Expr *operand;
        const Diagnostic *fault;
    };
};

/* One innermost pair of braces in an array's value. */
typedef struct Row {
    const uint32_t *position; /* its indices in all dimensions but the last */
    const Expr **values;
    uint32_t count;
} Row;

/* A variable's value where it begins or ends. What is not mentioned is zero. A stack starts as
 * `value`; or, if that is `nil`, it may have one row, which lists its items from the top down, as
 * expressions of any integer type. */
typedef struct Declaration {
    const Variable *variable;
    Span span;
    const Expr *value; /* of a scalar; never NULL there */
    unsigned rank;
    const Expr **sizes;
    const uint32_t *extents; /* how far the rows reach in each dimension */
    const Row *rows;
    size_t row_count;
} Declaration;

/* Text to print, then perhaps a value. */
typedef struct Piece {
    const char *text;
    const Expr *value;
    bool shows_sizes; /* as in a store: `[2] = ` comes between the two */
    bool is_text;     /* %c of an integer, or %s of an array up to its first zero; a number that is
                         no Unicode character prints as U+FFFD */
    const Record *record; /* if the value is a struct, or an array of them; `value` then reads the
                             first of its `leaves`, which all have the same indices */
    const Place *leaves;
} Piece;

/* Gaps are the points between statements, and at both ends of each block. They are numbered in
 * the order of the source, and keep their numbers in the inverse. */
typedef struct Gap {
    bool is_visible;       /* between statements of the source, not inside lowered sugar */
    const Variable *scope; /* if visible: the last variable in scope */
} Gap;

typedef struct Block {
    const Stmt *stmts;
    uint32_t count;
    uint32_t start, end; /* gaps */
} Block;

typedef struct Test {
    const Expr *condition;
    Span span; /* with its keyword */
} Test;

typedef enum StmtKind {
    STMT_SKIP,
    STMT_UPDATE,
    STMT_SWAP,
    STMT_PUSH,
    STMT_POP,
    STMT_READ,  /* moves the next integer of the input into a place that is 0, and that it fits */
    STMT_WRITE, /* prints an integer place on a line, and leaves it 0 */
    STMT_LOCAL,
    STMT_DELOCAL,
    STMT_IF,
    STMT_LOOP,
    STMT_CALL,
    STMT_EXTERNAL,
    STMT_ASSERT,
    STMT_ERROR,
    STMT_PRINT,
} StmtKind;

/* The sugar that a statement came from, for the wording of errors. */
typedef enum Origin {
    ORIGIN_WRITTEN,
    ORIGIN_ASSUMPTION, /* of an assertion that was written as `assume` */
    ORIGIN_ANCILLA,
    ORIGIN_ARGUMENT,
    ORIGIN_INDEX,
    ORIGIN_STACK_ITEM,
    ORIGIN_ITERATE,
    ORIGIN_ITERATE_STEP,
    ORIGIN_ITERATE_RANGE,
} Origin;

/* The heading of an `iterate`, by which an error can tell how the loop went wrong. */
typedef struct Counted {
    const Expr *counter, *first, *step, *last;
    uint32_t before, after; /* the gaps around the loop */
    Span step_span;         /* if no step is written, the empty span where `by` would stand */
} Counted;

struct Stmt {
    StmtKind kind;
    Origin origin;
    Span span;
    uint32_t before, after; /* gaps */
    int32_t partner;        /* in a `local` or a `delocal`: the distance to the other one */
    union {
        struct {
            Place target;
            Operator op;
            const Expr *value;
        } update;
        struct { /* two places to swap, or an integer and a stack */
            Place first, second;
        } pair;
        Place moved; /* by a read or a write */
        const Declaration *declaration;
        struct { /* if entry then first else second fi exit; from entry do first loop ... */
            Test entry, exit;
            Block first, second;
        } flow;
        struct {
            const Name *name;
            Routine *callee; /* NULL if external */
            Direction direction;
            uint32_t count;
            const Place *arguments; /* whose indices are constants or temporaries */
        } call;
        struct {
            const Expr *condition;
            const Counted *counted; /* of ORIGIN_ITERATE_RANGE */
        };
        struct { /* one piece, for an error */
            const Piece *pieces;
            size_t count;
        } print;
    };
};

/* A procedure, checked for arguments of particular ranks and constancy. The parameters of
 * `main` are the variables of its store. */
struct Routine {
    const Name *name;
    Span span;
    bool is_main;
    uint32_t index; /* in its program */
    uint32_t parameter_count;
    VECTOR(Variable *) variables; /* the parameters first */
    const Declaration **defaults; /* each parameter's starting value; NULL if of unknown size */
    VECTOR(Gap) gaps;
    Block bodies[2]; /* see routine_body */
    bool has_inverse;
    Routine *sibling; /* the same procedure, for other arguments */

    /* Found by core/analysis.c. */
    bool may_recurse;       /* it, or something it calls */
    bool uses_streams;      /* it has a read or a write, or something that it calls has */
    uint32_t expanded_size; /* in gaps, counting those of all that it calls */
    bool has_ranges;        /* those of its variables are up to date */
};

/* The name and the rank that the program gives the variable, or the struct that it is a leaf of. */
static inline const Name *written_name(const Variable *variable)
{
    return variable->member.record ? variable->member.whole : variable->name;
}

static inline unsigned written_rank(const Variable *variable)
{
    return member_whole_rank(variable->member, variable->rank);
}

static inline unsigned place_rank(const Place *place)
{
    return place->variable->rank - place->index_count;
}

/* The declared value of a scalar, or of a cell in one dimension; NULL if that is left at zero. */
static inline const Expr *declared_cell(const Declaration *declaration, int64_t index)
{
    if (declaration->rank == 0)
        return declaration->value;
    return declaration->row_count > 0 && index < declaration->rows->count
               ? declaration->rows->values[index]
               : NULL;
}

/* The one inversion. Expressions and declarations are shared with the original. */
Block invert_block(Arena *arena, Block block);
Block routine_body(Arena *arena, Routine *routine, Direction direction);

#endif
