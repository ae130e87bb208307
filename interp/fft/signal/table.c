/* Reads the samples of a text table, and holds every row to the shape that was decided for it. */
#include <inttypes.h>

#include "base/text.h"
#include "fft/signal/shape.h"
#include "fft/signal/spectrum.h"

/* A place in the file. From there, it gives the samples in the order in which they are written. */
typedef struct Cursor {
    Rows *rows;
    size_t source;            /* the next one in the current row */
    uint64_t taken;           /* samples */
    bool follows_blank_line;  /* whether a blank line comes before the first sample */
    bool starts_like_summary; /* the first row does, so a label such as `mean` is only a name */
} Cursor;

struct Table {
    Shape shape;
    /* One cursor serves all channels, unless each has its own stretch of the file. */
    Cursor cursors[MOST_CHANNELS];
    size_t cursor_count;
    bool has_warned;
};

/* Whether each channel has a stretch of the file to itself. */
static bool has_stretches(const Shape *shape)
{
    return shape->order == ORDER_IN_TURN || shape->order == ORDER_ROW_EACH;
}

static void refuse_uneven_channels(SignalReader *reader)
{
    if (reader->code == EXIT_OK)
        reader->code = complain(EXIT_WRONG, "the channels of '%s' differ in length", reader->name);
}

static ExitCode decide_shape(SignalReader *reader, Preview *preview)
{
    Shape *shape = &reader->table->shape;
    ExitCode code = preview_read(preview, reader->stream, reader->name);
    if (code != EXIT_OK)
        return code;
    if (preview_rows(preview) == 0)
        return complain(EXIT_WRONG, "'%s' has no samples: it has no row of numbers", reader->name);
    if (starts_with(preview->lines->text, SPECTRUM_KEY) && !reader->options.columns)
        return complain(EXIT_WRONG,
                        "'%s' is a spectrum; 'janus-fft inverse' turns it into a signal",
                        reader->name);
    if (preview->statements.is_in_decibels)
        return complain(EXIT_WRONG,
                        "'%s' is in decibels, which have lost the samples' signs; export it on the "
                        "linear scale",
                        reader->name);
    code = choose_separator(shape, preview, &reader->options);
    if (code == EXIT_OK)
        code = choose_columns(shape, preview, &reader->options);
    if (code == EXIT_OK && shape->channels > MOST_CHANNELS)
        code = complain(EXIT_WRONG, "'%s' has %zu channels, and the limit is %d", reader->name,
                        shape->channels, MOST_CHANNELS);
    return code;
}

void table_open(SignalReader *reader)
{
    reader->table = allocate_or_exit(1, sizeof *reader->table);
    Preview *preview = allocate_or_exit(1, sizeof *preview);
    reader->code = decide_shape(reader, preview);
    reader->format.channels = reader->table->shape.channels;
    reader->format.parts = 1;
    if (preview->statements.is_export) {
        reader->format.rate = preview->statements.rate;
        reader->promised_length = preview->statements.length;
    }
    preview_free(preview);
    free(preview);
    if (reader->code == EXIT_OK)
        table_rewind(reader);
}

/* Handles an empty row between samples. A row of bare separators is how programs write missing
 * values, so it is refused. But in a sheet with a title or a blank line at its top, it may be mere
 * layout. Such a row is left out, as a blank line always is. */
static bool pass_gap(Table *table, Cursor *cursor, uint64_t row, bool has_separators)
{
    const Shape *shape = &table->shape;
    if (!shape->has_title && !cursor->follows_blank_line && has_separators) {
        cursor->rows->number = row;
        return rows_fail(cursor->rows, "a value is missing; fill in this empty row, or remove it");
    }
    if (!table->has_warned && cursor->taken > 0 && !cursor->follows_blank_line)
        caution("%s, row %" PRIu64 ": empty rows are left out, and not read as missing values",
                cursor->rows->name, row);
    table->has_warned |= cursor->taken > 0;
    return true;
}

static bool check_cells(const Shape *shape, Cursor *cursor)
{
    Rows *rows = cursor->rows;
    const bool is_like_summary = names_summary(cell_at(&rows->cells, 0));
    if (cursor->taken == 0)
        cursor->starts_like_summary = is_like_summary;
    if (is_like_summary && !cursor->starts_like_summary)
        return rows_fail(rows, "'%s' seems to sum up the other rows; remove this row",
                         printable_cell(rows->cells.items[0]));
    if (rows->cells.count > shape->columns)
        return rows_fail(rows, "%zu columns, where the rows before have %zu", rows->cells.count,
                         shape->columns);
    /* Without a visible separator, nothing tells which of the cells is missing. */
    return rows->cells.count == shape->columns || shape->separator != BLANKS ||
           rows->cells.count == 0 ||
           rows_fail(rows,
                     "a value is missing: the other rows have %zu columns, but this one has %zu",
                     shape->columns, rows->cells.count);
}

static bool next_row(SignalReader *reader, Cursor *cursor)
{
    const Shape *shape = &reader->table->shape;
    Rows *rows = cursor->rows;
    uint64_t gap = 0; /* the first empty row that may stand for a missing value */
    bool gap_has_separators = false;
    while (rows_next_line(rows)) {
        if (rows->number <= shape->last_heading || rows->is_comment)
            continue;
        if (has_stretches(shape) && starts_right_channel(rows->line)) {
            reader->promised_length = cursor->taken;
            continue;
        }
        if (rows->line[strspn(rows->line, " \t,;")] != '\0') {
            cells_split(&rows->cells, rows->line, shape->separator);
            return (gap == 0 || has_stretches(shape) ||
                    pass_gap(reader->table, cursor, gap, gap_has_separators)) &&
                   check_cells(shape, cursor);
        }
        const bool has_separators = strpbrk(rows->line, shape->separator == '\t' ? "\t" : ",;");
        cursor->follows_blank_line |= cursor->taken == 0 && !has_separators;
        if (gap == 0 && (has_separators || shape->columns == 1)) {
            gap = rows->number;
            gap_has_separators = has_separators;
        }
    }
    return false;
}

static bool read_source(Rows *rows, Source source, Notation notation, WrittenSample *sample)
{
    WrittenSample imag;
    if (!read_sample_cell(rows, source.real, notation, sample))
        return false;
    if (source.imag == source.real)
        return true;
    if (!read_sample_cell(rows, source.imag, notation, &imag))
        return false;
    if (sample->is_complex || imag.is_complex)
        return rows_fail(rows, "a complex number, in a column of real or imaginary parts");
    *sample = (WrittenSample){sample->real, imag.real, .is_complex = true};
    return true;
}

static bool next_sample(SignalReader *reader, Cursor *cursor, WrittenSample *sample)
{
    const Shape *shape = &reader->table->shape;
    const bool ok =
        (cursor->source > 0 || next_row(reader, cursor)) &&
        read_source(cursor->rows, shape->sources[cursor->source], shape->notation, sample);
    if (reader->code == EXIT_OK)
        reader->code = cursor->rows->code;
    cursor->source = ok ? (cursor->source + 1) % shape->source_count : 0;
    cursor->taken += ok;
    return ok;
}

size_t table_read(SignalReader *reader, Blocks blocks, size_t wanted)
{
    Table *table = reader->table;
    for (size_t i = 0; i < wanted; i++) {
        for (size_t channel = 0; channel < blocks.channels; channel++) {
            Cursor *cursor = &table->cursors[channel % table->cursor_count];
            WrittenSample sample;
            if (!next_sample(reader, cursor, &sample)) {
                if (channel > 0)
                    refuse_uneven_channels(reader);
                return i;
            }
            const SampleBlock place = sample_at(blocks, channel, i);
            *place.reals = sample.real;
            *place.imags = sample.imag;
            if (sample.is_complex)
                reader->format.parts = 2;
        }
    }
    return wanted;
}

static void close_cursors(Table *table)
{
    while (table->cursor_count > 0)
        rows_free(table->cursors[--table->cursor_count].rows);
}

/* Until the length is known, the stretches cannot be found, and one cursor runs through them all.
 * That is enough to check and count the samples. */
void table_rewind(SignalReader *reader)
{
    Table *table = reader->table;
    const uint64_t length = reader->format.length;
    close_cursors(table);
    table->cursor_count = has_stretches(&table->shape) && length > 0 ? table->shape.channels : 1;
    if (table->cursor_count > 1 && reader->promised_length > 0 && reader->promised_length != length)
        refuse_uneven_channels(reader);
    for (size_t i = 0; i < table->cursor_count; i++) {
        Cursor *cursor = &table->cursors[i];
        *cursor = (Cursor){rows_from_start(reader->stream, reader->name)};
        for (WrittenSample sample;
             cursor->taken < i * length && next_sample(reader, cursor, &sample);) {
        }
    }
}

void table_close(Table *table)
{
    close_cursors(table);
    free(table->shape.sources);
    free(table);
}
