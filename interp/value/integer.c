/* Arithmetic on words where the result fits one, and otherwise by GMP. */
#include "value/integer.h"

#include <float.h>
#include <gmp.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "base/digits.h"
#include "value/word.h"

enum {
    WORD_LIMBS = 64 / GMP_NUMB_BITS,
    SPARE_LIMBS = 4,   /* so that the carry of a sum is no reason to move a number */
    BIG_OVERHEAD = 80, /* bytes beside the limbs: GMP's header, the heap's, and two of malloc's */
};

/* A word dressed as a read-only GMP integer, without allocation. */
typedef struct Disguise {
    mpz_t number;
    mp_limb_t limbs[WORD_LIMBS];
} Disguise;

static mpz_ptr big_of(Int a)
{
    return (mpz_ptr)(uintptr_t)(a - 1); /* NOLINT(performance-no-int-to-ptr) */
}

static uint64_t magnitude_of(int64_t value)
{
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

static mpz_srcptr disguise_word(Disguise *disguise, uint64_t magnitude, bool negative)
{
    for (int i = 0; i < WORD_LIMBS; i++)
        disguise->limbs[i] = (mp_limb_t)(magnitude >> i * GMP_NUMB_BITS);
    return mpz_roinit_n(disguise->number, disguise->limbs, negative ? -WORD_LIMBS : WORD_LIMBS);
}

static mpz_srcptr as_gmp(Disguise *disguise, Int a)
{
    if (!int_is_small(a))
        return big_of(a);
    return disguise_word(disguise, magnitude_of(int_small_value(a)), a < 0);
}

static uint64_t low_word_of(mpz_srcptr number)
{
    uint64_t word = 0;
    for (int i = 0; i < WORD_LIMBS; i++)
        word |= (uint64_t)mpz_getlimbn(number, i) << i * GMP_NUMB_BITS;
    return mpz_sgn(number) < 0 ? 0 - word : word;
}

static bool gmp_to_i64(mpz_srcptr number, int64_t *value)
{
    if (mpz_size(number) > WORD_LIMBS)
        return false;
    *value = (int64_t)low_word_of(number);
    return (*value < 0) == (mpz_sgn(number) < 0);
}

static void finalize_big(void *number)
{
    mpz_clear(number);
}

/* Gives the owner a GMP integer to compute into. `settle` must follow. */
static mpz_ptr make_big(Heap *heap, Int *result)
{
    if (int_is_small(*result)) {
        mpz_ptr number = heap_allocate(heap, 1, sizeof(mpz_t));
        mpz_init(number);
        heap_set_finalizer(number, finalize_big);
        *result = (Int)(uintptr_t)number + 1;
    }
    return big_of(*result);
}

/* GMP never gives back a variable's room by itself. A fresh copy is better than shrinking in
 * place, which would pin the start of a large block, and so keep malloc from using it again. */
static void shed_room(mpz_ptr number)
{
    const size_t size = mpz_size(number);
    if ((size_t)number->_mp_alloc <= size + size / 16 + SPARE_LIMBS)
        return;
    mpz_t copy;
    mpz_init_set(copy, number);
    mpz_swap(copy, number);
    mpz_clear(copy);
}

static void settle(Heap *heap, Int *result)
{
    mpz_ptr number = big_of(*result);
    int64_t value = 0;
    if (gmp_to_i64(number, &value) && value >= SMALL_MIN && value <= SMALL_MAX) {
        heap_free(heap, number);
        *result = int_small(value);
    } else {
        shed_room(number);
        heap_set_weight(heap, number, BIG_OVERHEAD + (size_t)number->_mp_alloc * sizeof(mp_limb_t));
    }
}

static void set_gmp(Heap *heap, Int *result, mpz_srcptr number)
{
    mpz_set(make_big(heap, result), number);
    settle(heap, result);
}

void int_clear(Heap *heap, Int *a)
{
    if (!int_is_small(*a))
        heap_free(heap, big_of(*a));
    *a = 0;
}

Int int_clone(Heap *heap, Int a)
{
    Int copy = 0;
    int_assign(heap, &copy, a);
    return copy;
}

void int_assign(Heap *heap, Int *result, Int a)
{
    if (int_is_small(a)) {
        int_clear(heap, result);
        *result = a;
    } else {
        set_gmp(heap, result, big_of(a));
    }
}

void int_set_i64(Heap *heap, Int *result, int64_t value)
{
    Disguise disguise;
    if (value >= SMALL_MIN && value <= SMALL_MAX)
        int_assign(heap, result, int_small(value));
    else
        set_gmp(heap, result, disguise_word(&disguise, magnitude_of(value), value < 0));
}

void int_set_u64(Heap *heap, Int *result, uint64_t value)
{
    Disguise disguise;
    if (value <= SMALL_MAX)
        int_assign(heap, result, int_small((int64_t)value));
    else
        set_gmp(heap, result, disguise_word(&disguise, value, false));
}

bool int_to_i64(Int a, int64_t *value)
{
    *value = int_small_value(a);
    return int_is_small(a) || gmp_to_i64(big_of(a), value);
}

double int_to_double(Int a)
{
    if (int_is_small(a))
        return (double)int_small_value(a);
    return int_bits(a) < DBL_MAX_EXP ? mpz_get_d(big_of(a)) : int_sign(a) * HUGE_VAL;
}

void int_set_double(Heap *heap, Int *result, double value)
{
    mpz_set_d(make_big(heap, result), value);
    settle(heap, result);
}

uint64_t int_low_word(Int a)
{
    return int_is_small(a) ? (uint64_t)int_small_value(a) : low_word_of(big_of(a));
}

int int_sign(Int a)
{
    return int_is_small(a) ? (a > 0) - (a < 0) : mpz_sgn(big_of(a));
}

int int_compare(Int a, Int b)
{
    if (int_both_small(a, b))
        return (a > b) - (a < b);
    Disguise left;
    Disguise right;
    const int order = mpz_cmp(as_gmp(&left, a), as_gmp(&right, b));
    return (order > 0) - (order < 0);
}

uint64_t int_bits(Int a)
{
    if (!int_is_small(a))
        return mpz_sizeinbase(big_of(a), 2);
    return a ? 64 - (uint64_t)__builtin_clzll(magnitude_of(int_small_value(a))) : 0;
}

uint64_t int_signed_bits(Int a)
{
    Disguise disguise;
    const uint64_t bits = int_bits(a);
    return int_sign(a) < 0 && mpz_scan1(as_gmp(&disguise, a), 0) == bits - 1 ? bits : bits + 1;
}

bool int_is_prime(Int a)
{
    Disguise disguise;
    return int_sign(a) > 0 && mpz_probab_prime_p(as_gmp(&disguise, a), 40) != 0;
}

/* Returns false if the result may not fit a word. Both operands fit 63 bits. */
static bool apply_to_words(Operator op, int64_t *result, int64_t a, int64_t b)
{
    switch (op) {
    case OP_ADD: *result = a + b; return true;
    case OP_SUBTRACT: *result = a - b; return true;
    case OP_MULTIPLY: return !__builtin_mul_overflow(a, b, result);
    case OP_DIVIDE: *result = floor_divide(a, b); return true;
    case OP_REMAINDER: *result = floor_remainder(a, b); return true;
    case OP_SHIFT_LEFT: return b < 63 && !__builtin_mul_overflow(a, INT64_C(1) << b, result);
    case OP_SHIFT_RIGHT: *result = floor_shift(a, (uint64_t)b); return true;
    case OP_BIT_AND: *result = a & b; return true;
    case OP_BIT_OR: *result = a | b; return true;
    case OP_XOR: *result = a ^ b; return true;
    default:
        *result = (int64_t)wrapping_power((uint64_t)a, (uint64_t)b);
        return b < 64 && int_bits(int_small(a)) * (uint64_t)b < 64;
    }
}

/* A count too large for GMP can only be one whose size no longer matters: the base is -1, 0 or
 * 1, or all bits are shifted out. Its parity is kept for the sake of -1. */
static unsigned long count_of(mpz_srcptr count)
{
    return mpz_fits_ulong_p(count) ? mpz_get_ui(count) : ULONG_MAX - (mpz_tstbit(count, 0) == 0);
}

static void apply_to_gmp(Operator op, mpz_ptr result, mpz_srcptr a, mpz_srcptr b)
{
    switch (op) {
    case OP_ADD: mpz_add(result, a, b); break;
    case OP_SUBTRACT: mpz_sub(result, a, b); break;
    case OP_MULTIPLY: mpz_mul(result, a, b); break;
    case OP_DIVIDE: mpz_fdiv_q(result, a, b); break;
    case OP_REMAINDER: mpz_fdiv_r(result, a, b); break;
    case OP_SHIFT_LEFT: mpz_mul_2exp(result, a, count_of(b)); break;
    case OP_SHIFT_RIGHT: mpz_fdiv_q_2exp(result, a, count_of(b)); break;
    case OP_BIT_AND: mpz_and(result, a, b); break;
    case OP_BIT_OR: mpz_ior(result, a, b); break;
    case OP_XOR: mpz_xor(result, a, b); break;
    default: mpz_pow_ui(result, a, count_of(b)); break;
    }
}

void int_apply(Heap *heap, Operator op, Int *result, Int a, Int b)
{
    int64_t word = 0;
    if (int_both_small(a, b) && apply_to_words(op, &word, int_small_value(a), int_small_value(b))) {
        int_set_i64(heap, result, word);
        return;
    }
    Disguise left;
    Disguise right;
    apply_to_gmp(op, make_big(heap, result), as_gmp(&left, a), as_gmp(&right, b));
    settle(heap, result);
}

void int_wrap(Heap *heap, Int *result, Int a, unsigned bits, bool is_signed)
{
    if (bits <= 64) {
        const uint64_t word = int_low_word(a);
        if (is_signed)
            int_set_i64(heap, result, sign_extend(word, bits));
        else
            int_set_u64(heap, result, word & UINT64_MAX >> (64 - bits));
    } else if (int_bits(a) < bits && (is_signed || int_sign(a) >= 0)) {
        int_assign(heap, result, a);
    } else {
        Disguise disguise;
        mpz_srcptr number = as_gmp(&disguise, a);
        if (is_signed && mpz_tstbit(number, bits - 1))
            mpz_cdiv_r_2exp(make_big(heap, result), number, bits);
        else
            mpz_fdiv_r_2exp(make_big(heap, result), number, bits);
        settle(heap, result);
    }
}

void int_power_modulo(Heap *heap, Int *result, Int base, Int exponent, Int modulus)
{
    Disguise disguises[3];
    mpz_powm(make_big(heap, result), as_gmp(&disguises[0], base), as_gmp(&disguises[1], exponent),
             as_gmp(&disguises[2], modulus));
    settle(heap, result);
}

bool int_parse(Heap *heap, Int *result, const char *text, size_t length)
{
    const int base = take_base(&text, &length);
    uint64_t word = 0;
    for (size_t i = 0; i < length; i++) {
        if (digit_value(text[i]) >= base)
            return false;
        word = word * (uint64_t)base + (uint64_t)digit_value(text[i]);
    }
    if (length <= 16) { /* that many digits fit a word in any base */
        int_set_u64(heap, result, word);
        return length > 0;
    }
    char *digits = memcpy(heap_allocate(heap, length + 1, 1), text, length);
    mpz_set_str(make_big(heap, result), digits, base);
    heap_free(heap, digits);
    settle(heap, result);
    return true;
}

/* Printing a large store spends its time here, and GMP takes several times as long. */
static void write_small(Buffer *out, int64_t value)
{
    char digits[sizeof "-4611686018427387904"];
    char *const end = digits + sizeof digits;
    char *first = end;
    for (int64_t rest = value < 0 ? -value : value; rest > 0 || first == end; rest /= 10)
        *--first = (char)('0' + rest % 10);
    if (value < 0)
        *--first = '-';
    buffer_append(out, first, (size_t)(end - first));
}

void int_write(Buffer *out, Int a)
{
    if (int_is_small(a)) {
        write_small(out, int_small_value(a));
        return;
    }
    Disguise disguise;
    mpz_srcptr number = as_gmp(&disguise, a);
    char *room = buffer_reserve(out, mpz_sizeinbase(number, 10) + 1);
    out->length += strlen(mpz_get_str(room, 10, number));
}
