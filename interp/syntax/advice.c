/* Recognises the habits of other languages, and misspelt words. */
#include "syntax/advice.h"

#include "base/characters.h"
#include "base/encoding.h"
#include "base/text.h"

/* A word of another language. Where one word of Janus does the same, it is the replacement. */
typedef struct ForeignWord {
    const char *words;
    const char *advice;
    const char *replacement;
} ForeignWord;

static const ForeignWord foreign_words[] = {
    {" while repeat ", "a loop also says how it begins, so that it can run backward: "
                       "'from i = 0 loop ... until i = n'"},
    {" for foreach ", "count with 'iterate int i = 0 to n - 1 ... end'"},
    {" return ", "a procedure ends at its last statement, and gives its results by updating its "
                 "parameters: 'result += x'"},
    {" break continue goto ", "a loop is left only at its 'until', so that it can run backward"},
    {" elif elsif elseif ", "write 'else if ... then ... fi ...', with a 'fi' for each 'if'"},
    {" endif ", "an 'if' ends with 'fi' and a condition"},
    {" def function func fn void proc ", "write 'procedure name(int x)'", "procedure"},
    {" var let ", "write 'local int x = 0 ... delocal int x = 0'"},
    {" const ", "write 'constant int x = 1'", "constant"},
    {" float double real ", "Janus has only integers, since rounding could not be undone", "int"},
    {" long short unsigned integer ", "the integer types are int, i8 to i64, and u8 to u64", "int"},
    {" struct ", "a variable is declared with the struct's name alone, as in 'Point p'"},
    {" boolean ", "the type of 'true' and 'false' is 'bool'", "bool"},
    {" string str ", "text is an array of characters: 'char word[] = \"text\"'"},
    {" and ", "write '&&'", "&&"},
    {" or ", "write '||'", "||"},
    {" not ", "write '!', with parentheses around what it negates: '!(x = 0)'"},
    {" mod ", "write '%'", "%"},
};

static const ForeignWord foreign_functions[] = {
    {" size top empty ", "it takes its array or stack as an argument, as in 'size(a)'"},
    {" len length count sizeof ", "the length of an array, or the depth of a stack, is 'size(a)'",
     "size"},
    {" peek ", "the top of a stack is 'top(s)'", "top"},
    {" abs ", "the absolute value of x is 'x < 0 ? -x : x'"},
    {" min ", "the smaller of x and y is 'x < y ? x : y'"},
    {" max ", "the larger of x and y is 'x > y ? x : y'"},
    {" pow ", "x to the power of y is 'x ** y'"},
    {" ord chr ", "a character is a number already, so it needs no conversion"},
};

static const char *const type_words[] = {"int", "bool", "stack", "char", "i16",
                                         "i32", "i64",  "u16",   "u32",  "u64"};

static const char *const statement_words[] = {
    "procedure", "then",   "else",     "from",  "loop",   "until",   "iterate", "local", "delocal",
    "call",      "uncall", "constant", "stack", "assert", "ancilla", "error",   "print", "printf",
    "external",  "show",   "skip",     "push",  "bool",   "int",     "assume",  "write"};

const char *quote_token(const Parser *parser, Span span)
{
    return source_quote(parser->arena, parser->source, span);
}

bool expects(const Mistake *mistake, const char *token)
{
    for (size_t i = 0; i < mistake->expected_count; i++)
        if (strcmp(mistake->expected[i], token) == 0)
            return true;
    return false;
}

bool follows_lone_name(const Mistake *mistake)
{
    return expects(mistake, "'<=>'") && strcmp(mistake->previous, "]") != 0;
}

static bool is_word(const char *text)
{
    return character_starts_name(utf8_next(&text));
}

/* What follows the current token on its line. */
static const char *rest_of_line(const Parser *parser)
{
    const char *const text = parser->source->text + parser->token.end;
    return text + strspn(text, " \t");
}

static bool is_on_one_line(const Parser *parser)
{
    return source_line(parser->source, parser->previous_token.start) ==
           source_line(parser->source, parser->token.start);
}

static const ForeignWord *find_word(const ForeignWord *table, size_t count, const char *word)
{
    for (size_t i = 0; i < count; i++)
        if (is_one_of(word, table[i].words))
            return &table[i];
    return NULL;
}

static void advise(Parser *parser, const ForeignWord *foreign, Span span)
{
    diagnostics_note(parser->diagnostics, "%s", foreign->advice);
    if (foreign->replacement)
        diagnostics_repair(parser->diagnostics, span, "%s", foreign->replacement);
}

static bool report_foreign_word(Parser *parser, const char *word, Span span)
{
    const ForeignWord *foreign = find_word(foreign_words, COUNT_OF(foreign_words), word);
    if (foreign) {
        parser_error(parser, span, "Janus has no '%s'%s", word,
                     strcmp(word, "struct") == 0 ? " here" : "");
        advise(parser, foreign, span);
    }
    return foreign != NULL;
}

/* Reports a word that belongs to another language, or that is nearly a keyword. */
static bool report_word(Parser *parser, const char *word, Span span)
{
    if (report_foreign_word(parser, word, span))
        return true;
    Suggestion suggestion = {.wanted = word};
    for (size_t i = 0; i < COUNT_OF(statement_words); i++)
        suggestion_consider(&suggestion, statement_words[i]);
    if (suggestion.best == NULL || strcmp(suggestion.best, word) == 0)
        return false;
    parser_error(parser, span, "unexpected name '%s'; did you mean '%s'?", word, suggestion.best);
    diagnostics_repair(parser->diagnostics, span, "%s", suggestion.best);
    return true;
}

static void report_unknown_type(Parser *parser, const char *word, Span span)
{
    Suggestion suggestion = {.wanted = word};
    for (size_t i = 0; i < COUNT_OF(type_words); i++)
        suggestion_consider(&suggestion, type_words[i]);
    for (const AstStruct *record = parser->program->structs.first; record; record = record->next)
        suggestion_consider(&suggestion, record->name->text);
    parser_error(parser, span, "there is no type '%s'", word);
    if (suggestion.best) {
        diagnostics_note(parser->diagnostics, "did you mean '%s'?", suggestion.best);
        diagnostics_repair(parser->diagnostics, span, "%s", suggestion.best);
    } else {
        diagnostics_note(parser->diagnostics, "the types are int, char, i8 to i64, u8 to u64, "
                                              "bool, stack, and the program's structs");
    }
}

/* In a heading or after `local`, a name stands where only a type can. */
static void report_missing_type(const Mistake *mistake)
{
    Parser *parser = mistake->parser;
    const char *const next = rest_of_line(parser);
    const char *const word =
        arena_string(parser->arena, next, strspn(next, "abcdefghijklmnopqrstuvwxyz"));
    if (is_word(next) &&
        !is_one_of(word, " delocal local call uncall if fi from until skip procedure ")) {
        report_unknown_type(parser, mistake->found, parser->token);
        return;
    }
    parser_error(parser, parser->token, "'%s' needs a type before it", mistake->found);
    diagnostics_note(parser->diagnostics, "each name has its own type, as in 'int %s'",
                     mistake->found);
    diagnostics_repair(parser->diagnostics, (Span){parser->token.start, parser->token.start},
                       "int ");
}

static void report_function(const Mistake *mistake)
{
    Parser *parser = mistake->parser;
    const ForeignWord *foreign =
        find_word(foreign_functions, COUNT_OF(foreign_functions), mistake->previous);
    parser_error(parser, parser->previous_token,
                 is_one_of(mistake->previous, " size top empty ")
                     ? "'%s' cannot be called with a dot"
                     : "'%s' is used as a function, but Janus has none of that name",
                 mistake->previous);
    if (foreign)
        advise(parser, foreign, parser->previous_token);
    else
        diagnostics_note(parser->diagnostics,
                         "only 'size', 'top' and 'empty' give a value; a procedure is run by a "
                         "statement such as 'call %s(x, result)', and updates its arguments",
                         mistake->previous);
}

static bool is_reserved(const char *word)
{
    return is_one_of(
        word,
        " procedure ancilla constant int i8 i16 i32 i64 u8 u16 u32 u64 bool stack if then else fi "
        "from do loop until iterate by to local delocal call uncall external push pop assert "
        "error skip print printf show size top empty true false nil ");
}

bool report_known_slip(const Mistake *mistake)
{
    Parser *parser = mistake->parser;
    const bool is_name = is_word(mistake->found) && !is_reserved(mistake->found);
    const bool wants_type = expects(mistake, "'int'") && !expects(mistake, "a name");
    const bool is_declaration = is_name && follows_lone_name(mistake) && is_on_one_line(parser) &&
                                strcmp(mistake->previous, "end") != 0;
    const bool is_capitalised = *mistake->previous >= 'A' && *mistake->previous <= 'Z';
    if (is_declaration && is_capitalised &&
        !is_one_of(mistake->previous, " Call Uncall Assert Local Delocal If From Until ")) {
        report_unknown_type(parser, mistake->previous, parser->previous_token);
        return true;
    }
    if (follows_lone_name(mistake) &&
        report_word(parser, mistake->previous, parser->previous_token))
        return true;
    if ((!expects(mistake, "a name") &&
         (wants_type ? report_foreign_word : report_word)(parser, mistake->found, parser->token)) ||
        (strcmp(mistake->previous, "not") == 0 &&
         report_foreign_word(parser, mistake->previous, parser->previous_token)))
        return true;
    if (is_declaration)
        report_unknown_type(parser, mistake->previous, parser->previous_token);
    else if (is_name && wants_type)
        report_missing_type(mistake);
    else if (strcmp(mistake->found, "(") == 0 && expects(mistake, "'.'") &&
             !expects(mistake, "'<=>'") && is_word(mistake->previous))
        report_function(mistake);
    else
        return false;
    return true;
}

static bool follows_bare_fi(const Parser *parser)
{
    const uint32_t line = source_line(parser->source, parser->token.start);
    if (line == 1)
        return false;
    const SourceFile *file = source_file(parser->source, parser->token.start);
    return strcmp(quote_token(parser, source_line_span(parser->source, file, line - 1)), "fi") == 0;
}

static const char *advice_for(const Mistake *mistake)
{
    const Parser *parser = mistake->parser;
    const char *const found = mistake->found;
    if (is_one_of(found, " { } : ") &&
        (expects(mistake, "'skip'") || expects(mistake, "'then'") || expects(mistake, "'until'")))
        return "blocks have no braces: write 'if c then ... fi c', 'from c loop ... until d', "
               "and a procedure's statements straight after its heading";
    if (strcmp(mistake->previous, "fi") == 0 || follows_bare_fi(parser))
        return "'fi' takes a condition, which tells a backward run which branch to undo";
    if (expects(mistake, "'<=>'") && is_one_of(found, " % & | << >> ** "))
        return "there is no update with this operator, since it could not be undone";
    if (is_one_of(found, " fi else until loop delocal "))
        return expects(mistake, "'skip'") ? "no open block ends with that word" : NULL;
    if (strcmp(found, "[") == 0 && strcmp(mistake->previous, "=") == 0)
        return "an array's values stand in braces: 'int a[] = {1, 2, 3}'";
    if (expects(mistake, "a string") && !expects(mistake, "a number") && is_word(found))
        return "to print a variable, write 'show(x)' or 'printf(\"%d\", x)'";
    if (*found == '"' && expects(mistake, "a number"))
        return "a string can only fill an array; one character stands in single quotes, as in 'a'";
    if (strcmp(found, ",") == 0 && expects(mistake, "'skip'"))
        return "each variable has its own declaration or statement: 'int a  int b'";
    if (strcmp(found, "[") == 0 && expects(mistake, "a name") && !expects(mistake, "'.'"))
        return "the size follows the name: 'int a[3]'";
    if (is_word(found) && strcmp(mistake->previous, "]") == 0 && expects(mistake, "'<=>'") &&
        is_on_one_line(parser))
        return "in a declaration, the size follows the name: 'int a[3]'";
    if (expects(mistake, "'procedure'") && !expects(mistake, "'skip'"))
        return parser->program->procedures.first
                   ? "a struct, an '#include' or a '#define' ends the procedure before it"
                   : "there are no global variables; a program starts at 'procedure main()'";
    if (expects(mistake, "a name") && !expects(mistake, "'skip'") &&
        !expects(mistake, "a number") && is_reserved(found))
        return "that word is reserved, and cannot be a name";
    return NULL;
}

void add_advice(const Mistake *mistake)
{
    Parser *parser = mistake->parser;
    Diagnostics *diagnostics = parser->diagnostics;
    const char *const found = mistake->found;
    const Span before = {parser->previous_token.start, parser->previous_token.start};
    if (follows_lone_name(mistake) && is_one_of(mistake->previous, " read write ")) {
        diagnostics_note(diagnostics, "'read x' and 'write x' take one place, without parentheses; "
                                      "'printf' prints any value");
    } else if (follows_lone_name(mistake) && strcmp(found, "(") == 0) {
        diagnostics_note(diagnostics, "to run a procedure, write 'call %s(...)'",
                         mistake->previous);
        diagnostics_repair(diagnostics, before, "call ");
    } else if (expects(mistake, "'<=>'") && is_one_of(found, " + - ")) {
        diagnostics_note(diagnostics, "to count, write 'x += 1' or 'x -= 1'");
        if (parser->source->text[parser->token.end] == *found)
            diagnostics_repair(diagnostics, (Span){parser->token.start, parser->token.end + 1},
                               " %s= 1", found);
    } else if (*found == '\'' && expects(mistake, "a string")) {
        diagnostics_note(diagnostics, "text stands in double quotes");
        repair_quotes(parser, parser->token);
    } else if (advice_for(mistake)) {
        diagnostics_note(diagnostics, "%s", advice_for(mistake));
    }
}
