/* Three ways to quote untrusted text: for a terminal, for JSON and for CSV. */
#include "base/harmless.h"

#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"

/* utf8_next has read a stray byte as Windows-1252, so this makes the text valid UTF-8. */
static void write_character(Buffer *out, uint32_t code)
{
    char bytes[DECODER_WINDOW];
    buffer_append(out, bytes, (size_t)(utf8_write(bytes, code) - bytes));
}

/* This includes Unicode's line separators, and the marks that change the direction of writing. */
static bool is_control(uint32_t code)
{
    return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

void write_harmless(Buffer *out, const char *text, const char *spared, size_t most)
{
    for (size_t count = 0; *text && count < most; count++) {
        const bool is_spared = strchr(spared, *text) != NULL;
        const uint32_t code = utf8_next(&text);
        write_character(out, is_control(code) && !is_spared ? '?' : code);
    }
    buffer_add(out, *text ? "..." : "");
}

void write_json_string(Buffer *out, const char *text)
{
    buffer_add(out, "\"");
    while (*text) {
        const uint32_t code = utf8_next(&text);
        if (code == '"' || code == '\\' || code == '\n')
            buffer_printf(out, "\\%c", code == '\n' ? 'n' : (char)code);
        else if (is_control(code))
            buffer_printf(out, "\\u%04" PRIx32, code);
        else
            write_character(out, code);
    }
    buffer_add(out, "\"");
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
