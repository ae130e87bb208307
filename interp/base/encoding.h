/* Turns a text file, however it was saved, into UTF-8 with LF line ends.
 *
 * UTF-16 and UTF-32 are known by their byte-order mark, or by the zero bytes of a first ASCII
 * character. All else is UTF-8, in which a byte that fits no sequence is taken as Windows-1252,
 * a superset of printable Latin-1. */
#ifndef JANUS_BASE_ENCODING_H
#define JANUS_BASE_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    DECODER_GROWTH = 3, /* the most bytes of output for one of input */
    DECODER_WINDOW = 4, /* the longest encoded character */
};

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* Starts zeroed. */
typedef struct Decoder {
    unsigned unit_size; /* 1, 2 or 4 bytes; 0 until it is known */
    bool big_endian;
    bool after_return;
} Decoder;

/* Decodes from `*bytes` up to `end`, and returns the length written to `text`. If more input
 * follows, the last few bytes may be part of a character, so it leaves `*bytes` before them. */
size_t decode_text(Decoder *decoder, const char **bytes, const char *end, bool input_ends,
                   char *text);

/* What utf8_next does for a character beyond ASCII. */
uint32_t utf8_next_wide(const char **text);
/* Writes at most DECODER_WINDOW bytes, and returns their end. */
char *utf8_write(char *text, uint32_t code);
bool is_unicode(uint32_t code);
size_t utf8_count(const char *text, size_t length);

/* Reads one character, and moves past it. A byte that fits no sequence counts as Windows-1252. */
static inline uint32_t utf8_next(const char **text)
{
    return (unsigned char)**text < 0x80 ? (uint32_t) * (*text)++ : utf8_next_wide(text);
}

static inline bool utf8_is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

#endif
