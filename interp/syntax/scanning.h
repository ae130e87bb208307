/* What both Flex scanners set up alike. Their text has been through copy_for_scanner in
 * syntax/parse.c, so every byte beyond ASCII is part of a letter. */
#ifndef JANUS_SYNTAX_SCANNING_H
#define JANUS_SYNTAX_SCANNING_H

#include "syntax/parser.h"

#define YYLTYPE Span
#define YY_DECL static int scan(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#define YY_USER_ACTION                                                                             \
    *yylloc = (Span){yyextra->offset, yyextra->offset + (uint32_t)yyleng};                         \
    yyextra->offset = yylloc->end;
#define YY_FATAL_ERROR(message) heap_exhausted(yyget_extra(yyscanner)->arena->heap)

/* Ends the token after `length` bytes. Flex's own trailing context would do the same, but it
 * overruns a buffer on a long token. */
#define KEEP(length)                                                                               \
    yyless((int)(length));                                                                         \
    yyextra->offset = yylloc->end = yylloc->start + (uint32_t)yyleng
#define RETURN_NUMBER                                                                              \
    yylval->NUMBER = scan_number(yyextra, *yylloc);                                                \
    return NUMBER
#define COMPLAIN(text) parser_error(yyextra, *yylloc, text)
#define REPAIR(text) diagnostics_repair(yyextra->diagnostics, *yylloc, "%s", text)

/* Flex gives these three the scanner's own prefix. */
#define DEFINE_ALLOCATORS                                                                          \
    void *yyalloc(yy_size_t size, yyscan_t scanner)                                                \
    {                                                                                              \
        return heap_allocate(yyget_extra(scanner)->arena->heap, size, 1);                          \
    }                                                                                              \
    void *yyrealloc(void *memory, yy_size_t size, yyscan_t scanner)                                \
    {                                                                                              \
        return heap_resize(yyget_extra(scanner)->arena->heap, memory, size, 1);                    \
    }                                                                                              \
    void yyfree(void *memory, yyscan_t scanner)                                                    \
    {                                                                                              \
        heap_free(yyget_extra(scanner)->arena->heap, memory);                                      \
    }

#endif
