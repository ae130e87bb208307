/* Writes the marked tokens and their comments into rows, and then aligns the rows' columns. */
#include "format/layout.h"

#include "base/encoding.h"

enum {
    INDENT = 4,
    DEEPEST = 40,     /* levels beyond this are not indented further */
    WIDEST = 400,     /* nor is anything aligned further out than this */
    COLUMN_SPACE = 4, /* between statements that stand side by side */
    MOST_BLANKS = 2,  /* at the top level; a procedure has single blank lines */
};

/* A line of output has up to three parts, which are aligned with those of its neighbours. */
typedef enum Part { PART_CODE, PART_BESIDE, PART_COMMENT, PART_COUNT } Part;

typedef struct Row {
    uint32_t indent;
    uint32_t blanks;              /* lines before it */
    size_t lengths[PART_COUNT];   /* the parts follow each other in the writer's text */
    uint32_t widths[PART_COUNT];  /* of their last lines; the code's width includes the indent */
    uint32_t columns[PART_COUNT]; /* at which they start */
    bool is_comment;              /* the row is a comment on a line of its own */
} Row;

typedef struct Bracket {
    uint32_t inside, closing; /* the indents of its further lines */
} Bracket;

typedef struct Writer {
    const Layout *layout;
    Buffer text;
    VECTOR(Row) rows; /* the first stays empty, and stands for the start of the file */
    Part part;
    VECTOR(Bracket) brackets;
    uint32_t depth;        /* of the current statement */
    uint32_t continuation; /* the indent of its further lines, outside brackets */
} Writer;

static uint32_t least(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static uint32_t indent_of(uint32_t depth)
{
    return INDENT * least(depth, DEEPEST);
}

static uint32_t column_of(const Writer *writer)
{
    return VECTOR_LAST(writer->rows).widths[PART_CODE];
}

static void put(Writer *writer, const char *text, size_t length)
{
    Row *row = &VECTOR_LAST(writer->rows);
    buffer_append(&writer->text, text, length);
    row->lengths[writer->part] += length;
    uint32_t *width = &row->widths[writer->part];
    for (size_t i = 0; i < length; i++)
        *width = text[i] == '\n' ? 0 : *width + !utf8_is_continuation(text[i]);
}

static void put_span(Writer *writer, Span span)
{
    put(writer, writer->layout->program->source->text + span.start, span.end - span.start);
}

static void put_spaces(Writer *writer, uint32_t count)
{
    while (count-- > 0)
        put(writer, " ", 1);
}

static void start_row(Writer *writer, uint32_t indent, uint32_t blanks)
{
    indent = least(indent, WIDEST);
    const Row row = {indent, writer->rows.count > 1 ? blanks : 0, .widths[PART_CODE] = indent};
    VECTOR_PUSH(writer->layout->heap, writer->rows, row);
    writer->part = PART_CODE;
}

bool starts_line(const Layout *layout, size_t token)
{
    const Source *source = layout->program->source;
    const Placement placement = layout->marks[token].placement;
    Span spacing = spacing_whole(layout_spacing(layout, token));
    if (placement == OWN_LINE || placement == BREAKS)
        return true;
    if (!has_line_end(source, spacing))
        return false;
    if (!has_comment(source, spacing))
        return placement == MAY_BREAK || placement == MAY_START;
    Comment comment;
    while (take_comment(source, &spacing, &comment) && comment.line_ends == 0)
        continue;
    return comment.line_ends > 0; /* line ends within a comment do not count */
}

static void write_trailing(Writer *writer, Span rest)
{
    for (Comment comment; take_comment(writer->layout->program->source, &rest, &comment);) {
        if (comment.line_ends > 0)
            start_row(writer, 0, 0);
        put_spaces(writer, writer->part == PART_COMMENT);
        writer->part = PART_COMMENT;
        put_span(writer, comment.span);
    }
}

/* The bounds on the blank lines before the next row. */
typedef struct Blanks {
    uint32_t fewest, most;
} Blanks;

static void start_spaced_row(Writer *writer, uint32_t indent, uint32_t line_ends, Blanks *blanks)
{
    const uint32_t written = least(line_ends > 0 ? line_ends - 1 : 0, blanks->most);
    start_row(writer, indent, written > blanks->fewest ? written : blanks->fewest);
    *blanks = (Blanks){0, indent == 0 ? MOST_BLANKS : 1};
}

/* Returns the number of line ends after the last comment. */
static uint32_t write_comments(Writer *writer, Span rest, uint32_t indent, Blanks *blanks)
{
    Comment comment;
    while (take_comment(writer->layout->program->source, &rest, &comment)) {
        if (comment.line_ends > 0 || writer->rows.count == 1)
            start_spaced_row(writer, indent, comment.line_ends, blanks);
        else
            put_spaces(writer, 1);
        put_span(writer, comment.span);
        VECTOR_LAST(writer->rows).is_comment = true;
    }
    return comment.line_ends;
}

/* No blank line stands at the start or at the end of a block. */
static void start_statement(Writer *writer, size_t token, Spacing spacing)
{
    const Mark mark = writer->layout->marks[token];
    const bool is_end = token == writer->layout->program->tokens.count;
    const uint32_t indent = indent_of(mark.depth);
    Blanks blanks = {0, mark.depth + mark.follows_block > writer->depth ? 0 : 1};
    if (mark.follows_block)
        write_comments(writer, spacing.inner, indent_of(mark.depth + 1), &blanks);
    else
        spacing.leading.start = spacing.inner.start;
    if (mark.follows_block && !mark.follows_blank && !is_end)
        blanks.most = 0;
    else if (mark.depth == 0)
        blanks = (Blanks){mark.follows_blank, MOST_BLANKS};
    const uint32_t line_ends = write_comments(writer, spacing.leading, indent, &blanks);
    if (!is_end)
        start_spaced_row(writer, indent, line_ends, &blanks);
    writer->depth = mark.depth;
    writer->continuation = indent + INDENT;
    writer->brackets.count = 0;
}

static bool is_closing(const Writer *writer, size_t token)
{
    return writer->brackets.count > 0 && token_is_one_of(writer->layout->program, token, ")]}");
}

static void continue_statement(Writer *writer, size_t token, Spacing spacing)
{
    const Mark mark = writer->layout->marks[token];
    const Bracket bracket = writer->brackets.count         ? VECTOR_LAST(writer->brackets)
                            : mark.placement == HEADER_END ? (Bracket){indent_of(mark.depth)}
                                                           : (Bracket){writer->continuation};
    Blanks blanks = {0, 1};
    const uint32_t line_ends =
        write_comments(writer, span_over(spacing.inner, spacing.leading), bracket.inside, &blanks);
    start_spaced_row(writer, is_closing(writer, token) ? bracket.closing : bracket.inside,
                     line_ends, &blanks);
}

static void continue_line(Writer *writer, size_t token, Span spacing)
{
    const AstProgram *program = writer->layout->program;
    const Mark mark = writer->layout->marks[token];
    const bool follows_opening = token_is_one_of(program, token - 1, "([{");
    bool is_glued = mark.is_glued;
    bool is_first = true;
    for (Comment comment; take_comment(program->source, &spacing, &comment); is_first = false) {
        put_spaces(writer, !(is_first && follows_opening));
        put_span(writer, comment.span);
        is_glued = token_is_one_of(program, token, ",;)]");
    }
    if (mark.placement == BESIDE)
        writer->part = PART_BESIDE;
    else
        put_spaces(writer, !is_glued);
    if (mark.is_anchor)
        writer->continuation = column_of(writer);
}

/* Further lines are aligned with the bracket, unless it ends its line. */
static void follow_brackets(Writer *writer, size_t token)
{
    const AstProgram *program = writer->layout->program;
    if (is_closing(writer, token)) {
        writer->brackets.count--;
    } else if (token_is_one_of(program, token, "([{")) {
        const uint32_t indent = VECTOR_LAST(writer->rows).indent;
        const Bracket bracket = starts_line(writer->layout, token + 1)
                                    ? (Bracket){indent + INDENT, indent}
                                    : (Bracket){column_of(writer), column_of(writer) - 1};
        VECTOR_PUSH(writer->layout->heap, writer->brackets, bracket);
    }
}

static void write_token(Writer *writer, size_t token)
{
    const Layout *layout = writer->layout;
    const Mark mark = layout->marks[token];
    const Spacing spacing = layout_spacing(layout, token);
    if (starts_line(layout, token)) {
        write_trailing(writer, spacing.trailing);
        if (mark.placement == OWN_LINE || mark.placement == MAY_START)
            start_statement(writer, token, spacing);
        else
            continue_statement(writer, token, spacing);
    } else {
        continue_line(writer, token, spacing_whole(spacing));
    }
    if (token < layout->program->tokens.count) {
        put_spaces(writer, mark.padding);
        put_span(writer, token_span(layout->program, token));
        follow_brackets(writer, token);
    }
}

/* Where the text before this part of the row ends. */
static uint32_t width_before(const Row *row, Part part)
{
    return part == PART_COMMENT && row->lengths[PART_BESIDE]
               ? row->columns[PART_BESIDE] + row->widths[PART_BESIDE]
               : row->widths[PART_CODE];
}

/* Comments are aligned while each row has one. A second column lasts until a blank line. */
static bool shares_column(const Row *above, const Row *row, Part part)
{
    return row->blanks == 0 && (part == PART_COMMENT ? above->lengths[part] && row->lengths[part]
                                                     : above->indent == row->indent);
}

static void align(Writer *writer, Part part, uint32_t space)
{
    Row *const rows = writer->rows.items;
    for (size_t first = 0, end = 0; first < writer->rows.count; first = end) {
        uint32_t widest = 0;
        do {
            const uint32_t width = rows[end].lengths[part] ? width_before(&rows[end], part) : 0;
            widest = width > widest && width <= WIDEST ? width : widest;
        } while (++end < writer->rows.count && shares_column(&rows[end - 1], &rows[end], part));
        /* Straight under a trailing comment, the next comment would be taken to continue it. */
        widest += part == PART_COMMENT && end < writer->rows.count && rows[end].is_comment &&
                  rows[end].blanks == 0 && rows[end].indent == widest + space;
        for (Row *row = rows + first; row < rows + end; row++)
            row->columns[part] =
                (width_before(row, part) > widest ? width_before(row, part) : widest) + space;
    }
}

static void write_rows(Buffer *out, const Writer *writer)
{
    const char *text = writer->text.text;
    for (size_t i = 1; i < writer->rows.count; i++) {
        const Row *row = &writer->rows.items[i];
        buffer_repeat(out, '\n', row->blanks);
        for (Part part = PART_CODE; part < PART_COUNT; text += row->lengths[part++]) {
            if (row->lengths[part] == 0)
                continue;
            buffer_repeat(out, ' ',
                          part == PART_CODE ? row->indent
                                            : row->columns[part] - width_before(row, part));
            buffer_append(out, text, row->lengths[part]);
        }
        buffer_add(out, "\n");
    }
}

void lay_out(Buffer *out, const AstProgram *program)
{
    Heap *heap = out->heap;
    Layout layout = {heap, program, heap_allocate(heap, program->tokens.count + 1, sizeof(Mark))};
    mark_program(&layout);
    Writer writer = {&layout, .text.heap = heap};
    start_row(&writer, 0, 0);
    for (size_t token = 0; token <= program->tokens.count; token++)
        write_token(&writer, token);
    align(&writer, PART_BESIDE, COLUMN_SPACE);
    align(&writer, PART_COMMENT, 1);
    write_rows(out, &writer);
    buffer_release(&writer.text);
    heap_free(heap, writer.rows.items);
    heap_free(heap, writer.brackets.items);
    heap_free(heap, layout.marks);
}
