/* Checking a whole program.
 *
 * An array parameter takes its rank from its argument, and a constant stays constant through a
 * parameter. So a procedure is checked once for each kind of arguments that it is given, and each
 * time becomes a Routine in which all types are known. */
#ifndef JANUS_CHECK_PROGRAM_H
#define JANUS_CHECK_PROGRAM_H

#include "check/occurrences.h"
#include "core/core.h"

enum { MAX_ROUTINES_PER_PROCEDURE = 256 };

/* What a routine knows about an argument, beyond the parameter's type. */
typedef struct Binding {
    unsigned rank;
    bool is_constant;
} Binding;

typedef struct Procedure {
    const AstProcedure *ast;
    bool is_main;
    const AstDecl **parameters; /* the store for `main`, and the globals in a classic program; one
                                   for each leaf of a struct */
    uint32_t parameter_count;
    const AstStmt *first_stmt;
    Binding *usual; /* the least ranks that its statements need */
    Routine *routines;
    uint32_t routine_count;
} Procedure;

/* All that one name stands for. Any of these may be NULL. */
typedef struct Meaning {
    Procedure *procedure;
    const Variable *variable; /* in the scope being checked; of a struct, its first leaf */
    const AstDefine *constant;
    const AstStruct *declared_struct;
    const Record *record; /* of that struct */
} Meaning;

typedef struct Program {
    Arena *arena;
    Names *names;
    const Types *types;
    const Source *source;
    Diagnostics *diagnostics;
    const AstProgram *ast;

    VECTOR(Procedure) procedures;
    Procedure *main; /* where a run starts, or NULL */
    VECTOR(Routine *) routines;
    VECTOR(const Procedure *) origins; /* of each routine */
    size_t lowered_count;

    VECTOR(Meaning) meanings; /* by the id of a name */
    Occurrences *occurrences; /* or NULL */
} Program;

/* Checks every procedure. The program can run if this reports no SEVERITY_ERROR.
 * `occurrences` is filled, unless it is NULL. */
Program *check_program(Arena *arena, const Types *types, Names *names, const AstProgram *ast,
                       Diagnostics *diagnostics, Occurrences *occurrences);

static inline Meaning meaning_of(const Program *program, const Name *name)
{
    return name->id < program->meanings.count ? program->meanings.items[name->id] : (Meaning){0};
}

static inline bool program_is_classic(const Program *program)
{
    return program->ast->dialect == DIALECT_CLASSIC;
}

Procedure *program_find(const Program *program, const Name *name);
/* The name of a procedure that is spelt much like this, or NULL. */
const char *program_suggest(const Program *program, const char *name);

/* The routine for a run to start in, or NULL if the procedure has too many already. If this adds
 * routines, what was known about aliases in the others is outdated. */
Routine *program_entry(Program *program, Procedure *procedure, const Binding *bindings);

/* foreign.c. These check an expression from another source as if it stood in a scope. After an
 * error they return NULL, or a piece without a value. */
const Expr *check_expression(Program *program, Arena *arena, const Variable *scope,
                             const Source *source, const AstExpr *ast, Diagnostics *diagnostics);
/* Its result is a bool, in either dialect. */
const Expr *check_condition(Program *program, Arena *arena, const Variable *scope,
                            const Source *source, const AstExpr *ast, Diagnostics *diagnostics);
/* For printing: it may also be a struct, or a whole array of a classic program. */
Piece check_piece(Program *program, Arena *arena, const Variable *scope, const Source *source,
                  const AstExpr *ast, Diagnostics *diagnostics);

#endif
