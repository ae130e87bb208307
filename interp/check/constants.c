/* Named constants. A use is lowered as the constant's own expression would be in its place, so that
 * the value takes its type from there, as a literal does. */
#include "check/checker.h"
#include "syntax/build.h"
#include "syntax/written.h"

/* Without a limit, constants that each use the one before twice would grow exponentially. */
enum { MOST_USES = 1000 };

typedef struct Expansion {
    Checker *checker;
    const AstDefine *define;
    unsigned uses;
} Expansion;

static bool link_names(Expansion *expansion, AstExpr *expr, unsigned depth);

static bool link_name(Expansion *expansion, AstExpr *place, unsigned depth)
{
    Checker *checker = expansion->checker;
    const AstDefine *define = expansion->define;
    const AstDefine *other = meaning_of(checker->program, place->place.name).constant;
    if (other == NULL || place->place.indices.count > 0 || place->place.field) {
        fault(checker, place->span, "'%s' is no named constant", quote(checker, place->span));
        diagnostics_note(checker->diagnostics,
                         "a '#define' may use only literals and other constants; janus has no "
                         "text macros, as PyJanus has");
        return false;
    }
    if (other == define)
        return fault(checker, define->name_span, "'%s' is defined in terms of itself",
                     define->name->text);
    if (++expansion->uses > MOST_USES || depth > checker->program->ast->max_nesting)
        return fault(checker, define->name_span,
                     "'%s' is too large: written out, it nests too deeply or uses other constants "
                     "more than %d times",
                     define->name->text, MOST_USES);
    place->place.constant = other->value;
    return link_names(expansion, other->value, depth + 1);
}

static bool link_names(Expansion *expansion, AstExpr *expr, unsigned depth)
{
    if (expr->kind == AST_PLACE)
        return link_name(expansion, expr, depth);
    if (expr->kind == AST_SIZE || expr->kind == AST_TOP || expr->kind == AST_EMPTY)
        return fault(expansion->checker, expr->span, "a '#define' cannot read a variable");
    for (AstExpr *item = expr->kind == AST_BRACES ? expr->items.first : NULL; item;
         item = item->next)
        if (!link_names(expansion, item, depth + 1))
            return false;
    for (unsigned i = 0; i < operand_count(expr); i++)
        if (!link_names(expansion, expr->operands[i], depth + 1))
            return false;
    return true;
}

/* White space and comments do not count, so formatting one file cannot make two values differ. */
static bool have_same_tokens(const AstProgram *ast, Span a, Span b)
{
    const size_t in_a = token_from(ast, a.start);
    const size_t in_b = token_from(ast, b.start);
    const size_t count = token_from(ast, a.end) - in_a;
    bool are_same = count == token_from(ast, b.end) - in_b;
    for (size_t i = 0; are_same && i < count; i++)
        are_same = tokens_same(ast, in_a + i, ast, in_b + i);
    return are_same;
}

void read_constants(Checker *checker)
{
    Program *program = checker->program;
    const AstDefine *const first = program->ast->defines.first;
    for (const AstDefine *define = first; define; define = define->next) {
        const AstDefine *earlier = meaning_of(program, define->name).constant;
        if (earlier == NULL)
            edit_meaning(program, define->name)->constant = define;
        else if (!have_same_tokens(program->ast, earlier->value->span, define->value->span))
            fault(checker, define->name_span, "'%s' already has another value, %s",
                  define->name->text,
                  describe_position(checker, earlier->name_span, define->name_span));
    }
    /* A faulty constant becomes 0, so that its uses neither loop nor report it again. */
    for (const AstDefine *define = first; define; define = define->next)
        if (!link_names(&(Expansion){checker, define, 0}, define->value, 0))
            *define->value = (AstExpr){AST_NUMBER, .span = define->value->span};
}

static AstExpr *copy_with_span(Arena *arena, const AstExpr *expr, Span span)
{
    AstExpr *copy = copy_expr(arena, expr);
    copy->span = span;
    for (unsigned i = 0; i < operand_count(expr); i++)
        copy->operands[i] = copy_with_span(arena, expr->operands[i], span);
    return copy;
}

const AstExpr *expand_constant(const Checker *checker, const AstExpr *ast)
{
    if (ast->kind != AST_PLACE || ast->place.indices.count > 0 || ast->place.field)
        return ast;
    const Meaning meaning = meaning_of(checker->program, ast->place.name);
    if (meaning.constant == NULL || (meaning.variable && ast->place.constant == NULL))
        return ast;
    const AstExpr *value = meaning.constant->value;
    while (value->kind == AST_PLACE)
        value = value->place.constant;
    /* The program's positions mean nothing in another source, such as a debugger's command. */
    return checker->source == checker->program->source
               ? value
               : copy_with_span(checker->arena, value, ast->span);
}
