/* The formatter changes nothing but the white space between tokens, so it cannot lose a comment or
 * respell a literal. It works in three steps:
 *
 *     marks.c   walks the tree, and says of each token where it belongs;
 *     tables.c  finds what is arranged in columns;
 *     layout.c  writes the tokens and comments as they are marked. */
#ifndef JANUS_FORMAT_LAYOUT_H
#define JANUS_FORMAT_LAYOUT_H

#include "format/spacing.h"

/* Wherever a comment ends a line, the next token starts one. */
typedef enum Placement {
    JOINED,     /* to the token before it */
    MAY_BREAK,  /* it continues its statement on a new line, if it did so before */
    BREAKS,     /* it always continues its statement on a new line */
    HEADER_END, /* such as `then`: joined, or else under the start of its statement */
    MAY_START,  /* it starts a line at its depth, if it did so before */
    OWN_LINE,
    BESIDE, /* a statement in the second of two columns */
} Placement;

typedef struct Mark {
    Placement placement;
    uint32_t depth;     /* if it starts a line */
    uint32_t padding;   /* the spaces that align a number in a table */
    bool is_glued;      /* no space stands before it */
    bool is_anchor;     /* the statement's further lines are aligned with it */
    bool follows_block; /* so inner comments are one level deeper */
    bool follows_blank; /* a blank line stands before it and its comments */
    bool opens_values;  /* the `{` of the outermost braces in a value */
} Mark;

typedef struct Layout {
    Heap *heap;
    const AstProgram *program; /* of one file, without errors */
    Mark *marks;               /* one for each token, and one for the end of the file */
} Layout;

static inline Spacing layout_spacing(const Layout *layout, size_t token)
{
    return spacing_before(layout->program, layout->program->source->files.items, token);
}

void mark_program(Layout *layout);
/* Keeps the block's statements side by side where they were written in two columns. */
void mark_columns(Layout *layout, AstBlock block);
void mark_tables(Layout *layout);
bool starts_line(const Layout *layout, size_t token);

/* Writes the first file of the program. */
void lay_out(Buffer *out, const AstProgram *program);

#endif
