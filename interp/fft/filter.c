/* `janus-fft filter`: a convolution through the reversible transform, in blocks that overlap.
 *
 * A block is transformed, its bins are multiplied by their gains, and the transform is uncalled.
 * The samples within `reach` of the block's ends are then wrong, so only the `stride` samples
 * between them are kept. The gains are real, so two stretches of a signal can share one block, as
 * its real and its imaginary parts. A batch holds one such window of each channel:
 *
 *     | reach |    stride    |    stride    | reach |
 *     |--------- real parts ---------|
 *                    |------- imaginary parts ------|
 */
#include <math.h>

#include "fft/band.h"
#include "fft/pipeline.h"
#include "fft/prediction.h"

enum { LEAST_FILTER_SIZE = 1 << 14 };

/* The share of the machine code's limit to which a block is scaled. Rounding may add a little. */
static const double HEADROOM = 0.99;

typedef struct Filter {
    Stream stream;
    SignalWriter writer;
    size_t reach, stride;
    double *gains;
    double mean_gain;
    Blocks overlap; /* the end of the last window, which is the start of the next */
} Filter;

/* A line is the real parts of a channel, or the imaginary parts if the signal has them. */
static size_t count_lines(const Filter *filter)
{
    return filter->stream.format.channels * filter->stream.format.parts;
}

static int64_t *line_at(const Filter *filter, Blocks blocks, size_t line)
{
    const size_t parts = filter->stream.format.parts;
    return block_at(blocks, line / parts).reals + line % parts * blocks.size;
}

/* The line has the signal's samples from `first` up to `end`. At the two ends of the signal, that
 * does not fill the window, and the rest is predicted. */
static void complete_line(const Filter *filter, int64_t *line, size_t first, size_t end)
{
    const size_t missing = 2 * (filter->reach + filter->stride) - end;
    memset(line + end, 0, missing * sizeof *line);
    if (first > 0)
        predict(line + first, TOWARD_PAST, end - first, first);
    if (missing > 0)
        predict(line + end - 1, TOWARD_FUTURE, end - first,
                missing < filter->reach ? missing : filter->reach);
}

static ExitCode read_window(void *context, Batch *batch)
{
    Filter *filter = context;
    SignalReader *reader = &filter->stream.reader;
    const uint64_t left = filter->stream.format.length - batch->start;
    batch->length = left < 2 * filter->stride ? left : 2 * filter->stride;
    if (left == 0)
        return EXIT_OK;
    const Blocks window = batch->blocks;
    const size_t shared = filter->overlap.size;
    const size_t first = batch->start == 0 ? filter->reach : 0;
    size_t end = batch->start == 0 ? filter->reach : shared;
    Blocks unread = window;
    unread.cells += end;
    end += reader_take(reader, unread, window.size - end);
    for (size_t i = 0; i < count_lines(filter) && end > first; i++) {
        int64_t *const line = line_at(filter, window, i);
        int64_t *const overlap = line_at(filter, filter->overlap, i);
        if (batch->start > 0)
            memcpy(line, overlap, shared * sizeof *line);
        complete_line(filter, line, first, end);
        memcpy(overlap, line + window.size - shared, shared * sizeof *line);
    }
    return reader->code;
}

/* Each step of the transform rounds to whole numbers. To make that matter least, a block is shifted
 * up as far as the machine code allows. A block of huge samples is shifted down instead.
 * Returns the shift in bits, which is negative for a shift down. */
static int scale_to_limit(const CompiledTransform *transform, SampleBlock block)
{
    const double room = HEADROOM * compiled_norm_limit(transform, false);
    const int shift = ilogb(room / fmax(1, block_norm(block)));
    for (int64_t *cell = block.reals; cell < block.reals + 2 * block.size; cell++)
        *cell = shift >= 0 ? *cell * (INT64_C(1) << shift) : *cell >> -shift;
    return shift;
}

/* The bits that were shifted out of a huge sample are like white noise, so they get the mean gain.
 * That way, keeping the whole band returns every bit. */
static int64_t shift_back_up(const Filter *filter, Batch *batch, int64_t result, int64_t sample,
                             int bits)
{
    const int64_t unit = INT64_C(1) << bits;
    const int64_t low_bits = (int64_t)((double)(sample & (unit - 1)) * filter->mean_gain);
    int64_t high_bits = 0;
    if (!__builtin_mul_overflow(result, unit, &high_bits))
        return high_bits + low_bits;
    batch->clipped++;
    return result < 0 ? INT64_MIN : INT64_MAX;
}

/* Filters one line of a window, and leaves the results at its start. `block` is room to work in. */
static BlocksResult filter_line(const Filter *filter, Batch *batch, int64_t *line,
                                SampleBlock block)
{
    const CompiledTransform *transform = &filter->stream.transform;
    memcpy(block.reals, line, block.size * sizeof *line);
    memcpy(block.imags, line + filter->stride, block.size * sizeof *line);
    const int shift = scale_to_limit(transform, block);
    const BlocksResult outcome = compiled_apply(transform, blocks_of(block), false);
    if (outcome.result != TRANSFORM_DONE)
        return outcome;
    for (size_t bin = 0; bin < block.size; bin++) {
        block.reals[bin] = (int64_t)((double)block.reals[bin] * filter->gains[bin]);
        block.imags[bin] = (int64_t)((double)block.imags[bin] * filter->gains[bin]);
    }
    const BlocksResult inverse = compiled_apply(transform, blocks_of(block), true);
    for (size_t i = 0; i < batch->length; i++) {
        const size_t place = filter->reach + i;
        const int64_t result =
            i < filter->stride ? block.reals[place] : block.imags[place - filter->stride];
        line[i] = shift >= 0 ? (result + (INT64_C(1) << shift) / 2) >> shift
                             : shift_back_up(filter, batch, result, line[place], -shift);
    }
    return inverse;
}

static void filter_window(const void *context, Batch *batch)
{
    const Filter *filter = context;
    const SampleBlock block = block_new(filter->stream.transform.size);
    batch->clipped = 0;
    for (size_t i = 0; i < count_lines(filter) && batch->outcome.result == TRANSFORM_DONE; i++)
        batch->outcome = filter_line(filter, batch, line_at(filter, batch->blocks, i), block);
    block_free(block);
}

static ExitCode write_results(void *context, const Batch *batch)
{
    SignalWriter *writer = &((Filter *)context)->writer;
    writer->clipped += batch->clipped;
    return writer_write(writer, batch->blocks, batch->length);
}

/* Longer blocks give sharper edges. */
static size_t choose_size(Band band, const SignalFormat *format, size_t least)
{
    const double rate = (double)format->rate;
    const double tolerable = band_tolerable_blur(band);
    size_t size = least > LEAST_FILTER_SIZE ? least : LEAST_FILTER_SIZE;
    while (band_blur(size) > tolerable && size < LARGEST_SIZE &&
           2 * size * format->channels <= MOST_SAMPLES_AT_ONCE)
        size *= 2;
    if (band_is_empty(band))
        caution("this signal has no frequencies above %g Hz, so the output is silent", rate / 2);
    else if (band_blur(size) > tolerable)
        caution("the filter cannot be that sharp; each edge of the band is blurred by %.2g Hz",
                band_blur(size) * rate);
    return size;
}

static ExitCode run_filter(Filter *filter, Band band)
{
    static const Stages stages = {read_window, filter_window, write_results};
    const Stream *stream = &filter->stream;
    const size_t size = stream->transform.size;
    filter->reach = band_reach(size);
    filter->stride = size - 2 * filter->reach;
    filter->overlap = blocks_new(2 * filter->reach, stream->format.channels, 1);
    filter->gains = band_gains(band, stream->transform.kind, size);
    for (size_t bin = 0; bin < size; bin++)
        filter->mean_gain += filter->gains[bin] / (double)size;
    const ExitCode code = run_pipeline(stream, size + filter->stride, 1, &stages, filter);
    free(filter->gains);
    free(filter->overlap.cells);
    return code;
}

static ExitCode filter_signal(Filter *filter, const Request *request)
{
    const SignalFormat *format = &filter->stream.format;
    const TransformKind *kind = request->kind ? request->kind : &transform_unitary;
    if (format->rate == 0)
        return complain(EXIT_USAGE, "--keep is in Hz, and text has no sample rate; give --rate");
    const Band band = {request->low / (double)format->rate, request->high / (double)format->rate};
    if (!kind->is_bijective && !band_is_everything(band))
        return complain(EXIT_WRONG,
                        "a filtered '%s' spectrum has no preimage; use --transform unitary or dct",
                        kind->name);
    ExitCode code = stream_begin(&filter->stream, kind, choose_size(band, format, request->size));
    if (code == EXIT_OK)
        code = writer_open(&filter->writer, request->output, *format);
    return code == EXIT_OK ? run_filter(filter, band) : code;
}

ExitCode command_filter(const Request *request)
{
    Filter filter = {0};
    ExitCode code = stream_open_signal(&filter.stream, request);
    if (code == EXIT_OK)
        code = filter_signal(&filter, request);
    stream_close(&filter.stream);
    return writer_close(&filter.writer, code);
}
