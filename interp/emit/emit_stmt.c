/* Blocks and control flow. The C of each statement comes after a comment with its source. */
#include "emit/emitter.h"

enum { COMMENT_WIDTH = 90 };

/* C compilers limit how deeply blocks nest. Below this depth, labels and jumps take their place. */
enum { DEEPEST_BLOCK = 20 };

static void emit_comment(Emitter *emitter, Span span)
{
    Buffer source = {.heap = emitter->arena.heap};
    source_write_brief(&source, emitter->program->source, span, COMMENT_WIDTH);
    c_line(emitter, "/* %s */", comment_text(emitter, buffer_text(&source)));
    buffer_release(&source);
}

void emit_check(Emitter *emitter, const char *condition, Span span, const char *message)
{
    if (emitter->direction == BACKWARD)
        message = c_text(emitter, "%s, running backward", message);
    c_line(emitter, "check(%s, %s, %s);", condition, c_where(emitter, span),
           string_literal(emitter, message));
}

static void emit_test(Emitter *emitter, const Test *test, bool expected, const char *when)
{
    const char *condition = typed_value(emitter, test->condition);
    emit_check(emitter, expected ? condition : c_text(emitter, "!%s", condition), test->span,
               c_text(emitter, "this should be %s %s", expected ? "true" : "false", when));
}

static const char *if_heading(Emitter *emitter, const Expr *condition)
{
    const char *value = typed_value(emitter, condition);
    const bool has_parentheses = *value == '(' && condition->kind == EXPR_BINARY &&
                                 !is_int(emitter, condition->binary.left->type);
    return c_text(emitter, has_parentheses ? "if %s" : "if (%s)", value);
}

static void emit_branch(Emitter *emitter, const Stmt *stmt, bool is_first)
{
    const Block block = is_first ? stmt->flow.first : stmt->flow.second;
    emit_block(emitter, block);
    if (!branch_keeps_condition(stmt, block))
        emit_test(emitter, &stmt->flow.exit, is_first,
                  is_first ? "after the 'then' branch" : "after the 'else' branch");
}

static void emit_flat_if(Emitter *emitter, const Stmt *stmt)
{
    const char *const label = helper_name(emitter, "if");
    c_line(emitter, "if (!%s) goto %s_else;", typed_value(emitter, stmt->flow.entry.condition),
           label);
    emit_branch(emitter, stmt, true);
    c_line(emitter, "goto %s_end;", label);
    c_line(emitter, "%s_else:;", label);
    emit_branch(emitter, stmt, false);
    c_line(emitter, "%s_end:;", label);
}

static void emit_if(Emitter *emitter, const Stmt *stmt)
{
    if (emitter->indent >= DEEPEST_BLOCK) {
        emit_flat_if(emitter, stmt);
        return;
    }
    open_block(emitter, if_heading(emitter, stmt->flow.entry.condition));
    emit_branch(emitter, stmt, true);
    if (stmt->flow.second.count > 0 || !branch_keeps_condition(stmt, stmt->flow.second)) {
        emitter->indent--;
        open_block(emitter, "} else");
        emit_branch(emitter, stmt, false);
    }
    close_block(emitter);
}

static void emit_assertion(Emitter *emitter, const Stmt *stmt, const Expr *condition)
{
    emit_check(emitter, typed_value(emitter, condition), stmt->span,
               stmt->origin == ORIGIN_ITERATE_RANGE
                   ? "the counter of this 'iterate' is outside its range"
               : stmt->origin == ORIGIN_ITERATE_STEP ? "the step of this 'iterate' has changed"
                                                     : "the assertion is false");
}

static void emit_rounds(Emitter *emitter, const Stmt *stmt, const Counting *counting)
{
    const bool checks_once = counting && counting->checks_range_once;
    const char *const label = emitter->indent < DEEPEST_BLOCK ? NULL : helper_name(emitter, "loop");
    if (checks_once && counting->range_test)
        emit_assertion(emitter, stmt->flow.first.stmts, counting->range_test);
    if (label)
        c_line(emitter, "%s:;", label);
    else
        open_block(emitter, "for (;;)");
    if (!checks_once)
        emit_block(emitter, stmt->flow.first);
    c_line(emitter, "%s", if_heading(emitter, stmt->flow.exit.condition));
    c_line(emitter, "    %s;", label ? c_text(emitter, "goto %s_end", label) : "break");
    emit_block(emitter, stmt->flow.second);
    if (counting == NULL)
        emit_test(emitter, &stmt->flow.entry, false, "when the loop comes round again");
    if (label) {
        c_line(emitter, "goto %s;", label);
        c_line(emitter, "%s_end:;", label);
    } else {
        close_block(emitter);
    }
}

static void emit_loop(Emitter *emitter, const Stmt *stmt)
{
    Counting counting;
    const bool is_counted = loop_is_counted(emitter->types, stmt, &counting);
    const Expr *const end =
        is_counted && counting.end && counting.end->kind == EXPR_BINARY ? counting.end : NULL;
    const Expr *const outer = emitter->hoisted;
    const char *const outer_name = emitter->hoisted_name;
    if (end) {
        const char *const name = helper_name(emitter, "end");
        emit_variable(emitter, &(Declaration){counting.counter, .value = end}, name);
        emitter->hoisted = end;
        emitter->hoisted_name = name;
    }
    emit_rounds(emitter, stmt, is_counted ? &counting : NULL);
    if (end && is_int(emitter, end->type))
        c_line(emitter, "drop(%s);", emitter->hoisted_name);
    emitter->hoisted = outer;
    emitter->hoisted_name = outer_name;
}

static void emit_stmt(Emitter *emitter, const Stmt *stmt)
{
    switch (stmt->kind) {
    case STMT_SKIP: break;
    case STMT_LOCAL: emit_local(emitter, stmt, stmt + stmt->partner); break;
    case STMT_DELOCAL: emit_delocal(emitter, stmt + stmt->partner, stmt); break;
    case STMT_IF: emit_if(emitter, stmt); break;
    case STMT_LOOP: emit_loop(emitter, stmt); break;
    case STMT_CALL: emit_call(emitter, stmt); break;
    case STMT_EXTERNAL: emit_external(emitter, stmt); break;
    case STMT_ASSERT: emit_assertion(emitter, stmt, stmt->condition); break;
    case STMT_ERROR:
        c_line(emitter, "fail(%s, %s);", c_where(emitter, stmt->span),
               string_literal(emitter, stmt->print.pieces->text));
        break;
    case STMT_PRINT: emit_print(emitter, stmt); break;
    default: emit_change(emitter, stmt); break;
    }
}

void emit_block(Emitter *emitter, Block block)
{
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        const bool has_test = stmt->kind == STMT_IF || stmt->kind == STMT_LOOP;
        if (emitter->routine->gaps.items[stmt->before].is_visible)
            emit_comment(emitter, has_test ? stmt->flow.entry.span : stmt->span);
        if (stmt->kind == STMT_LOOP && !entry_is_certain(block, i))
            emit_test(emitter, &stmt->flow.entry, true, "on entering the loop");
        emit_stmt(emitter, stmt);
    }
}
