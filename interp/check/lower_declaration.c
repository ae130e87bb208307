/* Lowers the sizes and values in a declaration. */
#include <inttypes.h>

#include "check/checker.h"

/* An array's nested braces, being flattened to rows. */
typedef struct Flattener {
    Checker *checker;
    const AstDecl *ast;
    uint32_t *extents;
    uint32_t *position;
    VECTOR(Row) rows;
} Flattener;

static Declaration *new_declaration(Checker *checker, const Variable *variable, unsigned rank)
{
    Declaration *declaration = ARENA_NEW(checker->arena, Declaration);
    *declaration = (Declaration){
        .variable = variable,
        .span = variable->span,
        .rank = rank,
        .sizes = arena_allocate(checker->arena, rank, sizeof(const Expr *)),
        .extents = arena_allocate(checker->arena, rank, sizeof(uint32_t)),
    };
    return declaration;
}

const Declaration *declare_scalar(Checker *checker, const Variable *variable, const Expr *value)
{
    Declaration *declaration = new_declaration(checker, variable, 0);
    declaration->value = value;
    return declaration;
}

const Declaration *declare_zero(Checker *checker, const Variable *variable)
{
    Declaration *declaration = new_declaration(checker, variable, variable->rank);
    declaration->value = new_constant(checker, variable->span, variable->type, 0);
    for (unsigned i = 0; i < variable->rank; i++)
        declaration->sizes[i] = new_constant(checker, variable->span, TYPE_EXACT, int_small(1));
    return declaration;
}

bool check_declared_type(Checker *checker, const AstDecl *ast)
{
    return ast->sizes.count == 0 || ast->type != TYPE_STACK ||
           fault(checker, ast->span,
                 "an array holds integers, bools or structs, so '%s' cannot be an array of stack",
                 ast->name->text);
}

static bool add_row(Flattener *flattener, AstExprs items, unsigned depth)
{
    Checker *checker = flattener->checker;
    const Type type = flattener->ast->type;
    if (items.count == 0)
        return true;
    const Row row = {arena_copy(checker->arena, flattener->position, depth, sizeof(uint32_t)),
                     arena_allocate(checker->arena, items.count, sizeof(const Expr *)),
                     items.count};
    const Expr **next = row.values;
    for (const AstExpr *item = items.first; item; item = item->next) {
        *next = type == TYPE_STACK ? lower_integer(checker, item, "an item of a stack")
                                   : lower_as(checker, item, type, "each value of this array");
        if (*next++ == NULL)
            return false;
    }
    VECTOR_PUSH(checker->arena->heap, flattener->rows, row);
    return true;
}

static bool has_open_size(const AstDecl *ast, unsigned depth)
{
    const AstExpr *size = ast->sizes.first;
    while (depth-- > 0)
        size = size->next;
    return size->kind == AST_OPEN_SIZE;
}

static bool flatten(Flattener *flattener, const AstExpr *written, unsigned depth)
{
    Checker *checker = flattener->checker;
    const AstDecl *ast = flattener->ast;
    const AstExpr *braces = expand_constant(checker, written);
    const bool is_text = braces->kind == AST_STRING && depth + 1 == ast->sizes.count;
    if (braces->kind == AST_ZERO)
        return true;
    if (braces->kind != AST_BRACES && !is_text) {
        fault(checker, written->span, "expected values in braces here, since '%s' is %s",
              ast->name->text, describe_type(checker, ast->type, ast->sizes.count));
        if (depth == 0 && braces->kind == AST_NUMBER)
            diagnostics_note(checker->diagnostics,
                             "the only single value that fills an array is 0");
        return false;
    }
    const uint32_t extent = braces->items.count + (is_text && has_open_size(ast, depth));
    if (extent > flattener->extents[depth])
        flattener->extents[depth] = extent;
    if (depth + 1 == ast->sizes.count)
        return add_row(flattener, braces->items, depth);
    flattener->position[depth] = 0;
    for (const AstExpr *item = braces->items.first; item; item = item->next) {
        if (!flatten(flattener, item, depth + 1))
            return false;
        flattener->position[depth]++;
    }
    return true;
}

static bool lower_rows(Checker *checker, const AstDecl *ast, const AstExpr *value,
                       Declaration *declaration)
{
    Arena *arena = checker->arena;
    Flattener flattener = {checker, ast,
                           .extents = arena_allocate(arena, ast->sizes.count, sizeof(uint32_t)),
                           .position = arena_allocate(arena, ast->sizes.count, sizeof(uint32_t))};
    const bool ok = ast->type == TYPE_STACK ? add_row(&flattener, value->items, 0)
                                            : flatten(&flattener, value, 0);
    declaration->extents = flattener.extents;
    declaration->row_count = flattener.rows.count;
    declaration->rows = arena_copy(arena, flattener.rows.items, flattener.rows.count, sizeof(Row));
    heap_free(arena->heap, flattener.rows.items);
    return ok;
}

static const Expr *lower_size(Checker *checker, const AstDecl *ast, const AstExpr *size,
                              uint32_t extent)
{
    /* The sizes of a struct's field are casts: see sizes_of_leaf. */
    const char *const name = (size->kind == AST_CAST ? ast->name : declared_name(ast))->text;
    if (size->kind == AST_OPEN_SIZE && extent == 0)
        return fault(checker, ast->span, "the array '%s' needs a size, or values to take it from",
                     name);
    if (size->kind == AST_OPEN_SIZE)
        return new_constant(checker, size->span, TYPE_EXACT, int_small(extent));
    const Expr *expr = lower_integer(checker, size, "a size");
    if (expr == NULL || expr->kind != EXPR_CONSTANT)
        return expr;
    if (int_sign(expr->constant) <= 0)
        return fault(checker, size->span, "the size of '%s' must be 1 or more%s", name,
                     size->kind == AST_NUMBER && size->number != 0 ? ", but -m or -p has reduced it"
                                                                   : "");
    if (int_compare(expr->constant, int_small(extent)) < 0)
        return fault(checker, ast->span,
                     "too many values for '%s': %" PRIu32 " for a size of %" PRId64, name, extent,
                     int_small_value(expr->constant));
    return expr;
}

static bool lower_scalar(Checker *checker, const AstDecl *ast, const AstExpr *value,
                         Declaration *declaration)
{
    const AstExpr *list = value && ast->type == TYPE_STACK ? expand_constant(checker, value) : NULL;
    if (value && !(list && (list->kind == AST_BRACES || list->kind == AST_STRING))) {
        declaration->value = lower_as(checker, value, ast->type, "this value");
        return declaration->value != NULL;
    }
    declaration->value = new_constant(checker, ast->span, ast->type, 0);
    return list == NULL || lower_rows(checker, ast, list, declaration);
}

/* `= 0` gives an array or a struct the zeros that it would have without a value. */
static bool is_all_zeros(const Checker *checker, const AstDecl *ast)
{
    const AstExpr *value = expand_constant(checker, ast->value);
    return (ast->sizes.count > 0 || ast->member.record) && value->kind == AST_NUMBER &&
           value->number == 0;
}

static bool lower_parts(Checker *checker, const AstDecl *ast, Declaration *declaration)
{
    const AstExpr *value = ast->value && !is_all_zeros(checker, ast) ? ast->value : NULL;
    if (value && ast->member.record) {
        value = value_of_leaf(checker, ast);
        if (value == NULL)
            return false;
    }
    if (ast->sizes.count == 0)
        return lower_scalar(checker, ast, value, declaration);
    if (!check_declared_type(checker, ast) ||
        (value && !lower_rows(checker, ast, value, declaration)))
        return false;
    unsigned i = 0;
    for (const AstExpr *size = ast->sizes.first; size; size = size->next, i++) {
        declaration->sizes[i] = lower_size(checker, ast, size, declaration->extents[i]);
        if (declaration->sizes[i] == NULL)
            return false;
    }
    return true;
}

const Declaration *lower_declaration(Checker *checker, const AstDecl *ast, const Variable *variable)
{
    Declaration *declaration = new_declaration(checker, variable, ast->sizes.count);
    declaration->span = ast->span;
    note_declaration(checker, ast, variable);
    checker->excluded = declared_name(ast);
    const bool ok = lower_parts(checker, ast, declaration);
    checker->excluded = NULL;
    return ok ? declaration : NULL;
}
