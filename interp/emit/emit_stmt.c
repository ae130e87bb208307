/* Blocks, control flow, calls and printing. Each statement follows its source, as a comment. */
#include "emit/emitter.h"

enum { COMMENT_WIDTH = 90 };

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
    const bool has_parentheses =
        condition->kind == EXPR_BINARY && !is_int(emitter, condition->binary.left->type);
    return c_text(emitter, has_parentheses ? "if %s" : "if (%s)", value);
}

static void emit_if(Emitter *emitter, const Stmt *stmt)
{
    open_block(emitter, if_heading(emitter, stmt->flow.entry.condition));
    emit_block(emitter, stmt->flow.first);
    if (!branch_keeps_condition(stmt, stmt->flow.first))
        emit_test(emitter, &stmt->flow.exit, true, "after the 'then' branch");
    if (stmt->flow.second.count > 0 || !branch_keeps_condition(stmt, stmt->flow.second)) {
        emitter->indent--;
        open_block(emitter, "} else");
        emit_block(emitter, stmt->flow.second);
        if (!branch_keeps_condition(stmt, stmt->flow.second))
            emit_test(emitter, &stmt->flow.exit, false, "after the 'else' branch");
    }
    close_block(emitter);
}

static void emit_rounds(Emitter *emitter, const Stmt *stmt, const Counting *counting)
{
    const bool checks_once = counting && counting->checks_range_once;
    if (checks_once)
        emit_block(emitter, stmt->flow.first);
    open_block(emitter, "for (;;)");
    if (!checks_once)
        emit_block(emitter, stmt->flow.first);
    c_line(emitter, "%s", if_heading(emitter, stmt->flow.exit.condition));
    c_line(emitter, "    break;");
    emit_block(emitter, stmt->flow.second);
    if (counting == NULL)
        emit_test(emitter, &stmt->flow.entry, false, "when the loop comes round again");
    close_block(emitter);
}

static void emit_loop(Emitter *emitter, const Stmt *stmt)
{
    Counting counting;
    const bool is_counted = loop_is_counted(emitter->types, stmt, &counting);
    const Expr *const end =
        is_counted && counting.end && counting.end->kind == EXPR_BINARY ? counting.end : NULL;
    const Expr *const outer = emitter->hoisted;
    const char *const outer_name = emitter->hoisted_name;
    if (stmt->origin != ORIGIN_ITERATE) /* whose counter has just been given this value */
        emit_test(emitter, &stmt->flow.entry, true, "on entering the loop");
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

const char *call_text(Emitter *emitter, const Routine *callee, Direction direction,
                      const Place *arguments)
{
    Buffer call = {.heap = emitter->arena.heap};
    buffer_printf(&call, "%s(", function_name(emitter, callee, direction));
    for (uint32_t i = 0; i < callee->parameter_count; i++) {
        const Variable *parameter = callee->variables.items[i];
        buffer_printf(
            &call, "%s%s", i ? ", " : "",
            (is_passed_by_value(parameter) ? place_cell : place_address)(emitter, &arguments[i]));
        if (parameter->rank > 0)
            buffer_printf(&call, ", %s", place_sizes(emitter, &arguments[i]));
    }
    buffer_add(&call, ")");
    return take_text(emitter, &call);
}

static void emit_call(Emitter *emitter, const Stmt *stmt)
{
    const Routine *callee = stmt->call.callee;
    const bool is_inverted = emitter->options->inverts && emitter->routine->is_main;
    if (callee->may_recurse)
        c_line(emitter, "enter(%s);", c_where(emitter, stmt->span));
    c_line(emitter, "%s;",
           call_text(emitter, callee,
                     is_inverted ? opposite(stmt->call.direction) : stmt->call.direction,
                     stmt->call.arguments));
    if (callee->may_recurse)
        c_line(emitter, "leave();");
    emitter->recurses |= callee->may_recurse;
}

static void emit_piece(Emitter *emitter, const Piece *piece)
{
    const Expr *value = piece->value;
    if (*piece->text)
        c_line(emitter, "print_text(%s);", string_literal(emitter, piece->text));
    if (value && value->kind == EXPR_READ)
        c_line(emitter, "print_%s(%s);", piece->shows_sizes ? "variable" : "object",
               place_object(emitter, &value->place));
    else if (value && value->type == TYPE_BOOL)
        c_line(emitter, "print_text(%s ? \"true\" : \"false\");", typed_value(emitter, value));
    else if (value && value->type == TYPE_STACK)
        c_line(emitter, "print_stack(NULL);");
    else if (value)
        c_line(emitter, "print_number(%s);", exact_value(emitter, value));
}

static void emit_assertion(Emitter *emitter, const Stmt *stmt)
{
    emit_check(emitter, typed_value(emitter, stmt->condition), stmt->span,
               stmt->origin == ORIGIN_ITERATE_RANGE
                   ? "the counter of this 'iterate' is outside its range"
               : stmt->origin == ORIGIN_ITERATE_STEP ? "the step of this 'iterate' has changed"
                                                     : "the assertion is false");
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
    case STMT_ASSERT: emit_assertion(emitter, stmt); break;
    case STMT_ERROR:
        c_line(emitter, "fail(%s, %s);", c_where(emitter, stmt->span),
               string_literal(emitter, stmt->print.pieces->text));
        break;
    case STMT_PRINT:
        for (size_t i = 0; i < stmt->print.count; i++)
            emit_piece(emitter, &stmt->print.pieces[i]);
        c_line(emitter, "end_line();");
        break;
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
        emit_stmt(emitter, stmt);
    }
}
