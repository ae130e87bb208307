/* Turns the structs of a program into records, and splits a declaration of a struct variable into
 * one for each leaf. value/record.h shows the result. */
#include <string.h>

#include "check/checker.h"
#include "syntax/build.h"

enum { MOST_LEAVES = 1000, DEEPEST_STRUCT = 32 };

/* The structs that are being built, from the innermost out. */
typedef struct Nest {
    const AstStruct *ast;
    const struct Nest *outer;
    unsigned depth;
} Nest;

static const Record *build_record(Checker *checker, const AstStruct *ast, const Nest *outer);

static const Name *join_names(Checker *checker, const Name *outer, const Name *inner)
{
    const char *const text = arena_printf(checker->arena, "%s.%s", outer->text, inner->text);
    return names_intern(checker->program->names, text, strlen(text));
}

/* NULL after a fault, or if a syntax error has hidden the struct. */
static const Record *record_for_field(Checker *checker, const AstDecl *field, const Nest *nest)
{
    const Meaning meaning = meaning_of(checker->program, field->record);
    if (meaning.record || meaning.declared_struct == NULL)
        return meaning.record;
    for (const Nest *outer = nest; outer; outer = outer->outer)
        if (outer->ast == meaning.declared_struct)
            return fault(checker, field->span, "the struct '%s' cannot contain itself",
                         field->record->text);
    if (nest->depth == DEEPEST_STRUCT)
        return fault(checker, field->span, "structs nest at most %d deep", DEEPEST_STRUCT);
    return build_record(checker, meaning.declared_struct, nest);
}

static int64_t size_of_field(Checker *checker, const AstDecl *field, const AstExpr *ast)
{
    const Expr *expr = ast->kind == AST_OPEN_SIZE ? NULL : lower_integer(checker, ast, "a size");
    int64_t size = 0;
    if (expr && expr->kind == EXPR_CONSTANT && int_is_small(expr->constant))
        size = int_small_value(expr->constant);
    if (size < 1 && (expr || ast->kind == AST_OPEN_SIZE))
        fault(checker, field->span, "the field '%s' needs a fixed size of 1 or more",
              field->name->text);
    return size < 1 ? 1 : size;
}

static Field build_field(Checker *checker, const AstDecl *ast, const Nest *nest)
{
    int64_t *sizes = arena_allocate(checker->arena, ast->sizes.count, sizeof *sizes);
    Field field = {ast->name, ast->type, ast->record ? record_for_field(checker, ast, nest) : NULL,
                   .sizes = sizes};
    for (const AstExpr *size = ast->sizes.first; size; size = size->next)
        sizes[field.rank++] = size_of_field(checker, ast, size);
    if (field.type == TYPE_STACK) {
        fault(checker, ast->span, "a struct has a fixed size, so '%s' cannot be a stack",
              ast->name->text);
        field.type = TYPE_INT;
    }
    return field;
}

static Field leaf_within(Checker *checker, const Field *field, const Field *inner)
{
    int64_t *sizes = arena_allocate(checker->arena, field->rank + inner->rank, sizeof *sizes);
    for (unsigned i = 0; i < field->rank + inner->rank; i++)
        sizes[i] = i < field->rank ? field->sizes[i] : inner->sizes[i - field->rank];
    return (Field){join_names(checker, field->name, inner->name), inner->type,
                   .rank = field->rank + inner->rank, .sizes = sizes};
}

static const Field *list_leaves(Checker *checker, const Record *record)
{
    Field *leaves = arena_allocate(checker->arena, record->leaf_count, sizeof *leaves);
    for (const Field *field = record->fields; field < record->fields + record->field_count; field++)
        for (uint32_t i = 0; i < field_leaf_count(field); i++)
            leaves[field->first_leaf + i] =
                field->record ? leaf_within(checker, field, &field->record->leaves[i]) : *field;
    return leaves;
}

static const Record *build_record(Checker *checker, const AstStruct *ast, const Nest *outer)
{
    const Nest nest = {ast, outer, outer ? outer->depth + 1 : 1};
    Field *fields = arena_allocate(checker->arena, ast->fields.count, sizeof *fields);
    Record *record = ARENA_NEW(checker->arena, Record);
    *record = (Record){ast->name, .fields = fields, .depth = 1};
    for (const AstDecl *declared = ast->fields.first; declared; declared = declared->next) {
        Field field = build_field(checker, declared, &nest);
        if (field.record && field.record->depth == DEEPEST_STRUCT)
            field.record =
                fault(checker, declared->span, "structs nest at most %d deep", DEEPEST_STRUCT);
        if (field.record && field.record->depth >= record->depth)
            record->depth = field.record->depth + 1;
        if (record_field(record, field.name))
            fault(checker, declared->span, "'%s' already has a field '%s'", ast->name->text,
                  field.name->text);
        if (record->leaf_count + field_leaf_count(&field) > MOST_LEAVES) {
            fault(checker, declared->span,
                  "a struct has at most %d fields, counting those of the structs in it",
                  MOST_LEAVES);
            break;
        }
        field.first_leaf = record->leaf_count;
        record->leaf_count += field_leaf_count(&field);
        fields[record->field_count++] = field;
    }
    record->leaves = list_leaves(checker, record);
    return edit_meaning(checker->program, ast->name)->record = record;
}

void read_structs(Checker *checker)
{
    Program *program = checker->program;
    for (const AstStruct *ast = program->ast->structs.first; ast; ast = ast->next) {
        const AstStruct *earlier = meaning_of(program, ast->name).declared_struct;
        if (earlier)
            fault(checker, ast->name_span, "there is already a struct '%s', %s", ast->name->text,
                  describe_position(checker, earlier->name_span, ast->name_span));
        else
            edit_meaning(program, ast->name)->declared_struct = ast;
    }
    for (const AstStruct *ast = program->ast->structs.first; ast; ast = ast->next)
        if (meaning_of(program, ast->name).record == NULL)
            build_record(checker, ast, NULL);
}

/* The sizes of the whole variable, and then those of the leaf. The leaf's are cast to i64, so that
 * -m and -p do not reduce them. */
static AstExprs sizes_of_leaf(Checker *checker, const AstDecl *whole, const Field *leaf)
{
    AstExprs sizes = {0};
    for (const AstExpr *size = whole->sizes.first; size; size = size->next)
        sizes = append_expr(sizes, copy_expr(checker->arena, size));
    for (unsigned i = 0; i < leaf->rank; i++) {
        const AstExpr number = {AST_NUMBER, whole->span, .number = int_small(leaf->sizes[i])};
        const AstExpr size = {AST_CAST, whole->span,
                              .unary = {copy_expr(checker->arena, &number), TYPE_I64}};
        sizes = append_expr(sizes, copy_expr(checker->arena, &size));
    }
    return sizes;
}

Leaves split_declaration(Checker *checker, const AstDecl *ast)
{
    const Record *record = ast->record ? meaning_of(checker->program, ast->record).record : NULL;
    if (record == NULL)
        return (Leaves){ast, 1};
    AstDecl *leaves = arena_allocate(checker->arena, record->leaf_count, sizeof *leaves);
    for (uint32_t i = 0; i < record->leaf_count; i++) {
        const Field *leaf = &record->leaves[i];
        leaves[i] = *ast;
        leaves[i].member = (Member){ast->name, record, i};
        leaves[i].name = join_names(checker, ast->name, leaf->name);
        leaves[i].type = leaf->type;
        leaves[i].sizes = sizes_of_leaf(checker, ast, leaf);
    }
    return (Leaves){leaves, record->leaf_count};
}
