/* Decides which of a table's columns hold samples. The options count most, and then the header.
 * A decision that rests only on what the numbers look like comes with a warning. */
#include <ctype.h>
#include <inttypes.h>
#include <strings.h>

#include "fft/signal/columns.h"

/* The first row sets the width. But if that row lacks a value, the header or the row's own
 * separators may show that the table is wider. */
static size_t count_columns(Preview *preview, char separator)
{
    const Cells *const first = &preview->samples->cells;
    size_t widest = 0;
    for (const Line *line = preview->samples; line < preview->end; line++)
        widest = line->cells.count > widest ? line->cells.count : widest;
    const Line *const wider =
        first->total > widest ? find_header(preview, separator, first->total) : NULL;
    if (wider && wider + 1 == preview->samples && has_known_name(&wider->cells))
        return first->total;
    return widest <= first->total || find_header(preview, separator, widest) ? widest
                                                                             : first->count;
}

/* R puts the name of each row in quotes, and does not quote its numbers. */
static bool has_row_names(const Preview *preview)
{
    for (const Line *line = preview->samples; line < preview->end; line++)
        if (*line->text != '"' || line->text[strlen(line->text) - 1] == '"' ||
            strpbrk(cell_at(&line->cells, 0), ",."))
            return false;
    return true;
}

/* A header that is one name short may be R's, which has no name above the names of the rows. */
static void choose_header(Choice *choice)
{
    Preview *preview = choice->preview;
    Shape *shape = choice->shape;
    choice->header = find_header(preview, shape->separator, shape->columns);
    if (choice->header || shape->columns == 1)
        return;
    const Line *const shorter = find_header(preview, shape->separator, shape->columns - 1);
    const Profile first = profile(choice, 0);
    const bool is_certain = has_row_names(preview);
    if (shorter == NULL || shorter->is_comment || shorter->number + 1 != preview->samples->number ||
        !(is_certain || (first.counts && first.is_like_index)))
        return;
    choice->header = shorter;
    choice->unnamed = 1;
    if (!is_certain && !choice->options->columns)
        caution("%s: column 1 counts the rows and has no name, so it is left out; --columns picks "
                "others",
                preview->name);
}

/* Finds the column that a word of --columns means. A word of digits is a position, even if a column
 * has it as its name. If there is no such column, this returns the number of columns. */
static size_t find_column(const Choice *choice, const char *word, size_t length)
{
    const size_t columns = choice->shape->columns;
    if (length > 0 && strspn(word, "0123456789") >= length) {
        const unsigned long long number = strtoull(word, NULL, 10);
        return number >= 1 && number <= columns ? (size_t)number - 1 : columns;
    }
    for (size_t column = 0; length > 0 && choice->header && column < columns; column++)
        if (strlen(name_of(choice, column)) == length &&
            strncasecmp(name_of(choice, column), word, length) == 0)
            return column;
    return columns;
}

static ExitCode keep_picked(Choice *choice)
{
    for (const char *word = choice->options->columns;; word++) {
        word += strspn(word, " ");
        const size_t length = strcspn(word, ",");
        const size_t column = find_column(choice, word, length);
        if (column == choice->shape->columns)
            return complain(EXIT_USAGE,
                            "'%s' has no column '%.*s'; --columns takes names from its header, or "
                            "numbers from 1 to %zu",
                            choice->preview->name, (int)length, word, choice->shape->columns);
        choice->kept[choice->count++] = column;
        word += length;
        if (*word == '\0')
            return EXIT_OK;
    }
}

typedef enum Certainty { NO, PROBABLY, YES } Certainty;

static Certainty is_named_as_index(const Choice *choice, size_t column, Profile values)
{
    const char *const name = name_of(choice, column);
    const bool is_leading = choice->count == 0;
    /* Words with spaces between them may be a title, such as `Time series`. */
    const bool is_spaced = find_separator(choice->header->text) == BLANKS;
    const Certainty named = is_spaced && choice->shape->separator != BLANKS ? PROBABLY : YES;
    if (*name == '\0')
        return is_leading ? YES : NO;
    switch (role_of(name)) {
    case ROLE_INDEX: return values.rises ? named : column == 0 && !is_spaced ? PROBABLY : NO;
    case ROLE_COUNTER:
        if (!is_leading || !values.may_be_index || (column > 0 && *name_of(choice, column - 1)))
            return NO;
        return strcasecmp(name, "x") == 0 ? PROBABLY : named;
    default: return NO;
    }
}

static bool is_index(const Choice *choice, size_t column, Profile values)
{
    const bool is_last = column + 1 == choice->shape->columns;
    if (is_last ? choice->count == 0 : are_parts(choice, column, column + 1))
        return false;
    if (values.is_clock)
        return true;
    if (choice->header == NULL)
        return column == 0 && values.counts && has_row_names(choice->preview);
    const Certainty certainty = is_named_as_index(choice, column, values);
    if (certainty == PROBABLY)
        warn_of_index(choice, column);
    return certainty != NO;
}

/* Keeps every column but the empty ones, the indices, and those that hold only words. */
static void keep_values(Choice *choice)
{
    for (size_t column = 0; column < choice->shape->columns; column++) {
        const Profile values = profile(choice, column);
        if (values.is_empty && (!choice->header || *name_of(choice, column) == '\0') &&
            preview_rows(choice->preview) > 1)
            continue;
        if (is_index(choice, column, values))
            choice->has_index = true;
        else if (values.is_words && choice->header && preview_rows(choice->preview) > 1 &&
                 role_of(name_of(choice, column)) == ROLE_NONE)
            caution("%s: column %zu holds words, and is left out", choice->preview->name,
                    column + 1);
        else
            choice->kept[choice->count++] = column;
    }
}

/* A sound file has its left channel first, whatever the order of the table's columns. */
static void put_left_first(Choice *choice)
{
    size_t *const kept = choice->kept;
    if (choice->count == 2 && names_sides(name_of(choice, kept[1]), name_of(choice, kept[0]))) {
        const size_t left = kept[1];
        kept[1] = kept[0];
        kept[0] = left;
    }
}

/* Whether every cell below the first row is a fraction or a complex number. */
static bool has_no_integers_below(const Preview *preview)
{
    for (const Line *line = preview->samples + 1; line < preview->end; line++)
        for (size_t i = 0; i < line->cells.count; i++)
            if (!strpbrk(line->cells.items[i], ".j"))
                return false;
    return true;
}

/* pandas writes 0,1 above two columns without names, even when it is told to write no index. A lone
 * 0 above integers gets no warning, since so many signals start with 0. */
static void doubt_first_row(const Choice *choice)
{
    const Preview *preview = choice->preview;
    if (choice->header || preview_rows(preview) == 1 ||
        !counts_from_zero(&preview->samples->cells, 0))
        return;
    if (has_no_integers_below(preview) ||
        (preview->samples == preview->lines && choice->shape->columns > 1 &&
         !profile(choice, 0).rises_evenly))
        caution("%s, row %" PRIu64 ": this is read as samples; if it only numbers the columns, "
                "remove it",
                preview->name, preview->samples->number);
}

/* A line above the samples that is no header is left out. This warns if that line may have
 * held a sample, and fails if it is a header that the rows do not fit. */
static ExitCode check_last_heading(const Choice *choice)
{
    Preview *preview = choice->preview;
    const Shape *shape = choice->shape;
    if (preview->samples == preview->lines || preview->statements.is_export)
        return EXIT_OK;
    Line *const line = preview->samples - 1;
    if (line == choice->header || line->is_comment)
        return EXIT_OK;
    line_split(line, shape->separator);
    const bool may_be_samples = line->cells.count == shape->columns ||
                                (choice->header && choice->header < line) ||
                                isdigit((unsigned char)*line->text);
    if (may_be_samples && has_number(&line->cells))
        caution("%s, row %" PRIu64 ": this has both words and numbers, and was left out as a title",
                preview->name, line->number);
    else if (!choice->header && !choice->options->columns && shape->separator != BLANKS &&
             shape->columns > 2 && line->cells.count > 1 && has_known_name(&line->cells))
        return complain(EXIT_WRONG,
                        "%s, row %" PRIu64 ": %zu columns, where the header has %zu; --columns "
                        "picks some",
                        preview->name, preview->samples->number, shape->columns, line->cells.count);
    return EXIT_OK;
}

ExitCode choose_columns(Shape *shape, Preview *preview, const SignalOptions *options)
{
    shape->columns = count_columns(preview, shape->separator);
    const size_t room = shape->columns + (options->columns ? strlen(options->columns) : 0);
    shape->sources = allocate_or_exit(room, sizeof *shape->sources);
    Choice choice = {shape, preview, options, .kept = allocate_or_exit(room, sizeof(size_t))};
    choose_header(&choice);

    for (const Line *line = preview->lines; line < preview->samples; line++) {
        shape->has_title |= !line->is_comment && line != choice.header;
        shape->last_heading = line->is_comment ? shape->last_heading : line->number;
    }
    ExitCode code = check_last_heading(&choice);
    if (code == EXIT_OK && options->columns) {
        code = keep_picked(&choice);
    } else if (code == EXIT_OK) {
        keep_values(&choice);
        put_left_first(&choice);
    }
    if (code == EXIT_OK && choice.count == 0)
        code = complain(EXIT_WRONG, "'%s' has no column of samples", preview->name);
    if (code == EXIT_OK) {
        doubt_first_row(&choice);
        code = group_channels(&choice);
    }
    free(choice.kept);
    return code;
}
