/* Writes the programs of loop_generator.h from tables: two grammars for new programs, and groups
 * of tokens that can be mistaken for each other. */
#include "support/loop_generator.h"

#include <ctype.h>
#include <string.h>

#include "base/random.h"
#include "base/text.h"
#include "base/vector.h"
#include "support/shell.h"

enum { DEEPEST = 3, LONGEST_RULE = 40, MEMORIES = 3 };

/* In a pattern, a capital letter stands for one of its own patterns. A digit after it numbers the
 * text, so that `$` and that digit repeat it. `#` is the counter of the innermost loop, `@` that of
 * a new one, and `{ }` enclose the new loop's body. A backslash makes the next character plain. */
typedef struct Production {
    char symbol;
    unsigned flat_count; /* the first so many patterns do not nest */
    const char *patterns[LONGEST_RULE];
} Production;

static const Production loop_grammar[] = {
    {'K', 6, {"0", "1", "1", "2", "-1", "3"}},
    {'V', 2, {"x", "y"}},
    {'N', 7, {"n", "n", "n", "n - 1", "size(a) - 1", "size(a) / 2", "m"}},
    {'I', 8, {"#", "#", "#", "0", "size(a) - 1 - #", "# / 2", "n", "(# + 1) % size(a)"}},
    {'O', 6, {"<", "<=", "<=", ">=", ">=", "!="}},
    {'E',
     9,
     {"K", "K", "#", "#", "n", "m", "a[I]", "# * K", "size(s)", "E + E", "E * E", "E / 2", "E % 3",
      "(1 << # % 4)", "(# O N ? E : E)", "(E & 1)"}},
    {'C',
     7,
     {"V O N", "y O K", "y O N", "y O K * n", "b[0] O K", "size(s) O N", "x + y O E", "(C && C)",
      "(C || C)"}},
    {'G', 4, {"# O N", "a[I] O K", "# % 2 = 0", "m O #"}},
    {'S',
     12,
     {"V += E", "y += K", "y += 1", "y += #", "x += y", "y *= 2", "x <=> y", "b[#] += # * V",
      "a[I] <=> b[I]", "b[I] += a[I]", "b[I] += K", "push(# + 1, s)", "if G1 then B fi $1",
      "if G1 then B else B fi $1", "if C1 then S fi $1", "L", "assert C",
      "local int @ = I1 {S} delocal int @ = $1"}},
    {'B', 1, {"S", "S", "S\nS"}},
    {'L',
     0,
     {"iterate int @ = 0 to N {B} end", "iterate int @ = 0 to size(a) - 1 {B} end",
      "iterate int @ = N by -1 to 0 {B} end", "iterate int @ = 0 by 2 to n - n % 2 {B} end",
      "local int @ = 0 from @ = 0 loop {B} @ += 1 until @ = N1 delocal int @ = $1",
      "local int @ = 0 from @ = 0 do {B} @ += 1 until @ >= N push(@, s) delocal int @ = 0",
      "local int @ = 0 from @ = 0 loop x -= 1 S @ += 1 until x O K push(@, s) delocal int @ = 0"}},
    {'R', 4, {"call down(n, m, x, y, a, b, s)", "call helper(n, m, x, y, a, b, s)", "L", "L"}},
    {'T',
     0,
     {"R", "R assert C", "R assert C", "R assert C", "R L assert C", "R assert b[I] O E",
      "R assert size(b) < 3 || b[2] - b[1] = b[1] - b[0]", "R pop(E, s)",
      "call helper(n, m, x, y, a, b, s) S uncall helper(n, m, x, y, a, b, s) assert C",
      "call helper(n, m, x, x, a, a, s)"}},
    {'P',
     0,
     {"procedure helper(int n, int m, int x, int y, int a[], int b[], stack s)\nL\n"
      "procedure down(int n, int m, int x, int y, int a[], int b[], stack s)\n"
      "if n > 0 then S call down(n - K, m, x, y, a, b, s) S fi n > 0\n"
      "procedure claim(int n, int m, int x, int y, int a[], int b[], stack s)\n"
      "assume n >= 0 && n < size(a) && size(b) = size(a) && m >= 0 && x = K && y = K\nT\n"}},
};

/* Most of these statements cannot fail, so that many programs get as far as a proof. */
static const Production store_grammar[] = {
    {'K', 6, {"0", "1", "1", "2", "-1", "3"}},
    {'V', 4, {"x", "y", "y", "p.l"}},
    {'O', 6, {"<", "<=", "=", "=", ">=", "!="}},
    {'N', 5, {"n", "n", "n", "n - 1", "2"}},
    /* An index within the bounds, and one that leaves them in a later round. */
    {'J', 5, {"0", "1", "# % 2", "k % 2", "1 - n % 2"}},
    {'I', 5, {"#", "#", "#", "1 - #", "# + k"}},
    /* An array of two cells, and any place for a number. */
    {'R', 5, {"a", "a", "a", "b", "g[J]"}},
    {'X', 6, {"V", "V", "R[J]", "R[J]", "c[#]", "h[(u8) k % 70]"}},
    {'E',
     8,
     {"K",
      "K",
      "#",
      "#",
      "n",
      "k",
      "b[J]",
      "size(s)",
      "h[(u8) # % 70]",
      "E + E",
      "E - E",
      "E * E",
      "E / -2",
      "E % -3",
      "E / (2 * k - 1)",
      "E % (# + 1)",
      "1 / (# + 1)",
      "(E << #)",
      "(E >> n)",
      "2 ** #",
      "k ** (# % 3)",
      "(E & E)",
      "(E | E)",
      "(E ^ E)",
      "(int) (i8) (100 * E)",
      "(G ? E : E)"}},
    {'G', 4, {"# O K", "# O N", "k O K", "# % 2 = 0", "(G && G)", "(G || G)"}},
    {'C',
     8,
     {"G", "X O E", "X O K", "R = R", "s != t", "size(s) O N", "(empty(s) || top(s) O K)",
      "(int) u O K", "(C && C)", "(C || C)"}},
    /* An assertion that comes to look outside an array or a stack. */
    {'Q',
     0,
     {"assert # < 2 || a[I] O K", "assert # < 2 || a[I] = 0", "assert G || R[I] O K",
      "assert size(s) > 1 || top(s) O K"}},
    {'A', 0, {"assert C", "assert C", "assume C", "Q"}},
    /* A statement that leaves all values as they were, but perhaps in other cells. */
    {'Z',
     0,
     {"local int w[] = \\{a[0], a[1]\\} a <=> w delocal int w[] = \\{a[0], a[1]\\}",
      "local int w[2] R1 <=> w w[0] <=> $1[0] w[1] <=> $1[1] delocal int w[2]",
      "local stack w = s s <=> w delocal stack w = s",
      "local int w[# + 1] w[#] += E1 w[#] -= $1 delocal int w[# + 1]", "push(K1, s) pop($1, s)",
      "local int w pop(w, s) push(w, s) delocal int w", "call mix(R1, R2) uncall mix($1, $2)"}},
    {'S',
     24,
     {"V += E",
      "V ^= E",
      "y += K",
      "y += #",
      "x += y",
      "y *= 2",
      "X <=> X",
      "u += (u8) (100 * E)",
      "p <=> q",
      "R <=> R",
      "a[J] += E",
      "g[J][J] -= E",
      "U",
      "F",
      "push(0 + E, s)",
      "push(X, s)",
      "s <=> t",
      "write X",
      "call add(X, X)",
      "uncall mix(R, R)",
      "Z",
      "Z",
      "A",
      "A",
      "if G1 then B fi $1",
      "if G1 then B else B fi $1",
      "if C1 then S fi $1",
      "push(K1, s) S pop($1, s)",
      "L"}},
    {'B', 0, {"S", "S\nS", "S\nA", "Z\nQ"}},
    {'L',
     0,
     {"iterate int @ = 0 to N {B} end", "iterate int @ = 0 to n {B} end",
      "iterate int @ = N by -1 to 0 {B} end",
      "local int @ from @ = 0 do {B} loop @ += 1 until @ >= N push(@, t) delocal int @",
      "local u8 v@ from v@ = 0 do v@ += 64 v@ ^= 128 * K X <=> X until v@ = 0 delocal u8 v@"}},
    /* The parameters, the arguments with or without aliases, and the body of `claim`. */
    {'D',
     0,
     {"int k, int x, int y, int a[], int b[], int c[], int g[][], int h[], stack s, stack t, u8 u, "
      "pair p, pair q"}},
    {'H',
     0,
     {"k, x, y, a, b, c, g, h, s, t, u, p, q", "k, x, y, a, b, c, g, h, s, t, u, p, q",
      "k, y, x, b, a, c, g, h, t, s, u, q, p", "k, a[J], y, b, g[J], c, g, h, s, t, u, p, q",
      "k, x, x, a, a, c, g, h, s, s, u, p, p"}},
    {'W', 0, {"call", "call", "uncall"}},
    {'T',
     0,
     {"L", "L", "L", "S L", "L S", "L L", "S S S", "W down(n, H)", "W helper(n, H)",
      "call helper(n, H1) S uncall helper(n, $1)", "iterate int @ = 0 to n {Z\nQ} end",
      "iterate int @ = 0 to n {Z\nQ} end", "iterate int @ = 0 to N {U} end",
      "iterate int @ = N by -1 to 0 {U U} end", "F F F F"}},
    /* What a sweep is made of, and what leaves items above the top of a stack. */
    {'U',
     0,
     {"c[#] += E", "c[# + 1] -= E", "c[n - #] += V * E", "c[#] <=> c[# + 1]",
      "c[#] += # * y y += #", "c[#] += E * y y += E", "if G1 then U fi $1", "F"}},
    {'F',
     0,
     {"push(K, s)", "push(K1, s) pop($1, s)", "push(0, s) if G1 then pop(0, s) fi $1",
      "if G1 then push(K, s) fi $1", "Z"}},
    {'P',
     0,
     {"struct pair \\{ int l, int r \\}\n"
      "procedure main()\n"
      "int n int k int x = K int y = K int a[] = \\{K, K\\} int b[] = \\{K, K\\} int c[1]\n"
      "int g[2][2] = \\{\\{K, K\\}, \\{K\\}\\} u8 wide = 70 int h[wide] = \\{K, K\\}\n"
      "stack s = \\{K\\} stack t u8 u pair p = \\{K, K\\} pair q pair seen\n"
      "procedure add(int x, int y) x += y\n"
      "procedure mix(int a[], int b[]) a[0] += b[1] a <=> b\n"
      "procedure helper(int n, D)\nL\n"
      "procedure down(int n, D)\nif n > 0 then S W down(n - 1, H) S fi n > 0\n"
      "procedure claim(int n, D, pair seen)\nT\nseen.l += Y\nseen.r += c[1]\n"}},
    /* What `claim` leaves in `seen`, where an assertion that is added later can see it. */
    {'Y',
     0,
     {"R[J]", "R[J]", "c[n]", "c[0]", "empty(s) ? 9 : top(s)", "empty(s) ? 9 : top(s)",
      "C ? 1 : 0"}},
};

typedef struct Writer {
    const Production *grammar;
    uint64_t seed;
    Buffer out;
    unsigned depth, loops;
} Writer;

static void expand(Writer *writer, char symbol);

static void write_pattern(Writer *writer, const char *pattern)
{
    const char *memories[MEMORIES] = {0};
    Buffer *out = &writer->out;
    for (const char *next = pattern; *next; next++) {
        const size_t start = out->length;
        if (isupper((unsigned char)*next)) {
            expand(writer, *next);
            if (isdigit((unsigned char)next[1]))
                memories[*++next - '0'] = formatted("%s", out->text + start);
        } else if (*next == '\\') {
            buffer_append(out, ++next, 1);
        } else if (*next == '$') {
            buffer_add(out, memories[*++next - '0']);
        } else if (*next == '#' && writer->loops == 0) {
            buffer_add(out, "n");
        } else if (*next == '#' || *next == '@') {
            buffer_printf(out, "i%u", writer->loops + (*next == '@'));
        } else if (*next == '{' || *next == '}') {
            writer->loops = *next == '{' ? writer->loops + 1 : writer->loops - 1;
        } else {
            buffer_append(out, next, 1);
        }
    }
}

static void expand(Writer *writer, char symbol)
{
    const Production *production = writer->grammar;
    while (production->symbol != symbol)
        production++;
    unsigned count = 1;
    while (count < LONGEST_RULE && production->patterns[count])
        count++;
    const bool nests = production->flat_count > 0 && production->flat_count < count;
    if (nests && writer->depth >= DEEPEST)
        count = production->flat_count;
    writer->depth += nests;
    write_pattern(writer, production->patterns[random_below(&writer->seed, count)]);
    writer->depth -= nests;
}

static const char *write_program(const Production *grammar, uint64_t seed)
{
    Writer writer = {grammar, seed, {.heap = test_heap()}};
    expand(&writer, 'P');
    return writer.out.text;
}

const char *random_loop_program(uint64_t seed)
{
    return write_program(loop_grammar, seed);
}

const char *random_store_program(uint64_t seed)
{
    return write_program(store_grammar, seed);
}

/* Mutations */

/* Any token of a group may be put for another. */
static const char *const groups[] = {
    " 0 1 2 3 ", " + - * ", " < <= > >= = != ", " += -= ^= ", " / % ",
    " && || ",   " << >> ", " call uncall ",    " push pop ", " assume assert "};

typedef struct Token {
    const char *start;
    size_t length;
} Token;

typedef VECTOR(Token) Tokens;

static Tokens split_tokens(const char *text)
{
    Tokens tokens = {0};
    for (size_t length = 0; *text; text += length) {
        const char *const set = isalnum((unsigned char)*text)
                                    ? "abcdefghijklmnopqrstuvwxyz0123456789_"
                                    : "+-*/%<>=!&|^";
        length = starts_with(text, "//") ? strcspn(text, "\n") : strspn(text, set);
        if (length > 0)
            VECTOR_PUSH(test_heap(), tokens, (Token){text, length});
        length += length == 0;
    }
    return tokens;
}

static bool is_short_name(Token token)
{
    return token.length == 1 && isalpha((unsigned char)*token.start);
}

/* Another token of its group, or another name of one letter; or else the token itself. */
static Token mistake_for(Token token, Tokens all, uint64_t *seed)
{
    Token other = token;
    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        const Tokens group = strstr(groups[i], formatted(" %.*s ", (int)token.length, token.start))
                                 ? split_tokens(groups[i])
                                 : (Tokens){0};
        other = group.count ? group.items[random_below(seed, group.count)] : other;
    }
    const Token any = all.items[random_below(seed, all.count)];
    return is_short_name(token) && is_short_name(any) ? any : other;
}

const char *mutated_program(const char *text, uint64_t seed)
{
    const Tokens tokens = split_tokens(text);
    while (tokens.count > 0) {
        const Token old = tokens.items[random_below(&seed, tokens.count)];
        const Token new = mistake_for(old, tokens, &seed);
        if (old.length != new.length || memcmp(old.start, new.start, old.length) != 0)
            return formatted("%.*s%.*s%s", (int)(old.start - text), text, (int)new.length,
                             new.start, old.start + old.length);
    }
    return text;
}
