/* janus-fft on sound files. tests/commands/signals.md has text and spectra. */
#include <math.h>
#include <sndfile.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "base/random.h"
#include "base/vector.h"
#include "suites.h"
#include "support/shell.h"

#define RECORDING "/usr/share/sounds/alsa/Front_Center.wav"

static const char *const transforms[] = {"paper", "dft", "unitary", "dct"};

typedef struct Sound {
    SF_INFO info;
    int *samples;
} Sound;

static Sound silence(int format, int channels, int frames, int rate)
{
    return (Sound){{frames, rate, channels, format},
                   heap_allocate(test_heap(), (size_t)channels * (size_t)frames, sizeof(int))};
}

static void write_sound(const char *path, Sound sound)
{
    const sf_count_t frames = sound.info.frames;
    SNDFILE *file = sf_open(path, SFM_WRITE, &sound.info);
    ck_assert(file && sf_writef_int(file, sound.samples, frames) == frames && sf_close(file) == 0);
}

static Sound read_sound(const char *path)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    ck_assert_ptr_nonnull(file);
    const Sound sound = silence(info.format, info.channels, (int)info.frames, info.samplerate);
    ck_assert(sf_readf_int(file, sound.samples, info.frames) == info.frames && sf_close(file) == 0);
    return sound;
}

static Sound loud_noise(int format, int channels, int frames)
{
    const Sound sound = silence(format, channels, frames, 22050);
    uint64_t seed = 1;
    for (int i = 0; i < channels * frames; i++)
        sound.samples[i] = i < 2 ? i ? INT32_MAX : INT32_MIN : (int)(random_next(&seed) >> 32);
    return sound;
}

static void expect_same_sound(const char *first, const char *second)
{
    const Sound before = read_sound(first);
    const Sound after = read_sound(second);
    ck_assert(before.info.frames == after.info.frames &&
              before.info.samplerate == after.info.samplerate &&
              before.info.channels == after.info.channels &&
              before.info.format == after.info.format);
    ck_assert(memcmp(before.samples, after.samples,
                     (size_t)(before.info.frames * before.info.channels) * sizeof(int)) == 0);
}

static void expect_round_trip(const char *path, const char *transform, const char *extension)
{
    const Ran ran = shell("janus-fft forward %s --transform %s --size 256 -o s.csv && janus-fft "
                          "inverse s.csv -o out.%s",
                          path, transform, extension);
    EXPECT(ran.code == 0 && *ran.err == '\0', "%s", ran.err);
    expect_same_sound(path, formatted("out.%s", extension));
}

static const struct {
    const char *extension;
    int format, channels, frames;
} kinds[] = {
    {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_U8, 1, 701},
    {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16, 2, 512},
    {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_24, 5, 257},
    {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_32, 1, 1},
    {"wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 0},
    {"flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_S8, 2, 300},
    {"flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 3, 999},
    {"aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_S8, 2, 301},
    {"aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 1, 255},
    {"aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_24, 2, 600},
    {"aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_S8, 1, 3},
};

START_TEST(every_sample_comes_back)
{
    const char *const path = formatted("in.%s", kinds[_i].extension);
    write_sound(path, loud_noise(kinds[_i].format, kinds[_i].channels, kinds[_i].frames));
    for (size_t i = 0; i < COUNT_OF(transforms); i++)
        expect_round_trip(path, transforms[i], kinds[_i].extension);
}
END_TEST

START_TEST(a_recording_comes_back)
{
    expect_round_trip(RECORDING, transforms[_i], "wav");
}
END_TEST

enum { RATE = 44100 };

static double tone(double hertz, int frame)
{
    return 10000 * sin(2 * M_PI * hertz * frame / RATE + hertz);
}

/* The last channel is silent, unless it is the only one. */
static const struct Filtering {
    const char *options;
    double kept, removed; /* Hz */
    int frames, channels;
} filterings[] = {
    {"0..2000", 440, 5000, 60000, 1},
    {"0..2000 --transform dct", 440, 5000, 30000, 1},
    {"0..2000 --size 4", 440, 5000, 30000, 1},
    {"0..2000 --size 65536", 1960, 2040, 30000, 1},
    {"2000..22050", 5000, 440, 30000, 3},
    {"2000..99999", 21000.5, 440, 300, 1},
    {"300..3400", 1000.3, 50, 30000, 2},
    {"9000..9200", 9100, 9500, 30000, 1},
    /* The signal ends just before, at and just after the end of a batch, and of its window. */
    {"0..2000", 440, 5000, 24575, 1},
    {"0..2000", 440, 5000, 24576, 1},
    {"0..2000", 440, 5000, 24577, 1},
    {"0..2000", 440, 5000, 26624, 1},
    {"0..2000", 440, 5000, 26625, 1},
};

/* The error is summed over every sample, so a delay or a click at either end would show. */
START_TEST(the_filter_is_clean_to_80_decibels)
{
    const struct Filtering *test = &filterings[_i];
    const int channels = test->channels;
    const int sounding = channels > 1 ? channels - 1 : 1;
    const Sound mixed = silence(SF_FORMAT_WAV | SF_FORMAT_PCM_16, channels, test->frames, RATE);
    for (int i = 0; i < test->frames * channels; i++)
        if (i % channels < sounding)
            mixed.samples[i] = 65536 * (int)lround(tone(test->kept + i % channels, i / channels) +
                                                   tone(test->removed, i / channels));
    write_sound("in.wav", mixed);
    const Ran ran = shell("janus-fft filter in.wav -o out.wav --keep %s", test->options);
    EXPECT(ran.code == 0 && *ran.err == '\0', "%s", ran.err);
    const Sound filtered = read_sound("out.wav");
    ck_assert(filtered.info.frames == test->frames && filtered.info.channels == channels);
    double energy = 0;
    double error = 0;
    for (int i = 0; i < test->frames * channels; i++) {
        const bool is_silent = i % channels >= sounding;
        const double wanted = is_silent ? 0 : tone(test->kept + i % channels, i / channels);
        EXPECT(!is_silent || filtered.samples[i] == 0, "sample %d is not silent", i);
        energy += pow(wanted, 2);
        error += pow(filtered.samples[i] / 65536.0 - wanted, 2);
    }
    ck_assert_double_gt(10 * log10(energy / error), 80);
}
END_TEST

START_TEST(the_whole_band_keeps_every_sample)
{
    const char *const extension = kinds[_i].extension;
    const int frames = _i == 1 ? 60000 : kinds[_i].frames;
    write_sound("in", loud_noise(kinds[_i].format, kinds[_i].channels, frames));
    const Ran ran = shell("janus-fft filter in --keep 0..11025 --transform %s -o out.%s",
                          transforms[_i % COUNT_OF(transforms)], extension);
    EXPECT(ran.code == 0 && *ran.err == '\0', "%s", ran.err);
    expect_same_sound("in", formatted("out.%s", extension));
}
END_TEST

START_TEST(a_plot_labels_its_peaks_in_hertz)
{
    const Sound mixed = silence(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 8192, 8192);
    for (int i = 0; i < mixed.info.frames; i++)
        mixed.samples[i] =
            (int)(5e8 * (sin(2 * M_PI * 440 * i / 8192) + sin(2 * M_PI * 2000 * i / 8192)));
    write_sound("in.wav", mixed);
    ck_assert_ptr_nonnull(strstr(shell("janus-fft plot in.wav").out, "peaks at 440 Hz, 2000 Hz"));
}
END_TEST

static void expect_message(Ran ran, int code, const char *message)
{
    EXPECT(ran.code == code && strstr(ran.err, message), "exit code %d: %s", ran.code, ran.err);
}

START_TEST(clipping_is_reported)
{
    const Sound square = silence(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 1024, 8000);
    for (int i = 0; i < square.info.frames; i++)
        square.samples[i] = i / 64 % 2 ? INT32_MAX : INT32_MIN;
    write_sound("in.wav", square);
    expect_message(shell("janus-fft filter in.wav --keep 0..100 -o out.wav"), 0,
                   "had to be clipped");
}
END_TEST

START_TEST(floating_point_needs_a_scale)
{
    SF_INFO info = {0, 8000, 1, SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open("in.wav", SFM_WRITE, &info);
    ck_assert(sf_write_float(file, (const float[]){0.5F, -0.26F, 1}, 3) == 3 &&
              sf_close(file) == 0);
    expect_message(shell("janus-fft forward in.wav -o s.csv"), 1, "floating-point");
    ck_assert_str_eq(
        shell("janus-fft forward in.wav --scale 10 -o - | janus-fft inverse - -o -").out,
        "5\n-3\n10\n");
}
END_TEST

START_TEST(damaged_sound_is_refused)
{
    const int kind = (const int[]){2, 6, 9}[_i];
    const char *const extension = kinds[kind].extension;
    write_sound("whole", loud_noise(kinds[kind].format, 2, 20000));
    write_text("s.csv", "old");
    expect_message(shell("head -c 70001 whole > in.%s; janus-fft forward in.%s -o s.csv", extension,
                         extension),
                   1, "sample");
    expect_message(
        shell("head -c 11 whole > in.%s; janus-fft forward in.%s -o s.csv", extension, extension),
        1, "as sound");
    ck_assert_str_eq(read_text("s.csv"), "old");
    expect_message(
        shell("janus-fft forward whole -o s.csv; ulimit -f 40; janus-fft inverse s.csv -o out.%s",
              extension),
        2, "cannot write");
    ck_assert_str_eq(shell("ls -A | grep -c '^out\\|^.janus'").out, "0\n");
}
END_TEST

static const char *samples_of(const char *command)
{
    const Ran ran =
        shell("%s --size 4 -o - | janus-fft inverse - -o - | paste -s -d ' ' -", command);
    EXPECT(*ran.err == '\0', "%s", ran.err);
    return ran.out;
}

static Sound one_two_three(int format)
{
    const Sound sound = silence(format, 1, 3, 8000);
    for (int i = 0; i < 3; i++)
        sound.samples[i] = (i + 1) << 16;
    return sound;
}

/* Overwrites four bytes with a little-endian number. */
static void patch(const char *path, long offset, uint32_t number)
{
    FILE *file = fopen(path, "r+b");
    ck_assert(file && fseek(file, offset, SEEK_SET) == 0);
    for (int shift = 0; shift < 32; shift += 8)
        fputc((int)(number >> shift & 0xFF), file);
    ck_assert_int_eq(fclose(file), 0);
}

enum { RIFF_LENGTH = 4, DATA_LENGTH = 40, ENCODING = 20 }; /* offsets in a plain WAV file */

static const int containers[] = {
    SF_FORMAT_WAV,   SF_FORMAT_WAV | SF_ENDIAN_BIG,
    SF_FORMAT_WAVEX, SF_FORMAT_RF64,
    SF_FORMAT_W64,   SF_FORMAT_AIFF,
    SF_FORMAT_AU,    SF_FORMAT_CAF,
    SF_FORMAT_FLAC,  SF_FORMAT_NIST,
};

START_TEST(the_contents_say_what_is_sound)
{
    write_sound("in.txt", one_two_three(containers[_i] | SF_FORMAT_PCM_16));
    ck_assert_str_eq(samples_of("janus-fft forward in.txt"), "1 2 3\n");
    ck_assert_str_eq(samples_of("cat in.txt | janus-fft forward -"), "1 2 3\n");
    write_sound("whole", loud_noise(containers[_i] | SF_FORMAT_PCM_16, 1, 5000));
    expect_message(shell("head -c -100 whole | janus-fft forward - -o s.csv"), 1, "cut off");
}
END_TEST

START_TEST(text_is_not_taken_for_sound)
{
    static const char *const starts[] = {"RIFF    WAVE", "fLaC", "ID3 tags",
                                         ".snd",         "OggS", "NIST"};
    for (size_t i = 0; i < COUNT_OF(starts); i++)
        ck_assert_str_eq(
            samples_of(
                formatted("printf '%s\\n1\\n2\\n3\\n4\\n5\\n' | janus-fft forward -", starts[i])),
            "1 2 3 4 5\n");
}
END_TEST

START_TEST(tags_are_not_samples)
{
    write_sound("plain", one_two_three((_i ? SF_FORMAT_FLAC : SF_FORMAT_WAV) | SF_FORMAT_PCM_16));
    ck_assert_str_eq(
        samples_of("{ printf 'ID3\\3\\0\\0\\0\\0\\1\\0'; head -c 128 /dev/zero; cat plain; printf "
                   "TAG; head -c 125 /dev/zero; } | janus-fft forward -"),
        "1 2 3\n");
}
END_TEST

START_TEST(a_chunk_after_w64_samples_is_not_sound)
{
    write_sound("in", silence(SF_FORMAT_W64 | SF_FORMAT_PCM_16, 1, 4, 8000));
    ck_assert_str_eq(samples_of("{ cat in; printf 'junk............\\30\\0\\0\\0\\0\\0\\0\\0'; } | "
                                "janus-fft forward -"),
                     "0 0 0 0\n");
}
END_TEST

START_TEST(a_streamed_wav_is_read_from_a_socket)
{
    const uint32_t placeholder = (const uint32_t[]){0x7FFFF000, 0x7FFFFFFF, 0xFFFFFFFF}[_i];
    write_sound("in", one_two_three(SF_FORMAT_WAV | SF_FORMAT_PCM_16));
    patch("in", RIFF_LENGTH, placeholder);
    patch("in", DATA_LENGTH, placeholder);
    int ends[2];
    char bytes[64];
    FILE *file = fopen("in", "rb");
    ck_assert(file && socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
    const size_t count = fread(bytes, 1, sizeof bytes, file);
    ck_assert(write(ends[0], bytes, count) == (ssize_t)count && close(ends[0]) == 0 &&
              fclose(file) == 0);
    enum { SPARE = 9 }; /* the shell takes one digit */
    ck_assert_int_eq(dup2(ends[1], SPARE), SPARE);
    ck_assert_str_eq(samples_of("janus-fft forward - <&9"), "1 2 3\n");
}
END_TEST

/* Past 16 MiB, the length at the start of a file need not have a zero byte. */
START_TEST(a_large_wav_is_known_on_standard_input)
{
    write_sound("in", one_two_three(SF_FORMAT_WAV | SF_FORMAT_PCM_16));
    patch("in", RIFF_LENGTH, 0x01010124);
    patch("in", DATA_LENGTH, 0x01010100);
    expect_message(shell("janus-fft forward - -o s.csv < in"), 1, "cut off after 3 samples");
}
END_TEST

START_TEST(an_unfinished_file_is_refused_and_kept)
{
    const uint32_t stated = _i ? 1000 : 0;
    write_sound("in.wav", loud_noise(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 5000));
    patch("in.wav", RIFF_LENGTH, stated + 36);
    patch("in.wav", DATA_LENGTH, stated);
    expect_message(shell("cp in.wav old; janus-fft filter in.wav --keep 0..99 -o in.wav"), 1,
                   "unfinished");
    ck_assert_int_eq(shell("cmp in.wav old").code, 0);
}
END_TEST

START_TEST(a_cut_is_noticed_behind_a_long_comment)
{
    Sound sound = loud_noise(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 5000);
    SNDFILE *file = sf_open("whole", SFM_WRITE, &sound.info);
    for (int kind = SF_STR_TITLE; kind <= SF_STR_COMMENT; kind++)
        ck_assert_int_eq(sf_set_string(file, kind, formatted("%0900d", kind)), 0);
    ck_assert(sf_writef_int(file, sound.samples, 5000) == 5000 && sf_close(file) == 0);
    ck_assert_int_eq(shell("janus-fft forward whole -o s.csv").code, 0);
    expect_message(shell("head -c -2 whole | janus-fft forward - -o s.csv"), 1,
                   "cut off after 4999 samples");
}
END_TEST

START_TEST(codecs_are_read_or_refused_for_the_true_reason)
{
    write_sound("gsm", silence(SF_FORMAT_WAV | SF_FORMAT_GSM610, 1, 320, 8000));
    ck_assert_str_eq(shell("janus-fft forward gsm -o - | grep 'samples\\|bits'").out,
                     "# samples: 320\n# bits: 16\n");
    write_sound("ogg", loud_noise(SF_FORMAT_OGG | SF_FORMAT_VORBIS, 1, 30000));
    expect_message(shell("janus-fft forward ogg -o s.csv"), 1, "is Vorbis");
    expect_message(shell("head -c -100 ogg | janus-fft forward - --scale 9 -o s.csv"), 1,
                   "cut off");
    write_sound("ac3", one_two_three(SF_FORMAT_WAV | SF_FORMAT_PCM_16));
    expect_message(shell("janus-fft forward ac3 --columns 1 -o s.csv"), 2, "are for text");
    patch("ac3", ENCODING, 0x12000);
    expect_message(shell("janus-fft forward ac3 -o s.csv"), 1, "encoding 0x2000");
}
END_TEST

START_TEST(sound_is_written_whole_into_a_pipe)
{
    const char *const extension = kinds[_i].extension;
    write_sound("in", loud_noise(kinds[_i].format, kinds[_i].channels, kinds[_i].frames));
    const Ran ran =
        shell("E=%s; ln -s /dev/stdout pipe.$E; janus-fft forward in -o s.csv && janus-fft inverse "
              "s.csv -o file.$E && janus-fft inverse s.csv -o pipe.$E | cmp - file.$E",
              extension);
    EXPECT(ran.code == 0 && *ran.err == '\0', "%s", ran.err);
}
END_TEST

void add_sound_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_sample_comes_back, 0, COUNT_OF(kinds));
    if (access(RECORDING, R_OK) == 0) /* `make deps` installs it on Debian */
        tcase_add_loop_test(tests, a_recording_comes_back, 0, COUNT_OF(transforms));
    tcase_add_loop_test(tests, the_filter_is_clean_to_80_decibels, 0, COUNT_OF(filterings));
    tcase_add_loop_test(tests, the_whole_band_keeps_every_sample, 0, COUNT_OF(kinds));
    tcase_add_test(tests, a_plot_labels_its_peaks_in_hertz);
    tcase_add_test(tests, clipping_is_reported);
    tcase_add_test(tests, floating_point_needs_a_scale);
    tcase_add_loop_test(tests, damaged_sound_is_refused, 0, 3);
    tcase_add_loop_test(tests, the_contents_say_what_is_sound, 0, COUNT_OF(containers));
    tcase_add_test(tests, text_is_not_taken_for_sound);
    tcase_add_loop_test(tests, tags_are_not_samples, 0, 2);
    tcase_add_test(tests, a_chunk_after_w64_samples_is_not_sound);
    tcase_add_loop_test(tests, a_streamed_wav_is_read_from_a_socket, 0, 3);
    tcase_add_test(tests, a_large_wav_is_known_on_standard_input);
    tcase_add_loop_test(tests, an_unfinished_file_is_refused_and_kept, 0, 2);
    tcase_add_test(tests, a_cut_is_noticed_behind_a_long_comment);
    tcase_add_test(tests, codecs_are_read_or_refused_for_the_true_reason);
    tcase_add_loop_test(tests, sound_is_written_whole_into_a_pipe, 0, COUNT_OF(kinds));
}
