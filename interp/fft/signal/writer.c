/* Writes a signal as a table, or hands it to sound_write.c. */
#include <inttypes.h>
#include <strings.h>

#include "base/text.h"
#include "fft/signal/plain.h"
#include "fft/signal/signal.h"

static bool names_text(const char *path)
{
    static const char *const extensions[] = {"", ".txt", ".csv", ".tsv", ".dat", NULL};
    for (const char *const *extension = extensions; *extension; extension++)
        if (strcasecmp(extension_of(path), *extension) == 0)
            return true;
    return false;
}

static char separator_for(const SignalWriter *writer)
{
    return strcasecmp(extension_of(writer->output.path), ".tsv") == 0 ? '\t' : ',';
}

/* Without names, two channels would be read back as one complex signal. The names are a comment,
 * which programs that expect only numbers pass over. */
static void name_channels(const SignalWriter *writer)
{
    FILE *stream = writer->output.stream;
    const char separator = separator_for(writer);
    fputs("# ", stream);
    for (uint64_t channel = 1; channel <= writer->format.channels; channel++) {
        if (writer->format.parts == 2)
            fprintf(stream, "real%" PRIu64 "%c", channel, separator);
        fprintf(stream, "%s%" PRIu64 "%c", writer->format.parts == 2 ? "imag" : "channel", channel,
                channel < writer->format.channels ? separator : '\n');
    }
}

ExitCode writer_open(SignalWriter *writer, const char *path, SignalFormat format)
{
    *writer = (SignalWriter){.format = format};
    const int container = sound_container(path);
    if (container == 0 && !names_text(path))
        return complain(EXIT_USAGE,
                        "the extension of '%s' must be .wav, .flac or .aiff for sound, or .txt, "
                        ".csv, .tsv or .dat for text",
                        path);
    if (!output_open(&writer->output, path))
        return EXIT_USAGE;
    if (container)
        return sound_create(writer, container);
    if (format.channels > 1)
        name_channels(writer);
    return EXIT_OK;
}

static void write_text(const SignalWriter *writer, Blocks blocks, size_t count)
{
    const char separator = separator_for(writer);
    char *const row = allocate_or_exit(2 * blocks.channels, PLAIN_ROOM);
    for (size_t i = 0; i < count; i++) {
        char *end = row;
        for (size_t channel = 0; channel < blocks.channels; channel++) {
            const SampleBlock sample = sample_at(blocks, channel, i);
            end = plain_write(end, *sample.reals, separator);
            if (writer->format.parts == 2)
                end = plain_write(end, *sample.imags, separator);
        }
        end[-1] = '\n';
        write_to_stream(writer->output.stream, row, (size_t)(end - row));
    }
    free(row);
}

ExitCode writer_write(SignalWriter *writer, Blocks blocks, size_t count)
{
    if (writer->sound)
        return sound_write(writer, blocks, count);
    write_text(writer, blocks, count);
    return output_check(&writer->output) ? EXIT_OK : EXIT_USAGE;
}

ExitCode writer_close(SignalWriter *writer, ExitCode code)
{
    if (writer->sound_file)
        code = sound_finish(writer, code);
    if (code != EXIT_OK) {
        output_discard(&writer->output);
        return code;
    }
    if (writer->clipped > 0)
        caution("%" PRIu64 " sample%s did not fit %" PRIu64 " bits, and had to be clipped",
                writer->clipped, plural(writer->clipped), writer->format.bits);
    return output_commit(&writer->output) ? EXIT_OK : EXIT_USAGE;
}
