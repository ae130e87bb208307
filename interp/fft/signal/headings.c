/* The vocabulary of headers: the names of columns, of missing values, and exporters' sentences. */
#include "fft/signal/headings.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "base/vector.h"

static bool begins(const char *text, const char *prefix)
{
    return strncasecmp(text, prefix, strlen(prefix)) == 0;
}

/* The list has a space after each word. An entry such as `zeit*` matches any ending. */
static bool is_listed(const char *word, size_t length, const char *list)
{
    for (size_t size = 0; *list; list += size + 1) {
        size = strcspn(list, " ");
        const bool is_prefix = list[size - 1] == '*';
        if ((is_prefix ? length >= size - 1 : length == size) &&
            strncasecmp(word, list, size - is_prefix) == 0)
            return true;
    }
    return false;
}

static bool names_a_missing_value(const char *cell)
{
    static const char names[] = "na n/a n.a. <na> nat null none nil missing <missing> err:* "
                                "infinity +infinity -infinity - -- --- . ? \\n ";
    const size_t length = strlen(cell);
    if (*cell == '#' || strstr(cell, ".#") || is_listed(cell, length, names))
        return true;
    /* NaN and infinity may have a sign or brackets, or be a part of a complex number. */
    if (strspn(cell, "0123456789.+-()[] eEijnNaAfFI") == length)
        for (; *cell; cell++)
            if (begins(cell, "nan") || begins(cell, "inf"))
                return true;
    return false;
}

/* Three letters in a row make a word. Numbers such as `1e5` and `2j` have fewer. */
static bool has_word(const char *text)
{
    int letters = 0;
    for (; *text && letters < 3; text++)
        letters = isalpha((unsigned char)*text) ? letters + 1 : 0;
    return letters == 3;
}

bool has_number(const Cells *cells)
{
    for (size_t i = 0; i < cells->count; i++)
        if (isdigit((unsigned char)cells->items[i][strspn(cells->items[i], "( +-.")]))
            return true;
    return false;
}

bool is_heading(const Cells *cells)
{
    bool has_missing_value = false;
    for (size_t i = 0; i < cells->count; i++) {
        if (names_a_missing_value(cells->items[i]))
            has_missing_value = true;
        else if (has_word(cells->items[i]))
            return true;
    }
    return !has_missing_value && !has_number(cells);
}

static size_t word_length(const char *text)
{
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) || (unsigned char)text[length] >= 0x80)
        length++;
    return length;
}

/* Whether some word of the name is in the list. A unit in brackets, as in `Time (s)`, is not a part
 * of the name. */
static bool mentions(const char *name, const char *list)
{
    while (*name && *name != '(' && *name != '[') {
        const size_t length = word_length(name);
        if (length > 0 && is_listed(name, length, list))
            return true;
        name += length ? length : 1;
    }
    return false;
}

Role role_of(const char *name)
{
    const size_t first = word_length(name);
    const bool is_numbered = isdigit((unsigned char)name[first + (name[first] == '_')]);
    if (*name == '\0' || starts_with(name, "Unnamed: 0") || strcmp(name, "#") == 0 ||
        (!is_numbered && is_listed(name, first, "t ")) ||
        mentions(name, "time times timestamp* datetime date index idx seconds elapsed zeit* "
                       "uhrzeit datum temps tiempo tempo tid tijd "))
        return ROLE_INDEX;
    if (mentions(name, "re real realteil reell réel réelle "))
        return ROLE_REAL;
    if (mentions(name, "im imag imagin* "))
        return ROLE_IMAG;
    if (mentions(name, "left right l r ch chan channel* links rechts kanal gauche droite "))
        return ROLE_CHANNEL;
    if (!is_numbered &&
        is_listed(name, first, "n i k x s ms sec secs sample* no nr num number frame row id step "))
        return ROLE_COUNTER;
    return ROLE_NONE;
}

bool names_parts(const char *real, const char *imag)
{
    return (role_of(real) == ROLE_REAL && role_of(imag) == ROLE_IMAG) ||
           (begins(real, "real") && begins(imag, "imag")) ||
           (begins(real, "re") && begins(imag, "im") && strcasecmp(real + 2, imag + 2) == 0) ||
           (is_listed(real, word_length(real), "i ") && is_listed(imag, word_length(imag), "q "));
}

bool names_sides(const char *left, const char *right)
{
    return mentions(left, "left l links gauche ") && mentions(right, "right r rechts droite ");
}

bool names_summary(const char *label)
{
    return isalpha((unsigned char)*label) &&
           mentions(label, "total totals subtotal sum mean average summe gesamt* ergebnis "
                           "mittelwert somme moyenne suma totale totaal summa ");
}

static void note_number(const char *line, const char *label, uint64_t *number)
{
    const char *const found = strstr(line, label);
    const unsigned long long value = found ? strtoull(found + strlen(label), NULL, 10) : 0;
    if (value > 0 && value <= INT32_MAX)
        *number = value;
}

void note_statements(Statements *statements, const char *line)
{
    static const struct {
        const char *sentence;
        Order order;
        uint64_t channels; /* or 0, if Audacity uses the sentence for mono and stereo alike */
    } layouts[] = {
        {"1 channel (mono)", ORDER_SIDE_BY_SIDE, 1},
        {"2 channels (stereo)", ORDER_SIDE_BY_SIDE, 2},
        {"Left channel then Right channel on same line", ORDER_SIDE_BY_SIDE, 2},
        {"Left and right channels on alternate lines", ORDER_ALTERNATING, 2},
        {"Left channel first then right channel", ORDER_IN_TURN, 2},
        {"One column per channel", ORDER_SIDE_BY_SIDE, 0},
        {"One row per channel", ORDER_ROW_EACH, 0},
    };
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (strstr(line, layouts[i].sentence)) {
            statements->is_export = true;
            statements->order = layouts[i].order ? layouts[i].order : statements->order;
            statements->channels = layouts[i].channels ? layouts[i].channels : statements->channels;
        }
    }
    statements->is_export |= strstr(line, "Sample values on ") || starts_with(line, "; Channels ");
    statements->is_in_decibels |= strstr(line, "Sample values on dB scale") != NULL;
    note_number(line, "Sample Rate: ", &statements->rate);
    note_number(line, "; Sample Rate ", &statements->rate);
    note_number(line, "; Channels ", &statements->channels);
    note_number(line, "Length processed: ", &statements->length);
}

bool starts_right_channel(const char *line)
{
    return starts_with(line, "Right Channel.");
}
