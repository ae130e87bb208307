/* Checks that standard input is read only once, and that no output replaces an input or another
 * output. */
#include "cli/paths.h"

#include <string.h>

#include "host/file.h"
#include "host/path.h"

static size_t count_dashes(const Words *paths)
{
    size_t count = 0;
    for (size_t i = 0; i < paths->count; i++)
        count += is_dash(paths->items[i]);
    return count;
}

bool outputs_spare(const Options *options, const char *input)
{
    return spares_input(options->save, input) && spares_input(options->output, input) &&
           spares_input(options->csv, input);
}

bool paths_agree(const Options *options)
{
    const size_t readers = count_dashes(&options->files) + count_dashes(&options->stores) +
                           count_dashes(&options->companions) +
                           (options->input && is_dash(options->input));
    if (readers > 1)
        return !complain(EXIT_USAGE, "standard input can be read only once");
    if (options->save && options->csv && !is_dash(options->csv) &&
        strcmp(options->save, options->csv) == 0)
        return !complain(EXIT_USAGE, "--save and --csv cannot both write '%s'", options->csv);
    bool ok = outputs_spare(options, options->input);
    for (size_t i = 0; ok && i < options->files.count; i++)
        ok = outputs_spare(options, options->files.items[i]);
    for (size_t i = 0; ok && i < options->companions.count; i++)
        ok = outputs_spare(options, options->companions.items[i]);
    /* --save may replace a store, since that is how a run goes on from the last one. */
    for (size_t i = 0; ok && i < options->stores.count; i++)
        ok = spares_input(options->csv, options->stores.items[i]);
    return ok;
}
