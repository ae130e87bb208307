/* Lowers `error`, `print`, `printf`, `show` and the classic `write` to lists of pieces. */
#include <string.h>

#include "check/checker.h"

/* Copies the text up to the next conversion, with `%%` as `%`, and leaves `*format` there. */
static const char *take_text(Checker *checker, const char **format)
{
    Buffer text = {.heap = checker->arena->heap};
    for (; **format && (**format != '%' || (*format)[1] == '%'); ++*format) {
        buffer_append(&text, *format, 1);
        *format += **format == '%';
    }
    return arena_take(checker->arena, &text);
}

static const Expr *lower_conversion(Checker *checker, const AstExpr *ast, char conversion)
{
    const Expr *value = lower_any(checker, ast);
    if (value == NULL)
        return NULL;
    const unsigned rank = rank_of(value);
    const int fitting = rank > 0                    ? 'a'
                        : value->type == TYPE_STACK ? 't'
                        : value->type == TYPE_BOOL  ? 'b'
                                                    : 'd';
    if (conversion == fitting ||
        (type_is_integer(value->type) &&
         ((conversion == 'c' && rank == 0) || (conversion == 's' && rank == 1))))
        return value;
    return fault(checker, ast->span, "'%s' is %s, which is printed with %%%c, not %%%c",
                 quote(checker, ast->span), describe_type(checker, value->type, rank), fitting,
                 conversion);
}

static bool lower_format(Checker *checker, const AstStmt *ast, Piece *piece)
{
    const char *format = ast->output.text;
    for (const AstExpr *argument = ast->output.arguments.first;; argument = argument->next) {
        piece->text = take_text(checker, &format);
        if (*format == '\0' && argument == NULL)
            return true;
        if (*format == '\0')
            return fault(checker, argument->span, "the format has no conversion for this argument");
        if (format[1] == '\0' || strchr("datbcs", format[1]) == NULL)
            return fault(
                checker, ast->span,
                "unknown conversion; printf has %%d for an integer, %%a for an array, "
                "%%t for a stack, %%b for a bool, %%c for a character, %%s for text, and %%%%");
        if (argument == NULL)
            return fault(checker, ast->span, "the format has more conversions than arguments");
        piece->value = lower_conversion(checker, argument, format[1]);
        piece->is_text = format[1] == 'c' || format[1] == 's';
        if (piece++->value == NULL)
            return false;
        format += 2;
    }
}

Piece lower_piece(Checker *checker, const AstExpr *ast)
{
    const Variable *variable = ast->kind == AST_PLACE && ast->place.indices.count == 0
                                   ? meaning_of(checker->program, ast->place.name).variable
                                   : NULL;
    if (variable && program_is_classic(checker->program))
        return (Piece){.value = new_read_of(checker, (Place){variable, .span = ast->span})};
    if (record_of(checker, ast) == NULL)
        return (Piece){.value = lower_any(checker, ast)};
    Path path;
    if (!lower_path(checker, ast, &path))
        return (Piece){0};
    return (Piece){.value = new_read_of(checker, path.place),
                   .record = path.record,
                   .leaves = path_leaves(checker, &path)};
}

static bool lower_show(Checker *checker, const AstStmt *ast, Piece *piece)
{
    Buffer label = {.heap = checker->arena->heap};
    const AstExpr *place = ast->output.arguments.first;
    for (; place; place = place->next, piece++) {
        buffer_truncate(&label, 0);
        buffer_add(&label, place == ast->output.arguments.first ? "" : ", ");
        source_write_brief(&label, checker->source, place->span, SIZE_MAX);
        *piece = lower_piece(checker, place);
        piece->text = arena_string(checker->arena, label.text, label.length);
        piece->shows_sizes = true;
        if (piece->value == NULL)
            break;
    }
    buffer_release(&label);
    piece->text = "";
    return place == NULL;
}

bool lower_output(Checker *checker, const AstStmt *ast)
{
    const bool is_echo = ast->kind == AST_ECHO;
    const size_t count = is_echo ? 1 : (size_t)ast->output.arguments.count + 1;
    Piece *pieces = arena_allocate(checker->arena, count, sizeof *pieces);
    if (is_echo)
        *pieces = (Piece){"", .value = lower_any(checker, ast->pair.left)};
    else if (count == 1)
        pieces->text = ast->output.text;
    else if (!(ast->kind == AST_SHOW ? lower_show : lower_format)(checker, ast, pieces))
        return false;
    if (is_echo && pieces->value == NULL)
        return false;
    Stmt *stmt = add_stmt(checker, ast->kind == AST_ERROR ? STMT_ERROR : STMT_PRINT, ORIGIN_WRITTEN,
                          ast->span);
    stmt->print.pieces = pieces;
    stmt->print.count = count;
    return true;
}
