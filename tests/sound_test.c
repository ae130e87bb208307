/* janus-fft on sound files. tests/commands/signals.md has text and spectra. */
#include <math.h>
#include <sndfile.h>
#include <string.h>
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

static void expect_round_trip(const char *path, const char *transform, const char *extension)
{
    const Ran ran = shell("janus-fft forward %s --transform %s --size 256 -o s.csv && janus-fft "
                          "inverse s.csv -o out.%s",
                          path, transform, extension);
    EXPECT(ran.code == 0 && *ran.err == '\0', "%s", ran.err);
    const Sound before = read_sound(path);
    const Sound after = read_sound(formatted("out.%s", extension));
    ck_assert(before.info.frames == after.info.frames &&
              before.info.samplerate == after.info.samplerate &&
              before.info.channels == after.info.channels &&
              before.info.format == after.info.format);
    ck_assert(memcmp(before.samples, after.samples,
                     (size_t)(before.info.frames * before.info.channels) * sizeof(int)) == 0);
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

static double amplitude_at(Sound sound, double hertz)
{
    double sine = 0;
    double cosine = 0;
    for (int i = 0; i < sound.info.frames; i++) {
        sine += sound.samples[i] * sin(2 * M_PI * hertz * i / sound.info.samplerate);
        cosine += sound.samples[i] * cos(2 * M_PI * hertz * i / sound.info.samplerate);
    }
    return hypot(sine, cosine);
}

START_TEST(the_filter_removes_one_of_two_tones)
{
    const Sound mixed = silence(SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 8192, 8192);
    for (int i = 0; i < mixed.info.frames; i++)
        mixed.samples[i] =
            (int)(5e8 * (sin(2 * M_PI * 440 * i / 8192) + sin(2 * M_PI * 2000 * i / 8192)));
    write_sound("in.wav", mixed);
    ck_assert_int_eq(shell("janus-fft filter in.wav --keep 0..1000 -o out.wav").code, 0);
    const Sound filtered = read_sound("out.wav");
    ck_assert_double_eq_tol(amplitude_at(filtered, 440) / amplitude_at(mixed, 440), 1, 1e-3);
    ck_assert_double_lt(amplitude_at(filtered, 2000) / amplitude_at(mixed, 2000), 1e-3);
    const char *const plot = shell("janus-fft plot in.wav").out;
    ck_assert_ptr_nonnull(strstr(plot, "peaks at 440 Hz, 2000 Hz"));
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
    expect_message(shell("janus-fft filter in.wav --keep 0..100 -o out.wav"), 0, "were clipped");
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

void add_sound_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_sample_comes_back, 0, COUNT_OF(kinds));
    if (access(RECORDING, R_OK) == 0) /* `make deps` installs it on Debian */
        tcase_add_loop_test(tests, a_recording_comes_back, 0, COUNT_OF(transforms));
    tcase_add_test(tests, the_filter_removes_one_of_two_tones);
    tcase_add_test(tests, clipping_is_reported);
    tcase_add_test(tests, floating_point_needs_a_scale);
    tcase_add_loop_test(tests, damaged_sound_is_refused, 0, 3);
}
