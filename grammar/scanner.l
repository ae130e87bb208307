/* The tokens of extended Janus. syntax/scanning.h has what it shares with the classic scanner. */

%option reentrant bison-bridge bison-locations extra-type="Parser *" prefix="grammar_"
%option 8bit nodefault never-interactive noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%x REST_OF_LINE

%{
#include "grammar/parser.h"
#include "syntax/mistakes.h"
#include "syntax/scanning.h"

#define YYSTYPE GRAMMAR_STYPE
%}

LETTER      [A-Za-z_\x80-\xff]
NAME        {LETTER}({LETTER}|[0-9'])*
/* What may follow a number with no space between: a keyword, or the start of an update. */
KEYWORD     then|else|fi|do|loop|until|by|to|end|if|from|iterate|(de)?local|(un)?call|int|skip
FOLLOWER    {KEYWORD}|{NAME}[ \t]*([-+^]=|"<=>"|"[")
IN_COMMENT  ([^*]|\*+[^*/])*
GAP         [ \t\n\v\f]|"//".*\n|"/*"{IN_COMMENT}\*+"/"
DIRECTIVE   if|ifdef|ifndef|else|elif|endif|undef|pragma|error|line|import
IN_STRING   ([^"\\\n]|\\.|\\[ \t\n]+\\)*

%%

[ \t\v\f]+                  |
"//".*                      |
"/*"{IN_COMMENT}\*+"/"      ;
"/*"{IN_COMMENT}\**         { COMPLAIN("this comment has no closing */"); return GRAMMAR_error; }
\n                          { if (yyextra->is_in_define) return END_OF_LINE; }

"#"[ \t]*"include"[ \t]*(\"[^"\n]*\"|"<"[^>\n]*">") {
                              yylval->INCLUDE = scan_path(yyextra, *yylloc); return INCLUDE; }
"#define"[ \t].*\\\n         |
"#define"[ \t]+{NAME}"("    { report_text_macro(yyextra, *yylloc); return GRAMMAR_EOF; }
"#define"[ \t]              { KEEP(strlen("#define")); return DEFINE; }
"#"{DIRECTIVE}              |
"#include"                  |
"#define"                   { report_directive(yyextra, *yylloc); return GRAMMAR_EOF; }
"#"{NAME}?                  { KEEP(1); COMPLAIN("a comment starts with '//', not '#'"); REPAIR("//");
                              BEGIN(REST_OF_LINE); }
<REST_OF_LINE>.*            BEGIN(INITIAL);
<REST_OF_LINE>\n            { KEEP(0); BEGIN(INITIAL); }

";"                         { if (yyextra->struct_state != OUTSIDE_STRUCT) return ';';
                              COMPLAIN("nothing separates statements in Janus; remove the ';'"); REPAIR(""); }
":="                        { COMPLAIN("Janus has no ':='; a declaration takes '='"); REPAIR("="); return '='; }
"=="                        { COMPLAIN("equality is written '=' in Janus, not '=='"); REPAIR("="); return '='; }

"procedure"                 return PROCEDURE;
"ancilla"                   return ANCILLA;
"constant"                  return CONSTANT;
"int"                       return INT;
"i8"                        { yylval->FIXED = TYPE_I8; return FIXED; }
"i16"                       { yylval->FIXED = TYPE_I16; return FIXED; }
"i32"                       { yylval->FIXED = TYPE_I32; return FIXED; }
"i64"                       { yylval->FIXED = TYPE_I64; return FIXED; }
"u8"                        { yylval->FIXED = TYPE_U8; return FIXED; }
"u16"                       { yylval->FIXED = TYPE_U16; return FIXED; }
"u32"                       { yylval->FIXED = TYPE_U32; return FIXED; }
"u64"                       { yylval->FIXED = TYPE_U64; return FIXED; }
"bool"                      return BOOL;
"stack"                     return STACK;
"if"                        return IF;
"then"                      return THEN;
"else"                      return ELSE;
"fi"                        return FI;
"from"                      return FROM;
"do"                        return DO;
"loop"                      return LOOP;
"until"                     return UNTIL;
"iterate"                   return ITERATE;
"by"                        return BY;
"to"                        return TO;
"end"                       return END;
"local"                     return LOCAL;
"delocal"                   return DELOCAL;
"call"                      return CALL;
"uncall"                    return UNCALL;
"external"                  return EXTERNAL;
"push"                      return PUSH;
"pop"                       return POP;
"assert"                    return ASSERT;
"error"                     return ERROR;
"skip"                      return SKIP;
"print"                     return PRINT;
"printf"                    return PRINTF;
"show"                      return SHOW;
"size"                      return SIZE;
"top"                       return TOP;
"empty"                     return EMPTY;
"true"                      return TRUE;
"false"                     return FALSE;
"nil"                       return NIL;

"char"                      return CHAR;
"read"                      return READ;
"write"                     return WRITE;
"assume"                    return ASSUME;
"struct"{GAP}+{NAME}{GAP}*"{" { KEEP(strlen("struct")); return STRUCT; }
"("[ \t]*"char"[ \t]*")"    { if (!yyextra->has_variable_char || yyextra->is_in_define) return CHAR_CAST;
                              KEEP(1); return '('; }

"+="                        return ADD_TO;
"-="                        return SUBTRACT_FROM;
"^="                        return XOR_WITH;
"*="                        return MULTIPLY_BY;
"/="                        return DIVIDE_BY;
"<=>"                       return SWAP;
"**"                        return POWER;
"<<"                        return SHIFT_LEFT;
">>"                        return SHIFT_RIGHT;
"<="                        return LESS_EQUAL;
">="                        return GREATER_EQUAL;
"!="                        return NOT_EQUAL;
"&&"                        return AND;
"||"                        return OR;
[-+*/%<>=&|^!~(){}\[\],:?.] return yytext[0];

{NAME}                      { yylval->NAME = scan_name(yyextra, *yylloc);
                              return parser_knows_type(yyextra, yylval->NAME) ? TYPE_NAME : NAME; }
[0-9]+{FOLLOWER}            { KEEP(strspn(yytext, "0123456789")); RETURN_NUMBER; }
[0-9][0-9A-Za-z_.]*         { RETURN_NUMBER; }
'([^'\\\n]|\\.)*'           { return scan_character(yyextra, *yylloc, &yylval->NUMBER) ? NUMBER : GRAMMAR_error; }
\"{IN_STRING}\"             { yylval->STRING = scan_string(yyextra, *yylloc); return STRING; }
\"{IN_STRING}               { scan_unclosed_string(yyextra, *yylloc); return GRAMMAR_error; }
\x7f+|.                     { scan_stray(yyextra, *yylloc); return GRAMMAR_error; }

%%

DEFINE_ALLOCATORS

/* A line end is a token only in a `#define`, and a `;` only in a struct or straight after one. */
static void follow_definitions(Parser *parser, int token)
{
    if (token == DEFINE || token == END_OF_LINE)
        parser->is_in_define = token == DEFINE;
    if (token == STRUCT)
        parser->struct_state = INSIDE_STRUCT;
    else if (parser->struct_state == INSIDE_STRUCT && token == '}')
        parser->struct_state = AFTER_STRUCT;
    else if (parser->struct_state == AFTER_STRUCT || token == PROCEDURE)
        parser->struct_state = OUTSIDE_STRUCT;
}

/* The first token tells the grammar what to read. */
int next_token(YYSTYPE *value, Span *span, Parser *parser)
{
    if (!parser->has_started) {
        parser->has_started = true;
        return parser->wants_expression ? START_EXPRESSION : START_PROGRAM;
    }
    int token = parser->has_given_up ? GRAMMAR_EOF : scan(value, span, parser->scanner);
    parser_saw(parser, span, token == GRAMMAR_EOF);
    if (token == GRAMMAR_EOF && parser->is_in_define)
        token = END_OF_LINE;
    follow_definitions(parser, token);
    return token;
}

void run_grammar(Parser *parser, char *text, size_t size)
{
    yylex_init_extra(parser, &parser->scanner);
    yy_scan_buffer(text, size, parser->scanner);
    grammar_parse(parser);
    yylex_destroy(parser->scanner);
}

void run_survey(Parser *parser, char *text, size_t size, Syntax *syntax, Includes *includes)
{
    YYSTYPE value;
    Span span;
    yylex_init_extra(parser, &parser->scanner);
    yy_scan_buffer(text, size, parser->scanner);
    for (int token = 0; (token = scan(&value, &span, parser->scanner)) != GRAMMAR_EOF;) {
        if (token == INCLUDE)
            VECTOR_PUSH(parser->arena->heap, *includes, (Include){value.INCLUDE, span});
        if (token == STRUCT && scan(&value, &span, parser->scanner) == NAME)
            syntax_add_type(syntax, value.NAME);
    }
    yylex_destroy(parser->scanner);
}
