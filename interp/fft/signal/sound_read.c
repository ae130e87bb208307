/* Reads sound files. libsndfile says what is sound and decodes it; container.c checks that all of
 * it is there. */
#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "base/vector.h"
#include "fft/signal/container.h"
#include "fft/signal/signal.h"

/* libsndfile closes its descriptor when it fails, so it is given a copy. */
SNDFILE *sound_decoder(FILE *stream, SF_INFO *info)
{
    lseek(fileno(stream), 0, SEEK_SET);
    return sf_open_fd(dup(fileno(stream)), SFM_READ, info, SF_TRUE);
}

typedef enum Start { START_UTF16, START_TEXT, START_BINARY } Start;

static Start start_of(FILE *stream)
{
    unsigned char bytes[64];
    const ssize_t count = pread(fileno(stream), bytes, sizeof bytes, 0);
    if (count >= 2 && bytes[0] == 0xFF && bytes[1] == 0xFE)
        return START_UTF16;
    for (ssize_t i = 0; i < count; i++)
        if (bytes[i] < '\t')
            return START_BINARY;
    return START_TEXT;
}

/* Returns 0 if the samples are not integers. */
static uint64_t bits_of(int encoding)
{
    switch (encoding) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
    case SF_FORMAT_DPCM_8: return 8;
    case SF_FORMAT_PCM_16:
    case SF_FORMAT_ULAW:
    case SF_FORMAT_ALAW:
    case SF_FORMAT_IMA_ADPCM:
    case SF_FORMAT_MS_ADPCM:
    case SF_FORMAT_GSM610:
    case SF_FORMAT_NMS_ADPCM_16:
    case SF_FORMAT_NMS_ADPCM_24:
    case SF_FORMAT_NMS_ADPCM_32:
    case SF_FORMAT_G721_32:
    case SF_FORMAT_G723_24:
    case SF_FORMAT_G723_40:
    case SF_FORMAT_DWVW_12:
    case SF_FORMAT_DWVW_16:
    case SF_FORMAT_DPCM_16:
    case SF_FORMAT_ALAC_16: return 16;
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_DWVW_24:
    case SF_FORMAT_ALAC_20:
    case SF_FORMAT_ALAC_24: return 24;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_ALAC_32: return 32;
    default: return 0;
    }
}

static ExitCode check_encoding(SignalReader *reader, int encoding)
{
    const SignalOptions *options = &reader->options;
    const uint64_t bits = bits_of(encoding);
    if (options->columns || options->channels || options->mark)
        return complain(EXIT_USAGE,
                        "'%s' is sound, and --columns, --channels and --decimal are for text",
                        reader->name);
    /* The codecs that libsndfile numbers from GSM upward are read with or without --scale. */
    if (options->scale != 0 && bits != 0 && encoding < SF_FORMAT_GSM610)
        return complain(EXIT_USAGE, "'%s' has integer samples, so --scale does not apply",
                        reader->name);
    reader->format.bits = options->scale != 0 ? 0 : bits;
    if (options->scale != 0 || bits != 0)
        return EXIT_OK;
    SF_FORMAT_INFO about = {.format = encoding, .name = "an unknown encoding"};
    sf_command(NULL, SFC_GET_FORMAT_INFO, &about, sizeof about);
    return complain(EXIT_WRONG,
                    "'%s' is %s, which gives floating-point samples, and the transforms need "
                    "integers; --scale 32767, for example, rounds them to 16 bits",
                    reader->name, about.name ? about.name : "in an unknown encoding");
}

static ExitCode check_lengths(SignalReader *reader, Lengths lengths, SF_INFO info)
{
    const sf_count_t frames = info.frames;
    const int container = info.format & SF_FORMAT_TYPEMASK;
    if (!lengths.is_known && container != SF_FORMAT_FLAC && container != SF_FORMAT_MPEG)
        caution("'%s' is of a kind whose length is not checked, so a cut would go unnoticed",
                reader->name);
    if (lengths.repeats_header)
        return complain(EXIT_WRONG,
                        "'%s' is unfinished: it was written to a pipe, and has copies of its "
                        "header among the samples; use WAV in a pipe",
                        reader->name);
    if (lengths.is_cut_off && frames == SF_COUNT_MAX)
        return complain(EXIT_WRONG, "'%s' is truncated: it is cut off before its last sample",
                        reader->name);
    if (lengths.is_cut_off)
        return complain(EXIT_WRONG,
                        "'%s' is truncated: it is cut off after %" PRId64
                        " samples, and its header promises more",
                        reader->name, (int64_t)frames);
    /* libsndfile recovers some headers that state no length at all. */
    if (lengths.stray_bytes > 0 && !(lengths.states_no_samples && frames > 0))
        return complain(EXIT_WRONG,
                        "'%s' is unfinished: its header states a length of %" PRId64
                        " samples, but %" PRIu64 " more bytes follow; 'sox --ignore-length' "
                        "can repair it",
                        reader->name, (int64_t)frames, lengths.stray_bytes);
    reader->promised_length = frames == SF_COUNT_MAX ? 0 : (uint64_t)frames;
    if (lengths.room > 0 && lengths.room < reader->promised_length)
        reader->limit = reader->promised_length = lengths.room;
    else if (lengths.frames > reader->promised_length)
        reader->promised_length = lengths.frames;
    else if (lengths.frames > 0 && lengths.frames + 1 == reader->promised_length)
        reader->limit = --reader->promised_length; /* the extra sample is padding */
    return EXIT_OK;
}

static ExitCode explain_refusal(const SignalReader *reader, Lengths lengths)
{
    /* libsndfile calls a header malformed when it merely lacks the decoder. These are the WAV
     * encodings that it does decode, and 0 for a file that is not WAV. */
    static const unsigned decoded[] = {0, 1, 2, 3, 6, 7, 0x11, 0x31, 0x38, 0x40, 0x55, 0xFFFE};
    for (size_t i = 0; i < COUNT_OF(decoded); i++)
        if (lengths.wave_encoding == decoded[i])
            return complain(EXIT_WRONG, "'%s' cannot be read as sound: %s", reader->name,
                            lengths.is_cut_off ? "it is cut off" : sf_strerror(NULL));
    return complain(EXIT_WRONG, "'%s' is in WAV encoding 0x%04X, which libsndfile cannot decode",
                    reader->name, lengths.wave_encoding);
}

bool sound_open(SignalReader *reader)
{
    const Start start = start_of(reader->stream);
    if (start == START_UTF16) /* whose byte-order mark libsndfile would take for MPEG */
        return false;
    SF_INFO info = {0};
    reader->sound = sound_decoder(reader->stream, &info);
    if (reader->sound == NULL && !sound_container(reader->name) &&
        (start == START_TEXT || sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT))
        return false;
    const Lengths lengths = read_lengths(fileno(reader->stream));
    reader->code =
        reader->sound ? check_lengths(reader, lengths, info) : explain_refusal(reader, lengths);
    if (reader->code == EXIT_OK)
        reader->code = check_encoding(reader, info.format & SF_FORMAT_SUBMASK);
    reader->format.channels = (uint64_t)info.channels;
    reader->format.rate = (uint64_t)info.samplerate;
    reader->format.parts = 1;
    return true;
}

/* Not every decoder can seek, so the file is opened again. */
void sound_rewind(SignalReader *reader)
{
    sf_close(reader->sound);
    reader->sound = sound_decoder(reader->stream, &(SF_INFO){0});
    if (reader->sound == NULL)
        reader->code = explain_refusal(reader, (Lengths){0});
}

/* Multiplies floating-point samples by --scale, and rounds them. */
static void scale_frames(SignalReader *reader, double *frames, size_t count)
{
    const size_t channels = reader->format.channels;
    for (size_t i = 0; i < count * channels && reader->code == EXIT_OK; i++) {
        int64_t sample = 0;
        if (!quantise(frames[i], reader->options.scale, &sample))
            reader->code = complain(EXIT_WRONG, "sample %" PRIu64 " of '%s' %s",
                                    reader->position + i / channels, reader->name,
                                    isnan(frames[i]) ? "is not a number" : "does not fit 64 bits");
        frames[i] = (double)sample;
    }
}

/* Copies interleaved frames into the blocks of their channels. */
static void deal_out(const double *frames, size_t count, double factor, Blocks blocks)
{
    for (size_t index = 0; index < blocks_count(blocks); index++) {
        const SampleBlock part = block_part(blocks, index, count);
        const size_t start = interleaved_start(blocks, index);
        for (size_t i = 0; i < part.size; i++)
            part.reals[i] = (int64_t)(frames[start + i * blocks.channels] * factor);
    }
}

size_t sound_read(SignalReader *reader, Blocks blocks, size_t wanted)
{
    double *frames = resize_or_exit(NULL, blocks.channels * wanted, sizeof *frames);
    const sf_count_t read = sf_readf_double(reader->sound, frames, (sf_count_t)wanted);
    const size_t count = read > 0 ? (size_t)read : 0;
    const bool is_scaled = reader->options.scale != 0;
    if (is_scaled)
        scale_frames(reader, frames, count);
    /* Integer samples come divided by a power of two, so a double holds them exactly. */
    if (reader->code == EXIT_OK)
        deal_out(frames, count, is_scaled ? 1 : ldexp(1, (int)reader->format.bits - 1), blocks);
    /* A decoder may stumble over a tag that follows the last sample. */
    const bool has_all =
        count + reader->position > 0 && count + reader->position == reader->promised_length;
    if (reader->code == EXIT_OK && !has_all && sf_error(reader->sound) != SF_ERR_NO_ERROR)
        reader->code =
            complain(EXIT_WRONG, "'%s' is cut off or damaged after sample %" PRIu64 ": %s",
                     reader->name, reader->position + count, sf_strerror(reader->sound));
    free(frames);
    return count;
}
