/* `janus-fft filter` */
#include "fft/stream.h"

static bool is_kept(const Stream *stream, const Request *request, size_t bin)
{
    const double hertz = bin_frequency(&stream->transform, bin) * (double)stream->format.rate;
    return hertz >= request->low && hertz <= request->high;
}

static void clear_outside_band(const Stream *stream, const Request *request)
{
    const Blocks blocks = stream->blocks;
    for (size_t bin = 0; bin < blocks.size; bin++)
        if (!is_kept(stream, request, bin))
            for (size_t channel = 0; channel < blocks.count; channel++)
                blocks.channels[channel].reals[bin] = blocks.channels[channel].imags[bin] = 0;
}

static void warn_of_empty_band(const Stream *stream, const Request *request)
{
    for (size_t bin = 0; bin < stream->blocks.size; bin++)
        if (is_kept(stream, request, bin))
            return;
    caution(
        "no bin lies in that band, so the output is silent; the bins are %g Hz apart, up to %g Hz",
        bin_frequency(&stream->transform, 1) * (double)stream->format.rate,
        (double)stream->format.rate / 2);
}

static ExitCode filter(Stream *stream, const Request *request, SignalWriter *writer)
{
    ExitCode code = EXIT_OK;
    warn_of_empty_band(stream, request);
    for (size_t count = 0;
         code == EXIT_OK && (count = reader_read(&stream->reader, stream->blocks)) > 0;
         stream->index++) {
        code = stream_apply(stream, false);
        clear_outside_band(stream, request);
        if (code == EXIT_OK)
            code = stream_apply(stream, true);
        if (code == EXIT_OK)
            code = writer_write(writer, stream->blocks, count);
    }
    return code != EXIT_OK ? code : stream->reader.code;
}

ExitCode command_filter(const Request *request)
{
    Stream stream = {0};
    SignalWriter writer = {0};
    ExitCode code = stream_open_signal(&stream, request);
    if (code == EXIT_OK && stream.format.rate == 0)
        code = complain(EXIT_USAGE, "--keep is in Hz, and text has no sample rate; give --rate");
    if (code == EXIT_OK)
        code = stream_begin(&stream, request->kind ? request->kind : &transform_unitary,
                            request->size ? request->size : USUAL_SIZE);
    if (code == EXIT_OK)
        code = writer_open(&writer, request->output, stream.format);
    if (code == EXIT_OK)
        code = filter(&stream, request, &writer);
    stream_close(&stream);
    return writer_close(&writer, code);
}
