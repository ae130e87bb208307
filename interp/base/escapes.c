/* Reads the escapes of strings and characters. */
#include "base/escapes.h"

#include "base/digits.h"
#include "base/encoding.h"
#include "base/text.h"
#include "base/vector.h"

/* Jana has Haskell's escapes, such as \ESC. SOH is tried before SO. */
static uint32_t read_control_name(const char **text)
{
    static const char *const names[] = {
        "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS",  "HT",  "LF",  "VT",
        "FF",  "CR",  "SO",  "SI",  "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN",
        "ETB", "CAN", "EM",  "SUB", "ESC", "FS",  "GS",  "RS",  "US",  "SP",  "DEL"};
    for (uint32_t i = 0; i < COUNT_OF(names); i++) {
        if (starts_with(*text, names[i])) {
            *text += strlen(names[i]);
            return i + 1 < COUNT_OF(names) ? i + 1 : 0x7F;
        }
    }
    return 0;
}

size_t empty_escape(const char *text)
{
    if (starts_with(text, "\\&"))
        return 2;
    const size_t gap = *text == '\\' ? strspn(text + 1, " \t\n") : 0;
    return gap > 0 && text[gap + 1] == '\\' ? gap + 2 : 0;
}

uint32_t read_escape(const char **text)
{
    static const char letters[] = "ntr\\\"'abfv";
    static const char meanings[] = "\n\t\r\\\"'\a\b\f\v";
    const char *const letter = **text ? strchr(letters, **text) : NULL;
    if (letter) {
        ++*text;
        return (uint32_t)meanings[letter - letters];
    }
    const uint32_t base = **text == 'x' ? 16 : **text == 'o' ? 8 : 10;
    const char *next = *text + (base != 10);
    if (digit_value(*next) >= (int)base)
        return read_control_name(text);
    uint32_t code = 0;
    for (; digit_value(*next) < (int)base; next++)
        code = code >> 24 ? code : code * base + (uint32_t)digit_value(*next); /* never wraps */
    *text = next;
    return is_unicode(code) ? code : 0;
}

bool read_character(const char *next, const char *end, uint32_t *code)
{
    const bool is_zero = starts_with(next, "\\0'");
    *code = next < end ? utf8_next(&next) : 0;
    if (*code == '\\')
        *code = read_escape(&next);
    return (*code != 0 || is_zero) && next == end;
}
