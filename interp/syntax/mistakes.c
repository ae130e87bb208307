/* Turns what the parser expected, and what it found, into a message with advice. */
#include "syntax/mistakes.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"
#include "base/vector.h"
#include "syntax/advice.h"
#include "syntax/build.h"

static const struct {
    const char *opener, *closer, *advice;
} constructs[] = {
    [OPEN_IF] = {"if", "'fi'",
                 "end it with 'fi' and a condition that is true after the 'then' branch and false "
                 "after 'else'"},
    [OPEN_FROM] = {"from", "'until'", "write 'from i = 0 loop ... until i = n'"},
    [OPEN_ITERATE] = {"iterate", "'end'", "write 'iterate int i = 0 to n - 1 ... end'"},
    [OPEN_LOCAL] = {"local", "'delocal'",
                    "end it with the variable's final value, as in 'delocal int x = 0'"},
};

/* Reports a block that reaches the end of its procedure, or another block's closing word. */
static bool report_unclosed(const Mistake *mistake)
{
    Parser *parser = mistake->parser;
    const bool at_procedure_end = !*mistake->found || strcmp(mistake->found, "procedure") == 0;
    const bool at_lone_end = follows_lone_name(mistake) && strcmp(mistake->previous, "end") == 0;
    if (!at_procedure_end && !at_lone_end &&
        !is_one_of(mistake->found, " fi else until loop delocal "))
        return false;
    size_t depth = parser->open.count;
    /* The parser has not yet acted on an `end` just before the error. */
    if (depth > 0 && parser->open.items[depth - 1].construct == OPEN_ITERATE &&
        strcmp(mistake->previous, "end") == 0)
        depth--;
    else if (!at_lone_end && !expects(mistake, "'skip'"))
        return false;
    if (depth == 0)
        return false;

    const OpenConstruct open = parser->open.items[depth - 1];
    parser_error(parser, open.keyword, "this '%s' has no %s", constructs[open.construct].opener,
                 constructs[open.construct].closer);
    if (!at_procedure_end)
        diagnostics_note(parser->diagnostics, "expected it before the '%s' on line %" PRIu32,
                         mistake->found, source_line(parser->source, parser->token.start));
    diagnostics_note(parser->diagnostics, "%s", constructs[open.construct].advice);
    return true;
}

static void write_expectation(Buffer *out, const Mistake *mistake)
{
    static const char *const landmarks[] = {
        "'then'", "'else'", "'fi'", "'do'", "'loop'", "'until'", "'delocal'", "'by'",    "'to'",
        "'('",    "','",    "')'",  "']'",  "'}'",    "'='",     "':'",       "a string"};
    const char *kinds[COUNT_OF(landmarks) + 1];
    size_t count = 0;
    if (expects(mistake, "'<=>'") && parser_is_classic(mistake->parser))
        kinds[count++] = "'+=', '-=', '^=' or '<=>'";
    else if (expects(mistake, "'<=>'"))
        kinds[count++] = "'+=', '-=', '^=', '*=', '/=' or '<=>'";
    else if (expects(mistake, "a number"))
        kinds[count++] = "an expression";
    else if (expects(mistake, "'skip'"))
        kinds[count++] = "a statement";
    else if (expects(mistake, "'int'"))
        kinds[count++] = "a type, such as 'int'";
    else if (expects(mistake, "a name"))
        kinds[count++] = "a name";
    else if (expects(mistake, "'procedure'"))
        kinds[count++] = "'procedure'";
    const bool is_complete = count > 0 && !expects(mistake, "'skip'");
    for (size_t i = 0; i < COUNT_OF(landmarks) && !is_complete; i++)
        if (expects(mistake, landmarks[i]) &&
            (strcmp(landmarks[i], "'='") != 0 || mistake->expected_count <= 2))
            kinds[count++] = landmarks[i];
    if (count == 0)
        kinds[count++] = "an operator";
    for (size_t i = 0; i < count; i++)
        buffer_printf(out, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " or ", kinds[i]);
}

static void note_dialect(Parser *parser)
{
    diagnostics_note(parser->diagnostics, "classic Janus has global variables, and no types, "
                                          "parameters, locals or stacks");
    if (parser->syntax->is_guess)
        diagnostics_note(parser->diagnostics,
                         "this is read as classic Janus, since its first procedure has no '('; in "
                         "extended Janus, write 'procedure main()'");
}

void report_text_macro(Parser *parser, Span span)
{
    parser_error(parser, span, "this is a text macro, as in PyJanus, and janus has none");
    diagnostics_note(parser->diagnostics,
                     "'#define' only gives a name to a constant, as in '#define SIZE 8'");
    parser->has_given_up = true;
}

void report_directive(Parser *parser, Span span)
{
    const char *const directive = quote_token(parser, span);
    if (strcmp(directive, "#include") == 0)
        parser_error(parser, span,
                     "expected a file, as in '#include \"mine.ja\"' or '#include <fft.ja>'");
    else if (strcmp(directive, "#define") == 0)
        parser_error(parser, span, "expected a name and a value, as in '#define SIZE 8'");
    else
        parser_error(parser, span,
                     "'%s' belongs to the preprocessors of C and PyJanus; janus has only "
                     "'#include' and '#define'",
                     directive);
    if (strcmp(directive, "#ifndef") == 0 || strcmp(directive, "#pragma") == 0)
        diagnostics_note(parser->diagnostics, "a file is read only once, so it needs no guard");
    parser->has_given_up = true;
}

/* Returns whether the error lies in the line of a `#define`. */
static bool report_in_define(const Mistake *mistake)
{
    Parser *parser = mistake->parser;
    const char *const token = parser->source->text + parser->token.start;
    if (!parser->is_in_define && *token != '\n')
        return false;
    if (*token == '=' && expects(mistake, "a string")) {
        parser_error(parser, parser->token, "a '#define' has no '='");
        diagnostics_repair(parser->diagnostics, parser->token, "%s", "");
        return parser->has_given_up = true;
    }
    const SourceFile *file = source_file(parser->source, parser->token.start);
    const uint32_t line = source_line(parser->source, parser->token.start);
    report_text_macro(parser, source_line_span(parser->source, file, line));
    return true;
}

/* Whether the scanner has reported and left out something after the previous token, such as a `;`.
 * The text then does not end at that token, and one error is enough. */
static bool has_dropped_text(const Parser *parser)
{
    const Diagnostics *diagnostics = parser->diagnostics;
    const Diagnostic *latest = diagnostics->list.count ? VECTOR_LAST(diagnostics->list) : NULL;
    return latest && latest->severity == SEVERITY_ERROR &&
           latest->span.start >= parser->previous_token.end;
}

void report_unexpected(Parser *parser, const char *const *expected, size_t count)
{
    if (parser->has_given_up)
        return;
    const Mistake mistake = {parser, expected, count, quote_token(parser, parser->token),
                             quote_token(parser, parser->previous_token)};
    const bool is_classic = parser_is_classic(parser);
    if (!is_classic && (report_in_define(&mistake) || report_known_slip(&mistake)))
        return;
    if (!*mistake.found && has_dropped_text(parser))
        return;
    if (report_unclosed(&mistake))
        return;

    Buffer expectation = {.heap = parser->arena->heap};
    write_expectation(&expectation, &mistake);
    if (*mistake.found)
        parser_error(parser, parser->token, "expected %s, but found '%s'", expectation.text,
                     mistake.found);
    else
        parser_error(parser, parser->previous_token, "expected %s after '%s', but the text ends",
                     expectation.text, mistake.previous);
    buffer_release(&expectation);
    if (is_classic)
        note_dialect(parser);
    else
        add_advice(&mistake);
}

/* The checker, which knows the types, adds the advice: see check/assignment.c. */
AstStmt *report_assignment(Parser *parser, Span span, AstExpr *place, AstExpr *value)
{
    parser_error(parser, span, "Janus has no assignment: it would destroy the old value of '%s'",
                 quote_token(parser, place->span));
    AstStmt *stmt = new_pair(parser, span, AST_SKIP, place, value);
    stmt->pair.assignment_error = VECTOR_LAST(parser->diagnostics->list);
    return stmt;
}

void report_late_step(Parser *parser, Span end, Span step)
{
    const char *const text = parser->source->text;
    parser_error(parser, step, "'by' stands before 'to'");
    diagnostics_note(parser->diagnostics, "write '%s %s'", quote_token(parser, step),
                     quote_token(parser, end));
    diagnostics_repair(parser->diagnostics, span_over(end, step), "%.*s %.*s",
                       (int)(step.end - step.start), text + step.start, (int)(end.end - end.start),
                       text + end.start);
}
