/* Writes spectrum files, and reads them back even after a spreadsheet has saved them again. */
#include "fft/signal/spectrum.h"

#include <inttypes.h>
#include <stddef.h>
#include <strings.h>

#include "base/text.h"
#include "base/vector.h"
#include "fft/signal/decimal.h"
#include "fft/signal/headings.h"
#include "fft/signal/plain.h"

#define COLUMNS "channel,block,bin,real,imag"

enum { FORMAT_VERSION = 1, COLUMN_COUNT = 5, REAL_COLUMN = 3, IMAG_COLUMN = 4 };

/* The header's lines that hold a count. */
static const struct Field {
    const char *key;
    size_t offset;
    int64_t low, high;
} fields[] = {
    {"size", offsetof(SpectrumHeader, size), SMALLEST_SIZE, LARGEST_SIZE},
    {"channels", offsetof(SpectrumHeader, signal.channels), 1, MOST_CHANNELS},
    {"samples", offsetof(SpectrumHeader, signal.length), 0, INT64_MAX},
    {"rate", offsetof(SpectrumHeader, signal.rate), 0, INT32_MAX},
    {"bits", offsetof(SpectrumHeader, signal.bits), 8, 64},
    {"parts", offsetof(SpectrumHeader, signal.parts), 1, 2},
};

enum { FIELD_COUNT = COUNT_OF(fields) };

void spectrum_write_header(FILE *stream, const SpectrumHeader *header)
{
    fprintf(stream, "# " SPECTRUM_KEY ": %d\n# transform: %s\n", FORMAT_VERSION,
            header->kind->name);
    for (const struct Field *field = fields; field < fields + FIELD_COUNT; field++)
        fprintf(stream, "# %s: %" PRIu64 "\n", field->key,
                *(const uint64_t *)((const char *)header + field->offset));
    fprintf(stream, "# last: %" PRId64 "\n" COLUMNS "\n", header->last);
}

/* A channel has at most 4 digits, a block 19 and a bin 7. */
enum { LONGEST_LABEL = 32 };

/* The first three cells of a row: `channel,block,bin`. The text leaves out the bin's last digit, so
 * that it has to be spelled anew only for every tenth row. */
typedef struct Label {
    uint64_t channel, round, bin;
    char last_digit;
    char text[3 * PLAIN_ROOM];
    size_t length;
} Label;

static void spell(Label *label)
{
    char *end = plain_write(label->text, (int64_t)label->channel, ',');
    end = plain_write(end, (int64_t)label->round, ',');
    end = plain_write(end, (int64_t)label->bin, ',');
    label->length = (size_t)(end - label->text) - strlen("0,");
    label->last_digit = '0';
}

static Label first_label(Blocks blocks, size_t index, uint64_t first_round)
{
    Label label = {index % blocks.channels, first_round + index / blocks.channels};
    spell(&label);
    return label;
}

static inline void advance(Label *label)
{
    label->bin++;
    if (label->last_digit++ == '9')
        spell(label);
}

void spectrum_format(SpectrumText *rows, Blocks blocks, uint64_t round)
{
    rows->length = 0;
    for (size_t index = 0; index < blocks_count(blocks); index++) {
        const size_t needed = rows->length + blocks.size * COLUMN_COUNT * PLAIN_ROOM;
        if (needed > rows->capacity) {
            rows->capacity = needed + needed / 2;
            rows->text = resize_or_exit(rows->text, rows->capacity, 1);
        }
        const SampleBlock block = block_at(blocks, index);
        char *end = rows->text + rows->length;
        for (Label label = first_label(blocks, index, round); label.bin < block.size;
             advance(&label)) {
            memcpy(end, label.text, LONGEST_LABEL); /* a fixed size is the fastest to copy */
            end += label.length;
            *end++ = label.last_digit;
            *end++ = ',';
            end = plain_write(end, block.reals[label.bin], ',');
            end = plain_write(end, block.imags[label.bin], '\n');
        }
        rows->length = (size_t)(end - rows->text);
    }
}

/* Moves to the next line that is not blank, and splits it at whatever separator it has. A comment
 * stays one cell. */
static bool next_line(Rows *rows)
{
    do {
        if (!rows_next_line(rows))
            return false;
        cells_split(&rows->cells, skip_blanks(rows->line),
                    (char)(rows->is_comment ? '\n' : find_separator(rows->line)));
    } while (rows->cells.count == 0);
    return true;
}

/* Does what next_line does, but passes over comments. */
static bool next_row(Rows *rows)
{
    while (next_line(rows))
        if (!rows->is_comment)
            return true;
    return false;
}

/* If the comment is `key: value`, leaves the value as its cell. A spreadsheet may have split the
 * line at its spaces. */
static bool has_key(Rows *rows, const char *key)
{
    char *text = rows->cells.items[0] + strspn(rows->cells.items[0], " \t,;\"");
    for (; *key; key++, text++)
        if (*text != *key && !(*key == ' ' && *text && strchr("\t,;", *text)))
            return false;
    if (*text != ':')
        return false;
    rows->cells.items[0] = text + 1 + strspn(text + 1, " \t,;\"");
    return true;
}

static bool read_field(Rows *rows, const struct Field *field, SpectrumHeader *header)
{
    int64_t value = 0;
    if (!read_integer_cell(rows, 0, &value))
        return false;
    *(uint64_t *)((char *)header + field->offset) = (uint64_t)value;
    const uint64_t bits = header->signal.bits;
    return (value >= field->low && value <= field->high &&
            (header->size & (header->size - 1)) == 0 && bits % 8 == 0 &&
            (bits <= 32 || bits == 64)) ||
           rows_fail(rows, "'%s' cannot be %" PRId64, field->key, value);
}

/* `seen` has a bit for each field, and then one for the version. */
static bool read_comment(Rows *rows, SpectrumHeader *header, unsigned *seen)
{
    int64_t version = 0;
    if (has_key(rows, SPECTRUM_KEY)) {
        *seen |= 1U << FIELD_COUNT;
        return read_integer_cell(rows, 0, &version) &&
               (version == FORMAT_VERSION ||
                rows_fail(rows,
                          "this is format version %" PRId64 ", and this janus-fft reads only %d",
                          version, FORMAT_VERSION));
    }
    if (has_key(rows, "transform")) {
        header->kind = transform_named(rows->cells.items[0]);
        return header->kind ||
               rows_fail(rows, "there is no transform '%s'", printable_cell(rows->cells.items[0]));
    }
    if (has_key(rows, "last"))
        return read_integer_cell(rows, 0, &header->last);
    for (unsigned i = 0; i < FIELD_COUNT; i++) {
        if (has_key(rows, fields[i].key)) {
            *seen |= 1U << i;
            return read_field(rows, &fields[i], header);
        }
    }
    return true;
}

static bool is_column_header(const Rows *rows)
{
    const char *name = COLUMNS;
    for (size_t i = 0; i < COLUMN_COUNT; i++) {
        const size_t length = strcspn(name, ",");
        if (i >= rows->cells.count || strlen(rows->cells.items[i]) != length ||
            strncasecmp(rows->cells.items[i], name, length) != 0)
            return false;
        name += length + (name[length] == ',');
    }
    return true;
}

bool spectrum_read_header(Rows *rows, SpectrumHeader *header)
{
    *header = (SpectrumHeader){0};
    unsigned seen = 0;
    bool has_columns = false;
    while (!has_columns && next_line(rows)) {
        has_columns = !rows->is_comment && is_column_header(rows);
        if (rows->is_comment ? !read_comment(rows, header, &seen) : !is_heading(&rows->cells))
            break;
    }
    if (!(seen >> FIELD_COUNT))
        return rows_fail(
            rows,
            "this is no spectrum from 'janus-fft forward', which starts with '# " SPECTRUM_KEY "'");
    if (!has_columns)
        return rows_fail(rows, "expected the header '" COLUMNS "'");
    for (unsigned i = 0; i < FIELD_COUNT; i++)
        if (!(seen >> i & 1))
            return rows_fail(rows, "the line '# %s:' is missing before this", fields[i].key);
    return header->kind || rows_fail(rows, "the line '# transform:' is missing before this");
}

/* Reads the next row only if it is spelled as spectrum_format spells it, which is much faster. */
static bool read_plain_bin(Rows *rows, const Label *label, SampleBlock block)
{
    const char *next = rows_ahead(rows);
    if (memcmp(next, label->text, label->length) != 0)
        return false;
    next += label->length;
    if (*next++ != label->last_digit || *next++ != ',' ||
        !plain_read(&next, &block.reals[label->bin], ',') ||
        !plain_read(&next, &block.imags[label->bin], '\n'))
        return false;
    rows_pass(rows, next);
    return true;
}

static bool read_any_bin(Rows *rows, const Label *label, SampleBlock block)
{
    const uint64_t position[] = {label->channel, label->round, label->bin};
    if (!next_row(rows))
        return rows_fail(rows,
                         "the file is truncated: it ends before channel %" PRIu64 ", block %" PRIu64
                         ", bin %" PRIu64,
                         position[0], position[1], position[2]);
    if (rows->cells.count != COLUMN_COUNT)
        return rows_fail(rows, "%zu column%s, where a spectrum has " COLUMNS "%s",
                         rows->cells.count, plural(rows->cells.count),
                         rows->has_line_end ? "" : "; the file may be truncated");
    for (size_t i = 0; i < REAL_COLUMN; i++) {
        int64_t found = 0;
        if (!read_integer_cell(rows, i, &found))
            return false;
        if ((uint64_t)found != position[i])
            return rows_fail(rows,
                             "expected channel %" PRIu64 ", block %" PRIu64 ", bin %" PRIu64
                             "; a row is missing, repeated or out of order",
                             position[0], position[1], position[2]);
    }
    return read_integer_cell(rows, REAL_COLUMN, &block.reals[label->bin]) &&
           read_integer_cell(rows, IMAG_COLUMN, &block.imags[label->bin]);
}

/* Whether `found` is `whole` without one or more of its last digits. */
static bool is_cut_short(int64_t found, int64_t whole)
{
    for (whole /= 10; whole != 0; whole /= 10)
        if (found == whole)
            return true;
    return false;
}

bool spectrum_read_blocks(Rows *rows, const SpectrumHeader *header, Blocks blocks, uint64_t round)
{
    int64_t last = 0;
    for (size_t index = 0; index < blocks_count(blocks); index++) {
        const SampleBlock block = block_at(blocks, index);
        for (Label label = first_label(blocks, index, round); label.bin < block.size;
             advance(&label))
            if (!read_plain_bin(rows, &label, block) && !read_any_bin(rows, &label, block))
                return false;
        last = block.imags[block.size - 1];
    }
    return rows->has_line_end || !is_cut_short(last, header->last) ||
           rows_fail(rows, "the file is truncated: its last number was %" PRId64, header->last);
}

bool spectrum_read_end(Rows *rows)
{
    return next_row(rows) ? rows_fail(rows, "there are more rows than the header's samples need")
                          : rows->code == EXIT_OK;
}
