/* The grammar of extended Janus. Its actions only build the tree: see syntax/build.h. */

%require "3.6"
%expect 0
%locations
%param { Parser *parser }
%define api.prefix {grammar_}
%define api.pure full
%define api.value.type union
%define api.location.type {Span}
%define parse.error custom
/* Canonical LR makes no reduction on a wrong token, so errors know exactly what was expected. */
%define lr.type canonical-lr

%code requires {
#include "syntax/parser.h"
}

%code provides {
int next_token(GRAMMAR_STYPE *value, GRAMMAR_LTYPE *span, Parser *parser);
}

%code {
#include "syntax/parsing.h"

#define grammar_lex next_token
#define grammar_error(span, parser, message) parser_too_deep(parser, (parser)->token)
}

%token START_PROGRAM START_EXPRESSION
%token <const Name *> NAME "a name" TYPE_NAME "the name of a struct"
%token <Int> NUMBER "a number"
%token <const char *> STRING "a string" INCLUDE "'#include'"
%token DEFINE "'#define'" END_OF_LINE "the end of the line"
%token <Type> FIXED "a fixed-width type"
%token PROCEDURE "'procedure'" ANCILLA "'ancilla'" CONSTANT "'constant'"
%token INT "'int'" BOOL "'bool'" STACK "'stack'"
%token IF "'if'" THEN "'then'" ELSE "'else'" FI "'fi'"
%token FROM "'from'" DO "'do'" LOOP "'loop'" UNTIL "'until'"
%token ITERATE "'iterate'" BY "'by'" TO "'to'" END "'end'"
%token LOCAL "'local'" DELOCAL "'delocal'"
%token CALL "'call'" UNCALL "'uncall'" EXTERNAL "'external'"
%token PUSH "'push'" POP "'pop'" ASSERT "'assert'" ERROR "'error'" SKIP "'skip'"
%token PRINT "'print'" PRINTF "'printf'" SHOW "'show'"
%token SIZE "'size'" TOP "'top'" EMPTY "'empty'" TRUE "'true'" FALSE "'false'" NIL "'nil'"
/* These words are not reserved: see `name`. The scanner gives STRUCT only before `NAME {`. */
%token CHAR "'char'" READ "'read'" WRITE "'write'" ASSUME "'assume'" STRUCT "'struct'" CHAR_CAST
%token ADD_TO "'+='" SUBTRACT_FROM "'-='" XOR_WITH "'^='" MULTIPLY_BY "'*='" DIVIDE_BY "'/='"
%token SWAP "'<=>'"

/* Loosest first. These are not C's levels. */
%right '?' ':'
%left AND OR
%left '&' '|' '^'
%left '<' LESS_EQUAL '>' GREATER_EQUAL '=' NOT_EQUAL
%left SHIFT_LEFT SHIFT_RIGHT
%left '+' '-'
%left '*' '/' '%'
%left POWER
%precedence UNARY

%type <AstProcedure *> heading
%type <AstDecls> parameters parameter_list locals fields
%type <AstDecl *> parameter variable declaration counter field
%type <AstBlock> block else_part do_part loop_part
%type <AstStmt *> statement iterate
%type <AstClause> if_test fi_test from_test until_test
%type <AstExpr *> expr place value step
%type <AstExprs> sizes values arguments exprs places
%type <AstExprKind> prefix query
%type <Qualifier> qualifier
%type <AstType> type
%type <Type> basic_type
%type <Operator> update
%type <Direction> call
%type <bool> external

%%

start
    : START_PROGRAM program
    | START_EXPRESSION expr                 { parser->expression = $2; }
    ;

/* After an error, reading goes on at the next procedure, struct or directive. */
program
    : %empty
    | error                                 { parser->program->lacks_procedures = true; yyerrok; }
    | program heading block                 { $2->body = $3; }
    | program heading error                 { yyerrok; }
    | program PROCEDURE error               { parser->program->lacks_procedures = true; yyerrok; }
    | program definition
    | program definition error              { yyerrok; }
    ;

/* The files that a program includes have been read by now: see syntax/load.c. */
definition
    : INCLUDE
    | DEFINE name value END_OF_LINE         { add_define(parser, @2, $3); }
    | STRUCT name '{' fields last_separator '}' last_semicolon
                                            { add_struct(parser, @2, $4); }
    ;

fields
    : field                                 { $$ = append_decl(NO_DECLS, $1); }
    | fields separator field                { $$ = append_decl($1, $3); }
    ;

field: type field_name sizes                { $$ = new_decl(parser, @$, $1, @2, $3); } ;
field_name: name | SIZE | TOP | EMPTY ;
separator: ',' | ';' ;
last_separator: %empty | separator ;
last_semicolon: %empty | ';' ;

heading: PROCEDURE name '(' parameters ')'  { $$ = add_procedure(parser, @2, $4); } ;

parameters
    : %empty                                { $$ = NO_DECLS; }
    | parameter_list
    ;

parameter_list
    : parameter                             { $$ = append_decl(NO_DECLS, $1); }
    | parameter_list ',' parameter          { $$ = append_decl($1, $3); }
    ;

parameter
    : variable
    | qualifier variable                    { $$ = with_qualifier(@$, $1, $2); }
    ;

/* Declarations */

qualifier
    : ANCILLA                               { $$ = QUALIFIER_ANCILLA; }
    | CONSTANT                              { $$ = QUALIFIER_CONSTANT; }
    ;

basic_type
    : INT                                   { $$ = TYPE_INT; }
    | FIXED
    | BOOL                                  { $$ = TYPE_BOOL; }
    | STACK                                 { $$ = TYPE_STACK; }
    ;

type
    : basic_type                            { $$ = (AstType){$1}; }
    | CHAR                                  { $$ = (AstType){TYPE_INT}; }
    | TYPE_NAME                             { $$ = (AstType){TYPE_INT, .record = $1}; }
    ;

/* A name has no value here: the actions find its text by its position. */
name: NAME | TYPE_NAME | END | CHAR | READ | WRITE | ASSUME ;

variable: type name sizes                   { $$ = new_decl(parser, @$, $1, @2, $3); } ;

sizes
    : %empty                                { $$ = NO_EXPRS; }
    | sizes '[' ']'                         { $$ = append_expr($1, new_leaf(parser, @2, AST_OPEN_SIZE)); }
    | sizes '[' expr ']'                    { $$ = append_expr($1, $3); }
    ;

declaration
    : variable
    | variable '=' value                    { $$ = with_value(@$, $1, $3); }
    ;

value
    : expr
    | STRING                                { $$ = new_string(parser, @$, $1); }
    | '{' '}'                               { $$ = new_braces(parser, @$, NO_EXPRS); }
    | '{' values '}'                        { $$ = new_braces(parser, @$, $2); }
    ;

values
    : value                                 { $$ = append_expr(NO_EXPRS, $1); }
    | values ',' value                      { $$ = append_expr($1, $3); }
    ;

/* Statements */

block
    : %empty                                { $$ = NO_STMTS; }
    | block statement                       { $$ = append_stmt($1, $2); }
    ;

statement
    : place update expr                     { $$ = new_update(parser, @$, $1, $2, $3); }
    | place SWAP place                      { $$ = new_pair(parser, @$, AST_SWAP, $1, $3); }
    | place '=' value                       { $$ = report_assignment(parser, @$, $1, $3); }
    | if_test THEN block else_part fi_test  { $$ = new_flow(parser, @$, AST_IF, $1, $3, $4, $5); }
    | from_test do_part loop_part until_test
                                            { $$ = new_flow(parser, @$, AST_FROM, $1, $2, $3, $4); }
    | iterate block END                     { $$ = close_iterate(parser, $1, $2); }
    | local locals block delocal locals     { $$ = new_local(parser, span_over(@1, @2), $2, $3, span_over(@4, @5), $5); }
    | declaration                           { $$ = new_declare(parser, $1); }
    | qualifier declaration                 { $$ = new_declare(parser, with_qualifier(@$, $1, $2)); }
    | call external name '(' arguments ')'  { $$ = new_call(parser, @$, $1, $2, @3, $5); }
    | PUSH '(' expr ',' place ')'           { $$ = new_pair(parser, @$, AST_PUSH, $3, $5); }
    | POP '(' expr ',' place ')'            { $$ = new_pair(parser, @$, AST_POP, $3, $5); }
    | READ place                            { $$ = new_pair(parser, @$, AST_READ, $2, NULL); }
    | WRITE place                           { $$ = new_pair(parser, @$, AST_WRITE, $2, NULL); }
    | ASSERT expr                           { $$ = new_assert(parser, @$, AST_ASSERT, $2); }
    | ASSUME expr                           { $$ = new_assert(parser, @$, AST_ASSUME, $2); }
    | ERROR '(' STRING ')'                  { $$ = new_output(parser, @$, AST_ERROR, $3, NO_EXPRS); }
    | PRINT '(' STRING ')'                  { $$ = new_output(parser, @$, AST_PRINT, $3, NO_EXPRS); }
    | PRINTF '(' STRING ')'                 { $$ = new_output(parser, @$, AST_PRINTF, $3, NO_EXPRS); }
    | PRINTF '(' STRING ',' exprs ')'       { $$ = new_output(parser, @$, AST_PRINTF, $3, $5); }
    | SHOW '(' places ')'                   { $$ = new_output(parser, @$, AST_SHOW, NULL, $3); }
    | SKIP                                  { $$ = new_stmt(parser, @$, AST_SKIP); }
    ;

update
    : ADD_TO                                { $$ = OP_ADD; }
    | SUBTRACT_FROM                         { $$ = OP_SUBTRACT; }
    | XOR_WITH                              { $$ = OP_XOR; }
    | MULTIPLY_BY                           { $$ = OP_MULTIPLY; }
    | DIVIDE_BY                             { $$ = OP_DIVIDE; }
    ;

if_test: IF expr                            { $$ = (AstClause){@$, $2}; parser_open(parser, OPEN_IF, @1); } ;
fi_test: FI { parser_close(parser); } expr  { $$ = (AstClause){@$, $3}; } ;
from_test: FROM expr                        { $$ = (AstClause){@$, $2}; parser_open(parser, OPEN_FROM, @1); } ;
until_test: UNTIL { parser_close(parser); } expr
                                            { $$ = (AstClause){@$, $3}; } ;
local: LOCAL                                { parser_open(parser, OPEN_LOCAL, @1); } ;
delocal: DELOCAL                            { parser_close(parser); } ;

else_part
    : %empty                                { $$ = NO_STMTS; }
    | ELSE block                            { $$ = $2; }
    ;

do_part
    : %empty                                { $$ = NO_STMTS; }
    | DO block                              { $$ = $2; }
    ;

loop_part
    : %empty                                { $$ = NO_STMTS; }
    | LOOP block                            { $$ = $2; }
    ;

iterate
    : iterate_word counter step TO expr     { $$ = new_iterate(parser, @$, $2, $3, $5); }
    | iterate_word counter step TO expr BY expr
                                            { report_late_step(parser, span_over(@4, @5), span_over(@6, @7));
                                              $$ = new_iterate(parser, @$, $2, $7, $5); }
    ;

iterate_word: ITERATE                       { parser_open(parser, OPEN_ITERATE, @1); } ;

counter: type name '=' expr                 { $$ = with_value(@$, new_decl(parser, @$, $1, @2, NO_EXPRS), $4); } ;

step
    : %empty                                { $$ = NULL; }
    | BY expr                               { $$ = $2; }
    ;

locals
    : declaration                           { $$ = append_decl(NO_DECLS, $1); }
    | locals ',' declaration                { $$ = append_decl($1, $3); }
    ;

call
    : CALL                                  { $$ = FORWARD; }
    | UNCALL                                { $$ = BACKWARD; }
    ;

external
    : %empty                                { $$ = false; }
    | EXTERNAL                              { $$ = true; }
    ;

/* Expressions */

arguments
    : %empty                                { $$ = NO_EXPRS; }
    | exprs
    ;

exprs
    : expr                                  { $$ = append_expr(NO_EXPRS, $1); }
    | exprs ',' expr                        { $$ = append_expr($1, $3); }
    ;

places
    : place                                 { $$ = append_expr(NO_EXPRS, $1); }
    | places ',' place                      { $$ = append_expr($1, $3); }
    ;

place
    : name                                  { $$ = new_place(parser, @$, scan_name(parser, @1)); }
    | place '[' expr ']'                    { $$ = with_index(parser, @$, $1, $3); }
    | place '.' field_name                  { $$ = with_field(parser, @$, $1, new_place(parser, @3, scan_name(parser, @3))); }
    ;

prefix
    : '+'                                   { $$ = AST_PLUS; }
    | '-'                                   { $$ = AST_MINUS; }
    | '!'                                   { $$ = AST_NOT; }
    | '~'                                   { $$ = AST_COMPLEMENT; }
    ;

query
    : SIZE                                  { $$ = AST_SIZE; }
    | TOP                                   { $$ = AST_TOP; }
    | EMPTY                                 { $$ = AST_EMPTY; }
    ;

expr
    : place
    | NUMBER                                { $$ = new_number(parser, @$, $1); }
    | TRUE                                  { $$ = new_leaf(parser, @$, AST_TRUE); }
    | FALSE                                 { $$ = new_leaf(parser, @$, AST_FALSE); }
    | NIL                                   { $$ = new_leaf(parser, @$, AST_NIL); }
    | '(' expr ')'                          { $$ = parenthesize(@$, $2); }
    | query '(' place ')'                   { $$ = new_unary(parser, @$, $1, $3); }
    | prefix expr %prec UNARY               { $$ = new_unary(parser, @$, $1, $2); }
    | '(' basic_type ')' expr %prec UNARY   { $$ = new_cast(parser, @$, $2, $4); }
    | CHAR_CAST expr %prec UNARY            { $$ = new_cast(parser, @$, TYPE_INT, $2); }
    | expr '?' expr ':' expr                { $$ = new_choice(parser, @$, $1, $3, $5); }
    | expr POWER expr                       { $$ = new_binary(parser, @$, $1, OP_POWER, $3); }
    | expr '*' expr                         { $$ = new_binary(parser, @$, $1, OP_MULTIPLY, $3); }
    | expr '/' expr                         { $$ = new_binary(parser, @$, $1, OP_DIVIDE, $3); }
    | expr '%' expr                         { $$ = new_binary(parser, @$, $1, OP_REMAINDER, $3); }
    | expr '+' expr                         { $$ = new_binary(parser, @$, $1, OP_ADD, $3); }
    | expr '-' expr                         { $$ = new_binary(parser, @$, $1, OP_SUBTRACT, $3); }
    | expr SHIFT_LEFT expr                  { $$ = new_binary(parser, @$, $1, OP_SHIFT_LEFT, $3); }
    | expr SHIFT_RIGHT expr                 { $$ = new_binary(parser, @$, $1, OP_SHIFT_RIGHT, $3); }
    | expr '<' expr                         { $$ = new_binary(parser, @$, $1, OP_LESS, $3); }
    | expr LESS_EQUAL expr                  { $$ = new_binary(parser, @$, $1, OP_LESS_EQUAL, $3); }
    | expr '>' expr                         { $$ = new_binary(parser, @$, $1, OP_GREATER, $3); }
    | expr GREATER_EQUAL expr               { $$ = new_binary(parser, @$, $1, OP_GREATER_EQUAL, $3); }
    | expr '=' expr                         { $$ = new_binary(parser, @$, $1, OP_EQUAL, $3); }
    | expr NOT_EQUAL expr                   { $$ = new_binary(parser, @$, $1, OP_NOT_EQUAL, $3); }
    | expr '&' expr                         { $$ = new_binary(parser, @$, $1, OP_BIT_AND, $3); }
    | expr '|' expr                         { $$ = new_binary(parser, @$, $1, OP_BIT_OR, $3); }
    | expr '^' expr                         { $$ = new_binary(parser, @$, $1, OP_XOR, $3); }
    | expr AND expr                         { $$ = new_binary(parser, @$, $1, OP_AND, $3); }
    | expr OR expr                          { $$ = new_binary(parser, @$, $1, OP_OR, $3); }
    ;

%%

static int yyreport_syntax_error(const yypcontext_t *context, Parser *parser)
{
    REPORT_SYNTAX_ERROR(context, parser);
    return 0;
}
