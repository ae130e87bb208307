/* Says where each token belongs. A function that takes a `token` starts to mark there. One that
 * returns a token returns the first after those that it has marked. */
#include "format/layout.h"

static Mark *mark_at(const Layout *layout, uint32_t offset)
{
    return &layout->marks[token_from(layout->program, offset)];
}

static void place(Layout *layout, size_t token, Placement placement, uint32_t depth)
{
    layout->marks[token].placement = placement;
    layout->marks[token].depth = depth;
}

static void close_block(Layout *layout, size_t token, uint32_t depth)
{
    place(layout, token, OWN_LINE, depth);
    layout->marks[token].follows_block = true;
}

static void mark_punctuation(Layout *layout)
{
    const AstProgram *program = layout->program;
    for (size_t token = 1; token < program->tokens.count; token++) {
        Mark *mark = &layout->marks[token];
        mark->is_glued = token_is_one_of(program, token - 1, "([{.") ||
                         token_is_one_of(program, token, ",;)[]}.");
        if (token_is_one_of(program, token - 1, ",({"))
            mark->placement = MAY_BREAK;
    }
}

static void mark_expr(Layout *layout, const AstExpr *expr);

static void mark_exprs(Layout *layout, AstExprs exprs)
{
    for (const AstExpr *expr = exprs.first; expr; expr = expr->next)
        mark_expr(layout, expr);
}

/* A line may break on either side of the operator that stands before this operand. */
static void mark_operand(Layout *layout, const AstExpr *operand)
{
    Mark *mark = mark_at(layout, operand->span.start);
    mark[-1].placement = mark[0].placement = MAY_BREAK;
    mark_expr(layout, operand);
}

static void mark_expr(Layout *layout, const AstExpr *expr)
{
    if (expr->kind == AST_PLACE) {
        for (const AstExpr *part = expr; part; part = part->place.field)
            mark_exprs(layout, part->place.indices);
    } else if (expr->kind == AST_BINARY || expr->kind == AST_CHOICE) {
        mark_expr(layout, expr->operands[0]);
        for (unsigned i = 1; i < operand_count(expr); i++)
            mark_operand(layout, expr->operands[i]);
    } else if (expr->kind == AST_BRACES) {
        /* The closing brace starts a line if the opening one ends a line. */
        const size_t first = token_from(layout->program, expr->span.start) + 1;
        mark_at(layout, expr->span.end)[-1].placement =
            expr->items.first && starts_line(layout, first) ? BREAKS : JOINED;
        mark_exprs(layout, expr->items);
    } else if (expr_is_unary(expr)) {
        if (expr->kind != AST_CAST)
            layout->marks[token_leading(layout->program, expr) + 1].is_glued = true;
        mark_expr(layout, expr->unary.operand);
    }
}

/* What follows `=` or an update's operator. */
static void mark_value(Layout *layout, const AstExpr *value)
{
    Mark *mark = mark_at(layout, value->span.start);
    mark->opens_values = value->kind == AST_BRACES;
    mark->placement = mark->opens_values ? JOINED : MAY_BREAK;
    mark_expr(layout, value);
}

static void mark_declarations(Layout *layout, const AstDecl *declaration)
{
    for (; declaration; declaration = declaration->next) {
        mark_exprs(layout, declaration->sizes);
        if (declaration->value)
            mark_value(layout, declaration->value);
    }
}

static size_t mark_block(Layout *layout, AstBlock block, uint32_t depth, size_t token);

static size_t mark_clause(Layout *layout, AstClause clause)
{
    mark_at(layout, clause.condition->span.start)->is_anchor = true;
    mark_expr(layout, clause.condition);
    return token_from(layout->program, clause.span.end);
}

static size_t mark_flow(Layout *layout, const AstStmt *stmt, uint32_t depth)
{
    const AstProgram *program = layout->program;
    const bool is_if = stmt->kind == AST_IF;
    size_t token = mark_clause(layout, stmt->flow.entry);
    const bool has_first = token_is(program, token, is_if ? "then" : "do");
    if (has_first) {
        place(layout, token, HEADER_END, depth);
        token = mark_block(layout, stmt->flow.first, depth + 1, token + 1);
    }
    if (token_is(program, token, is_if ? "else" : "loop")) {
        if (has_first || is_if)
            close_block(layout, token, depth);
        else
            place(layout, token, HEADER_END, depth);
        token = mark_block(layout, stmt->flow.second, depth + 1, token + 1);
    }
    close_block(layout, token, depth);
    return mark_clause(layout, stmt->flow.exit);
}

static size_t mark_iterate(Layout *layout, const AstStmt *stmt, uint32_t depth)
{
    mark_at(layout, stmt->iterate.counter->span.start)->is_anchor = true;
    mark_declarations(layout, stmt->iterate.counter);
    if (stmt->iterate.step)
        mark_operand(layout, stmt->iterate.step);
    mark_operand(layout, stmt->iterate.last);
    const size_t end = mark_block(layout, stmt->iterate.body, depth + 1,
                                  token_from(layout->program, stmt->iterate.heading.end));
    close_block(layout, end, depth);
    return end + 1;
}

static size_t mark_locals(Layout *layout, AstDecls locals)
{
    mark_at(layout, locals.first->span.start)->is_anchor = true;
    mark_declarations(layout, locals.first);
    return token_from(layout->program, locals.last->span.end);
}

/* Locals that follow each other directly, and end together, share one level. */
static size_t mark_local(Layout *layout, const AstStmt *stmt, uint32_t depth)
{
    const AstBlock body = stmt->local.body;
    const bool is_chained = body.count == 1 && body.first->kind == AST_LOCAL;
    const size_t end =
        mark_block(layout, body, depth + !is_chained, mark_locals(layout, stmt->local.opening));
    close_block(layout, end, depth);
    layout->marks[end].follows_block = !is_chained;
    return mark_locals(layout, stmt->local.closing);
}

static void glue_parenthesis(Layout *layout, size_t token)
{
    layout->marks[token].is_glued |= token_is(layout->program, token, "(");
}

/* `show(a[i+1])` prints the place as it is written, so a new space would change the output. */
static void keep_spaces(Layout *layout, AstExprs places)
{
    const AstProgram *program = layout->program;
    for (const AstExpr *shown = places.first; shown; shown = shown->next) {
        const size_t end = token_from(program, shown->span.end);
        for (size_t token = token_from(program, shown->span.start) + 1; token < end; token++)
            layout->marks[token].is_glued =
                token_span(program, token - 1).end == token_span(program, token).start;
    }
}

static size_t mark_stmt(Layout *layout, const AstStmt *stmt, uint32_t depth, size_t token)
{
    place(layout, token, OWN_LINE, depth);
    switch (stmt->kind) {
    case AST_IF:
    case AST_FROM: return mark_flow(layout, stmt, depth);
    case AST_ITERATE: return mark_iterate(layout, stmt, depth);
    case AST_LOCAL: return mark_local(layout, stmt, depth);
    case AST_SKIP: break;
    case AST_UPDATE:
    case AST_SWAP:
        mark_expr(layout, stmt->pair.left);
        mark_value(layout, stmt->pair.right);
        mark_at(layout, stmt->pair.right->span.start)->is_anchor = true;
        break;
    case AST_PUSH:
    case AST_POP:
        glue_parenthesis(layout, token + 1);
        mark_expr(layout, stmt->pair.left);
        mark_expr(layout, stmt->pair.right);
        break;
    case AST_READ:
    case AST_WRITE:
    case AST_ECHO: mark_expr(layout, stmt->pair.left); break;
    case AST_DECLARE:
        mark_declarations(layout, stmt->declaration);
        if (stmt->declaration->value)
            mark_at(layout, stmt->declaration->value->span.start)->is_anchor = true;
        break;
    case AST_CALL:
        glue_parenthesis(layout, token_from(layout->program, stmt->call.name_span.end));
        mark_exprs(layout, stmt->call.arguments);
        break;
    case AST_ASSERT:
    case AST_ASSUME: return mark_clause(layout, (AstClause){stmt->span, stmt->condition});
    case AST_ERROR:
    case AST_PRINT:
    case AST_PRINTF:
        glue_parenthesis(layout, token + 1);
        mark_exprs(layout, stmt->output.arguments);
        break;
    case AST_SHOW:
        glue_parenthesis(layout, token + 1);
        keep_spaces(layout, stmt->output.arguments);
        break;
    }
    return token_from(layout->program, stmt->span.end);
}

static size_t mark_block(Layout *layout, AstBlock block, uint32_t depth, size_t token)
{
    for (const AstStmt *stmt = block.first; stmt; stmt = stmt->next)
        token = mark_stmt(layout, stmt, depth, token);
    mark_columns(layout, block);
    return token;
}

static size_t mark_procedure(Layout *layout, const AstProcedure *procedure, size_t token)
{
    const AstProgram *program = layout->program;
    const AstDecl *last = procedure->parameters.last;
    layout->marks[token].follows_blank = true;
    token += 2;
    if (program->dialect != DIALECT_CLASSIC) {
        glue_parenthesis(layout, token);
        mark_declarations(layout, procedure->parameters.first);
        token = (last ? token_from(program, last->span.end) : token + 1) + 1;
    }
    token = mark_block(layout, procedure->body, 1, token);
    layout->marks[token].follows_block = true;
    layout->marks[token].follows_blank = token < program->tokens.count;
    return token;
}

/* A struct stays on one line if it was written so, and otherwise has a line for each field. */
static size_t mark_struct(Layout *layout, const AstStruct *record, size_t token)
{
    const AstProgram *program = layout->program;
    const size_t end = token_closing_struct(program, record);
    const bool is_tall = has_line_end(
        program->source, span_over(token_span(program, token), token_span(program, end)));
    mark_declarations(layout, record->fields.first);
    for (const AstDecl *field = record->fields.first; field && is_tall; field = field->next)
        place(layout, token_from(program, field->span.start), OWN_LINE, 1);
    if (is_tall)
        close_block(layout, end, 0);
    layout->marks[token + 3].is_glued = layout->marks[end].is_glued = false;
    return end + 1 + token_is(program, end + 1, ";");
}

static size_t mark_globals(Layout *layout)
{
    const AstDecls globals = layout->program->globals;
    mark_declarations(layout, globals.first);
    for (const AstDecl *global = globals.first; global; global = global->next)
        mark_at(layout, global->span.start)->placement =
            global == globals.first ? OWN_LINE : MAY_START;
    return globals.last ? token_from(layout->program, globals.last->span.end) : 0;
}

void mark_program(Layout *layout)
{
    const AstProgram *program = layout->program;
    const AstProcedure *procedure = program->procedures.first;
    const AstStruct *record = program->structs.first;
    const AstDefine *define = program->defines.first;
    mark_punctuation(layout);
    for (size_t token = mark_globals(layout); token <= program->tokens.count;) {
        place(layout, token, OWN_LINE, 0);
        if (procedure && token_introduces(program, token, procedure->name_span)) {
            token = mark_procedure(layout, procedure, token);
            procedure = procedure->next;
        } else if (record && token_introduces(program, token, record->name_span)) {
            token = mark_struct(layout, record, token);
            record = record->next;
        } else if (define && token_introduces(program, token, define->name_span)) {
            mark_expr(layout, define->value);
            token = token_from(program, define->value->span.end);
            define = define->next;
        } else {
            token++; /* an `#include`, or the end of the file */
        }
    }
    mark_tables(layout);
}
