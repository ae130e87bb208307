/* Decides how the columns of samples make up channels: two columns may be one complex signal or two
 * real ones, and a signal may also run along a row. */
#include <inttypes.h>

#include "base/text.h"
#include "fft/signal/columns.h"

/* With more columns than this, and fewer rows than columns, each row may be a channel. */
enum { MOST_USUAL_CHANNELS = 8 };

static void add_source(Shape *shape, size_t real, size_t imag)
{
    shape->sources[shape->source_count++] = (Source){real, imag};
    shape->channels = shape->source_count;
}

static void add_pair(const Choice *choice, const size_t *pair)
{
    const bool is_swapped = names_parts(name_of(choice, pair[1]), name_of(choice, pair[0]));
    add_source(choice->shape, pair[is_swapped], pair[!is_swapped]);
}

static void add_each(const Choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        add_source(choice->shape, choice->kept[i], choice->kept[i]);
}

static ExitCode read_along_rows(const Choice *choice)
{
    add_each(choice);
    choice->shape->order = ORDER_ROW_EACH;
    choice->shape->channels = preview_rows(choice->preview);
    return EXIT_OK;
}

static ExitCode group_as_asked(const Choice *choice)
{
    const uint64_t channels = choice->options->channels;
    if (choice->count == channels)
        add_each(choice);
    else if (choice->count == 2 * channels)
        for (size_t i = 0; i < choice->count; i += 2)
            add_pair(choice, &choice->kept[i]);
    else if (choice->preview->is_whole && preview_rows(choice->preview) == channels)
        return read_along_rows(choice);
    else
        return complain(EXIT_USAGE,
                        "the %zu column%s of '%s' cannot make %" PRIu64
                        " channel%s; --columns picks some",
                        choice->count, plural(choice->count), choice->preview->name, channels,
                        plural(channels));
    return EXIT_OK;
}

/* For the exports of Audacity and SoX, which state their layout. Audacity may put an index before
 * each sample in a row, and SoX puts one at the start of the row. */
static ExitCode group_as_stated(Choice *choice)
{
    const Statements *stated = &choice->preview->statements;
    Shape *shape = choice->shape;
    if (stated->order == ORDER_ROW_EACH)
        return read_along_rows(choice);
    const size_t columns = shape->columns;
    const bool has_index =
        columns > 1 && profile(choice, 0).rises_evenly && shape->separator != ',';
    const size_t in_row = stated->order != ORDER_SIDE_BY_SIDE ? 1
                          : stated->channels                  ? (size_t)stated->channels
                                                              : columns - has_index;
    if (columns != in_row && columns != in_row + 1 && columns != 2 * in_row)
        return complain(
            EXIT_WRONG,
            "'%s' has %zu column%s, which does not fit its header; --columns picks some",
            choice->preview->name, columns, plural(columns));
    for (size_t i = 0; i < in_row; i++) {
        const size_t column = columns == 2 * in_row ? 2 * i + 1 : columns - in_row + i;
        add_source(shape, column, column);
    }
    shape->order = stated->order;
    shape->channels = stated->channels ? (size_t)stated->channels : in_row;
    return EXIT_OK;
}

static bool group_named_parts(const Choice *choice)
{
    for (size_t i = 0; i + 1 < choice->count; i++)
        if (are_parts(choice, choice->kept[i], choice->kept[i + 1]))
            add_pair(choice, &choice->kept[i++]);
    const size_t pairs = choice->shape->source_count;
    if (pairs > 0 && 2 * pairs < choice->count)
        caution("%s: only the columns named as real and imaginary parts are read; --columns picks "
                "others",
                choice->preview->name);
    return pairs > 0;
}

static bool names_channels(const Choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        if (role_of(name_of(choice, choice->kept[i])) != ROLE_CHANNEL)
            return false;
    return true;
}

static void group_two(const Choice *choice)
{
    const size_t *const kept = choice->kept;
    add_pair(choice, kept);
    /* What was taken for a title may be the name of the only column of samples. Then `1 234` or
     * `1,234.5` is one number, or the second column is an index. */
    const Shape *shape = choice->shape;
    const bool may_be_one =
        shape->has_title &&
        (shape->separator == BLANKS || (shape->separator == ',' && shape->notation.scale != 0) ||
         profile(choice, kept[1]).counts);
    if (!choice->options->columns &&
        (choice->header || may_be_one || profile(choice, kept[0]).is_like_index))
        caution("%s: columns %zu and %zu are read as real and imaginary parts; --columns %zu reads "
                "one of them, and --channels 2 reads two channels",
                choice->preview->name, kept[0] + 1, kept[1] + 1, kept[1] + 1);
}

/* For several columns about which neither the options nor the header say anything. */
static ExitCode group_by_looks(Choice *choice)
{
    const Preview *preview = choice->preview;
    const size_t rows = preview_rows(preview);
    const Profile first = profile(choice, choice->kept[0]);
    if (preview->is_whole && rows == 1) {
        if (choice->header)
            caution("%s: the one row is read as one signal; --channels %zu reads a channel from "
                    "each column",
                    preview->name, choice->count);
        return read_along_rows(choice);
    }
    if (choice->count > MOST_USUAL_CHANNELS && choice->count > rows && preview->is_whole)
        return complain(EXIT_WRONG,
                        "'%s' may have a channel in each of its %zu rows, or in each of its %zu "
                        "columns; --channels says how many there are",
                        preview->name, rows, choice->count);
    if (first.is_like_index && !choice->has_index && choice->count == 2) {
        warn_of_index(choice, choice->kept[0]);
        add_source(choice->shape, choice->kept[1], choice->kept[1]);
        return EXIT_OK;
    }
    if (first.is_like_index && !choice->has_index)
        return complain(EXIT_WRONG,
                        "column %zu of '%s' rises evenly, so it may be an index or a channel; pick "
                        "the samples with --columns, or keep all with --channels %zu",
                        choice->kept[0] + 1, preview->name, choice->count);
    caution("%s: the %zu columns are read as %zu channels; --columns picks some of them",
            preview->name, choice->count, choice->count);
    add_each(choice);
    return EXIT_OK;
}

ExitCode group_channels(Choice *choice)
{
    const SignalOptions *options = choice->options;
    if (options->channels)
        return group_as_asked(choice);
    if (choice->preview->statements.is_export && !options->columns)
        return group_as_stated(choice);
    if (group_named_parts(choice))
        return EXIT_OK;
    const bool is_single = choice->count == 1 || names_channels(choice);
    if (!is_single && choice->count == 2 && !profile(choice, choice->kept[0]).has_complex &&
        !profile(choice, choice->kept[1]).has_complex)
        group_two(choice);
    else if (is_single || options->columns)
        add_each(choice);
    else
        return group_by_looks(choice);
    return EXIT_OK;
}
