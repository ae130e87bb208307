/* Sorts characters into spaces, letters and symbols, and knows those that look like ASCII. */
#include "base/characters.h"

#include <inttypes.h>

#include "base/vector.h"

typedef struct Range {
    uint32_t first, last;
} Range;

static const Range spaces[] = {
    {'\t', '\r'},     {' ', ' '},       {0x0085, 0x0085}, {0x00A0, 0x00A0}, {0x2000, 0x200B},
    {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF}};

/* The blocks of punctuation and symbols. Every other character beyond ASCII counts as a letter,
 * which spares us Unicode's tables. */
static const Range symbols[] = {
    {0x0080, 0x00A9}, {0x00AB, 0x00B1}, {0x00B4, 0x00B4}, {0x00B6, 0x00B8},  {0x00BB, 0x00BB},
    {0x00BF, 0x00BF}, {0x00D7, 0x00D7}, {0x00F7, 0x00F7}, {0x2000, 0x206F},  {0x20A0, 0x20CF},
    {0x2190, 0x2BFF}, {0x2E00, 0x2E7F}, {0x3000, 0x3004}, {0x3008, 0x3020},  {0xE000, 0xF8FF},
    {0xFE10, 0xFE6F}, {0xFEFF, 0xFF20}, {0xFFE0, 0xFFFF}, {0x1F000, 0x1FAFF}};

typedef struct Lookalike {
    Range range;
    const char *name;
    const char *ascii;
} Lookalike;

static const Lookalike lookalikes[] = {
    {{0x2018, 0x201B}, "typographic single quote", "'"},
    {{0x201C, 0x201F}, "typographic quote", "\""},
    {{0x00AB, 0x00AB}, "typographic quote", "\""},
    {{0x00BB, 0x00BB}, "typographic quote", "\""},
    {{0x2032, 0x2032}, "typographic prime", "'"},
    {{0x2212, 0x2212}, "typographic minus sign", "-"},
    {{0x2010, 0x2012}, "typographic hyphen in place of a minus sign", "-"},
    {{0x2013, 0x2013}, "typographic en dash in place of a minus sign", "-"},
    {{0x2014, 0x2015}, "typographic em dash in place of a minus sign", "-"},
    {{0x00D7, 0x00D7}, "typographic multiplication sign", "*"},
    {{0x2217, 0x2217}, "typographic asterisk", "*"},
    {{0x00F7, 0x00F7}, "typographic division sign", "/"},
    {{0x2260, 0x2260}, "typographic not-equal sign", "!="},
    {{0x2264, 0x2264}, "typographic less-or-equal sign", "<="},
    {{0x2265, 0x2265}, "typographic greater-or-equal sign", ">="},
    {{0x21D4, 0x21D4}, "typographic double arrow", "<=>"},
};

static bool in_ranges(uint32_t code, const Range *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return true;
    return false;
}

bool character_is_space(uint32_t code)
{
    return (code <= ' ' || code >= 0x80) && in_ranges(code, spaces, COUNT_OF(spaces));
}

bool character_starts_name(uint32_t code)
{
    if (code >= 0x80)
        return !in_ranges(code, symbols, COUNT_OF(symbols));
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_';
}

bool character_continues_name(uint32_t code)
{
    return character_starts_name(code) || (code >= '0' && code <= '9') || code == '\'';
}

static const Lookalike *find_lookalike(uint32_t code)
{
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
        if (in_ranges(code, &lookalikes[i].range, 1))
            return &lookalikes[i];
    return NULL;
}

const char *character_ascii_twin(uint32_t code)
{
    const Lookalike *lookalike = find_lookalike(code);
    return lookalike ? lookalike->ascii : NULL;
}

void describe_stray_character(Buffer *out, uint32_t code)
{
    const Lookalike *lookalike = find_lookalike(code);
    if (lookalike)
        buffer_printf(out, "%s (U+%04" PRIX32 "); write %s", lookalike->name, code,
                      lookalike->ascii);
    else if (code > ' ' && code < 0x7F)
        buffer_printf(out, "unexpected character '%c'", (int)code);
    else if (code < 0xA0)
        buffer_printf(out, "unexpected control character U+%04" PRIX32 "; is this a text file?",
                      code);
    else
        buffer_printf(out, "unexpected character U+%04" PRIX32, code);
}
