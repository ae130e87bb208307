/* Looks at the words of a file, before either scanner is chosen for it. */
#include "syntax/dialect.h"

#include "base/characters.h"
#include "base/encoding.h"
#include "base/text.h"

typedef struct Words {
    const char *start, *next; /* the current word, or one other character */
    const char *end;
    bool has_seen_brace; /* so a `;` is no classic comment */
} Words;

static Words words_of(const Source *source, Span file)
{
    return (Words){.next = source->text + file.start, .end = source->text + file.end};
}

/* Moves past one space, comment or string. Returns false if none stands here. */
static bool skip_filler(Words *words)
{
    const char *after = words->next;
    if (character_is_space(utf8_next(&after))) {
        words->next = after;
    } else if (starts_with(words->next, "/*")) {
        const char *const closer = strstr(words->next + 2, "*/");
        words->next = closer ? closer + 2 : words->end;
    } else if (starts_with(words->next, "//") || (*words->next == ';' && !words->has_seen_brace)) {
        words->next += strcspn(words->next, "\n");
    } else if (*words->next == '"' && after[strcspn(after, "\"\n")] == '"') {
        words->next = after + strcspn(after, "\"") + 1;
    } else {
        return false;
    }
    return true;
}

static bool advance(Words *words)
{
    while (words->next < words->end && skip_filler(words))
        continue;
    words->start = words->next;
    if (words->next == words->end)
        return false;
    words->has_seen_brace |= *words->next == '{';
    const bool is_word = character_continues_name(utf8_next(&words->next));
    for (const char *after = words->next; is_word && character_continues_name(utf8_next(&after));)
        words->next = after;
    return true;
}

static bool is_at(const Words *words, const char *word)
{
    return (size_t)(words->next - words->start) == strlen(word) && starts_with(words->start, word);
}

/* Whether a name and a `(` follow the current word. */
static bool has_parameters(Words words)
{
    advance(&words);
    return advance(&words) && is_at(&words, "(");
}

Dialect guess_dialect(const Source *source, Span file)
{
    for (Words words = words_of(source, file); advance(&words);) {
        if (!is_at(&words, "procedure"))
            continue;
        Words name = words; /* `procedure (`, with no name, is a mistake in extended Janus */
        return has_parameters(words) || !advance(&name) || is_at(&name, "(") ? DIALECT_EXTENDED
                                                                             : DIALECT_CLASSIC;
    }
    return DIALECT_UNKNOWN;
}

bool report_foreign_dialect(const Source *source, Span file, Diagnostics *diagnostics)
{
    for (Words words = words_of(source, file); advance(&words);) {
        const bool is_c_style = is_at(&words, "void") && has_parameters(words);
        if (!is_c_style && !(is_at(&words, "proc") && has_parameters(words)))
            continue;
        const Span span = {(uint32_t)(words.start - source->text),
                           (uint32_t)(words.next - source->text)};
        diagnose(diagnostics, SEVERITY_ERROR, source, span, "this is %s, which janus does not read",
                 is_c_style ? "the C-style dialect of PyJanus" : "the dialect of Reverie");
        diagnostics_note(diagnostics, "in extended Janus a procedure starts with "
                                      "'procedure name(int x)', and has no braces");
        return true;
    }
    return false;
}
