/* Describes the built-in transforms, and runs them on the interpreter through janus.h. */
#include "fft/transform.h"

#include <stdio.h>

/* Made from programs/ by the build. */
extern const char embedded_fft_ja[], embedded_fft_unitary_ja[], embedded_dct_ja[];

const TransformKind transform_paper = {"paper", "fft.ja", embedded_fft_ja, "fft", 16, false, false};
const TransformKind transform_dft = {"dft", "fft.ja", embedded_fft_ja, "dft", 16, false, false};
const TransformKind transform_unitary = {
    "unitary", "fft_unitary.ja", embedded_fft_unitary_ja, "fft", 24, true, false};
const TransformKind transform_dct = {"dct", "dct.ja", embedded_dct_ja, "dct", 24, true, true};

const TransformKind *transform_named(const char *name)
{
    static const TransformKind *const kinds[] = {&transform_paper, &transform_dft,
                                                 &transform_unitary, &transform_dct, NULL};
    const TransformKind *const *kind = kinds;
    while (*kind && strcmp((*kind)->name, name) != 0)
        kind++;
    return *kind;
}

Tables transform_tables(const TransformKind *kind, size_t size)
{
    return tables_new(kind->is_cosine ? 4 * size : size, kind->fixpoint);
}

double bin_frequency(const TransformKind *kind, size_t size, size_t bin)
{
    if (kind->is_cosine)
        return (double)bin / (double)(2 * size);
    return (double)(bin <= size / 2 ? bin : size - bin) / (double)size;
}

static bool succeeded(JanusStatus status)
{
    if (status == JANUS_NO_MEMORY)
        exit_out_of_memory();
    return status == JANUS_OK;
}

static bool load(Transform *transform, size_t length, const JanusOptions *options)
{
    transform->janus = janus_open(options);
    if (transform->janus == NULL)
        exit_out_of_memory();
    return succeeded(
        janus_load(transform->janus, transform->kind->file, transform->kind->text, length));
}

bool transform_open_text(Transform *transform, const TransformKind *kind, size_t size,
                         size_t length, const JanusOptions *options)
{
    *transform = (Transform){kind, NULL, size};
    if (!load(transform, length, options)) {
        fputs(janus_message(transform->janus), stderr);
        return false;
    }
    Janus *janus = transform->janus;
    const Tables tables = transform_tables(kind, size);
    const bool ok =
        succeeded(janus_set(janus, "log2N", log2_of(size))) &&
        succeeded(janus_set(janus, "twiddle_fixpoint", kind->fixpoint)) &&
        succeeded(janus_set_array(janus, "twiddle_m", tables.tangents, tables.size / 4)) &&
        succeeded(janus_set_array(janus, "twiddle_i", tables.sines, tables.size / 4));
    tables_free(tables);
    fputs(janus_message(janus), stderr);
    return ok;
}

bool transform_open(Transform *transform, const TransformKind *kind, size_t size)
{
    return transform_open_text(transform, kind, size, strlen(kind->text), NULL);
}

void transform_close(Transform *transform)
{
    janus_close(transform->janus);
    transform->janus = NULL;
}

/* `imags` may be NULL. */
static TransformResult run(const Transform *transform, int64_t *reals, int64_t *imags,
                           bool is_inverse)
{
    Janus *janus = transform->janus;
    const size_t size = transform->size;
    if (!succeeded(janus_set_array(janus, "reals", reals, size)) ||
        (imags && !succeeded(janus_set_array(janus, "imags", imags, size))) ||
        !succeeded((is_inverse ? janus_uncall : janus_call)(janus, transform->kind->procedure)))
        return TRANSFORM_REFUSED;
    return succeeded(janus_get_array(janus, "reals", reals, size)) &&
                   (imags == NULL || succeeded(janus_get_array(janus, "imags", imags, size)))
               ? TRANSFORM_DONE
               : TRANSFORM_TOO_WIDE;
}

static bool is_silent(const int64_t *values, size_t count)
{
    while (count > 0 && values[count - 1] == 0)
        count--;
    return count == 0;
}

TransformResult transform_apply(const Transform *transform, SampleBlock block, bool is_inverse)
{
    if (!transform->kind->is_cosine)
        return run(transform, block.reals, block.imags, is_inverse);
    const TransformResult result = run(transform, block.reals, NULL, is_inverse);
    return result != TRANSFORM_DONE || is_silent(block.imags, block.size)
               ? result
               : run(transform, block.imags, NULL, is_inverse);
}

/* The library cannot read the starting value of a variable. But after main has run there and back,
 * `reals` holds that value again. */
SampleBlock paper_signal(void)
{
    Transform transform = {&transform_paper, NULL, 0};
    load(&transform, strlen(transform_paper.text), NULL);
    succeeded(janus_call(transform.janus, "main"));
    succeeded(janus_uncall(transform.janus, "main"));
    const SampleBlock block = block_new(janus_count(transform.janus, "reals"));
    succeeded(janus_get_array(transform.janus, "reals", block.reals, block.size));
    transform_close(&transform);
    return block;
}
