/* Copies tokens and comments into the draft of an inverse. */
#include "format/draft.h"

#include "base/encoding.h"

void draft_span(Draft *draft, Span span)
{
    buffer_append(&draft->text, draft->program->source->text + span.start, span.end - span.start);
}

/* `(char)` is written as `(int)`. The inverse may put it after the declaration of a variable named
 * `char`, where it would be no cast. */
void draft_token(Draft *draft, size_t token)
{
    const AstProgram *program = draft->program;
    if (*token_text(program, token) == '(' && token_length(program, token) > 1)
        draft_add(draft, "(int)");
    else
        draft_span(draft, token_span(program, token));
}

/* The space keeps the first token apart from whatever now stands before it. */
void draft_following(Draft *draft, size_t first, size_t end)
{
    draft_add(draft, " ");
    for (size_t token = first; token < end; token++) {
        draft_span(draft, spacing_whole(draft_spacing(draft, token)));
        draft_token(draft, token);
    }
}

void draft_replacing(Draft *draft, Span span, size_t replaced, const char *text)
{
    const size_t first = draft_at(draft, span.start);
    const size_t end = draft_at(draft, span.end);
    for (size_t token = first; token < end; token++) {
        if (token > first)
            draft_span(draft, spacing_whole(draft_spacing(draft, token)));
        if (token == replaced && text)
            draft_add(draft, text);
        else
            draft_token(draft, token);
    }
}

void draft_copy(Draft *draft, Span span)
{
    draft_replacing(draft, span, 0, NULL);
}

bool draft_finds_blank(const Draft *draft, Span spacing)
{
    Comment comment;
    take_comment(draft->program->source, &spacing, &comment);
    return comment.line_ends > 1;
}

void draft_comments(Draft *draft, Span rest, const char *indent)
{
    for (Comment comment; take_comment(draft->program->source, &rest, &comment);) {
        draft_add(draft, indent);
        draft_span(draft, comment.span);
        draft_add(draft, draft_finds_blank(draft, rest) ? "\n\n" : "\n");
    }
}

static size_t current_column(const Draft *draft)
{
    const Buffer *text = &draft->text;
    size_t start = text->length;
    while (start > 0 && text->text[start - 1] != '\n')
        start--;
    return utf8_count(buffer_text(text) + start, text->length - start);
}

void draft_end_line(Draft *draft, size_t token)
{
    Span rest = draft_spacing(draft, token).trailing;
    const size_t column = rest.end > rest.start ? current_column(draft) : 0;
    for (Comment comment; take_comment(draft->program->source, &rest, &comment);) {
        draft_add(draft, comment.line_ends ? "\n" : "");
        buffer_repeat(&draft->text, ' ', comment.line_ends ? column + 1 : 1);
        draft_span(draft, comment.span);
    }
    draft_add(draft, "\n");
}

void draft_end_block(Draft *draft, size_t closer)
{
    const Span inner = draft_spacing(draft, closer).inner;
    draft_add(draft, draft_finds_blank(draft, inner) ? "\n" : "");
    draft_comments(draft, inner, " ");
}
