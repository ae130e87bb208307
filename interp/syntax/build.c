/* Builds the nodes of the tree, and keeps it within the limit on nesting. */
#include "syntax/build.h"

#include <string.h>

#include "base/encoding.h"
#include "base/text.h"
#include "syntax/precedence.h"

#define APPEND(list, item)                                                                         \
    (*((list).last ? &(list).last->next : &(list).first) = (item), (list).last = (item))

AstExprs append_expr(AstExprs list, AstExpr *item)
{
    APPEND(list, item);
    list.count++;
    return list;
}

AstDecls append_decl(AstDecls list, AstDecl *item)
{
    APPEND(list, item);
    list.count++;
    return list;
}

AstBlock append_stmt(AstBlock list, AstStmt *item)
{
    APPEND(list, item);
    list.count++;
    return list;
}

AstExpr *copy_expr(Arena *arena, const AstExpr *expr)
{
    AstExpr *copy = arena_copy(arena, expr, 1, sizeof *expr);
    copy->next = NULL;
    return copy;
}

AstExpr *new_leaf(Parser *parser, Span span, AstExprKind kind)
{
    AstExpr *expr = ARENA_NEW(parser->arena, AstExpr);
    expr->kind = kind;
    expr->span = span;
    return expr;
}

/* Makes the parent higher than its child, within the limit. */
static AstExpr *adopt(Parser *parser, AstExpr *parent, AstExpr *child)
{
    if (child->height >= parser->syntax->max_nesting)
        parser_too_deep(parser, parent->span);
    else if (parent->height <= child->height)
        parent->height = child->height + 1;
    return child;
}

static AstExprs adopt_all(Parser *parser, AstExpr *parent, AstExprs children)
{
    for (AstExpr *child = children.first; child; child = child->next)
        adopt(parser, parent, child);
    return children;
}

AstExpr *new_number(Parser *parser, Span span, Int value)
{
    AstExpr *expr = new_leaf(parser, span, AST_NUMBER);
    expr->number = value;
    return expr;
}

AstExpr *new_place(Parser *parser, Span span, const Name *name)
{
    AstExpr *expr = new_leaf(parser, span, AST_PLACE);
    expr->place.name = name;
    return expr;
}

/* The walk is short, since each dot counts toward the limit on nesting. */
static AstExpr *last_part(AstExpr *place)
{
    while (place->place.field)
        place = place->place.field;
    return place;
}

AstExpr *with_index(Parser *parser, Span span, AstExpr *place, AstExpr *index)
{
    AstExpr *part = last_part(place);
    part->place.indices = append_expr(part->place.indices, adopt(parser, place, index));
    place->span = span;
    part->span.end = span.end;
    if (part->place.indices.count > parser->syntax->max_nesting)
        parser_too_deep(parser, span);
    return place;
}

AstExpr *with_field(Parser *parser, Span span, AstExpr *place, AstExpr *field)
{
    last_part(place)->place.field = field;
    place->span = span;
    return adopt(parser, place, place); /* which makes it one level higher */
}

AstExpr *new_unary(Parser *parser, Span span, AstExprKind kind, AstExpr *operand)
{
    AstExpr *expr = new_leaf(parser, span, kind);
    expr->unary.operand = adopt(parser, expr, operand);
    return expr;
}

AstExpr *new_cast(Parser *parser, Span span, Type type, AstExpr *operand)
{
    AstExpr *expr = new_unary(parser, span, AST_CAST, operand);
    expr->unary.type = type;
    return expr;
}

AstExpr *new_binary(Parser *parser, Span span, AstExpr *left, Operator op, AstExpr *right)
{
    AstExpr *expr = new_leaf(parser, span, AST_BINARY);
    expr->binary.op = op;
    expr->binary.left = adopt(parser, expr, left);
    expr->binary.right = adopt(parser, expr, right);
    if (!parser_is_classic(parser) && c_groups_differently(expr)) {
        const char *const first = operator_symbol(left->binary.op);
        const char *const second = operator_symbol(op);
        diagnose(parser->diagnostics, SEVERITY_WARNING, parser->source, span,
                 "'%s' and '%s' have the same precedence in Janus, unlike in C", first, second);
        diagnostics_note(parser->diagnostics,
                         "this means (a %s b) %s c; add parentheses to show what you intend", first,
                         second);
        diagnostics_repair(parser->diagnostics, left->span, "(%.*s)",
                           (int)(left->span.end - left->span.start),
                           parser->source->text + left->span.start);
    }
    return expr;
}

AstExpr *new_choice(Parser *parser, Span span, AstExpr *condition, AstExpr *if_true,
                    AstExpr *if_false)
{
    AstExpr *expr = new_leaf(parser, span, AST_CHOICE);
    expr->choice.condition = adopt(parser, expr, condition);
    expr->choice.if_true = adopt(parser, expr, if_true);
    expr->choice.if_false = adopt(parser, expr, if_false);
    return expr;
}

/* Its items are the numbers of its characters. */
AstExpr *new_string(Parser *parser, Span span, const char *text)
{
    AstExpr *expr = new_leaf(parser, span, AST_STRING);
    while (*text)
        expr->items =
            append_expr(expr->items, new_number(parser, span, int_small(utf8_next(&text))));
    return expr;
}

AstExpr *new_braces(Parser *parser, Span span, AstExprs items)
{
    AstExpr *expr = new_leaf(parser, span, AST_BRACES);
    expr->items = adopt_all(parser, expr, items);
    return expr;
}

AstExpr *parenthesize(Span span, AstExpr *inner)
{
    inner->span = span;
    inner->is_parenthesized = true;
    return inner;
}

AstDecl *new_decl(Parser *parser, Span span, AstType type, Span name, AstExprs sizes)
{
    AstDecl *declaration = ARENA_NEW(parser->arena, AstDecl);
    *declaration = (AstDecl){.span = span,
                             .type = type.type,
                             .record = type.record,
                             .name = scan_name(parser, name),
                             .name_span = name,
                             .sizes = sizes};
    if (sizes.count > parser->syntax->max_nesting)
        parser_too_deep(parser, span);
    parser->has_variable_char |= strcmp(declaration->name->text, "char") == 0;
    return declaration;
}

AstDecl *with_value(Span span, AstDecl *declaration, AstExpr *value)
{
    declaration->span = span;
    declaration->value = value;
    return declaration;
}

AstDecl *with_qualifier(Span span, Qualifier qualifier, AstDecl *declaration)
{
    declaration->span = span;
    declaration->qualifier = qualifier;
    return declaration;
}

AstStmt *new_stmt(Parser *parser, Span span, AstStmtKind kind)
{
    AstStmt *stmt = ARENA_NEW(parser->arena, AstStmt);
    stmt->kind = kind;
    stmt->span = span;
    return stmt;
}

AstStmt *new_pair(Parser *parser, Span span, AstStmtKind kind, AstExpr *left, AstExpr *right)
{
    AstStmt *stmt = new_stmt(parser, span, kind);
    stmt->pair.left = left;
    stmt->pair.right = right;
    return stmt;
}

AstStmt *new_update(Parser *parser, Span span, AstExpr *place, Operator op, AstExpr *value)
{
    AstStmt *stmt = new_pair(parser, span, AST_UPDATE, place, value);
    stmt->pair.op = op;
    return stmt;
}

AstStmt *new_flow(Parser *parser, Span span, AstStmtKind kind, AstClause entry, AstBlock first,
                  AstBlock second, AstClause exit)
{
    AstStmt *stmt = new_stmt(parser, span, kind);
    stmt->flow.entry = entry;
    stmt->flow.first = first;
    stmt->flow.second = second;
    stmt->flow.exit = exit;
    return stmt;
}

AstStmt *new_iterate(Parser *parser, Span span, AstDecl *counter, AstExpr *step, AstExpr *last)
{
    AstStmt *stmt = new_stmt(parser, span, AST_ITERATE);
    stmt->iterate.heading = span;
    stmt->iterate.counter = counter;
    stmt->iterate.step = step;
    stmt->iterate.last = last;
    return stmt;
}

AstStmt *close_iterate(Parser *parser, AstStmt *heading, AstBlock body)
{
    parser_close(parser);
    heading->iterate.body = body;
    return heading;
}

AstStmt *new_local(Parser *parser, Span opening_span, AstDecls opening, AstBlock body,
                   Span closing_span, AstDecls closing)
{
    if (opening.count != closing.count) {
        parser_error(parser, closing_span, "this 'delocal' ends %u variable%s, not the %u of '%s'",
                     closing.count, plural(closing.count), opening.count,
                     source_quote(parser->arena, parser->source, opening_span));
        diagnostics_note(parser->diagnostics,
                         "the two lists match: 'local int a, int b ... delocal int a, int b'");
        return new_stmt(parser, opening_span, AST_SKIP);
    }
    AstStmt *stmt = new_stmt(parser, (Span){opening_span.start, closing_span.end}, AST_LOCAL);
    stmt->local.opening_span = opening_span;
    stmt->local.opening = opening;
    stmt->local.body = body;
    stmt->local.closing_span = closing_span;
    stmt->local.closing = closing;
    return stmt;
}

AstStmt *new_declare(Parser *parser, AstDecl *declaration)
{
    AstStmt *stmt = new_stmt(parser, declaration->span, AST_DECLARE);
    stmt->declaration = declaration;
    return stmt;
}

AstStmt *new_call(Parser *parser, Span span, Direction direction, bool is_external, Span name,
                  AstExprs arguments)
{
    AstStmt *stmt = new_stmt(parser, span, AST_CALL);
    stmt->call.name = scan_name(parser, name);
    stmt->call.name_span = name;
    stmt->call.direction = direction;
    stmt->call.is_external = is_external;
    stmt->call.arguments = arguments;
    return stmt;
}

AstStmt *new_assert(Parser *parser, Span span, AstStmtKind kind, AstExpr *condition)
{
    AstStmt *stmt = new_stmt(parser, span, kind);
    stmt->condition = condition;
    return stmt;
}

AstStmt *new_output(Parser *parser, Span span, AstStmtKind kind, const char *text,
                    AstExprs arguments)
{
    AstStmt *stmt = new_stmt(parser, span, kind);
    stmt->output.text = text;
    stmt->output.arguments = arguments;
    return stmt;
}

static bool is_in_first_file(const Parser *parser, Span span)
{
    return source_file(parser->source, span.start) == parser->source->files.items;
}

static bool is_in_earlier_file(const Parser *parser, Span earlier, Span span)
{
    return earlier.start < source_file(parser->source, span.start)->span.start;
}

/* A later file's `main` is left out. In a classic program, the earliest file's procedure counts. */
static bool is_left_out(const Parser *parser, const AstProcedure *procedure)
{
    if (is_in_first_file(parser, procedure->name_span))
        return false;
    if (!parser_is_classic(parser))
        return strcmp(procedure->name->text, "main") == 0;
    const AstProcedure *other = parser->program->procedures.first;
    while (other && other->name != procedure->name)
        other = other->next;
    return other && is_in_earlier_file(parser, other->name_span, procedure->name_span);
}

AstProcedure *add_procedure(Parser *parser, Span name, AstDecls parameters)
{
    AstProcedure *procedure = ARENA_NEW(parser->arena, AstProcedure);
    *procedure = (AstProcedure){scan_name(parser, name), name, .parameters = parameters};
    if (!is_left_out(parser, procedure))
        APPEND(parser->program->procedures, procedure);
    parser->open.count = 0;
    parser->has_variable_char = false;
    for (const AstDecl *each = parameters.first; each; each = each->next)
        parser->has_variable_char |= strcmp(each->name->text, "char") == 0;
    return procedure;
}

void add_struct(Parser *parser, Span name, AstDecls fields)
{
    AstStruct *record = ARENA_NEW(parser->arena, AstStruct);
    *record = (AstStruct){scan_name(parser, name), name, .fields = fields};
    if (is_one_of(record->name->text, " char read write assume end "))
        parser_error(parser, name, "'%s' has a meaning of its own, so it cannot name a struct",
                     record->name->text);
    APPEND(parser->program->structs, record);
}

void add_define(Parser *parser, Span name, AstExpr *value)
{
    AstDefine *define = ARENA_NEW(parser->arena, AstDefine);
    *define = (AstDefine){scan_name(parser, name), name, .value = value};
    APPEND(parser->program->defines, define);
}

void add_global(Parser *parser, Span span, Span name, AstExpr *size)
{
    const AstExprs sizes = size ? append_expr((AstExprs){0}, size) : (AstExprs){0};
    AstDecl *global = new_decl(parser, span, (AstType){TYPE_I32}, name, sizes);
    for (const AstDecl *other = parser->program->globals.first;
         other && is_in_earlier_file(parser, other->span, span); other = other->next)
        if (other->name == global->name)
            return;
    parser->program->globals = append_decl(parser->program->globals, global);
}
