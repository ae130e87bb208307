/* `janus-fft inverse`: restores a signal from the spectrum of each block. */
#include <inttypes.h>

#include "fft/pipeline.h"

/* After an edit of a real signal's spectrum, rounding leaves imaginary parts of a few units. Larger
 * ones mean that a bin was changed without its mirror image. */
enum { ROUNDING_NOISE = 16 };

typedef struct Inverse {
    Rows *rows;
    SpectrumHeader header;
    Stream stream;
    SignalWriter writer;
    uint64_t largest_dropped; /* of the imaginary parts of a real signal */
} Inverse;

static ExitCode read_bins(void *context, Batch *batch)
{
    Inverse *inverse = context;
    Blocks blocks = batch->blocks;
    const uint64_t left = inverse->header.signal.length - batch->start;
    batch->length = left < blocks.size * blocks.rounds ? left : blocks.size * blocks.rounds;
    blocks.rounds = rounds_for(batch->length, blocks.size);
    if (left == 0)
        spectrum_read_end(inverse->rows);
    else
        spectrum_read_blocks(inverse->rows, &inverse->header, blocks, batch_round(batch));
    return inverse->rows->code;
}

static void uncall_transform(const void *context, Batch *batch)
{
    const Inverse *inverse = context;
    batch->outcome = compiled_apply(&inverse->stream.transform, batch->blocks, true);
}

static uint64_t largest_imaginary_part(const Batch *batch)
{
    uint64_t largest = 0;
    for (size_t index = 0; index < blocks_count(batch->blocks); index++) {
        const SampleBlock part = block_part(batch->blocks, index, batch->length);
        for (size_t i = 0; i < part.size; i++)
            largest = magnitude(part.imags[i]) > largest ? magnitude(part.imags[i]) : largest;
    }
    return largest;
}

static ExitCode write_samples(void *context, const Batch *batch)
{
    Inverse *inverse = context;
    const uint64_t dropped = inverse->header.signal.parts == 1 ? largest_imaginary_part(batch) : 0;
    if (dropped > inverse->largest_dropped)
        inverse->largest_dropped = dropped;
    return writer_write(&inverse->writer, batch->blocks, batch->length);
}

static ExitCode restore(Inverse *inverse, const Request *request)
{
    static const Stages stages = {read_bins, uncall_transform, write_samples};
    const SpectrumHeader *header = &inverse->header;
    Stream *stream = &inverse->stream;
    if (!spectrum_read_header(inverse->rows, &inverse->header))
        return inverse->rows->code;
    if ((request->kind && request->kind != header->kind) ||
        (request->size && request->size != header->size))
        return complain(EXIT_USAGE, "'%s' was made with --transform %s --size %" PRIu64,
                        inverse->rows->name, header->kind->name, header->size);
    stream->format = header->signal;
    if (request->rate)
        stream->format.rate = request->rate;
    ExitCode code = stream_begin(stream, header->kind, header->size);
    if (code == EXIT_OK)
        code = writer_open(&inverse->writer, request->output, stream->format);
    if (code == EXIT_OK)
        code = run_pipeline(stream, header->size, usual_rounds(stream), &stages, inverse);
    stream_close(stream);
    if (code == EXIT_OK && inverse->largest_dropped > ROUNDING_NOISE)
        caution("imaginary parts of up to %" PRIu64 " were dropped from a real signal; edit each "
                "bin together with its mirror image, or set '# parts: 2'",
                inverse->largest_dropped);
    return writer_close(&inverse->writer, code);
}

ExitCode command_inverse(const Request *request)
{
    if (sound_container(request->input))
        return complain(EXIT_WRONG, "'%s' is sound; 'inverse' needs a spectrum from 'forward'",
                        request->input);
    FILE *file = input_open(request->input);
    if (file == NULL)
        return EXIT_USAGE;
    Inverse inverse = {rows_new(file, display_name(request->input))};
    const ExitCode code = restore(&inverse, request);
    rows_free(inverse.rows);
    input_close(file);
    return code;
}
