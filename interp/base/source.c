#include "base/source.h"

#include <inttypes.h>
#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"
#include "base/vector.h"

enum { QUOTE_WIDTH = 60, DECODE_CHUNK = 1 << 16, MILE = 256 };

static void index_lines(Heap *heap, Source *source)
{
    VECTOR(uint32_t) starts = {0};
    VECTOR_PUSH(heap, starts, 0);
    for (uint32_t i = 0; i + 1 < source->length; i++)
        if (source->text[i] == '\n')
            VECTOR_PUSH(heap, starts, i + 1);
    source->line_starts = starts.items;
    source->line_count = (uint32_t)starts.count;
}

static void index_characters(Heap *heap, Source *source)
{
    uint32_t *counts = heap_allocate(heap, source->length / MILE + 1, sizeof *counts);
    for (size_t i = 0; i < source->length / MILE; i++)
        counts[i + 1] = counts[i] + (uint32_t)utf8_count(source->text + i * MILE, MILE);
    source->milestones = counts;
}

static uint32_t characters_before(const Source *source, uint32_t offset)
{
    return source->milestones[offset / MILE] +
           (uint32_t)utf8_count(source->text + offset - offset % MILE, offset % MILE);
}

Source *source_new(Heap *heap, const char *name, const char *bytes, size_t size)
{
    Buffer text = {.heap = heap};
    Decoder decoder = {0};
    const char *const end = bytes + size;
    do {
        const size_t chunk = end - bytes < DECODE_CHUNK ? (size_t)(end - bytes) : DECODE_CHUNK;
        char *room = buffer_reserve(&text, chunk * DECODER_GROWTH);
        const size_t length =
            decode_text(&decoder, &bytes, bytes + chunk, bytes + chunk == end, room);
        buffer_truncate(&text, text.length + length);
    } while (bytes < end);

    const size_t name_size = strlen(name) + 1;
    Source *source = heap_allocate(heap, 1, sizeof *source + name_size);
    source->name = memcpy(source + 1, name, name_size);
    source->text = text.text;
    source->length = (uint32_t)text.length;
    index_lines(heap, source);
    index_characters(heap, source);
    return source;
}

void source_free(Heap *heap, Source *source)
{
    heap_free(heap, source->text);
    heap_free(heap, source->line_starts);
    heap_free(heap, source->milestones);
    heap_free(heap, source);
}

uint32_t source_line(const Source *source, uint32_t offset)
{
    uint32_t low = 1;
    uint32_t high = source->line_count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (source->line_starts[middle] <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

uint32_t source_column(const Source *source, uint32_t offset)
{
    const uint32_t start = source->line_starts[source_line(source, offset) - 1];
    return characters_before(source, offset) - characters_before(source, start) + 1;
}

Span source_line_span(const Source *source, uint32_t line)
{
    Span span = {source->line_starts[line - 1],
                 line < source->line_count ? source->line_starts[line] : source->length};
    if (span.end > span.start && source->text[span.end - 1] == '\n')
        span.end--;
    return span;
}

void source_write_position(Buffer *out, const Source *source, uint32_t offset)
{
    buffer_printf(out, "%s:%" PRIu32 ":%" PRIu32, source->name, source_line(source, offset),
                  source_column(source, offset));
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
        in_string ^= previous == '"' && !escaped;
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
    const char *quote = arena_string(arena, text.text, text.length);
    buffer_release(&text);
    return quote;
}
