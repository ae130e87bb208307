/* `janus-fft plot`: draws two charts. One has the samples of all channels together. The other has
 * the root mean square of the spectra of all blocks. The signal is read twice: first to chart it
 * and find its mean, and then to transform it. */
#include <math.h>
#include <strings.h>

#include "fft/chart/chart.h"
#include "fft/stream.h"

enum { LARGEST_USUAL_SIZE = 4096 };

/* The means over one channel. */
typedef struct Offset {
    double real, imag, square;
} Offset;

typedef struct Plot {
    Stream stream;
    Batch batch; /* one block of each channel */
    Chart signal, spectrum;
    SampleBlock paper; /* the signal, if no file was named */
    Offset offsets[MOST_CHANNELS];
    double *energies; /* by bin */
} Plot;

static void add_samples(Plot *plot, size_t count)
{
    const Batch *batch = &plot->batch;
    const double length = (double)plot->stream.format.length;
    for (size_t channel = 0; channel < batch->blocks.channels; channel++) {
        const SampleBlock block = block_at(batch->blocks, channel);
        Offset *offset = &plot->offsets[channel];
        for (size_t i = 0; i < count; i++) {
            const double real = (double)block.reals[i];
            const double imag = (double)block.imags[i];
            add_point(&plot->signal, batch->start + i, real);
            offset->real += real / length;
            offset->imag += imag / length;
            offset->square += (real * real + imag * imag) / length;
        }
    }
}

/* An offset is removed only if it would lift bin 0 above the average bin. */
static Offset offset_to_remove(const Plot *plot, size_t channel)
{
    const Offset mean = plot->offsets[channel];
    const double energy = pow(hypot(mean.real, mean.imag), 2) * (double)plot->batch.blocks.size;
    /* Adding 0 turns -0 into 0. */
    return energy > mean.square ? (Offset){round(mean.real) + 0.0, round(mean.imag) + 0.0}
                                : (Offset){0};
}

/* A difference that does not fit is left as it was, and the transform then refuses it. */
static void subtract(int64_t *samples, size_t count, double mean)
{
    int64_t offset = 0;
    quantise(mean, 1, &offset);
    for (int64_t *sample = samples, difference = 0; sample < samples + count; sample++)
        if (!__builtin_sub_overflow(*sample, offset, &difference))
            *sample = difference;
}

/* The mean is subtracted before the transform. Hiding bin 0 afterwards would not do, since the
 * padding of the last block spreads an offset over all the bins. */
static ExitCode add_spectra(Plot *plot, size_t count)
{
    Batch *batch = &plot->batch;
    for (size_t channel = 0; channel < batch->blocks.channels; channel++) {
        const Offset offset = offset_to_remove(plot, channel);
        subtract(block_at(batch->blocks, channel).reals, count, offset.real);
        subtract(block_at(batch->blocks, channel).imags, count, offset.imag);
    }
    batch->outcome = compiled_apply(&plot->stream.transform, batch->blocks, false);
    for (size_t channel = 0; channel < batch->blocks.channels; channel++) {
        const SampleBlock block = block_at(batch->blocks, channel);
        for (size_t i = 0; i < block.size; i++)
            plot->energies[i] += pow((double)block.reals[i], 2) + pow((double)block.imags[i], 2);
    }
    return stream_report(&plot->stream, batch);
}

static void note_offset(Plot *plot)
{
    const SignalFormat *format = &plot->stream.format;
    Chart *chart = &plot->spectrum;
    for (size_t channel = 0; channel < format->channels; channel++) {
        const Offset offset = offset_to_remove(plot, channel);
        if (offset.real == 0 && offset.imag == 0)
            continue;
        if (format->channels > 1)
            snprintf(chart->note, sizeof chart->note, "without each channel's constant offset");
        else
            snprintf(chart->note, sizeof chart->note,
                     format->parts == 2 ? "without the constant offset of %.0f%+.0fi"
                                        : "without the constant offset of %.0f",
                     offset.real, offset.imag);
    }
}

/* In Hz, the mirrored half of a real signal's spectrum is left out. For a complex signal, the upper
 * half of the bins are the negative frequencies, and are drawn to the left of 0. */
static void chart_spectrum(Plot *plot)
{
    const Stream *stream = &plot->stream;
    const size_t size = stream->transform.size;
    const double hertz =
        bin_frequency(stream->transform.kind, size, 1) * (double)stream->format.rate;
    const bool is_fourier = !stream->transform.kind->is_cosine;
    const bool is_halved = is_fourier && stream->format.parts == 1 && hertz > 0;
    const size_t negative = is_fourier && stream->format.parts == 2 ? size / 2 : 0;
    const double step = hertz > 0 ? hertz : 1;
    Chart *chart = &plot->spectrum;
    begin_chart(chart, is_halved ? size / 2 + 1 : size, step, hertz > 0 ? "frequency (Hz)" : "bin");
    chart->x_start -= (double)negative * step;
    chart->x_end -= (double)negative * step;
    snprintf(chart->y_label, sizeof chart->y_label, "magnitude (%s, N = %zu)",
             stream->transform.kind->name, size);
    double *magnitudes = allocate_or_exit(size, sizeof *magnitudes);
    for (size_t i = 0; i < chart->point_count; i++) {
        magnitudes[i] = sqrt(plot->energies[(i + negative) % size] /
                             (double)(batch_round(&plot->batch) * stream->format.channels));
        add_point(chart, i, magnitudes[i]);
    }
    label_peaks(chart, magnitudes, 0 - (double)negative, hertz);
    note_offset(plot);
    free(magnitudes);
}

static size_t size_for(uint64_t length)
{
    size_t size = SMALLEST_SIZE;
    while (size < length && size < LARGEST_USUAL_SIZE)
        size *= 2;
    return size;
}

/* Like reader_read, but it also serves the paper's signal, which is in memory. */
static size_t read_blocks(Plot *plot)
{
    const Blocks blocks = plot->batch.blocks;
    if (plot->stream.reader.stream)
        return reader_read(&plot->stream.reader, blocks);
    size_t count = 0;
    blocks_clear(blocks);
    for (size_t i = plot->batch.start; i < plot->paper.size && count < blocks.size; i++)
        blocks.cells[count++] = plot->paper.reals[i];
    return count;
}

static ExitCode read_twice(Plot *plot)
{
    Stream *stream = &plot->stream;
    Batch *batch = &plot->batch;
    for (size_t count = 0; (count = read_blocks(plot)) > 0; batch->start += batch->blocks.size)
        add_samples(plot, count);
    if (stream->reader.stream)
        reader_rewind(&stream->reader);
    batch->start = 0;
    ExitCode code = EXIT_OK;
    for (size_t count = 0; code == EXIT_OK && (count = read_blocks(plot)) > 0;
         batch->start += batch->blocks.size)
        code = add_spectra(plot, count);
    return code != EXIT_OK ? code : stream->reader.code;
}

static ExitCode gather(Plot *plot, const Request *request)
{
    Stream *stream = &plot->stream;
    stream->format = (SignalFormat){1, plot->paper.size, request->rate, .parts = 1};
    ExitCode code = request->input ? stream_open_signal(stream, request) : EXIT_OK;
    const uint64_t length = stream->format.length;
    const double rate = (double)stream->format.rate;
    if (code == EXIT_OK && length == 0)
        code = complain(EXIT_WRONG, "'%s' has no samples", stream->reader.name);
    if (code == EXIT_OK)
        code = stream_begin(stream, request->kind ? request->kind : &transform_dft,
                            request->size ? request->size : size_for(length));
    if (code != EXIT_OK)
        return code;
    plot->batch.blocks = blocks_new(stream->transform.size, stream->format.channels, 1);
    plot->energies = allocate_or_exit(stream->transform.size, sizeof *plot->energies);
    begin_chart(&plot->signal, length, rate > 0 ? 1 / rate : 1, rate > 0 ? "time (s)" : "sample");
    snprintf(plot->signal.y_label, sizeof plot->signal.y_label, "%s",
             stream->format.parts == 2 ? "amplitude (real part)" : "amplitude");
    code = read_twice(plot);
    if (code == EXIT_OK)
        chart_spectrum(plot);
    return code;
}

/* A copy that is valid UTF-8 without control characters, which the caller frees. */
static char *displayable(const char *text)
{
    enum { FIRST_NONCHARACTER = 0xFFFE, LAST_NONCHARACTER = 0xFFFF };
    const size_t length = strlen(text);
    char *const copy = allocate_or_exit(length * DECODER_GROWTH + 1, 1);
    decode_text(&(Decoder){.unit_size = 1}, &text, text + length, true, copy);
    char *end = copy;
    for (const char *next = copy; *next;) {
        const uint32_t code = utf8_next(&next);
        const bool is_control = code < ' ' || (code >= 0x7F && code < 0xA0) ||
                                code == FIRST_NONCHARACTER || code == LAST_NONCHARACTER;
        end = utf8_write(end, is_control ? '?' : code);
    }
    *end = '\0';
    return copy;
}

static ExitCode draw(const Plot *plot, const Request *request)
{
    char *title = displayable(request->input ? display_name(request->input)
                                             : "The test signal of Nielsen's paper");
    Output output;
    bool ok = true;
    if (request->output == NULL) {
        draw_in_terminal(title, &plot->signal, &plot->spectrum);
    } else if ((ok = output_open(&output, request->output))) {
        draw_svg(output.stream, title, &plot->signal, &plot->spectrum);
        ok = output_commit(&output);
    }
    free(title);
    return ok ? EXIT_OK : EXIT_USAGE;
}

ExitCode command_plot(const Request *request)
{
    const char *const extension = request->output ? extension_of(request->output) : "";
    if (*extension && strcasecmp(extension, ".svg") != 0)
        return complain(EXIT_USAGE, "a plot is SVG, so '%s' should end in .svg", request->output);
    Plot *plot = allocate_or_exit(1, sizeof *plot);
    plot->paper = paper_signal();
    ExitCode code = gather(plot, request);
    stream_close(&plot->stream);
    if (code == EXIT_OK)
        code = draw(plot, request);
    block_free(plot->paper);
    free(plot->batch.blocks.cells);
    free(plot->energies);
    free(plot);
    return code;
}
