/* Writes sound files, through libsndfile. A file is read back before it is kept, because
 * libsndfile does not report every failure, such as one to write its last buffer. */
#include <errno.h>
#include <inttypes.h>
#include <strings.h>
#include <unistd.h>

#include "base/text.h"
#include "base/vector.h"
#include "fft/signal/container.h"
#include "fft/signal/signal.h"

int sound_container(const char *path)
{
    static const struct {
        const char *extension;
        int container;
    } known[] = {{".wav", SF_FORMAT_WAV},
                 {".flac", SF_FORMAT_FLAC},
                 {".aiff", SF_FORMAT_AIFF},
                 {".aif", SF_FORMAT_AIFF}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (strcasecmp(extension_of(path), known[i].extension) == 0)
            return known[i].container;
    return 0;
}

static int encoding_for(uint64_t bits, int container)
{
    switch (bits) {
    case 8: return container == SF_FORMAT_WAV ? SF_FORMAT_PCM_U8 : SF_FORMAT_PCM_S8;
    case 16: return SF_FORMAT_PCM_16;
    case 24: return SF_FORMAT_PCM_24;
    case 32: return SF_FORMAT_PCM_32;
    default: return 0;
    }
}

ExitCode sound_create(SignalWriter *writer, int container)
{
    const SignalFormat *format = &writer->format;
    const char *const path = writer->output.path;
    SF_INFO info = {.samplerate = (int)format->rate,
                    .channels = (int)format->channels,
                    .format = container | encoding_for(format->bits, container)};
    if (format->parts == 2)
        return complain(EXIT_USAGE, "a sound file cannot hold a complex signal; write it as text");
    if (format->rate == 0)
        return complain(EXIT_USAGE,
                        "a sound file needs a rate, and this signal has none; give --rate");
    if (!sf_format_check(&info))
        return complain(EXIT_USAGE,
                        "'%s' cannot hold %" PRIu64 " channel%s of %" PRIu64
                        " bits; try WAV, or text",
                        path, format->channels, plural(format->channels), format->bits);
    writer->sound_file = writer->output.temporary ? writer->output.stream : scratch_open();
    if (writer->sound_file == NULL)
        return EXIT_USAGE;
    writer->sound = sf_open_fd(dup(fileno(writer->sound_file)), SFM_WRITE, &info, SF_TRUE);
    if (writer->sound == NULL)
        return complain(EXIT_USAGE, "cannot write '%s': %s", path, sf_strerror(NULL));
    sf_command(writer->sound, SFC_UPDATE_HEADER_NOW, NULL, 0); /* even for an empty FLAC */
    return EXIT_OK;
}

/* The hash FNV-1a, taken over whole samples. */
static uint64_t add_to_digest(uint64_t digest, const int *samples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        digest = (digest ^ (uint32_t)samples[i]) * UINT64_C(0x100000001B3);
    return digest;
}

ExitCode sound_write(SignalWriter *writer, Blocks blocks, size_t count)
{
    const int64_t highest = (INT64_C(1) << (writer->format.bits - 1)) - 1;
    const int64_t unit = INT64_C(1) << (32 - writer->format.bits);
    int *frames = resize_or_exit(NULL, blocks.channels * count, sizeof *frames);
    for (size_t index = 0; index < blocks_count(blocks); index++) {
        const SampleBlock part = block_part(blocks, index, count);
        const size_t start = interleaved_start(blocks, index);
        for (size_t i = 0; i < part.size; i++) {
            const int64_t sample = part.reals[i];
            const int64_t kept = sample > highest ? highest : sample < ~highest ? ~highest : sample;
            if (kept != sample)
                writer->clipped++;
            frames[start + i * blocks.channels] = (int)(kept * unit);
        }
    }
    writer->digest = add_to_digest(writer->digest, frames, blocks.channels * count);
    const bool ok = sf_writef_int(writer->sound, frames, (sf_count_t)count) == (sf_count_t)count &&
                    sf_error(writer->sound) == SF_ERR_NO_ERROR;
    free(frames);
    return ok ? EXIT_OK
              : complain(EXIT_USAGE, "cannot write '%s': %s", writer->output.path,
                         sf_strerror(writer->sound));
}

static bool holds_the_samples(const SignalWriter *writer)
{
    SF_INFO info = {0};
    SNDFILE *sound = sound_decoder(writer->sound_file, &info);
    if (sound == NULL)
        return false;
    int samples[4 * MOST_CHANNELS];
    const sf_count_t most = (sf_count_t)COUNT_OF(samples) / info.channels;
    uint64_t length = 0;
    uint64_t digest = 0;
    for (sf_count_t count = 0; (count = sf_readf_int(sound, samples, most)) > 0;) {
        length += (uint64_t)count;
        digest = add_to_digest(digest, samples, (size_t)(count * info.channels));
    }
    sf_close(sound);
    return length == writer->format.length && digest == writer->digest;
}

ExitCode sound_finish(SignalWriter *writer, ExitCode code)
{
    const SignalFormat *format = &writer->format;
    const char *const path = writer->output.path;
    FILE *file = writer->sound_file;
    const bool is_closed = writer->sound && sf_close(writer->sound) == SF_ERR_NO_ERROR;
    if (code == EXIT_OK &&
        !(is_closed &&
          correct_aiff_lengths(fileno(file), format->length, format->channels * format->bits / 8) &&
          holds_the_samples(writer)))
        code = complain(EXIT_USAGE, "cannot write '%s' so that it holds exactly the samples", path);
    if (file == writer->output.stream)
        return code;
    if (code == EXIT_OK &&
        !(fseek(file, 0, SEEK_SET) == 0 && copy_stream(file, writer->output.stream)))
        code = complain(EXIT_USAGE, "cannot write '%s': %s", path, strerror(errno));
    fclose(file);
    return code;
}
