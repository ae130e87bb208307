/* Inverts statements. A statement takes along the comments above it and those that trail it. A
 * comment that trails a condition moves with the condition. A blank line stays between the same two
 * statements. */
#include "base/text.h"
#include "format/draft.h"
#include "syntax/precedence.h"

/* A keyword with its condition or its locals, as the tokens from `keyword` up to `end`. */
typedef struct Clause {
    size_t keyword, end;
} Clause;

static void copy_expr(Draft *draft, const AstExpr *expr)
{
    draft_following(draft, draft_at(draft, expr->span.start), draft_at(draft, expr->span.end));
}

static Span above(const Draft *draft, size_t token)
{
    const Spacing spacing = draft_spacing(draft, token);
    return span_over(spacing.inner, spacing.leading);
}

static Clause clause_at(const Draft *draft, Span span)
{
    return (Clause){draft_at(draft, span.start), draft_at(draft, span.end)};
}

/* Writes the keyword of one end of a statement, and what follows the keyword at the other end. */
static void put_swapped(Draft *draft, Clause own, Clause other)
{
    draft_token(draft, own.keyword);
    draft_following(draft, other.keyword + 1, other.end);
}

/* Writes `else` or `loop` in the middle of a statement, with the comments about it. */
static void put_divider(Draft *draft, size_t token)
{
    draft_end_block(draft, token);
    draft_comments(draft, draft_spacing(draft, token).leading, "");
    draft_token(draft, token);
    draft_end_line(draft, token + 1);
}

static void invert_flow(Draft *draft, const AstStmt *stmt)
{
    const AstProgram *program = draft->program;
    const Clause entry = clause_at(draft, stmt->flow.entry.span);
    const Clause exit = clause_at(draft, stmt->flow.exit.span);
    const bool has_word = entry.end < exit.keyword; /* `then`, `do`, or a lone `else` or `loop` */
    draft_comments(draft, draft_spacing(draft, exit.keyword).leading, "");
    if (has_word)
        draft_comments(draft, above(draft, entry.end), "");
    put_swapped(draft, entry, exit);
    if (has_word) {
        draft_add(draft, " ");
        draft_token(draft, entry.end);
    }
    draft_end_line(draft, exit.end);

    const AstStmt *last = stmt->flow.first.last;
    const size_t divider = last ? token_after(program, last) : entry.end + has_word;
    draft_inverse_block(draft, stmt->flow.first);
    if (divider < exit.keyword &&
        token_is(program, divider, stmt->kind == AST_IF ? "else" : "loop"))
        put_divider(draft, divider);
    draft_inverse_block(draft, stmt->flow.second);
    draft_end_block(draft, exit.keyword);

    const Span trailing = draft_spacing(draft, entry.end).trailing;
    const bool trails_word = has_word && trailing.start == trailing.end;
    if (has_word && !trails_word)
        draft_comments(draft, draft_spacing(draft, entry.end + 1).trailing, "");
    put_swapped(draft, exit, entry);
    draft_end_line(draft, entry.end + trails_word);
}

static void invert_local(Draft *draft, const AstStmt *stmt)
{
    const Clause opening = clause_at(draft, stmt->local.opening_span);
    const Clause closing = clause_at(draft, stmt->local.closing_span);
    draft_comments(draft, draft_spacing(draft, closing.keyword).leading, "");
    put_swapped(draft, opening, closing);
    draft_end_line(draft, closing.end);
    draft_inverse_block(draft, stmt->local.body);
    draft_end_block(draft, closing.keyword);
    put_swapped(draft, closing, opening);
    draft_end_line(draft, opening.end);
}

/* Jana reads a minus sign only before a literal, hence `0 - step` for all else. */
static void put_negated_step(Draft *draft, const AstExpr *step)
{
    if (step == NULL) {
        draft_add(draft, " by -1");
        return;
    }
    const size_t first = draft_at(draft, step->span.start);
    const size_t end = draft_at(draft, step->span.end);
    const Span all = {token_span(draft->program, first - 2).end, step->span.end};
    if (all.end - all.start == strlen(" by -1") &&
        starts_with(draft->program->source->text + all.start, " by -1"))
        return;
    draft_following(draft, first - 1, first);
    if (step->kind == AST_MINUS && !step->is_parenthesized) {
        draft_span(draft, spacing_whole(draft_spacing(draft, first)));
        /* The operand may be a bool, which only an operator makes into a number. */
        draft_add(draft, step->operands[0]->kind == AST_NUMBER ? "" : "+");
        draft_following(draft, first + 1, end);
        return;
    }
    const bool is_loose =
        step->kind == AST_CHOICE ||
        (step->kind == AST_BINARY && precedence(step->binary.op) <= precedence(OP_SUBTRACT));
    const bool encloses = is_loose && !step->is_parenthesized;
    draft_add(draft, step->kind == AST_NUMBER ? " -" : encloses ? " 0 - (" : " 0 -");
    draft_following(draft, first, end);
    draft_add(draft, encloses ? ")" : "");
}

static void invert_iterate(Draft *draft, const AstStmt *stmt)
{
    const AstExpr *first = stmt->iterate.counter->value;
    const size_t to = draft_at(draft, stmt->iterate.last->span.start) - 1;
    const size_t end = token_after(draft->program, stmt) - 1;
    draft_copy(draft, (Span){stmt->span.start, first->span.start});
    copy_expr(draft, stmt->iterate.last);
    put_negated_step(draft, stmt->iterate.step);
    draft_following(draft, to, to + 1);
    copy_expr(draft, first);
    draft_end_line(draft, draft_at(draft, stmt->iterate.heading.end));
    draft_inverse_block(draft, stmt->iterate.body);
    put_divider(draft, end);
}

static void put_reader_name(Draft *draft, size_t number)
{
    draft_add(draft, "read");
    buffer_repeat(&draft->text, '_', draft->underscores);
    buffer_printf(&draft->text, "%zu", number);
}

/* Classic Janus has no statement that undoes `read`, since its `write` keeps the value. So the
 * `read` moves into a procedure of its own, which the inverse uncalls. */
static void invert_classic_read(Draft *draft, const AstStmt *stmt)
{
    VECTOR_PUSH(draft->text.heap, draft->reads, stmt);
    draft_add(draft, "uncall ");
    put_reader_name(draft, draft->reads.count);
}

void draft_readers(Draft *draft)
{
    for (size_t i = 0; i < draft->reads.count; i++) {
        const Span span = draft->reads.items[i]->span;
        draft->file = source_file(draft->program->source, span.start);
        draft_add(draft, "procedure ");
        put_reader_name(draft, i + 1);
        draft_add(draft, "\n");
        draft_copy(draft, span);
        draft_add(draft, "\n");
    }
}

/* The word that a simple statement starts with in the inverse, or NULL if it stays the same. A call
 * stays a call if its procedure is inverted too. An external function never is. */
static const char *inverse_keyword(const Draft *draft, const AstStmt *stmt)
{
    switch (stmt->kind) {
    case AST_PUSH: return "pop";
    case AST_POP: return "push";
    case AST_READ: return "write";
    case AST_WRITE: return "read";
    case AST_CALL:
        if (stmt->call.is_external || draft->flips_calls)
            return stmt->call.direction == FORWARD ? "uncall" : "call";
        return NULL;
    default: return NULL;
    }
}

static void invert_simple(Draft *draft, const AstStmt *stmt)
{
    if (stmt->kind == AST_UPDATE && stmt->pair.op != OP_XOR) {
        const char update[] = {*operator_symbol(update_inverse(stmt->pair.op)), '=', '\0'};
        draft_replacing(draft, stmt->span, draft_at(draft, stmt->pair.left->span.end), update);
    } else if (stmt->kind == AST_READ && draft->program->dialect == DIALECT_CLASSIC) {
        invert_classic_read(draft, stmt);
    } else {
        draft_replacing(draft, stmt->span, draft_at(draft, stmt->span.start),
                        inverse_keyword(draft, stmt));
    }
    draft_end_line(draft, draft_at(draft, stmt->span.end));
}

void draft_inverse(Draft *draft, const AstStmt *stmt)
{
    switch (stmt->kind) {
    case AST_IF:
    case AST_FROM: invert_flow(draft, stmt); break;
    case AST_ITERATE: invert_iterate(draft, stmt); break;
    case AST_LOCAL: invert_local(draft, stmt); break;
    default: invert_simple(draft, stmt);
    }
}

/* The `delocal` gets the declaration's comments, so this copy has none. */
static void open_as_local(Draft *draft, const AstStmt *stmt)
{
    const size_t end = draft_at(draft, stmt->span.end);
    draft_add(draft, "local");
    for (size_t token = draft_at(draft, stmt->span.start) + 1; token < end; token++) {
        const Span spacing = spacing_whole(draft_spacing(draft, token));
        draft_add(draft, has_line_end(draft->program->source, spacing) ? "\n" : " ");
        draft_token(draft, token);
    }
    draft_add(draft, "\n");
}

static void close_as_local(Draft *draft, const AstStmt *stmt)
{
    draft_replacing(draft, stmt->span, draft_at(draft, stmt->span.start), "delocal");
    draft_end_line(draft, draft_at(draft, stmt->span.end));
}

static Span above_stmt(const Draft *draft, const AstStmt *stmt)
{
    return above(draft, draft_at(draft, stmt->span.start));
}

static void put_blank_of(Draft *draft, const AstStmt *stmt)
{
    draft_add(draft, draft_finds_blank(draft, above_stmt(draft, stmt)) ? "\n" : "");
}

/* An ancilla lasts to the end of its block. In the inverse, one that follows other statements
 * must end before them, so it becomes a `local`. */
void draft_inverse_block(Draft *draft, AstBlock block)
{
    const AstStmt *stmt = block.first;
    for (; stmt && stmt->kind == AST_DECLARE; stmt = stmt->next) {
        draft_comments(draft, above_stmt(draft, stmt), "");
        invert_simple(draft, stmt);
        if (stmt->next)
            put_blank_of(draft, stmt->next);
    }
    VECTOR(const AstStmt *) rest = {0};
    for (; stmt; stmt = stmt->next) {
        if (stmt->kind == AST_DECLARE)
            open_as_local(draft, stmt);
        VECTOR_PUSH(draft->text.heap, rest, stmt);
    }
    while (rest.count > 0) {
        stmt = VECTOR_POP(rest);
        draft_comments(draft, above_stmt(draft, stmt), "");
        (stmt->kind == AST_DECLARE ? close_as_local : draft_inverse)(draft, stmt);
        if (rest.count > 0)
            put_blank_of(draft, stmt);
    }
    heap_free(draft->text.heap, rest.items);
}
