/* `janus-fft check`: holds the transforms against the native references, and prints a table with
 * one row for each size. */
#include <math.h>
#include <stdio.h>

#include "fft/commands.h"
#include "fft/reference/comparison.h"
#include "host/file.h"
#include "host/terminal.h"

enum { LARGEST_CHECKED = 4096, LARGEST_PROGRAM = 1 << 30 };

/* What a transform must reach on 16-bit noise to pass. */
static const double LEAST_DECIBELS = 70;
static const double LEAST_DFT_DECIBELS = 80;
static const double MOST_UNITARY_RMS = 2.1;
static const double MOST_ENERGY_ERROR = 1e-3;
static const double MOST_SECONDS_PER_SIZE = 30;

/* Above this, the only error left is the reference's own, so the result counts as exact. */
static const double EXACT_DECIBELS = 250;

typedef struct Checked {
    TransformKind kind;
    size_t length; /* of its text */
    bool is_built_in;
    double deadline;
    double energy_error; /* the worst so far */
} Checked;

static bool is_in_time(void *checked)
{
    return clock_seconds() < ((const Checked *)checked)->deadline;
}

static bool meets(const Transform *transform, const char *what, bool is_good)
{
    if (!is_good)
        complain(EXIT_WRONG, "at N = %zu, %s is too far from the double-precision result",
                 transform->size, what);
    return is_good;
}

static bool check_accuracy(Checked *checked, Subject *subject, Accuracy *accuracy)
{
    const Transform *transform = &subject->interpreted;
    const TransformKind *kind = transform->kind;
    if (!measure_transform(subject, accuracy) || subject->has_diverged)
        return false;
    checked->energy_error = fmax(checked->energy_error, accuracy->energy_error);
    return meets(transform, kind->name,
                 accuracy->decibels > (kind->is_bijective ? LEAST_DECIBELS : LEAST_DFT_DECIBELS) &&
                     accuracy->energy_error < MOST_ENERGY_ERROR &&
                     (kind != &transform_unitary || accuracy->rms_error <= MOST_UNITARY_RMS));
}

static void print_decibels(double decibels)
{
    if (decibels > EXACT_DECIBELS)
        printf("  %6s", "exact");
    else
        printf("  %6.1f", decibels);
}

static bool check_paper(Checked *checked, size_t size)
{
    const JanusOptions options = {.keep_going = is_in_time, .context = checked};
    CompiledTransform compiled = compiled_new(&transform_paper, size);
    Subject subject = {.compiled = checked->is_built_in ? &compiled : NULL};
    TwinTally tally;
    Accuracy accuracy;
    checked->deadline = clock_seconds() + MOST_SECONDS_PER_SIZE;
    const bool ok = transform_open_text(&subject.interpreted, &checked->kind, size, checked->length,
                                        &options) &&
                    check_against_twin(&subject, &tally) &&
                    check_accuracy(checked, &subject, &accuracy);
    if (ok) {
        printf("%5zu  %7u  %4u/%u", size, tally.signals, tally.refused, tally.corrupted);
        print_decibels(accuracy.decibels);
    }
    transform_close(&subject.interpreted);
    compiled_free(&compiled);
    return ok;
}

static bool check_products(const Transform *unitary)
{
    for (int correlates = 0; correlates < 2; correlates++) {
        Accuracy accuracy;
        if (!measure_product(unitary, correlates, &accuracy) ||
            !meets(unitary, correlates ? "the correlation" : "the convolution",
                   accuracy.decibels > LEAST_DECIBELS))
            return false;
        print_decibels(accuracy.decibels);
    }
    return true;
}

static bool check_kind(Checked *checked, const TransformKind *kind, size_t size)
{
    CompiledTransform compiled = compiled_new(kind, size);
    Subject subject = {.compiled = &compiled};
    Accuracy accuracy;
    bool ok = transform_open(&subject.interpreted, kind, size) &&
              check_accuracy(checked, &subject, &accuracy);
    if (ok) {
        print_decibels(accuracy.decibels);
        printf(" %4u", accuracy.bits);
    }
    if (ok && kind == &transform_unitary) {
        printf(" %5.2f", accuracy.rms_error);
        ok = check_products(&subject.interpreted);
    }
    transform_close(&subject.interpreted);
    compiled_free(&compiled);
    return ok;
}

static bool check_size(Checked *checked, size_t size)
{
    bool ok = check_paper(checked, size);
    if (ok && checked->is_built_in)
        ok = check_kind(checked, &transform_dft, size) &&
             check_kind(checked, &transform_dct, size) &&
             check_kind(checked, &transform_unitary, size);
    if (ok)
        putchar('\n');
    return ok;
}

ExitCode command_check(const Request *request)
{
    const bool checks_all = request->input == NULL;
    Checked checked = {transform_paper, strlen(transform_paper.text), checks_all};
    char *text = NULL;
    if (!checks_all) {
        text = read_file(request->input, LARGEST_PROGRAM, &checked.length);
        if (text == NULL)
            return checked.length > LARGEST_PROGRAM ? EXIT_WRONG : EXIT_USAGE;
        checked.kind.file = display_name(request->input);
        checked.kind.text = text;
    }
    printf("       same as the twin   paper%s\n    N  signals  refused      dB%s\n",
           checks_all ? "       dft          dct           unitary      conv.   corr." : "",
           checks_all ? "      dB bits      dB bits      dB bits   RMS      dB      dB" : "");
    bool ok = true;
    for (size_t size = SMALLEST_SIZE; ok && size <= LARGEST_CHECKED; size *= 2)
        ok = check_size(&checked, size);
    if (ok && checks_all)
        puts("All four transforms gave the same bits when compiled as when interpreted.");
    if (ok)
        printf("Parseval's identity holds to %.1e.\n"
               "'fft' of %s matches the native twin bit for bit, forward and in reverse.\n",
               checked.energy_error, checked.kind.file);
    free(text);
    return ok ? EXIT_OK : EXIT_WRONG;
}
