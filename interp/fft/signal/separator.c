/* Decides what separates a table's cells, and what marks its decimals. The hard case is `0,5`,
 * which is one number in much of the world and two numbers in the rest. */
#include <ctype.h>
#include <inttypes.h>

#include "fft/signal/shape.h"

/* What the rows say about their commas, when they are split at blanks alone. */
typedef struct Commas {
    bool can_be_decimal;
    bool has_several_cells;
    bool has_row_without;
    bool has_odd_integer; /* such as the 05 of `1,05` or the -0 of `-0,5` */
    size_t below_one;     /* how many rows start with `0,` */
} Commas;

static bool can_have_decimal_comma(const char *cell)
{
    const char *const comma = strchr(cell, ',');
    const char *const digits = cell + (*cell == '-' || *cell == '+');
    return is_number(cell, MARK_COMMA) && comma > digits && isdigit((unsigned char)comma[1]) &&
           (*digits != '0' || comma == digits + 1);
}

static Commas study_commas(Preview *preview)
{
    Commas commas = {.can_be_decimal = true};
    preview_split(preview, BLANKS);
    for (const Line *line = preview->samples; line < preview->end; line++) {
        commas.has_several_cells |= line->cells.count > 1;
        commas.has_row_without |= strchr(line->text, ',') == NULL;
        for (size_t i = 0; i < line->cells.count; i++) {
            const char *const cell = line->cells.items[i];
            const char *const comma = strchr(cell, ',');
            commas.can_be_decimal &= comma ? can_have_decimal_comma(cell)
                                           : !strchr(cell, '.') || is_number(cell, MARK_COMMA);
            commas.has_odd_integer |=
                comma && ((comma[1] == '0' && isdigit((unsigned char)comma[2])) ||
                          strncmp(cell, "-0,", 3) == 0);
            commas.below_one += strncmp(cell, "0,", 2) == 0;
        }
    }
    return commas;
}

/* One word right above the rows is a header. Anything else may as well be a title. */
static bool has_one_name(const Preview *preview)
{
    if (preview->samples == preview->lines)
        return false;
    const Line *const line = preview->samples - 1;
    const char *const name = line->text + strspn(line->text, " \t");
    const char *const rest = name + strcspn(name, " ");
    return !line->is_comment && line->number + 1 == preview->samples->number &&
           (strchr("([/", rest[strspn(rest, " ")]) || *name == '"');
}

/* `Left channel` is two words, but may well be the name of one column. */
static bool has_two_names(Preview *preview, bool expects_fractions)
{
    const Line *const header = find_header(preview, ',', 2);
    return header && (strchr(header->text, ',') || header->is_comment || !expects_fractions);
}

/* Whether the line above the rows could name one column: a title without a comma, or a comment of
 * one word. */
static bool may_have_one_name(const Preview *preview)
{
    if (preview->samples == preview->lines)
        return false;
    const Line *const line = preview->samples - 1;
    return !strpbrk(line->text, line->is_comment ? " ," : ",");
}

static bool asks_for_several_columns(const SignalOptions *options)
{
    return options->channels > 1 || (options->columns && strcmp(options->columns, "1") != 0);
}

/* For rows that are each either one number with a decimal comma, or two integers. */
static ExitCode settle_lone_comma(Shape *shape, Preview *preview, const SignalOptions *options,
                                  Commas commas)
{
    const Line *const first = preview->samples;
    const bool expects_fractions = options->scale != 0;
    if (options->mark == MARK_COMMA || preview->statements.is_export) {
        shape->separator = BLANKS;
    } else if (has_two_names(preview, expects_fractions) || asks_for_several_columns(options)) {
        shape->separator = ',';
    } else if (has_one_name(preview)) {
        shape->separator = BLANKS;
        if (!expects_fractions)
            caution("%s: the header has one column, so a comma is read as a decimal mark; "
                    "--decimal point reads two columns",
                    preview->name);
    } else if (commas.has_odd_integer ||
               (expects_fractions && (commas.has_row_without || first > preview->lines))) {
        shape->separator = BLANKS;
        caution("%s: a comma is read as a decimal mark; --decimal point reads two columns",
                preview->name);
    } else if (expects_fractions) {
        return complain(EXIT_WRONG,
                        "%s, row %" PRIu64 ": this may be one number with a decimal comma, or two "
                        "columns; give --decimal comma or --decimal point",
                        preview->name, first->number);
    } else if (may_have_one_name(preview) ||
               (commas.below_one > 1 && 2 * commas.below_one > preview_rows(preview))) {
        caution("%s: a comma is read as separating two columns; --decimal comma reads one",
                preview->name);
    }
    return EXIT_OK;
}

/* Tabs that are mixed with spaces, or that indent the rows, only align the numbers. */
static char suggested_separator(const Preview *preview)
{
    char separator = BLANKS;
    bool has_spaces_alone = false;
    bool is_indented = true;
    for (const Line *line = preview->samples; line < preview->end; line++) {
        const char own = find_separator(line->text);
        separator = stronger_separator(separator, own);
        is_indented &= *line->text == '\t';
        has_spaces_alone |= own == BLANKS && line->cells.count > 1 && !strchr(line->text, '\t');
    }
    return (char)(separator == '\t' && (has_spaces_alone || is_indented) ? BLANKS : separator);
}

/* A number such as `0,5` shows which mark a number such as `1,250` has. */
static Mark find_mark(const Preview *preview, char separator)
{
    bool shows_comma = false;
    bool shows_point = false;
    bool has_unmarked = false;
    bool has_point = false;
    for (const Line *line = preview->samples; line < preview->end; line++) {
        for (size_t i = 0; i < line->cells.count; i++) {
            const char *const cell = line->cells.items[i];
            const bool fits_comma = is_number(cell, MARK_COMMA);
            const bool fits_point = is_number(cell, MARK_POINT);
            shows_comma |= fits_comma && (!fits_point || (separator == ';' && strchr(cell, ',')));
            shows_point |= fits_point && !fits_comma;
            has_point |= fits_point && strchr(cell, '.');
            has_unmarked |= fits_point && strpbrk(cell, "123456789") && !strchr(cell, '.');
        }
    }
    const bool is_european = separator == ';' && (!has_point || has_unmarked);
    return !shows_point && (shows_comma || is_european) ? MARK_LIKELY_COMMA : MARK_UNKNOWN;
}

ExitCode choose_separator(Shape *shape, Preview *preview, const SignalOptions *options)
{
    ExitCode code = EXIT_OK;
    shape->separator = suggested_separator(preview);
    if (shape->separator == ',' && options->mark != MARK_POINT) {
        const Commas commas = study_commas(preview);
        if (commas.can_be_decimal && !commas.has_several_cells)
            code = settle_lone_comma(shape, preview, options, commas);
        else if (commas.can_be_decimal ||
                 (options->mark == MARK_COMMA && !strchr(preview->samples->text, '"')))
            shape->separator = BLANKS;
    }
    preview_split(preview, shape->separator);
    shape->notation.scale = options->scale;
    shape->notation.mark = options->mark ? options->mark : find_mark(preview, shape->separator);
    return code;
}
