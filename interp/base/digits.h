/* The spelling of an integer literal: decimal, or after 0x, 0o or 0b. */
#ifndef JANUS_BASE_DIGITS_H
#define JANUS_BASE_DIGITS_H

#include <limits.h>
#include <stddef.h>

/* Returns the literal's base, and moves past the prefix that gives it. */
static inline int take_base(const char **text, size_t *length)
{
    const int marker = *length > 2 && (*text)[0] == '0' ? (*text)[1] | 0x20 : 0;
    const int base = marker == 'x' ? 16 : marker == 'o' ? 8 : marker == 'b' ? 2 : 10;
    if (base != 10) {
        *text += 2;
        *length -= 2;
    }
    return base;
}

/* Returns INT_MAX for a character that is no digit in any base. */
static inline int digit_value(char digit)
{
    if (digit >= '0' && digit <= '9')
        return digit - '0';
    const int letter = digit | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : INT_MAX;
}

#endif
