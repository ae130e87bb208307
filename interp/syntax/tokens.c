/* Gives the scanners the values of their tokens: names, numbers, characters, strings and paths. */
#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"
#include "base/escapes.h"
#include "syntax/parser.h"

enum { LEFT_DOUBLE_QUOTE = 0x201C, RIGHT_DOUBLE_QUOTE = 0x201D };

const Name *scan_name(Parser *parser, Span span)
{
    return names_intern(parser->syntax->names, parser->source->text + span.start,
                        span.end - span.start);
}

Int scan_number(Parser *parser, Span span)
{
    Int number = 0;
    if (!int_parse(parser->arena->heap, &number, parser->source->text + span.start,
                   span.end - span.start))
        parser_error(parser, span,
                     "'%s' is no integer; Janus has only integers, such as 31, 0x1F, 0o37 and 0b11",
                     source_quote(parser->arena, parser->source, span));
    return number;
}

const char *scan_string(Parser *parser, Span span)
{
    const char *const source = parser->source->text;
    char *const text = arena_allocate(parser->arena, span.end - span.start, 1);
    char *out = text;
    for (const char *next = source + span.start + 1; next < source + span.end - 1;) {
        if (empty_escape(next) > 0) {
            next += empty_escape(next);
            continue;
        }
        const uint32_t at = (uint32_t)(next - source);
        uint32_t code = utf8_next(&next);
        if (code == '\\')
            code = read_escape(&next);
        if (code == 0) {
            parser_error(parser, (Span){at, at + 1}, "%s",
                         source[at] && source[at + 1] != '0'
                             ? "unknown escape; a string may use \\n \\t \\r \\\\ \\\" \\'"
                             : "a string cannot hold a NUL character");
            break;
        }
        out = utf8_write(out, code);
    }
    return text;
}

void repair_quotes(Parser *parser, Span span)
{
    const char *const text = parser->source->text + span.start + 1;
    const size_t length = span.end - span.start - 2;
    if (memchr(text, '"', length) == NULL)
        diagnostics_repair(parser->diagnostics, span, "\"%.*s\"", (int)length, text);
}

bool scan_character(Parser *parser, Span span, Int *number)
{
    const char *const text = parser->source->text;
    uint32_t code = 0;
    if (read_character(text + span.start + 1, text + span.end - 1, &code)) {
        *number = int_small(code);
        return true;
    }
    if (text[span.start + 1] == '\\' && code == 0) {
        parser_error(parser, span,
                     "unknown escape; a character may be \\n \\t \\r \\\\ \\' or \\0");
    } else {
        parser_error(parser, span,
                     "single quotes hold one character; text stands in double quotes");
        repair_quotes(parser, span);
    }
    return false;
}

const char *scan_path(Parser *parser, Span span)
{
    const char *const text = parser->source->text + span.start;
    const size_t start = strcspn(text, "\"<");
    const size_t quotes = text[start] == '"';
    return arena_string(parser->arena, text + start + quotes,
                        span.end - span.start - start - 2 * quotes);
}

void scan_stray(Parser *parser, Span span)
{
    const char *text = parser->source->text + span.start;
    Buffer message = {.heap = parser->arena->heap};
    const uint32_t code = utf8_next(&text);
    describe_stray_character(&message, code);
    span.end = (uint32_t)(text - parser->source->text);
    parser_error(parser, span, "%s", message.text);
    if (character_ascii_twin(code))
        diagnostics_repair(parser->diagnostics, span, "%s", character_ascii_twin(code));
    buffer_release(&message);
}

void scan_unclosed_string(Parser *parser, Span span)
{
    const char *const source = parser->source->text;
    for (const char *next = source + span.start; next < source + span.end;) {
        const uint32_t at = (uint32_t)(next - source);
        const uint32_t code = utf8_next(&next);
        if (code == LEFT_DOUBLE_QUOTE || code == RIGHT_DOUBLE_QUOTE) {
            scan_stray(parser, (Span){at, at});
            return;
        }
    }
    parser_error(parser, span, "this string has no closing quote on its line");
}
