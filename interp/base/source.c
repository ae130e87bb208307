/* Decodes files, finds the lines and columns of positions, and quotes text for messages. */
#include "base/source.h"

#include <inttypes.h>
#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"

enum { QUOTE_WIDTH = 60, DECODE_CHUNK = 1 << 16, MILE = 256 };

static void index_lines(Heap *heap, const char *text, SourceFile *file)
{
    VECTOR(uint32_t) starts = {0};
    VECTOR_PUSH(heap, starts, file->span.start);
    for (uint32_t i = file->span.start; i + 1 < file->span.end; i++)
        if (text[i] == '\n')
            VECTOR_PUSH(heap, starts, i + 1);
    file->line_starts = starts.items;
    file->line_count = (uint32_t)starts.count;
}

static void index_characters(Heap *heap, const char *text, SourceFile *file)
{
    const size_t miles = (file->span.end - file->span.start) / MILE;
    uint32_t *counts = heap_allocate(heap, miles + 1, sizeof *counts);
    for (size_t i = 0; i < miles; i++)
        counts[i + 1] = counts[i] + (uint32_t)utf8_count(text + file->span.start + i * MILE, MILE);
    file->milestones = counts;
}

static uint32_t characters_before(const Source *source, const SourceFile *file, uint32_t offset)
{
    const uint32_t rest = (offset - file->span.start) % MILE;
    return file->milestones[(offset - file->span.start) / MILE] +
           (uint32_t)utf8_count(source->text + offset - rest, rest);
}

void source_add(Heap *heap, Source *source, const char *name, const char *bytes, size_t size)
{
    const size_t start = source->text ? (size_t)source->length + 1 : 0;
    Buffer text = {heap, source->text, .length = start, .capacity = start};
    Decoder decoder = {0};
    const char *const end = bytes + size;
    do {
        const size_t chunk = end - bytes < DECODE_CHUNK ? (size_t)(end - bytes) : DECODE_CHUNK;
        char *room = buffer_reserve(&text, chunk * DECODER_GROWTH + 1);
        const size_t length =
            decode_text(&decoder, &bytes, bytes + chunk, bytes + chunk == end, room);
        buffer_truncate(&text, text.length + length);
    } while (bytes < end);
    source->text = heap_resize(heap, text.text, text.length + 1, 1);
    source->length = (uint32_t)text.length;

    SourceFile file = {heap_allocate(heap, strlen(name) + 1, 1), {(uint32_t)start, source->length}};
    memcpy(file.name, name, strlen(name));
    index_lines(heap, source->text, &file);
    index_characters(heap, source->text, &file);
    VECTOR_PUSH(heap, source->files, file);
}

Source *source_new(Heap *heap, const char *name, const char *bytes, size_t size)
{
    Source *source = heap_allocate(heap, 1, sizeof *source);
    source_add(heap, source, name, bytes, size);
    source->name = source->files.items->name;
    return source;
}

void source_free(Heap *heap, Source *source)
{
    for (size_t i = 0; i < source->files.count; i++) {
        heap_free(heap, source->files.items[i].name);
        heap_free(heap, source->files.items[i].line_starts);
        heap_free(heap, source->files.items[i].milestones);
    }
    heap_free(heap, source->files.items);
    heap_free(heap, source->text);
    heap_free(heap, source);
}

const SourceFile *source_file(const Source *source, uint32_t offset)
{
    const SourceFile *file = source->files.items;
    while (offset > file->span.end)
        file++;
    return file;
}

uint32_t source_line(const Source *source, uint32_t offset)
{
    const SourceFile *file = source_file(source, offset);
    uint32_t low = 1;
    uint32_t high = file->line_count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (file->line_starts[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t source_column(const Source *source, uint32_t offset)
{
    const SourceFile *file = source_file(source, offset);
    const uint32_t start = file->line_starts[source_line(source, offset) - 1];
    return characters_before(source, file, offset) - characters_before(source, file, start) + 1;
}

Span source_line_span(const Source *source, const SourceFile *file, uint32_t line)
{
    Span span = {file->line_starts[line - 1],
                 line < file->line_count ? file->line_starts[line] : file->span.end};
    if (span.end > span.start && source->text[span.end - 1] == '\n')
        span.end--;
    return span;
}

void source_write_position(Buffer *out, const Source *source, uint32_t offset)
{
    buffer_printf(out, "%s:%" PRIu32 ":%" PRIu32, source_file(source, offset)->name,
                  source_line(source, offset), source_column(source, offset));
}

void source_write(Buffer *out, const Source *source, Span span)
{
    for (const char *next = source->text + span.start; next < source->text + span.end;) {
        const char *const start = next;
        const uint32_t code = utf8_next(&next);
        if ((code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0))
            buffer_add(out, "?");
        else
            buffer_append(out, start, (size_t)(next - start));
    }
}

/* Where the white space or comment at `text` ends; `text` itself if there is none. */
static const char *skip_filler(const char *text, const char *end)
{
    const char *next = text;
    if (character_is_space(utf8_next(&next)))
        return next;
    if (text[0] != '/' || (text[1] != '/' && text[1] != '*'))
        return text;
    const char *const closer = text[1] == '/' ? "\n" : "*/";
    const char *const found = strstr(text + 2, closer);
    return found ? found + strlen(closer) : end;
}

/* The character '"' starts no string. */
static bool is_quoted_quote(const Source *source, const char *quote, bool in_string)
{
    return !in_string && quote > source->text && quote[-1] == '\'' && quote[1] == '\'';
}

void source_write_brief(Buffer *out, const Source *source, Span span, size_t width)
{
    const char *next = source->text + span.start;
    const char *const end = source->text + span.end;
    bool in_string = false;
    bool escaped = false;
    char previous = '(';
    for (size_t written = 0; next < end; written++) {
        const char *start = next;
        while (!in_string && next < end && skip_filler(next, end) != next)
            next = skip_filler(next, end);
        if (next >= end)
            break;
        if (written >= width) {
            buffer_add(out, "...");
            break;
        }
        if (next != start && previous != '(' && *next != ')') {
            buffer_add(out, " ");
            written++;
        }
        start = next;
        previous = *next;
        in_string ^= previous == '"' && !escaped && !is_quoted_quote(source, next, in_string);
        escaped = previous == '\\' && !escaped;
        utf8_next(&next);
        source_write(out, source,
                     (Span){(uint32_t)(start - source->text), (uint32_t)(next - source->text)});
    }
}

const char *source_quote(Arena *arena, const Source *source, Span span)
{
    Buffer text = {.heap = arena->heap};
    source_write_brief(&text, source, span, QUOTE_WIDTH);
    return arena_take(arena, &text);
}
