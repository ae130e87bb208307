/* The tokens of a program as they were written. Tools use them to find what the tree leaves out:
 * keywords, punctuation, and the gaps between tokens, which hold the comments. */
#ifndef JANUS_SYNTAX_WRITTEN_H
#define JANUS_SYNTAX_WRITTEN_H

#include <string.h>

#include "syntax/ast.h"

/* The index of the first token that starts at the offset or after it. */
static inline size_t token_from(const AstProgram *program, uint32_t offset)
{
    size_t low = 0;
    size_t high = program->tokens.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (program->tokens.items[middle].start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Past the last token, this is the empty span at the end of the source. */
static inline Span token_span(const AstProgram *program, size_t token)
{
    const uint32_t end = program->source->length;
    return token < program->tokens.count ? program->tokens.items[token] : (Span){end, end};
}

static inline const char *token_text(const AstProgram *program, size_t token)
{
    return program->source->text + token_span(program, token).start;
}

static inline size_t token_length(const AstProgram *program, size_t token)
{
    const Span span = token_span(program, token);
    return span.end - span.start;
}

static inline bool token_is(const AstProgram *program, size_t token, const char *text)
{
    return token_length(program, token) == strlen(text) &&
           memcmp(token_text(program, token), text, strlen(text)) == 0;
}

/* Whether the token is one of these characters, alone. */
static inline bool token_is_one_of(const AstProgram *program, size_t token, const char *punctuation)
{
    return token_length(program, token) == 1 && strchr(punctuation, *token_text(program, token));
}

/* Whether the token is the keyword that introduces this name, as `procedure` does. */
static inline bool token_introduces(const AstProgram *program, size_t token, Span name)
{
    return token_span(program, token + 1).start == name.start;
}

static inline size_t token_closing_struct(const AstProgram *program, const AstStruct *record)
{
    const size_t after_fields = token_from(program, record->fields.last->span.end);
    return after_fields + !token_is(program, after_fields, "}"); /* a separator may come first */
}

static inline bool tokens_same(const AstProgram *a, size_t in_a, const AstProgram *b, size_t in_b)
{
    return token_length(a, in_a) == token_length(b, in_b) &&
           memcmp(token_text(a, in_a), token_text(b, in_b), token_length(a, in_a)) == 0;
}

/* The first token of a place or a prefixed expression, inside any parentheses around it. */
static inline size_t token_leading(const AstProgram *program, const AstExpr *expr)
{
    size_t token = token_from(program, expr->span.start);
    while (token_is(program, token, "("))
        token++;
    return token;
}

#endif
