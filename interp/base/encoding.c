/* Finds out how a text is encoded, decodes it, and reads and writes UTF-8. */
#include "base/encoding.h"

enum { BYTE_ORDER_MARK = 0xFEFF, LAST_CHARACTER = 0x10FFFF };

typedef struct Character {
    uint32_t code;
    size_t size; /* of its encoding */
} Character;

/* Windows-1252 from 0x80 to 0x9F. The rest of it is numbered as Unicode is. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

bool is_unicode(uint32_t code)
{
    return code <= LAST_CHARACTER && (code < 0xD800 || code > 0xDFFF);
}

static uint32_t read_unit(const unsigned char *bytes, unsigned size, bool big_endian)
{
    uint32_t unit = 0;
    for (unsigned i = 0; i < size; i++)
        unit = unit << 8 | bytes[big_endian ? i : size - 1 - i];
    return unit;
}

static void detect(Decoder *decoder, const unsigned char *bytes, size_t available)
{
    for (unsigned size = 4; size >= 2; size -= 2) {
        for (int big_endian = 0; big_endian <= 1 && available >= size; big_endian++) {
            const uint32_t first = read_unit(bytes, size, big_endian);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
                *decoder = (Decoder){.unit_size = size, .big_endian = big_endian};
                return;
            }
        }
    }
    decoder->unit_size = 1;
}

static Character read_narrow(const unsigned char *bytes, size_t available)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned lead = bytes[0];
    if (lead < 0x80)
        return (Character){lead, 1};
    const size_t size = lead >= 0xF8 ? 1 : lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 1 + (lead >= 0xC0);
    uint32_t code = lead & (0x7FU >> size);
    size_t taken = 1;
    while (taken < size && taken < available && utf8_is_continuation((char)bytes[taken]))
        code = code << 6 | (bytes[taken++] & 0x3FU);
    if (size > 1 && taken == size && code >= smallest[size] && is_unicode(code))
        return (Character){code, size};
    return (Character){lead < 0xA0 ? windows_1252[lead - 0x80] : lead, 1};
}

static Character read_wide(const Decoder *decoder, const unsigned char *bytes, size_t available)
{
    const unsigned size = decoder->unit_size;
    if (available < size)
        return (Character){REPLACEMENT_CHARACTER, available};
    const uint32_t unit = read_unit(bytes, size, decoder->big_endian);
    if (size == 2 && (unit & 0xFC00) == 0xD800 && available >= 4) {
        const uint32_t low = read_unit(bytes + 2, 2, decoder->big_endian);
        if ((low & 0xFC00) == 0xDC00)
            return (Character){0x10000 + ((unit & 0x3FF) << 10 | (low & 0x3FF)), 4};
    }
    return (Character){is_unicode(unit) ? unit : REPLACEMENT_CHARACTER, size};
}

char *utf8_write(char *text, uint32_t code)
{
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *text++ = (char)(leads[tail] | code >> 6 * tail);
    while (tail-- > 0)
        *text++ = (char)(0x80 | (code >> 6 * tail & 0x3F));
    return text;
}

size_t decode_text(Decoder *decoder, const char **bytes, const char *end, bool input_ends,
                   char *text)
{
    const ptrdiff_t needed = input_ends ? 1 : DECODER_WINDOW;
    char *out = text;
    while (end - *bytes >= needed) {
        const unsigned char *next = (const unsigned char *)*bytes;
        const size_t available = (size_t)(end - *bytes);
        const bool is_first = decoder->unit_size == 0;
        if (is_first)
            detect(decoder, next, available);
        const Character character = decoder->unit_size == 1 ? read_narrow(next, available)
                                                            : read_wide(decoder, next, available);
        *bytes += character.size;
        const bool ends_crlf = decoder->after_return && character.code == '\n';
        decoder->after_return = character.code == '\r';
        if (!ends_crlf && !(is_first && character.code == BYTE_ORDER_MARK))
            out = utf8_write(out, decoder->after_return ? '\n' : character.code);
    }
    return (size_t)(out - text);
}

uint32_t utf8_next_wide(const char **text)
{
    const Character character = read_narrow((const unsigned char *)*text, DECODER_WINDOW);
    *text += character.size;
    return character.code;
}

size_t utf8_count(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += !utf8_is_continuation(text[i]);
    return count;
}
