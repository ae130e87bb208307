/* An inverse is made by rearranging pieces of the program's text, so comments, literals and tables
 * stay as they were written. The draft is not indented; the formatter does that afterwards.
 *
 *     draft.c             copies tokens and comments;
 *     invert_statement.c  arranges them into inverse statements;
 *     invert.c            joins the files of a program. */
#ifndef JANUS_FORMAT_DRAFT_H
#define JANUS_FORMAT_DRAFT_H

#include "format/spacing.h"

typedef struct Draft {
    Buffer text;
    const AstProgram *program;
    const SourceFile *file; /* that is being copied from */
    bool flips_calls;       /* since the procedures that are called stay as they are */

    VECTOR(const AstStmt *) reads; /* of a classic program: see invert_classic_read */
    size_t underscores; /* between `read` and the number, in the names of their procedures */
} Draft;

static inline size_t draft_at(const Draft *draft, uint32_t offset)
{
    return token_from(draft->program, offset);
}

static inline Spacing draft_spacing(const Draft *draft, size_t token)
{
    return spacing_before(draft->program, draft->file, token);
}

static inline void draft_add(Draft *draft, const char *text)
{
    buffer_add(&draft->text, text);
}

void draft_span(Draft *draft, Span span);
void draft_token(Draft *draft, size_t token);
/* Copies each token up to `end` with the spacing before it. */
void draft_following(Draft *draft, size_t first, size_t end);
/* Copies the tokens of a span and the spacing between them. Unless `text` is NULL, it is written in
 * place of the token `replaced`. */
void draft_replacing(Draft *draft, Span span, size_t replaced, const char *text);
void draft_copy(Draft *draft, Span span);

bool draft_finds_blank(const Draft *draft, Span spacing);
/* Writes comments on lines of their own, with the blank lines after each. */
void draft_comments(Draft *draft, Span rest, const char *indent);
/* Ends the line with the trailing comments of the spacing before the token. */
void draft_end_line(Draft *draft, size_t token);
/* Writes the inner comments before `closer`, which stay at the end of their block. */
void draft_end_block(Draft *draft, size_t closer);

/* invert_statement.c */
void draft_inverse(Draft *draft, const AstStmt *stmt);
void draft_inverse_block(Draft *draft, AstBlock block);
/* Writes the procedures that the inverses of classic `read`s uncall. */
void draft_readers(Draft *draft);

#endif
