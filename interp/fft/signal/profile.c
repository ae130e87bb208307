/* Looks down one column of a table's preview, mainly to tell an index from samples. */
#include "fft/signal/profile.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* Steps that were rounded for printing may differ by this factor, as 0.02 and 0.03 do. */
static const double ROUNDED_STEP_RATIO = 2.5;

/* A month or a quarter, such as 2024-01 or 2024Q1. */
static bool is_period(const char *cell)
{
    return strspn(cell, "0123456789") == 4 && (cell[4] == '-' || cell[4] == 'Q');
}

static bool is_clock(const char *cell)
{
    return isdigit((unsigned char)*cell) && !is_number(cell, MARK_UNKNOWN) &&
           (strchr(cell, ':') || strchr(cell, '-') != strrchr(cell, '-') || strchr(cell, '/') ||
            strchr(cell, '.') != strrchr(cell, '.') || strstr(cell, " sec") || is_period(cell));
}

Profile profile_of(const Preview *preview, size_t column, Mark mark)
{
    Profile profile = {.is_empty = true, .is_words = true, .is_clock = true, .rises = true};
    const double first = real_value(cell_at(&preview->samples->cells, column), mark);
    double last = first;
    double least_step = INFINITY;
    double greatest_step = 0;
    bool is_integer = true;
    for (const Line *line = preview->samples; line < preview->end; line++) {
        const char *const cell = cell_at(&line->cells, column);
        const double value = real_value(cell, mark);
        profile.is_empty &= *cell == '\0';
        profile.has_complex |= is_complex_number(cell, mark);
        profile.is_words &= *cell == '\0' || is_heading(&(Cells){&line->cells.items[column], 1});
        profile.is_clock &= is_clock(cell);
        profile.rises &= value >= last;
        is_integer &= value == floor(value);
        if (line > preview->samples) {
            least_step = fmin(least_step, value - last);
            greatest_step = fmax(greatest_step, value - last);
        }
        last = value;
    }
    profile.is_words &= !profile.is_empty;
    const bool is_alone = preview_rows(preview) == 1;
    profile.rises &= is_alone ? first == 0 || first == 1 : last > first;
    profile.rises_evenly =
        profile.rises && greatest_step <= (is_integer ? 1 : ROUNDED_STEP_RATIO) * least_step;
    profile.counts =
        profile.rises_evenly && greatest_step <= 1 && is_integer && (first == 0 || first == 1);
    profile.may_be_index =
        profile.rises_evenly && (first == 0 || greatest_step <= 1 || !is_integer);
    profile.is_like_index = profile.may_be_index && preview_rows(preview) >= 3;
    return profile;
}
