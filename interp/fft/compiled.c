/* Calls the C that the build makes from the programs in compiled/, and decides when that is safe.
 * Those programs take many blocks in one call, because each call first copies the tables. */
#include "fft/compiled.h"

#include <math.h>

#include "fft/compiled/dct_blocks.h"
#include "fft/compiled/fft_blocks.h"
#include "fft/compiled/fft_unitary_blocks.h"

typedef const char *Procedure(int64_t *log2_size, int64_t *blocks, size_t count, size_t parts,
                              size_t size, int64_t *tangents, size_t tangent_count, int64_t *sines,
                              size_t sine_count);

static Procedure *procedure_for(const TransformKind *kind, bool is_inverse)
{
    if (kind == &transform_paper)
        return is_inverse ? fft_paper_blocks_reverse : fft_paper_blocks_forward;
    if (kind == &transform_dft)
        return is_inverse ? fft_dft_blocks_reverse : fft_dft_blocks_forward;
    if (kind == &transform_unitary)
        return is_inverse ? fft_unitary_all_blocks_reverse : fft_unitary_all_blocks_forward;
    return is_inverse ? dct_all_blocks_reverse : dct_all_blocks_forward;
}

CompiledTransform compiled_new(const TransformKind *kind, size_t size)
{
    return (CompiledTransform){kind, size, transform_tables(kind, size)};
}

void compiled_free(CompiledTransform *transform)
{
    tables_free(transform->tables);
}

double block_norm(SampleBlock block)
{
    double sum = 0;
    for (size_t i = 0; i < block.size; i++) {
        const double real = (double)block.reals[i];
        const double imag = (double)block.imags[i];
        sum += real * real + imag * imag;
    }
    return sqrt(sum);
}

/* Why no word wraps, for tables of p bits (16 or 24) and N of at most 2^20:
 *
 * 1. Without rounding, each step keeps the block's norm. The one exception is the butterflies of
 *    fft.ja, which multiply it by sqrt N in all when they run forward, and shrink it backward. So
 *    under this limit, the norm would never be above R = 2^(62 - p).
 * 2. A number goes through at most 40 steps that round. In each, the tables' errors stretch the
 *    norm by less than 8 / 2^p, and rounding adds less than 8 sqrt N to it. Even after the
 *    butterflies have magnified these errors, the norm stays below 1.01 R.
 * 3. The largest values are the products in a rotation of (x, y) by an angle a of less than 90
 *    degrees. The outer two are at most 2^p times the norm, since tan(a / 2) is below 1. The middle
 *    one is 2^p sin(a) (x + y tan(a / 2)), which is at most 2^p 2 sin(a / 2) times the norm.
 *
 * So no product is above 1.01 sqrt 2 * 2^62, which is less than three quarters of 2^63. All other
 * values are indices, or sums of a few samples. */
double compiled_norm_limit(const CompiledTransform *transform, bool is_inverse)
{
    const bool grows = !transform->kind->is_bijective && !is_inverse;
    return ldexp(1, 62 - (int)transform->kind->fixpoint) /
           (grows ? sqrt((double)transform->size) : 1);
}

bool compiled_run(const CompiledTransform *transform, Blocks blocks, bool is_inverse)
{
    const Tables *tables = &transform->tables;
    int64_t log2_size = log2_of(blocks.size);
    return procedure_for(transform->kind, is_inverse)(
               &log2_size, blocks.cells, blocks_count(blocks), 2, blocks.size, tables->tangents,
               tables->size / 4, tables->sines, tables->size / 4) == NULL;
}

static bool run_if_safe(const CompiledTransform *transform, Blocks blocks, bool is_inverse)
{
    const double limit = compiled_norm_limit(transform, is_inverse);
    for (size_t i = 0; i < blocks_count(blocks); i++)
        if (block_norm(block_at(blocks, i)) > limit)
            return false;
    return compiled_run(transform, blocks, is_inverse);
}

/* A block that is too large for the machine code, or fails in it, goes to the interpreter. */
static BlocksResult apply_one_by_one(const CompiledTransform *transform, Blocks blocks,
                                     bool is_inverse)
{
    Transform interpreted = {0};
    BlocksResult outcome = {TRANSFORM_DONE};
    for (size_t i = 0; i < blocks_count(blocks) && outcome.result == TRANSFORM_DONE; i++) {
        const SampleBlock block = block_at(blocks, i);
        if (run_if_safe(transform, blocks_of(block), is_inverse))
            continue;
        const bool is_open =
            interpreted.janus || transform_open(&interpreted, transform->kind, transform->size);
        outcome = (BlocksResult){
            is_open ? transform_apply(&interpreted, block, is_inverse) : TRANSFORM_REFUSED, i};
    }
    transform_close(&interpreted);
    return outcome;
}

BlocksResult compiled_apply(const CompiledTransform *transform, Blocks blocks, bool is_inverse)
{
    return run_if_safe(transform, blocks, is_inverse)
               ? (BlocksResult){TRANSFORM_DONE}
               : apply_one_by_one(transform, blocks, is_inverse);
}
