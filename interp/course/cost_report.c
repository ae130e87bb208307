/* The costs of a run or of a sweep: as a table, as JSON, as CSV or as a plot. */
#include <inttypes.h>
#include <stdio.h>

#include "base/harmless.h"
#include "course/cost.h"
#include "course/table.h"

static const struct {
    const char *heading, *key;
} measures[] = {
    [MEASURE_UPDATES] = {"updates", "updates"},
    [MEASURE_CALLS] = {"calls", "calls"},
    [MEASURE_PEAK] = {"peak cells", "peak_cells"},
    [MEASURE_ANCILLAE] = {"ancillae", "ancilla_cells"},
    [MEASURE_GARBAGE] = {"garbage", "garbage_cells"},
};

/* Tables */

static void add_counts(Table *table, const uint64_t *counts)
{
    for (Measure i = 0; i < MEASURE_COUNT; i++)
        table_add(table, "%" PRIu64, counts[i]);
}

static void tabulate_procedures(Table *table, const Cost *cost)
{
    for (size_t i = 0; i < cost->procedures.count; i++) {
        table_add(table, "%s", cost->procedures.items[i].name->text);
        add_counts(table, cost->procedures.items[i].counts);
    }
    table_add(table, "in total");
    add_counts(table, cost->counts);
}

static void tabulate_values(Table *table, const Sweep *sweep)
{
    for (size_t i = 0; i < sweep->finished; i++) {
        table_add(table, "%" PRId64, sweep->rows.items[i].value);
        add_counts(table, sweep->rows.items[i].cost.counts);
    }
}

/* A row for each value of the variable, or else for each procedure of the single run. */
static void tabulate(Buffer *out, const Sweep *sweep, TableWriter *write)
{
    Table table = {{out->heap}, 1 + MEASURE_COUNT, .text_columns = sweep->variable ? 0 : 1};
    table_add(&table, "%s", sweep->variable ? sweep->variable : "procedure");
    for (Measure i = 0; i < MEASURE_COUNT; i++)
        table_add(&table, "%s", write == table_write_csv ? measures[i].key : measures[i].heading);
    if (sweep->variable)
        tabulate_values(&table, sweep);
    else
        tabulate_procedures(&table, &sweep->rows.items->cost);
    write(out, &table);
}

static void list_garbage(Buffer *out, const Cost *cost)
{
    for (size_t i = 0; i < cost->garbage.count; i++) {
        const Share *share = &cost->garbage.items[i];
        buffer_printf(out, "%s%" PRIu64 " in %s%s",
                      i ? ", " : "Garbage: ", share->counts[MEASURE_GARBAGE], share->name->text,
                      i + 1 == cost->garbage.count ? ".\n" : "");
    }
}

void write_costs(Buffer *out, const Sweep *sweep)
{
    const Cost *last = &sweep->rows.items[sweep->finished - 1].cost;
    tabulate(out, sweep, table_write);
    if (sweep->variable == NULL)
        list_garbage(out, last);
    if (!last->has_results && last->counts[MEASURE_GARBAGE] > 0)
        buffer_add(out, "Every change counts as garbage, since no --result names a variable.\n");
}

void write_costs_as_csv(Buffer *out, const Sweep *sweep)
{
    tabulate(out, sweep, table_write_csv);
}

/* JSON */

static void write_counts(Buffer *out, const uint64_t *counts)
{
    for (Measure i = 0; i < MEASURE_COUNT; i++)
        buffer_printf(out, "%s\"%s\": %" PRIu64, i ? ", " : "", measures[i].key, counts[i]);
}

static void write_members(Buffer *out, const Cost *cost)
{
    write_counts(out, cost->counts);
    buffer_add(out, ", \"garbage\": {");
    for (size_t i = 0; i < cost->garbage.count; i++) {
        buffer_add(out, i ? ", " : "");
        write_json_string(out, cost->garbage.items[i].name->text);
        buffer_printf(out, ": %" PRIu64, cost->garbage.items[i].counts[MEASURE_GARBAGE]);
    }
    buffer_add(out, "}, \"procedures\": {");
    for (size_t i = 0; i < cost->procedures.count; i++) {
        buffer_add(out, i ? ", " : "");
        write_json_string(out, cost->procedures.items[i].name->text);
        buffer_add(out, ": {");
        write_counts(out, cost->procedures.items[i].counts);
        buffer_add(out, "}");
    }
    buffer_add(out, "}");
}

void write_costs_as_json(Buffer *out, const Sweep *sweep)
{
    if (sweep->variable == NULL) {
        buffer_add(out, "{");
        write_members(out, &sweep->rows.items->cost);
        buffer_add(out, "}\n");
        return;
    }
    buffer_add(out, "{\"sweep\": ");
    write_json_string(out, sweep->variable);
    buffer_add(out, ", \"runs\": [");
    for (size_t i = 0; i < sweep->finished; i++) {
        buffer_printf(out, "%s\n{\"value\": %" PRId64 ", ", i ? "," : "",
                      sweep->rows.items[i].value);
        write_members(out, &sweep->rows.items[i].cost);
        buffer_add(out, "}");
    }
    buffer_add(out, "]}\n");
}

/* The plot */

static int larger(int a, int b)
{
    return a > b ? a : b;
}

/* A count above 0 always has a bar, however short. */
static void write_bars(Buffer *out, const Sweep *sweep, Measure measure, uint64_t most,
                       size_t width)
{
    enum { SHORTEST_ROOM = 10 };
    const int count_width = snprintf(NULL, 0, "%" PRIu64, most);
    int value_width = 0;
    for (size_t i = 0; i < sweep->finished; i++)
        value_width =
            larger(value_width, snprintf(NULL, 0, "%" PRId64, sweep->rows.items[i].value));
    const int room = larger(SHORTEST_ROOM, (int)width - value_width - count_width - 5);
    buffer_printf(out, "%s, by %s\n", measures[measure].heading, sweep->variable);
    for (size_t i = 0; i < sweep->finished; i++) {
        const SweepRow *row = &sweep->rows.items[i];
        const uint64_t count = row->cost.counts[measure];
        const int length = (int)((double)count / (double)most * room + 0.5);
        buffer_printf(out, "%*" PRId64 " | ", value_width, row->value);
        buffer_repeat(out, '#', (size_t)larger(length, count > 0));
        buffer_printf(out, "%s%" PRIu64 "\n", count > 0 ? " " : "", count);
    }
}

void write_costs_as_plot(Buffer *out, const Sweep *sweep, size_t width)
{
    for (Measure measure = 0; measure < MEASURE_COUNT; measure++) {
        uint64_t least = UINT64_MAX;
        uint64_t most = 0;
        for (size_t i = 0; i < sweep->finished; i++) {
            const uint64_t count = sweep->rows.items[i].cost.counts[measure];
            least = count < least ? count : least;
            most = count > most ? count : most;
        }
        buffer_add(out, measure > 0 ? "\n" : "");
        if (least == most)
            buffer_printf(out, "%s: always %" PRIu64 "\n", measures[measure].heading, most);
        else
            write_bars(out, sweep, measure, most, width);
    }
}
