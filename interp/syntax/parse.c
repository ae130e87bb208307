/* Sets up a parse, and gives the scanner its values. */
#include "syntax/parser.h"

#include <stdlib.h>
#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"
#include "base/text.h"

enum { LEFT_DOUBLE_QUOTE = 0x201C, RIGHT_DOUBLE_QUOTE = 0x201D };

void parser_error(Parser *parser, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(parser->diagnostics, SEVERITY_ERROR, parser->source, span, format, arguments);
    va_end(arguments);
}

void parser_too_deep(Parser *parser, Span span)
{
    if (!parser->is_too_deep)
        parser_error(parser, span,
                     "nested too deeply: the limit is %d levels of statements, or of operators",
                     MAX_NESTING);
    parser->is_too_deep = true;
}

void parser_open(Parser *parser, Construct construct, Span keyword)
{
    if (parser->open.count >= MAX_NESTING)
        parser_too_deep(parser, keyword);
    VECTOR_PUSH(parser->arena->heap, parser->open, (OpenConstruct){construct, keyword});
}

void parser_close(Parser *parser)
{
    parser->open.count--;
}

const Name *scan_name(Parser *parser, Span span)
{
    return names_intern(parser->names, parser->source->text + span.start, span.end - span.start);
}

Int scan_number(Parser *parser, Span span)
{
    Int number = 0;
    if (!int_parse(parser->arena->heap, &number, parser->source->text + span.start,
                   span.end - span.start))
        parser_error(parser, span, "'%s' is no integer; Janus has only those: 31, 0x1F, 0o37, 0b11",
                     source_quote(parser->arena, parser->source, span));
    return number;
}

/* Jana has Haskell's escapes, such as \ESC. SOH is tried before SO. */
static uint32_t read_control_name(const char **text)
{
    static const char *const names[] = {
        "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",  "VT",
        "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN",
        "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",  "DEL"};
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        if (starts_with(*text, names[i])) {
            *text += strlen(names[i]);
            return i + 1 < COUNT_OF(names) ? i + 1 : 0x7F;
        }
    }
    return 0;
}

/* The length of an escape that stands for nothing: `\&`, or white space between backslashes. */
static size_t empty_escape(const char *text)
{
    const size_t gap = *text == '\\' ? strspn(text + 1, " \t\n") : 0;
    return gap > 0 && text[gap + 1] == '\\' ? gap + 2 : *text == '\\' && text[1] == '&' ? 2 : 0;
}

/* Reads from after a backslash. Returns 0 if no escape stands there. */
static uint32_t read_escape(const char **text)
{
    static const char letters[] = "ntr\\\"'abfv";
    static const char meanings[] = "\n\t\r\\\"'\a\b\f\v";
    const char *const letter = **text ? strchr(letters, **text) : NULL;
    if (letter) {
        ++*text;
        return (uint32_t)meanings[letter - letters];
    }
    const int base = **text == 'x' ? 16 : **text == 'o' ? 8 : 10;
    const char *const digits = *text + (base != 10);
    if (strspn(digits, base == 16 ? "0123456789abcdefABCDEF" : "0123456789") == 0)
        return read_control_name(text);
    char *end = NULL;
    const unsigned long code = strtoul(digits, &end, base);
    *text = end;
    return code <= UINT32_MAX && is_unicode((uint32_t)code) ? (uint32_t)code : 0;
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

void scan_stray(Parser *parser, Span span)
{
    const char *text = parser->source->text + span.start;
    Buffer message = {.heap = parser->arena->heap};
    describe_stray_character(&message, utf8_next(&text));
    span.end = (uint32_t)(text - parser->source->text);
    parser_error(parser, span, "%s", message.text);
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

/* Flex reads bytes, so it gets a copy of the same length in which only letters are still beyond
 * ASCII: odd spaces have become spaces, and symbols DEL. Values come from the original. */
static char *copy_for_scanner(Heap *heap, const Source *source)
{
    char *const copy = heap_allocate(heap, (size_t)source->length + 2, 1);
    memcpy(copy, source->text, source->length);
    for (const char *next = source->text; next < source->text + source->length;) {
        if (*next > 0 && *next < 0x7F) {
            next++;
            continue;
        }
        const char *const start = next;
        const uint32_t code = utf8_next(&next);
        if (!character_starts_name(code))
            memset(copy + (start - source->text), character_is_space(code) ? ' ' : 0x7F,
                   (size_t)(next - start));
    }
    return copy;
}

static void parse(Parser *parser)
{
    Heap *heap = parser->arena->heap;
    char *text = copy_for_scanner(heap, parser->source);
    run_grammar(parser, text, (size_t)parser->source->length + 2);
    heap_free(heap, text);
    heap_free(heap, parser->open.items);
}

AstProgram *parse_program(Arena *arena, Names *names, const Source *source,
                          Diagnostics *diagnostics)
{
    Parser parser = {arena, names, source, diagnostics, .program = ARENA_NEW(arena, AstProgram)};
    parser.program->source = source;
    parse(&parser);
    if (parser.is_too_deep) /* the tree is not safe to walk */
        *parser.program = (AstProgram){.source = source, .lacks_procedures = true};
    return parser.program;
}

AstExpr *parse_expression(Arena *arena, Names *names, const Source *source,
                          Diagnostics *diagnostics)
{
    const size_t errors_before = diagnostics->error_count;
    Parser parser = {arena, names, source, diagnostics, .wants_expression = true};
    parse(&parser);
    return diagnostics->error_count == errors_before ? parser.expression : NULL;
}
