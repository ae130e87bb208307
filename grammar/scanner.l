/* The tokens of extended Janus. The text has been through copy_for_scanner in syntax/parse.c, so
 * every byte beyond ASCII is part of a letter. */

%option reentrant bison-bridge bison-locations extra-type="Parser *" prefix="grammar_"
%option 8bit nodefault never-interactive noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#include "grammar/parser.h"

#define YYSTYPE GRAMMAR_STYPE
#define YYLTYPE GRAMMAR_LTYPE
#define YY_DECL static int scan(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#define YY_USER_ACTION *yylloc = (Span){yyextra->offset, yyextra->offset + (uint32_t)yyleng}; \
                       yyextra->offset = yylloc->end;
#define YY_FATAL_ERROR(message) heap_exhausted(yyget_extra(yyscanner)->arena->heap)
/* In place of trailing context, with which Flex overruns a buffer on a long token. */
#define KEEP(length) yyless((int)(length)); yyextra->offset = yylloc->end = yylloc->start + (uint32_t)yyleng
#define RETURN_NUMBER yylval->NUMBER = scan_number(yyextra, *yylloc); return NUMBER
#define COMPLAIN(text) parser_error(yyextra, *yylloc, text)
%}

LETTER      [A-Za-z_\x80-\xff]
/* What may follow a number with no space between: a keyword, or the start of an update. */
KEYWORD     then|else|fi|do|loop|until|by|to|end|if|from|iterate|(de)?local|(un)?call|int|skip
FOLLOWER    {KEYWORD}|{LETTER}({LETTER}|[0-9'])*[ \t]*([-+^]=|"<=>"|"[")
IN_COMMENT  ([^*]|\*+[^*/])*
IN_STRING   ([^"\\\n]|\\.|\\[ \t\n]+\\)*

%%

[ \t\n\v\f]+                |
"//".*                      |
"/*"{IN_COMMENT}\*+"/"      ;
"/*"{IN_COMMENT}\**         { COMPLAIN("this comment has no closing */"); return GRAMMAR_error; }
"#".*                       { COMPLAIN("a comment starts with '//', not '#'"); }
";"                         { COMPLAIN("nothing separates statements in Janus; remove the ';'"); }
"'"[^'\n]*"'"               { COMPLAIN("a string stands in double quotes"); return GRAMMAR_error; }
":="                        { COMPLAIN("Janus has no ':='; a declaration takes '='"); return '='; }
"=="                        { COMPLAIN("equality is written '=' in Janus, not '=='"); return '='; }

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
[-+*/%<>=&|^!~(){}\[\],:]   return yytext[0];

{LETTER}({LETTER}|[0-9'])*  { yylval->NAME = scan_name(yyextra, *yylloc); return NAME; }
[0-9]+{FOLLOWER}            { KEEP(strspn(yytext, "0123456789")); RETURN_NUMBER; }
[0-9][0-9A-Za-z_.]*         { RETURN_NUMBER; }
\"{IN_STRING}\"             { yylval->STRING = scan_string(yyextra, *yylloc); return STRING; }
\"{IN_STRING}               { scan_unclosed_string(yyextra, *yylloc); return GRAMMAR_error; }
\x7f+|.                     { scan_stray(yyextra, *yylloc); return GRAMMAR_error; }

%%

void *yyalloc(yy_size_t size, yyscan_t scanner)
{
    return heap_allocate(yyget_extra(scanner)->arena->heap, size, 1);
}

void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner)
{
    return heap_resize(yyget_extra(scanner)->arena->heap, memory, size, 1);
}

void yyfree(void *memory, yyscan_t scanner)
{
    heap_free(yyget_extra(scanner)->arena->heap, memory);
}

/* The first token tells the grammar what to read. */
int next_token(YYSTYPE *value, YYLTYPE *span, Parser *parser)
{
    if (!parser->has_started) {
        parser->has_started = true;
        return parser->wants_expression ? START_EXPRESSION : START_PROGRAM;
    }
    const int token = parser->is_too_deep ? GRAMMAR_EOF : scan(value, span, parser->scanner);
    if (token == GRAMMAR_EOF)
        *span = (Span){parser->offset, parser->offset};
    parser->previous_token = parser->token;
    parser->token = *span;
    return token;
}

void run_grammar(Parser *parser, char *text, size_t size)
{
    yylex_init_extra(parser, &parser->scanner);
    yy_scan_buffer(text, size, parser->scanner);
    grammar_parse(parser);
    yylex_destroy(parser->scanner);
}
