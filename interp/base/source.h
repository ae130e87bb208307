/* A decoded text, and positions in it. */
#ifndef JANUS_BASE_SOURCE_H
#define JANUS_BASE_SOURCE_H

#include <stdint.h>

#include "base/arena.h"
#include "base/buffer.h"

enum {
    MAX_SOURCE_BYTES = 1 << 30, /* so that a decoded offset fits 32 bits */
    MAX_NESTING = 4000,         /* so that recursion over trees fits an ordinary C stack */
};

/* The bytes from `start` up to, but without, `end`. */
typedef struct Span {
    uint32_t start, end;
} Span;

static inline Span span_over(Span first, Span last)
{
    return (Span){first.start, last.end};
}

typedef struct Source {
    const char *name;
    char *text; /* UTF-8 with LF line ends, followed by a NUL */
    uint32_t length;
    uint32_t *line_starts;
    uint32_t line_count;
    uint32_t
        *milestones; /* counts of characters, so that a long line is not read for each column */
} Source;

/* `size` is at most MAX_SOURCE_BYTES. */
Source *source_new(Heap *heap, const char *name, const char *bytes, size_t size);
void source_free(Heap *heap, Source *source);

/* Lines and columns count from 1, and columns count characters. */
uint32_t source_line(const Source *source, uint32_t offset);
uint32_t source_column(const Source *source, uint32_t offset);
Span source_line_span(const Source *source, uint32_t line);

/* Writes FILE:LINE:COLUMN. */
void source_write_position(Buffer *out, const Source *source, uint32_t offset);
/* Writes the text with control characters made harmless. */
void source_write(Buffer *out, const Source *source, Span span);
/* Writes the text on one line without its comments, cut short after `width` characters. */
void source_write_brief(Buffer *out, const Source *source, Span span, size_t width);
/* The same, at the width that suits a message. */
const char *source_quote(Arena *arena, const Source *source, Span span);

#endif
