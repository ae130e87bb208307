/* Sets up a parse, and keeps track of its nesting. */
#include "syntax/parser.h"

#include <string.h>

#include "base/characters.h"
#include "base/encoding.h"

enum { YEN_SIGN = 0xA5 };

void parser_error(Parser *parser, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(parser->diagnostics, SEVERITY_ERROR, parser->source, span, format, arguments);
    va_end(arguments);
}

void parser_too_deep(Parser *parser, Span span)
{
    if (!parser->has_given_up)
        parser_error(parser, span,
                     "nested too deeply: the limit is %u levels of statements, or of operators",
                     parser->syntax->max_nesting);
    parser->has_given_up = true;
}

void parser_open(Parser *parser, Construct construct, Span keyword)
{
    if (parser->open.count >= parser->syntax->max_nesting)
        parser_too_deep(parser, keyword);
    VECTOR_PUSH(parser->arena->heap, parser->open, (OpenConstruct){construct, keyword});
}

void parser_close(Parser *parser)
{
    parser->open.count--;
}

void parser_saw(Parser *parser, Span *span, bool is_end)
{
    if (is_end)
        *span = (Span){parser->offset, parser->offset};
    else if (parser->program && parser->source->text[span->start] != '\n')
        VECTOR_PUSH(parser->arena->heap, parser->program->tokens, *span);
    parser->previous_token = parser->token;
    parser->token = *span;
}

/* Flex reads bytes, so it gets a copy of the same length in which only letters are still beyond
 * ASCII: every other space has become ' ', and every symbol DEL. The values of tokens are read from
 * the original. */
static char *copy_for_scanner(const Parser *parser, Span file)
{
    const char *const text = parser->source->text + file.start;
    const size_t length = file.end - file.start;
    char *const copy = heap_allocate(parser->arena->heap, length + 2, 1);
    memcpy(copy, text, length);
    for (const char *next = text; next < text + length;) {
        if (*next > 0 && *next < 0x7F) {
            next++;
            continue;
        }
        char *const place = copy + (next - text);
        const uint32_t code = utf8_next(&next);
        const size_t size = (size_t)(copy + (next - text) - place);
        if (code == YEN_SIGN && parser_is_classic(parser)) /* a backslash, in Japanese editors */
            memset(place, '\\', size);
        else if (!character_starts_name(code))
            memset(place, character_is_space(code) ? ' ' : 0x7F, size);
    }
    return copy;
}

static Parser new_parser(const Syntax *syntax, Span file)
{
    return (Parser){syntax,
                    syntax->arena,
                    syntax->source,
                    syntax->diagnostics,
                    .offset = file.start,
                    .token = {file.start, file.start}};
}

static void parse(Parser *parser, Span file)
{
    char *text = copy_for_scanner(parser, file);
    (parser_is_classic(parser) ? run_classic_grammar
                               : run_grammar)(parser, text, (size_t)(file.end - file.start) + 2);
    heap_free(parser->arena->heap, text);
    heap_free(parser->arena->heap, parser->open.items);
}

void syntax_add_type(Syntax *syntax, const Name *name)
{
    while (syntax->is_type.count <= name->id)
        VECTOR_PUSH(syntax->arena->heap, syntax->is_type, false);
    syntax->is_type.items[name->id] = true;
}

void survey_file(Syntax *syntax, Span file, Includes *includes)
{
    Diagnostics ignored = {.arena.heap = syntax->arena->heap};
    Parser parser = new_parser(syntax, file);
    parser.diagnostics = &ignored;
    char *text = copy_for_scanner(&parser, file);
    const size_t length = file.end - file.start;
    if (memchr(text, '#', length) || strstr(text, "struct")) /* most files are spared the time */
        run_survey(&parser, text, length + 2, syntax, includes);
    heap_free(syntax->arena->heap, text);
    diagnostics_release(&ignored);
}

bool parse_file(const Syntax *syntax, Span file, AstProgram *program)
{
    Parser parser = new_parser(syntax, file);
    parser.program = program;
    parse(&parser, file);
    return !parser.has_given_up;
}

AstExpr *parse_expression_in(Dialect dialect, Arena *arena, Names *names, const Source *source,
                             Diagnostics *diagnostics)
{
    const size_t errors_before = diagnostics->error_count;
    const Syntax syntax = {arena, names, source, diagnostics, dialect, .max_nesting = MAX_NESTING};
    const Span all = {0, source->length};
    Parser parser = new_parser(&syntax, all);
    parser.wants_expression = parser.has_variable_char = true;
    parse(&parser, all);
    return diagnostics->error_count == errors_before ? parser.expression : NULL;
}
