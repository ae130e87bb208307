/* Reads a number in two steps. Its marks are first brought to C's spelling, and the result is then
 * read exactly, or scaled and rounded. */
#include "fft/signal/decimal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_EXPONENT = 100000, LONGEST_NUMBER = 1100, GROUP = 3 };

typedef enum Reading { READ, FRACTIONAL, TOO_LARGE, AMBIGUOUS, NO_NUMBER } Reading;

typedef struct Span {
    const char *start, *end;
} Span;

/* The parts of a number's text. */
typedef struct Decimal {
    char text[LONGEST_NUMBER]; /* without blanks and thousands marks, and with a decimal point */
    bool is_negative;
    const char *digits, *point, *end; /* `point` is `end` if there is none */
    long exponent;
} Decimal;

static const char *skip_digits(const char *text)
{
    while (*text >= '0' && *text <= '9')
        text++;
    return text;
}

static bool scan(Decimal *decimal)
{
    decimal->is_negative = *decimal->text == '-';
    decimal->exponent = 0;
    decimal->digits = decimal->text + (*decimal->text == '-' || *decimal->text == '+');
    decimal->end = decimal->point = skip_digits(decimal->digits);
    const bool has_point = *decimal->point == '.';
    if (has_point)
        decimal->end = skip_digits(decimal->point + 1);
    if (decimal->end - decimal->digits == has_point)
        return false;
    if (*decimal->end != 'e' && *decimal->end != 'E')
        return *decimal->end == '\0';
    const char *const sign = decimal->end + 1;
    const char *const digits = sign + (*sign == '-' || *sign == '+');
    const long exponent = strtol(sign, NULL, 10);
    decimal->exponent = exponent > LARGEST_EXPONENT    ? LARGEST_EXPONENT
                        : exponent < -LARGEST_EXPONENT ? -LARGEST_EXPONENT
                                                       : exponent;
    return skip_digits(digits) > digits && *skip_digits(digits) == '\0';
}

/* The end of a start such as `12,345,678`, or NULL if the digits are not grouped by this mark. */
static const char *skip_groups(const char *digits, char mark)
{
    const char *end = skip_digits(digits);
    if (end - digits > GROUP || *digits < '1' || *digits > '9' || *end != mark)
        return NULL;
    for (; *end == mark; end += 1 + GROUP)
        if (skip_digits(end + 1) != end + 1 + GROUP)
            return NULL;
    return end;
}

/* Most numbers show which mark is their decimal mark, but `1,250` and `1.250` do not. This returns
 * 0 if `mark` does not settle it either. */
static char decimal_mark(const char *text, Mark mark)
{
    if (mark == MARK_POINT || mark == MARK_COMMA)
        return mark == MARK_POINT ? '.' : ',';
    const char *const digits = text + (*text == '-' || *text == '+');
    const char first = *skip_digits(digits);
    if (first != '.' && first != ',')
        return '.';
    const char *const end = skip_groups(digits, first);
    if (end == NULL || *end == 'e' || *end == 'E')
        return first;
    if (*end != '\0' || end > skip_digits(digits) + 1 + GROUP)
        return first == '.' ? ',' : '.';
    return (char)(first == (mark == MARK_LIKELY_COMMA ? ',' : '.') ? first : 0);
}

static Reading parse(Span span, Mark mark, Decimal *decimal)
{
    char *const text = decimal->text;
    while (span.end > span.start && span.end[-1] == ' ')
        span.end--;
    while (span.start < span.end && *span.start == ' ') /* as in `(  1.5+2.0j)` */
        span.start++;
    size_t length = 0;
    for (const char *next = span.start; next < span.end; next++) {
        if (length == LONGEST_NUMBER - 1)
            return NO_NUMBER;
        if (*next != ' ' || length != 1 || !strchr("+-", *text)) /* as in `1 + 2i` */
            text[length++] = *next;
    }
    text[length] = '\0';
    const char point = decimal_mark(text, mark);
    if (point == 0)
        return AMBIGUOUS;
    const char thousands = point == '.' ? ',' : '.';
    const char *const groups_end = skip_groups(text + (*text == '-' || *text == '+'), thousands);
    char *end = text;
    for (const char *next = text; *next; next++) {
        if (*next != thousands)
            *end++ = (char)(*next == point ? '.' : *next);
        else if (groups_end == NULL || next >= groups_end)
            return NO_NUMBER;
    }
    *end = '\0';
    return scan(decimal) ? READ : NO_NUMBER;
}

static Span span_of(const char *text)
{
    return (Span){text, text + strlen(text)};
}

/* The sign that starts the imaginary part, or else the start. */
static const char *find_second_sign(Span span)
{
    const char *const first = span.start + strspn(span.start, " ");
    for (const char *next = first + 1; next < span.end; next++)
        if ((*next == '+' || *next == '-') && next[-1] != 'e' && next[-1] != 'E')
            return next;
    return span.start;
}

/* Finds the parts of `1+2j`, `(1-2i)`, `2j`, `1+i` or `(1,2)`. Returns false for other cells. */
static bool split_complex(const char *cell, Span *real, Span *imag)
{
    Span all = span_of(cell);
    if (*cell == '(' && all.end[-1] == ')') {
        all = (Span){cell + 1, all.end - 1};
        const char *const comma = strchr(cell, ',');
        if (comma && !strchr("ijIJ", all.end[-1])) {
            *real = (Span){all.start, comma};
            *imag = (Span){comma + 1 + strspn(comma + 1, " "), all.end};
            return true;
        }
    }
    if (all.end == all.start || !strchr("ijIJ", all.end[-1]))
        return false;
    const char *const sign = find_second_sign(all);
    *real = sign == all.start ? span_of("0") : (Span){all.start, sign};
    const char *const padded = sign + 1 + strspn(sign + 1, " "); /* numpy writes `1+ -2j` */
    *imag = (Span){*sign == '+' && *padded == '-' ? padded : sign, all.end - 1};
    if (imag->start + strspn(imag->start, "+-") == imag->end && imag->end - imag->start <= 1)
        *imag = span_of(*imag->start == '-' ? "-1" : "1");
    return true;
}

static bool append_digit(int64_t *value, int digit)
{
    return !__builtin_mul_overflow(*value, 10, value) &&
           !__builtin_add_overflow(*value, digit, value);
}

static Reading read_exactly(const Decimal *decimal, int64_t *value)
{
    long whole_digits = (decimal->point - decimal->digits) + decimal->exponent;
    *value = 0;
    for (const char *next = decimal->digits; next < decimal->end; next++) {
        const int digit = decimal->is_negative ? '0' - *next : *next - '0';
        if (next == decimal->point)
            continue;
        if (whole_digits-- > 0) {
            if (!append_digit(value, digit))
                return TOO_LARGE;
        } else if (digit != 0) {
            return FRACTIONAL;
        }
    }
    while (*value != 0 && whole_digits-- > 0)
        if (!append_digit(value, 0))
            return TOO_LARGE;
    return READ;
}

bool quantise(double sample, double scale, int64_t *value)
{
    const double scaled = round(sample * scale);
    if (!(fabs(scaled) < 0x1p63))
        return false;
    *value = (int64_t)scaled;
    return true;
}

static Reading read_part(Span span, Notation notation, int64_t *value)
{
    Decimal decimal;
    const Reading reading = parse(span, notation.mark, &decimal);
    if (reading != READ)
        return reading;
    if (notation.scale == 0)
        return read_exactly(&decimal, value);
    return quantise(strtod(decimal.text, NULL), notation.scale, value) ? READ : TOO_LARGE;
}

static bool explain(Rows *rows, size_t column, Reading reading, const char *advice)
{
    if (*cell_at(&rows->cells, column) == '\0')
        return rows_fail(rows, "the value in column %zu is missing", column + 1);
    const char *const cell = printable_cell(rows->cells.items[column]);
    switch (reading) {
    case FRACTIONAL: return rows_fail(rows, "'%s' is not an integer; %s", cell, advice);
    case TOO_LARGE: return rows_fail(rows, "'%s' does not fit 64 bits", cell);
    case AMBIGUOUS:
        return rows_fail(rows, "the %s in '%s' may mark thousands or decimals; %s",
                         strchr(cell, ',') ? "comma" : "point", cell, advice);
    default: return rows_fail(rows, "'%s' is not a number", cell);
    }
}

bool read_integer_cell(Rows *rows, size_t column, int64_t *value)
{
    /* A spreadsheet that writes semicolons may write four thousand as 4.000. */
    const Notation notation = {rows->cells.separator == ';' ? MARK_LIKELY_COMMA : MARK_UNKNOWN};
    const Reading reading = read_part(span_of(cell_at(&rows->cells, column)), notation, value);
    return reading == READ || explain(rows, column, reading,
                                      reading == AMBIGUOUS ? "write the number as plain digits"
                                                           : "a spectrum holds integers only");
}

bool read_sample_cell(Rows *rows, size_t column, Notation notation, WrittenSample *sample)
{
    const char *const cell = cell_at(&rows->cells, column);
    Span real = span_of(cell);
    Span imag = {0};
    *sample = (WrittenSample){.is_complex = split_complex(cell, &real, &imag)};
    Reading reading = read_part(real, notation, &sample->real);
    if (reading == READ && sample->is_complex)
        reading = read_part(imag, notation, &sample->imag);
    return reading == READ ||
           explain(rows, column, reading,
                   reading == AMBIGUOUS ? "give --decimal point or --decimal comma"
                                        : "--scale S multiplies each sample by S and rounds it");
}

bool is_complex_number(const char *cell, Mark mark)
{
    Span real;
    Span imag;
    Decimal decimal;
    return split_complex(cell, &real, &imag) && parse(real, mark, &decimal) != NO_NUMBER &&
           parse(imag, mark, &decimal) != NO_NUMBER;
}

bool is_number(const char *cell, Mark mark)
{
    Decimal decimal;
    return parse(span_of(cell), mark, &decimal) != NO_NUMBER || is_complex_number(cell, mark);
}

double real_value(const char *cell, Mark mark)
{
    Decimal decimal;
    Span real = span_of(cell);
    Span imag;
    if (split_complex(cell, &real, &imag) &&
        (parse(imag, mark, &decimal) != READ || strtod(decimal.text, NULL) != 0))
        return (double)NAN;
    return parse(real, mark, &decimal) == READ ? strtod(decimal.text, NULL) : (double)NAN;
}
