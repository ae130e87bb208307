/* Lowers blocks, their control flow and their locals. A statement with a fault becomes one that
 * fails when it is reached, so that the rest of the program can still run. */
#include <inttypes.h>

#include "check/checker.h"

/* One end of a local, or of one leaf of it. */
typedef struct End {
    Variable *variable;
    const Declaration *declaration; /* NULL if it has the fault below */
    const Diagnostic *fault;
} End;

typedef VECTOR(End) Ends;

static Test lower_test(Checker *checker, AstClause clause)
{
    const Expr *condition = lower_as(checker, clause.condition, TYPE_BOOL, "a condition");
    return (Test){condition ? condition : new_fault(checker), clause.span};
}

static void lower_flow(Checker *checker, const AstStmt *ast)
{
    const Block first = lower_block(checker, ast->flow.first.first);
    const Block second = lower_block(checker, ast->flow.second.first);
    Stmt *stmt =
        add_stmt(checker, ast->kind == AST_IF ? STMT_IF : STMT_LOOP, ORIGIN_WRITTEN, ast->span);
    stmt->flow.entry = lower_test(checker, ast->flow.entry);
    stmt->flow.first = first;
    stmt->flow.second = second;
    stmt->flow.exit = lower_test(checker, ast->flow.exit);
}

/* An end with a fault declares zero. The fault itself is put inside the local's scope, so that a
 * run meets it from either direction. */
static void add_end(Checker *checker, StmtKind kind, Origin origin, Span span, End end)
{
    checker->fault = end.fault;
    if (end.declaration == NULL && kind == STMT_DELOCAL)
        add_fault(checker, span);
    add_declaration(checker, kind, origin, span,
                    end.declaration ? end.declaration : declare_zero(checker, end.variable));
    if (end.declaration == NULL && kind == STMT_LOCAL)
        add_fault(checker, span);
}

/* All the leaves of a struct get their values before any of them is in scope. */
static void open_local(Checker *checker, const AstDecl *ast, Origin origin, Span span, Ends *open)
{
    const Leaves leaves = split_declaration(checker, ast);
    for (const AstDecl *leaf = leaves.items; leaf < leaves.items + leaves.count; leaf++) {
        End end = {.variable =
                       declare_variable(checker->arena, checker->routine, leaf, leaf->sizes.count)};
        end.declaration = lower_declaration(checker, leaf, end.variable);
        end.fault = checker->fault;
        VECTOR_PUSH(checker->arena->heap, *open, end);
    }
    for (size_t i = open->count - leaves.count; i < open->count; i++) {
        End *end = &open->items[i];
        if (!enter_scope(checker, end->variable))
            *end = (End){end->variable, NULL, checker->fault};
        add_end(checker, STMT_LOCAL, origin, span, *end);
    }
}

static bool check_pairing(Checker *checker, const Variable *variable, const AstDecl *closing)
{
    const uint32_t line = source_line(checker->source, variable->span.start);
    const Name *name = written_name(variable);
    const Record *record = variable->member.record;
    if (closing->name != name) {
        fault(checker, closing->span,
              "expected 'delocal' of '%s', the local from line %" PRIu32 ", but found '%s'",
              name->text, line, closing->name->text);
        diagnostics_note(checker->diagnostics, "locals end in reverse order: 'local int a  local "
                                               "int b ... delocal int b  delocal int a'");
        return false;
    }
    if (record != (closing->record ? meaning_of(checker->program, closing->record).record : NULL) ||
        (!record && closing->type != variable->type) ||
        closing->sizes.count != written_rank(variable))
        return fault(
            checker, closing->span, "'%s' is %s here, but %s on line %" PRIu32, name->text,
            describe_declared(checker, closing->type, closing->record, closing->sizes.count),
            describe_declared(checker, variable->type, record ? record->name : NULL,
                              written_rank(variable)),
            line);
    return true;
}

static void close_local(Checker *checker, const AstDecl *closing, Span span, Ends *open)
{
    const uint32_t count = member_leaf_count(checker->scope->member);
    for (uint32_t i = 0; i < count; i++)
        leave_scope(checker);
    const bool is_paired = check_pairing(checker, VECTOR_LAST(*open).variable, closing);
    const Leaves leaves = split_declaration(checker, closing);
    for (uint32_t i = count; i-- > 0;) {
        End end = {.variable = VECTOR_POP(*open).variable};
        end.declaration =
            is_paired ? lower_declaration(checker, &leaves.items[i], end.variable) : NULL;
        end.fault = checker->fault;
        add_end(checker, STMT_DELOCAL, ORIGIN_WRITTEN, span, end);
    }
}

static void lower_local(Checker *checker, const AstStmt *ast)
{
    const AstDecl **closings =
        arena_allocate(checker->arena, ast->local.closing.count, sizeof(const AstDecl *));
    size_t count = 0;
    Ends open = {0};
    for (const AstDecl *closing = ast->local.closing.first; closing; closing = closing->next)
        closings[count++] = closing;
    for (const AstDecl *opening = ast->local.opening.first; opening; opening = opening->next)
        open_local(checker, opening, ORIGIN_WRITTEN, ast->local.opening_span, &open);
    lower_statements(checker, ast->local.body.first);
    while (open.count > 0)
        close_local(checker, closings[--count], ast->local.closing_span, &open);
    heap_free(checker->arena->heap, open.items);
}

/* The index of a classic variable of one cell is checked on both sides, for both directions. */
static bool lower_change(Checker *checker, const AstStmt *ast,
                         bool (*lower)(Checker *, const AstStmt *))
{
    guard_single_cells(checker, ast);
    if (!lower(checker, ast))
        return false;
    guard_single_cells(checker, ast);
    return true;
}

static bool lower_assert(Checker *checker, const AstStmt *ast)
{
    const Expr *condition = lower_as(checker, ast->condition, TYPE_BOOL, "a condition");
    const Origin origin = ast->kind == AST_ASSUME ? ORIGIN_ASSUMPTION : ORIGIN_WRITTEN;
    if (condition)
        add_stmt(checker, STMT_ASSERT, origin, ast->span)->condition = condition;
    return condition != NULL;
}

static void lower_stmt(Checker *checker, const AstStmt *ast)
{
    bool ok = true;
    note_statement(checker, ast);
    switch (ast->kind) {
    case AST_SKIP:
        if (ast->pair.assignment_error)
            advise_on_assignment(checker, ast);
        add_stmt(checker, STMT_SKIP, ORIGIN_WRITTEN, ast->span);
        break;
    case AST_UPDATE: ok = lower_change(checker, ast, lower_update); break;
    case AST_SWAP: ok = lower_change(checker, ast, lower_swap); break;
    case AST_READ:
    case AST_WRITE: ok = lower_change(checker, ast, lower_read_or_write); break;
    case AST_PUSH:
    case AST_POP: ok = lower_push_or_pop(checker, ast); break;
    case AST_IF:
    case AST_FROM: lower_flow(checker, ast); break;
    case AST_ITERATE: lower_iterate(checker, ast); break;
    case AST_LOCAL: lower_local(checker, ast); break;
    case AST_CALL: ok = lower_call(checker, ast); break;
    case AST_ASSERT:
    case AST_ASSUME: ok = lower_assert(checker, ast); break;
    default: ok = lower_output(checker, ast); break;
    }
    if (!ok)
        add_fault(checker, ast->span);
}

static void open_ancilla(Checker *checker, const AstDecl *ast, Ends *ancillas)
{
    if (ast->qualifier == QUALIFIER_NONE) {
        const char *const text = quote(checker, ast->span);
        diagnose(checker->diagnostics, SEVERITY_ERROR, checker->source, ast->span,
                 "a plain declaration can stand only at the start of 'main'");
        diagnostics_note(checker->diagnostics, "%s 'local %s ... delocal %s', with its final value",
                         checker->routine->is_main ? "move it up, or write" : "write", text, text);
    }
    open_local(checker, ast, ORIGIN_ANCILLA, ast->span, ancillas);
}

void lower_statements(Checker *checker, const AstStmt *first)
{
    Ends ancillas = {0};
    make_gap_visible(checker);
    for (const AstStmt *ast = first; ast; ast = ast->next) {
        if (ast->kind == AST_DECLARE)
            open_ancilla(checker, ast->declaration, &ancillas);
        else
            lower_stmt(checker, ast);
        make_gap_visible(checker);
    }
    while (ancillas.count > 0) {
        const End end = VECTOR_POP(ancillas);
        add_end(checker, STMT_DELOCAL, ORIGIN_ANCILLA, end.variable->span, end);
        leave_scope(checker);
        if (end.variable->member.leaf == 0)
            make_gap_visible(checker);
    }
    heap_free(checker->arena->heap, ancillas.items);
}

Block lower_block(Checker *checker, const AstStmt *first)
{
    const OpenBlock open = begin_block(checker);
    lower_statements(checker, first);
    return end_block(checker, open);
}
