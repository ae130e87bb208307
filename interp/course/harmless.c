/* Three ways to quote untrusted text: for a terminal, for JSON and for CSV. */
#include "course/harmless.h"

#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"

/* The caller frees the result. */
static char *as_utf8(Heap *heap, const char *text)
{
    const size_t length = strlen(text);
    char *decoded = heap_allocate(heap, length + 1, DECODER_GROWTH);
    decode_text(&(Decoder){.unit_size = 1}, &text, text + length, true, decoded);
    return decoded;
}

/* This includes Unicode's separators of lines, and the marks that change the direction of writing.
 */
static bool is_control(uint32_t code)
{
    return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void write_harmless(Buffer *out, const char *text, const char *spared, size_t most)
{
    char *const decoded = as_utf8(out->heap, text);
    const char *next = decoded;
    for (size_t count = 0; *next && count < most; count++) {
        const char *const start = next;
        if (is_control(utf8_next(&next)) && !strchr(spared, *start))
            buffer_add(out, "?");
        else
            buffer_append(out, start, (size_t)(next - start));
    }
    buffer_add(out, *next ? "..." : "");
    heap_free(out->heap, decoded);
}

void write_json_text(Buffer *out, const char *text)
{
    char *const decoded = as_utf8(out->heap, text);
    buffer_add(out, "\"");
    for (const char *next = decoded; *next;) {
        const char *const start = next;
        const uint32_t code = utf8_next(&next);
        if (code == '"' || code == '\\' || code == '\n')
            buffer_printf(out, "\\%c", code == '\n' ? 'n' : *start);
        else if (is_control(code))
            buffer_printf(out, "\\u%04" PRIx32, code);
        else
            buffer_append(out, start, (size_t)(next - start));
    }
    buffer_add(out, "\"");
    heap_free(out->heap, decoded);
}

/* Quotes alone do not stop a formula. An apostrophe does, as it does when one types a cell. */
void write_csv_text(Buffer *out, const char *text)
{
    Buffer cell = {.heap = out->heap};
    write_harmless(&cell, text, "\n", SIZE_MAX);
    const char *const start = cell.text + strspn(cell.text, " \n");
    const bool is_number = start[strspn(start, "0123456789.,:/%eE")] == '\0';
    const bool needs_quotes = strpbrk(cell.text, "\",; \n") != NULL;
    buffer_add(out, needs_quotes ? "\"" : "");
    buffer_add(out, is_number || strchr("=+-@'", *start) ? "'" : "");
    for (const char *next = cell.text; *next; next++)
        buffer_repeat(out, *next, *next == '"' ? 2 : 1);
    buffer_add(out, needs_quotes ? "\"" : "");
    buffer_release(&cell);
}
