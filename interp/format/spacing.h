/* The spacing between two tokens, which holds only white space and comments. It has three parts:
 *
 *             x += 1 // The trailing comments belong to the token before the spacing,
 *                    // and so do those that are aligned under them.
 *             // The inner comments are indented further than the next token, so they end a block.
 *         // The leading comments belong to the next token.
 *         fi x > 0 */
#ifndef JANUS_FORMAT_SPACING_H
#define JANUS_FORMAT_SPACING_H

#include "syntax/written.h"

typedef struct Spacing {
    Span trailing, inner, leading; /* the first two end with a comment, or are empty */
} Spacing;

typedef struct Comment {
    Span span;
    uint32_t line_ends; /* between it and whatever stands before it */
} Comment;

/* The spacing before a token of the file. For the token after its last, the spacing at the file's
 * end. */
Spacing spacing_before(const AstProgram *program, const SourceFile *file, size_t token);

static inline Span spacing_whole(Spacing spacing)
{
    return span_over(spacing.trailing, spacing.leading);
}

/* Takes the first comment off `rest`. If there is none, it returns false, and sets
 * `comment->line_ends` to the number of line ends in `rest`. */
bool take_comment(const Source *source, Span *rest, Comment *comment);

static inline bool has_comment(const Source *source, Span span)
{
    return take_comment(source, &span, &(Comment){0});
}

static inline bool has_line_end(const Source *source, Span span)
{
    return memchr(source->text + span.start, '\n', span.end - span.start) != NULL;
}

/* The token after the statement's last. */
size_t token_after(const AstProgram *program, const AstStmt *stmt);

#endif
