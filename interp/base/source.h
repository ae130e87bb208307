/* A decoded text, and positions in it. */
#ifndef JANUS_BASE_SOURCE_H
#define JANUS_BASE_SOURCE_H

#include <stdint.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "base/vector.h"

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

typedef struct SourceFile {
    char *name;
    Span span;
    uint32_t *line_starts;
    uint32_t line_count;
    uint32_t *milestones; /* characters so far, at regular offsets: they speed up source_column */
} SourceFile;

/* All the files of a program lie in one text, so that a Span also says which file it is in. */
typedef struct Source {
    const char *name; /* of the first file */
    char *text;       /* UTF-8 with LF line ends, and a NUL after each file */
    uint32_t length;
    VECTOR(SourceFile) files;
} Source;

/* The sizes of all files together are at most MAX_SOURCE_BYTES. */
Source *source_new(Heap *heap, const char *name, const char *bytes, size_t size);
/* Adds a file at the end. The text and the files may move. */
void source_add(Heap *heap, Source *source, const char *name, const char *bytes, size_t size);
void source_free(Heap *heap, Source *source);

const SourceFile *source_file(const Source *source, uint32_t offset);
/* Lines and columns count from 1 in each file, and columns count characters. */
uint32_t source_line(const Source *source, uint32_t offset);
uint32_t source_column(const Source *source, uint32_t offset);
/* A line of the file, without its line end. */
Span source_line_span(const Source *source, const SourceFile *file, uint32_t line);

/* A line in one of the files. A NULL file means that there is no line. */
typedef struct Line {
    const SourceFile *file;
    uint32_t number;
} Line;

static inline Line line_at(const Source *source, uint32_t offset)
{
    return (Line){source_file(source, offset), source_line(source, offset)};
}

/* Whether the line is in the first file, which is the program's own. */
static inline bool line_is_own(const Source *source, Line line)
{
    return line.file == source->files.items;
}

static inline bool lines_same(Line a, Line b)
{
    return a.file == b.file && a.number == b.number;
}

/* Writes FILE:LINE:COLUMN. */
void source_write_position(Buffer *out, const Source *source, uint32_t offset);
/* Writes the text with control characters made harmless. */
void source_write(Buffer *out, const Source *source, Span span);
/* Writes the text on one line without its comments, cut short after `width` characters. */
void source_write_brief(Buffer *out, const Source *source, Span span, size_t width);
/* The text as source_write_brief gives it, at the width that suits a message. */
const char *source_quote(Arena *arena, const Source *source, Span span);

#endif
