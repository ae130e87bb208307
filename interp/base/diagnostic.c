/* Collects diagnostics, and writes them for a terminal or as JSON. */
#include "base/diagnostic.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/encoding.h"
#include "base/harmless.h"

/* How many bytes of a long line are shown on each side of the caret. */
enum { CONTEXT_BEFORE = 100, CONTEXT_AFTER = 100 };

typedef struct Palette {
    const char *bold, *error, *warning, *plain;
} Palette;

Diagnostic *vdiagnose(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                      const char *format, va_list arguments)
{
    const char *const message = arena_vprintf(&diagnostics->arena, format, arguments);
    Diagnostic *diagnostic = ARENA_NEW(&diagnostics->arena, Diagnostic);
    *diagnostic = (Diagnostic){severity, source, span, message, .notes = ""};
    VECTOR_PUSH(diagnostics->arena.heap, diagnostics->list, diagnostic);
    diagnostics->error_count += severity == SEVERITY_ERROR;
    return diagnostic;
}

Diagnostic *diagnose(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                     const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = vdiagnose(diagnostics, severity, source, span, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void diagnostics_note(Diagnostics *diagnostics, const char *format, ...)
{
    Diagnostic *diagnostic = VECTOR_LAST(diagnostics->list);
    Buffer notes = {.heap = diagnostics->arena.heap};
    buffer_add(&notes, diagnostic->notes);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&notes, format, arguments);
    va_end(arguments);
    buffer_add(&notes, "\n");
    diagnostic->notes = arena_take(&diagnostics->arena, &notes);
}

void diagnostics_repair(Diagnostics *diagnostics, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    VECTOR_LAST(diagnostics->list)->repair =
        (Repair){span, arena_vprintf(&diagnostics->arena, format, arguments)};
    va_end(arguments);
}

bool diagnostic_same(const Diagnostic *a, const Diagnostic *b)
{
    return a->source == b->source && a->span.start == b->span.start &&
           strcmp(a->message, b->message) == 0;
}

static int compare_diagnostics(const void *left, const void *right)
{
    const Diagnostic *a = *(Diagnostic *const *)left;
    const Diagnostic *b = *(Diagnostic *const *)right;
    if (a->span.start != b->span.start)
        return a->span.start < b->span.start ? -1 : 1;
    return strcmp(a->message, b->message);
}

void diagnostics_tidy(Diagnostics *diagnostics)
{
    Diagnostic **const list = diagnostics->list.items;
    if (diagnostics->list.count == 0)
        return;
    qsort(list, diagnostics->list.count, sizeof(Diagnostic *), compare_diagnostics);
    size_t kept = 1;
    for (size_t i = 1; i < diagnostics->list.count; i++)
        if (!diagnostic_same(list[i], list[kept - 1]))
            list[kept++] = list[i];
    diagnostics->list.count = kept;
}

void diagnostics_release(Diagnostics *diagnostics)
{
    Heap *heap = diagnostics->arena.heap;
    heap_free(heap, diagnostics->list.items);
    arena_release(&diagnostics->arena);
    *diagnostics = (Diagnostics){.arena.heap = heap};
}

/* The part of the line that is near enough to `offset` to be shown. */
static Span visible_part(const Source *source, Span line, uint32_t offset)
{
    Span part = line;
    if (offset - line.start > CONTEXT_BEFORE)
        part.start = offset - CONTEXT_BEFORE / 2;
    if (line.end > offset && line.end - offset > CONTEXT_AFTER)
        part.end = offset + CONTEXT_AFTER / 2;
    while (utf8_is_continuation(source->text[part.start]))
        part.start--;
    while (utf8_is_continuation(source->text[part.end]))
        part.end--;
    return part;
}

static void write_excerpt(Buffer *out, const Source *source, Span span, const char *caret_colour,
                          const char *plain)
{
    const uint32_t number = source_line(source, span.start);
    const Span line = source_line_span(source, source_file(source, span.start), number);
    const Span part = visible_part(source, line, span.start);
    const bool is_cut = part.start > line.start;

    buffer_printf(out, "%5" PRIu32 " | %s", number, is_cut ? "..." : "");
    source_write(out, source, part);
    buffer_printf(out, "%s\n", part.end < line.end ? "..." : "");

    int gutter = 5;
    for (uint32_t rest = number; rest > 99999; rest /= 10)
        gutter++;
    buffer_printf(out, "%*s | %s", gutter, "", is_cut ? "   " : "");
    for (uint32_t i = part.start; i < span.start; i++)
        if (!utf8_is_continuation(source->text[i]))
            buffer_add(out, source->text[i] == '\t' ? "\t" : " ");
    buffer_printf(out, "%s^", caret_colour);
    const uint32_t end = span.end < part.end ? span.end : part.end;
    if (end > span.start)
        buffer_repeat(out, '~', utf8_count(source->text + span.start, end - span.start) - 1);
    buffer_printf(out, "%s\n", plain);
}

/* Such a diagnostic has the empty span at the start of its file. */
static bool is_about_whole_file(const Diagnostic *diagnostic)
{
    const Span span = diagnostic->span;
    return span.end <= source_file(diagnostic->source, span.start)->span.start;
}

void diagnostic_write(Buffer *out, const Diagnostic *diagnostic, bool as_error, bool colour)
{
    const Palette palette = colour ? (Palette){"\033[1m", "\033[1;31m", "\033[1;35m", "\033[0m"}
                                   : (Palette){"", "", "", ""};
    const char *const accent = as_error ? palette.error : palette.warning;

    buffer_add(out, palette.bold);
    if (diagnostic->source)
        source_write_position(out, diagnostic->source, diagnostic->span.start);
    else
        buffer_add(out, "janus");
    buffer_printf(out, ": %s%s:%s %s\n", accent, as_error ? "error" : "warning", palette.plain,
                  diagnostic->message);
    if (diagnostic->source && !is_about_whole_file(diagnostic))
        write_excerpt(out, diagnostic->source, diagnostic->span, accent, palette.plain);
    for (const char *note = diagnostic->notes; *note;) {
        const size_t length = strcspn(note, "\n") + 1;
        buffer_add(out, "  ");
        buffer_append(out, note, length);
        note += length;
    }
}

void diagnostic_write_json(Buffer *out, const Diagnostic *diagnostic, bool as_error)
{
    const Source *source = diagnostic->source;
    const Span span = diagnostic->span;
    buffer_add(out, "{");
    if (source) {
        buffer_add(out, "\"file\": ");
        write_json_string(out, source_file(source, span.start)->name);
        buffer_printf(out,
                      ", \"line\": %" PRIu32 ", \"column\": %" PRIu32 ", \"end_line\": %" PRIu32
                      ", \"end_column\": %" PRIu32 ", ",
                      source_line(source, span.start), source_column(source, span.start),
                      source_line(source, span.end), source_column(source, span.end));
    }
    buffer_printf(out, "\"severity\": \"%s\", \"message\": ", as_error ? "error" : "warning");
    write_json_string(out, diagnostic->message);
    buffer_add(out, ", \"notes\": ");
    write_json_string(out, diagnostic->notes);
    buffer_add(out, "}");
}
