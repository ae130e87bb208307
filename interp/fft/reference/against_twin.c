/* Compares a program's `fft` with the native twin, bit for bit. */
#include <inttypes.h>
#include <stdio.h>

#include "fft/reference/comparison.h"
#include "fft/reference/twin.h"

typedef struct Trial {
    Subject *subject;
    Tables tables;
    const char *signal;
    const char *step;
} Trial;

static bool mismatch(const Trial *trial, const char *what)
{
    complain(EXIT_WRONG, "mismatch at N = %zu, on %s, %s: %s", trial->tables.size, trial->signal,
             trial->step, what);
    return false;
}

static bool compare(const Trial *trial, SampleBlock found, const char *finder, SampleBlock expected,
                    const char *expecter)
{
    const size_t bin = block_difference(found, expected);
    if (bin == found.size)
        return true;
    char text[256];
    snprintf(text, sizeof text,
             "the first differing bin is %zu, where %s has (%" PRId64 ", %" PRId64
             ") and %s has (%" PRId64 ", %" PRId64 ")",
             bin, finder, found.reals[bin], found.imags[bin], expecter, expected.reals[bin],
             expected.imags[bin]);
    return mismatch(trial, text);
}

static bool program_failed(const Trial *trial)
{
    mismatch(trial, "the program failed where the twin did not");
    fputs(janus_message(trial->subject->interpreted.janus), stderr);
    return false;
}

static bool interpret(const Trial *trial, SampleBlock block, bool is_inverse)
{
    return subject_apply(trial->subject, block, is_inverse) == TRANSFORM_DONE ||
           program_failed(trial);
}

/* Each side's spectrum goes to the other side's inverse. */
static bool check_round_trip(Trial *trial, SampleBlock signal)
{
    const SampleBlock interpreted = block_clone(signal);
    const SampleBlock native = block_clone(signal);
    trial->step = "forward";
    twin_forward(&trial->tables, native);
    bool ok = interpret(trial, interpreted, false) &&
              compare(trial, interpreted, "the program", native, "the twin");
    trial->step = "in reverse";
    ok = ok && interpret(trial, native, true) &&
         compare(trial, native, "the program", signal, "the signal") &&
         (twin_inverse(&trial->tables, interpreted) || mismatch(trial, "the twin refused")) &&
         compare(trial, interpreted, "the twin", signal, "the signal");
    block_free(interpreted);
    block_free(native);
    return ok;
}

static bool check_verdicts(const Trial *trial, SampleBlock spectrum, TwinTally *tally)
{
    const SampleBlock interpreted = block_clone(spectrum);
    const SampleBlock native = block_clone(spectrum);
    const bool twin_accepts = twin_inverse(&trial->tables, native);
    const bool program_accepts =
        subject_apply(trial->subject, interpreted, true) != TRANSFORM_REFUSED;
    bool ok = true;
    if (twin_accepts && program_accepts)
        ok = compare(trial, interpreted, "the program", native, "the twin");
    else if (twin_accepts)
        ok = program_failed(trial);
    else if (program_accepts)
        ok = mismatch(trial, "the program accepted a spectrum that has no preimage");
    tally->corrupted++;
    tally->refused += !twin_accepts;
    block_free(interpreted);
    block_free(native);
    return ok;
}

/* Tries three changed spectra. Adding 1 to every bin adds the spectrum of an impulse, so that must
 * be accepted. Adding 1 more to a single bin fails in the first layer to be undone, and adding 2
 * fails in a later one. */
static bool check_corruptions(Trial *trial, SampleBlock signal, TwinTally *tally)
{
    const SampleBlock spectrum = block_clone(signal);
    const size_t bin = (size_t)tally->signals * 37 % signal.size;
    int64_t *const parts = tally->signals % 2 ? spectrum.imags : spectrum.reals;
    twin_forward(&trial->tables, spectrum);
    trial->step = "in reverse from a corrupted spectrum";
    for (size_t i = 0; i < spectrum.size; i++)
        parts[i]++;
    bool ok = check_verdicts(trial, spectrum, tally);
    for (int change = 1; ok && change <= 2; change++) {
        parts[bin]++;
        ok = check_verdicts(trial, spectrum, tally);
    }
    block_free(spectrum);
    return ok;
}

bool check_against_twin(Subject *subject, TwinTally *tally)
{
    const Transform *transform = &subject->interpreted;
    Trial trial = {subject, .tables = transform_tables(transform->kind, transform->size)};
    bool ok = true;
    *tally = (TwinTally){0};
    for (Sample sample; ok && make_sample(&sample, transform->size, tally->signals);
         tally->signals++) {
        trial.signal = sample.name;
        ok = check_round_trip(&trial, sample.block) &&
             check_corruptions(&trial, sample.block, tally);
        block_free(sample.block);
    }
    tables_free(trial.tables);
    return ok;
}
