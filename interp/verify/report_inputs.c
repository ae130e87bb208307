/* The parts of a report that describe inputs: the set that was asked about, or one of them. */
#include <inttypes.h>

#include "value/format.h"
#include "verify/report.h"

enum { MOST_CELLS_SHOWN = 8 };

static const char *name_of(const Question *question, uint32_t variable)
{
    return question->variables.items[variable]->name->text;
}

void write_range(Buffer *out, Range range)
{
    format_int(out, range.has_low ? range.low : range.high, STYLE_BRIEF);
    buffer_add(out, !range.has_low ? " or less" : !range.has_high ? " or more" : " to ");
    if (range_is_bounded(range))
        format_int(out, range.high, STYLE_BRIEF);
}

/* The size of `a[]` is a variable too, but one that the user has not named. */
static bool is_unnamed(const Question *question, uint32_t variable)
{
    return question->variables.items[variable]->type == TYPE_EXACT;
}

static void write_variation(Buffer *out, const Question *question, const Variation *variation)
{
    const Value value = question->start.items[variation->variable];
    if (variation->size_count > 0)
        buffer_add(out, "each cell of ");
    else if (value.rank > 0 || value.type == TYPE_STACK)
        buffer_printf(out, "each of the %zu %s of ", value_number_count(value),
                      value.rank ? "cells" : "items");
    buffer_add(out, name_of(question, variation->variable));
    for (unsigned i = 0; variation->size_count > 0 && i < value.rank; i++) {
        buffer_add(out, "[");
        if (i >= variation->size_count)
            buffer_printf(out, "%" PRId64, value.sizes[i]);
        else if (variation->sizes[i].source)
            source_write_brief(out, variation->sizes[i].source, variation->sizes[i].expr->span,
                               WIDEST_QUOTE);
        else
            buffer_add(out, "any size");
        buffer_add(out, "]");
    }
    buffer_add(out, " is ");
    if (value.type == TYPE_BOOL && !range_is_point(variation->range))
        buffer_add(out, "true or false");
    else if (range_is_point(variation->range))
        format_int(out, variation->range.low, STYLE_BRIEF);
    else if (variation->range.has_low || variation->range.has_high)
        write_range(out, variation->range);
    else
        buffer_add(out, "any integer");
}

static void write_variations(Buffer *out, const Question *question)
{
    const char *separator = "Inputs: ";
    for (size_t i = 0; i < question->variations.count; i++) {
        if (is_unnamed(question, question->variations.items[i].variable))
            continue;
        buffer_add(out, separator);
        write_variation(out, question, &question->variations.items[i]);
        separator = "; ";
    }
    buffer_add(out, question->variations.count == 0
                        ? "Inputs: only the starting store; --vary adds more.\n"
                    : question->variations.count < question->variables.count
                        ? "; the rest is fixed.\n"
                        : ".\n");
}

static void write_assumptions(Buffer *out, const Question *question)
{
    const bool has_written = assuming_statements(question) > 0;
    for (size_t i = 0; i < question->assumptions.count; i++) {
        const Formula *formula = &question->assumptions.items[i];
        buffer_add(out, i ? "; " : "Assumed: ");
        source_write_brief(out, formula->source, (Span){0, formula->source->length}, SIZE_MAX);
    }
    if (has_written)
        buffer_printf(
            out, "%seach 'assume' in '%s'",
            question->assumptions.count ? "; " : "Assumed: ", question->routine->name->text);
    buffer_add(out, has_written || question->assumptions.count ? ".\n" : "");
}

static void write_fixture(Buffer *out, const Question *question, Fixture fixture)
{
    const Value value = question->start.items[fixture.variable];
    const char *const name = name_of(question, fixture.variable);
    if (value.rank == 0 && !fixture.is_size) {
        format_variable(out, question->machine->types, name, value, STYLE_BRIEF);
        return;
    }
    buffer_printf(out, "the %s of %s", fixture.is_size ? "size" : "cells", name);
    format_sizes(out, value);
}

static void write_fixtures(Buffer *out, const Question *question)
{
    const Fixture *const fixtures = question->fixtures.items;
    size_t count = 0;
    for (size_t i = 0; i < question->fixtures.count; i++) {
        if (fixtures[i].varied)
            continue;
        buffer_add(out, count++ ? "; " : "From main: ");
        write_fixture(out, question, fixtures[i]);
    }
    buffer_add(out, count ? ".\n" : "");
    for (size_t i = 0; i < question->fixtures.count; i++) {
        if (fixtures[i].varied == NULL)
            continue;
        buffer_add(out, "Warning: ");
        write_fixture(out, question, fixtures[i]);
        buffer_printf(out, " stayed fixed, though it is declared in terms of %s, which varies.",
                      fixtures[i].varied->name->text);
        if (fixtures[i].is_size)
            buffer_printf(out, " Use --vary '%s[SIZE]' to make the size follow.",
                          name_of(question, fixtures[i].variable));
        buffer_add(out, "\n");
    }
}

void write_question(Buffer *out, const Question *question)
{
    write_variations(out, question);
    write_assumptions(out, question);
    write_fixtures(out, question);
}

/* A long array is described by its cells that are not zero, if they are few. */
static void write_varied(Buffer *out, const Types *types, const char *name, Value value,
                         bool shows_sizes)
{
    const size_t count = value_count(value);
    size_t nonzero = 0;
    for (size_t i = 0; i < count; i++)
        nonzero += value.cells[i] != 0;
    buffer_add(out, "  ");
    if (count <= MOST_CELLS_SHOWN || nonzero > MOST_CELLS_SHOWN) {
        format_variable(out, types, name, value, STYLE_BRIEF);
    } else {
        buffer_add(out, name);
        if (shows_sizes)
            format_sizes(out, value);
        buffer_add(out, " is all zero");
        for (size_t i = 0, shown = 0; i < count; i++) {
            if (value.cells[i] == 0)
                continue;
            buffer_printf(out, "%s%s", shown++ ? ", " : " but for ", name);
            format_indices(out, value, i);
            format_variable(out, types, "", (Value){value.type, .cells = &value.cells[i]},
                            STYLE_BRIEF);
        }
    }
    buffer_add(out, "\n");
}

void write_input(Buffer *out, const Question *question, const Value *values)
{
    for (size_t i = 0; i < question->variations.count; i++) {
        const Variation *variation = &question->variations.items[i];
        if (!is_unnamed(question, variation->variable))
            write_varied(out, question->machine->types, name_of(question, variation->variable),
                         values[variation->variable], variation->size_count > 0);
    }
}

void write_numbers(Buffer *out, const Question *question, const Value *values)
{
    for (size_t i = 0; i < question->variations.count; i++) {
        const uint32_t variable = question->variations.items[i].variable;
        if (values[variable].rank == 0)
            write_varied(out, question->machine->types, name_of(question, variable),
                         values[variable], false);
    }
}
