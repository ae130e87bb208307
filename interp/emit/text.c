/* Lines of C, and the user's text made safe to stand in them. */
#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"
#include "emit/emitter.h"

const char *take_text(Emitter *emitter, Buffer *buffer)
{
    return arena_take(&emitter->arena, buffer);
}

const char *c_text(Emitter *emitter, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *const text = arena_vprintf(&emitter->arena, format, arguments);
    va_end(arguments);
    return text;
}

void c_line(Emitter *emitter, const char *format, ...)
{
    buffer_repeat(&emitter->out, ' ', (size_t)4 * emitter->indent);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&emitter->out, format, arguments);
    va_end(arguments);
    buffer_add(&emitter->out, "\n");
}

void insert_line(Emitter *emitter, size_t offset, const char *line)
{
    Buffer *out = &emitter->out;
    const size_t moved = out->length - offset;
    const size_t indent = (size_t)4 * emitter->indent;
    const size_t length = strlen(line);
    buffer_repeat(out, ' ', indent + length + 1);
    char *const start = out->text + offset;
    memmove(start + indent + length + 1, start, moved);
    memset(start, ' ', indent);
    memcpy(start + indent, line, length + 1);
    start[indent + length] = '\n';
}

void open_block(Emitter *emitter, const char *heading)
{
    c_line(emitter, "%s%s{", heading, *heading ? " " : "");
    emitter->indent++;
}

void close_block(Emitter *emitter)
{
    emitter->indent--;
    c_line(emitter, "}");
}

/* A question mark is escaped because two would start a trigraph. */
const char *string_literal(Emitter *emitter, const char *string)
{
    Buffer literal = {.heap = emitter->arena.heap};
    buffer_add(&literal, "\"");
    for (const unsigned char *next = (const unsigned char *)string; *next; next++) {
        if (*next == '\n')
            buffer_add(&literal, "\\n");
        else if (*next < ' ' || *next > '~')
            buffer_printf(&literal, "\\%03o", *next);
        else
            buffer_printf(&literal, "%s%c", strchr("\"\\?", *next) ? "\\" : "", *next);
    }
    buffer_add(&literal, "\"");
    return take_text(emitter, &literal);
}

const char *comment_text(Emitter *emitter, const char *string)
{
    Buffer comment = {.heap = emitter->arena.heap};
    char previous = ' ';
    for (const char *next = string; *next; previous = *next++) {
        if ((previous == '*' && *next == '/') || (previous == '/' && *next == '*') ||
            (previous == '?' && *next == '?'))
            buffer_add(&comment, " ");
        if (*next >= ' ' && *next <= '~')
            buffer_append(&comment, next, 1);
        else if (!utf8_is_continuation(*next))
            buffer_add(&comment, "_");
    }
    return take_text(emitter, &comment);
}

const char *c_where(Emitter *emitter, Span span)
{
    const Source *source = emitter->program->source;
    if (source_file(source, span.start) != source->files.items) {
        Buffer position = {.heap = emitter->arena.heap};
        buffer_add(&position, "@");
        source_write_position(&position, source, span.start);
        return string_literal(emitter, take_text(emitter, &position));
    }
    return c_text(emitter, "\"%" PRIu32 ":%" PRIu32 "\"", source_line(source, span.start),
                  source_column(source, span.start));
}

const char *number_text(Emitter *emitter, Int number)
{
    Buffer digits = {.heap = emitter->arena.heap};
    int_write(&digits, number);
    return take_text(emitter, &digits);
}
