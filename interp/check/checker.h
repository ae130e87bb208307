/* The state of checking and lowering one routine, shared by the files of this folder.
 * A function that finds a fault reports it, and returns NULL or false. */
#ifndef JANUS_CHECK_CHECKER_H
#define JANUS_CHECK_CHECKER_H

#include "check/program.h"

/* As the context of an expression: no variable is being given its value. */
#define NO_CONTEXT TYPE_BOOL

typedef struct Checker {
    Program *program;
    Arena *arena;
    const Source *source;
    Diagnostics *diagnostics;
    Severity severity;       /* of a fault that is found now */
    const Diagnostic *fault; /* the latest */

    Routine *routine;
    const Variable *scope;
    VECTOR(const Variable *) shadowed; /* what each variable in scope hides; normally NULL */
    const Name *excluded;              /* the variable whose value is being lowered */

    VECTOR(Stmt) stmts; /* of all unfinished blocks */
    uint32_t gap;       /* the current one */

    bool is_comparing_structs;
    const Place *globals; /* of a classic routine: the arguments of all its calls */
} Checker;

/* A place, a struct, or an array of structs. For structs, `place` is their first leaf. */
typedef struct Path {
    Place place;
    const Record *record;
    unsigned rank;
} Path;

/* A declaration as the rest of the checker sees it: itself, or one for each leaf of a struct. */
typedef struct Leaves {
    const AstDecl *items;
    uint32_t count;
} Leaves;

/* program.c */
Routine *instantiate(Program *program, Procedure *procedure, const Binding *bindings);

/* headings.c */
void read_headings(Checker *checker);

/* constants.c */
void read_constants(Checker *checker);
/* If `ast` names a constant that no variable hides, that constant's value; else `ast` itself. */
const AstExpr *expand_constant(const Checker *checker, const AstExpr *ast);

/* structs.c */
void read_structs(Checker *checker);
Leaves split_declaration(Checker *checker, const AstDecl *ast);

/* struct_value.c: the part of a struct's declared value that belongs to one leaf */
const AstExpr *value_of_leaf(Checker *checker, const AstDecl *leaf);

/* occurrences.c. Each does nothing unless the program has a list of occurrences. */
void note_definitions(Checker *checker);
void note_declaration(Checker *checker, const AstDecl *ast, const Variable *variable);
void note_statement(Checker *checker, const AstStmt *ast);

/* ranks.c */
void infer_usual_ranks(Program *program);

/* faults.c */
void *fault(Checker *checker, Span span, const char *format, ...) PRINTF_LIKE(3, 4);
/* Gives the newest fault a repair, which corrects the name that `around` begins with. */
void repair_name(Checker *checker, Span around, const Name *wrong, const char *right);
const char *quote(const Checker *checker, Span span);
/* "on line 3", or "at other.ja:3:11" if `earlier` is in another file than `here`. */
const char *describe_position(const Checker *checker, Span earlier, Span here);
/* These give a phrase such as "an int" or "an array of struct Point". */
const char *describe_type(const Checker *checker, Type type, unsigned rank);
const char *describe_struct(const Checker *checker, const Name *name, unsigned rank);
const char *describe_declared(const Checker *checker, Type type, const Name *record, unsigned rank);
const char *describe_path(const Checker *checker, const Path *path);

/* scope.c */
/* The result is valid until the next call. */
Meaning *edit_meaning(Program *program, const Name *name);
Variable *new_variable(Arena *arena, Routine *routine, const Name *name, Span span, Type type);
Variable *declare_variable(Arena *arena, Routine *routine, const AstDecl *ast, unsigned rank);
/* Returns false if the name is taken; the variable enters all the same. */
bool enter_scope(Checker *checker, Variable *variable);
void leave_scope(Checker *checker);
const Variable *resolve(Checker *checker, const Name *name, Span span);

/* expr.c */
Type exact_type(const Checker *checker);
Expr *new_expr(Checker *checker, ExprKind kind, Type type, Span span);
const Expr *new_constant(Checker *checker, Span span, Type type, Int value);
const Expr *new_read(Checker *checker, const Variable *variable);
const Expr *new_read_of(Checker *checker, Place place);
const Expr *new_fault(Checker *checker);
Expr *new_unfolded(Checker *checker, Span span, const Expr *left, Operator op, const Expr *right);
/* These three fold constants. */
const Expr *new_operation(Checker *checker, Span span, const Expr *left, Operator op,
                          const Expr *right);
const Expr *new_conversion(Checker *checker, Span span, const Expr *operand, Type type);
const Expr *new_selection(Checker *checker, Span span, const Expr *condition, const Expr *if_true,
                          const Expr *if_false);

static inline unsigned rank_of(const Expr *expr)
{
    return expr->kind == EXPR_READ ? place_rank(&expr->place) : 0;
}

/* lower_place.c */
/* The struct that a place, or each of its cells, is; else NULL. It reports nothing. */
const Record *record_of(const Checker *checker, const AstExpr *ast);
bool lower_path(Checker *checker, const AstExpr *ast, Path *path);
/* As lower_path, but a whole struct is a fault. */
bool lower_place(Checker *checker, const AstExpr *ast, Place *place);
/* One place for each leaf. */
Place *path_leaves(Checker *checker, const Path *path);
bool paths_match(const Path *a, const Path *b);

static inline uint32_t path_leaf_count(const Path *path)
{
    return path->record ? path->record->leaf_count : 1;
}

/* lower_equality.c */
const Expr *compare_depth(Checker *checker, Span span, const Place *stack, Operator op);
/* Compares two arrays or two stacks, which have one type and rank. */
const Expr *compare_wholes(Checker *checker, Span span, const Expr *left, Operator op,
                           const Expr *right);
const Expr *compare_structs(Checker *checker, const AstExpr *ast);

/* lower_classic.c */
const Expr *lower_classic_number(Checker *checker, const AstExpr *ast);
const Expr *lower_classic_condition(Checker *checker, const AstExpr *ast);
/* Asserts that the index is 0, for each variable of one cell that the statement changes. */
void guard_single_cells(Checker *checker, const AstStmt *ast);

/* lower_expr.c */
/* The result may have any type, and may be an array. */
const Expr *lower_any(Checker *checker, const AstExpr *ast);
const Expr *lower_integer(Checker *checker, const AstExpr *ast, const char *role);
/* The result must have this type. `role` completes the message "but ... must be an int". */
const Expr *lower_as(Checker *checker, const AstExpr *ast, Type type, const char *role);
/* As lower_as, but a bool may stand for 1 or 0. */
const Expr *lower_addend(Checker *checker, const AstExpr *ast, Type type, const char *role);

/* lower_declaration.c */
const Declaration *lower_declaration(Checker *checker, const AstDecl *ast,
                                     const Variable *variable);
const Declaration *declare_scalar(Checker *checker, const Variable *variable, const Expr *value);
/* Zero, and of size 1 if an array. */
const Declaration *declare_zero(Checker *checker, const Variable *variable);
bool check_declared_type(Checker *checker, const AstDecl *ast);

/* block.c */
typedef struct OpenBlock {
    size_t first_stmt;
    uint32_t start, outer_gap;
} OpenBlock;

OpenBlock begin_block(Checker *checker);
Block end_block(Checker *checker, OpenBlock open);
/* Appends a statement. The caller fills in the rest before it appends another. */
Stmt *add_stmt(Checker *checker, StmtKind kind, Origin origin, Span span);
void add_fault(Checker *checker, Span span);
void add_declaration(Checker *checker, StmtKind kind, Origin origin, Span span,
                     const Declaration *declaration);
void make_gap_visible(Checker *checker);
const Variable *new_temporary(Checker *checker, const Expr *value);

/* assignment.c */
void advise_on_assignment(Checker *checker, const AstStmt *ast);

/* lower_stmt.c, and the statements that have files of their own */
void lower_statements(Checker *checker, const AstStmt *first);
Block lower_block(Checker *checker, const AstStmt *first);
bool lower_update(Checker *checker, const AstStmt *ast);
bool lower_swap(Checker *checker, const AstStmt *ast);
bool lower_push_or_pop(Checker *checker, const AstStmt *ast);
bool lower_read_or_write(Checker *checker, const AstStmt *ast);
bool lower_call(Checker *checker, const AstStmt *ast);
bool lower_output(Checker *checker, const AstStmt *ast);
/* A value to print, which may be a struct. */
Piece lower_piece(Checker *checker, const AstExpr *ast);
void lower_iterate(Checker *checker, const AstStmt *ast);

#endif
