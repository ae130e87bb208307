/* Integer operations against GMP itself, on both sides of every boundary of a word. */
#include <gmp.h>
#include <stdlib.h>
#include <string.h>

#include "suites.h"
#include "support/loaded.h"

enum { LARGEST_COUNT = 130 };

typedef VECTOR(const char *) Texts;

typedef struct Mode {
    const char *type;
    unsigned bits;
    bool is_signed;
    JanusOptions options;
} Mode;

static const Mode modes[] = {
    {"int", 0, true},
    {"i8", 8, true},
    {"u8", 8, false},
    {"i32", 32, true},
    {"u32", 32, false},
    {"i64", 64, true},
    {"u64", 64, false},
    {"int", 1, true, {.bits = 1}},
    {"int", 63, true, {.bits = 63}},
    {"int", 65, true, {.bits = 65}},
    {"int", 0, false, {.prime = "2147483647"}},
    {"int", 0, false, {.prime = "18446744073709551629"}},
};

static const char *text_of(const mpz_t number)
{
    return mpz_get_str(heap_allocate(test_heap(), mpz_sizeinbase(number, 10) + 2, 1), 10, number);
}

static void reduce(const Mode *mode, mpz_t number, const mpz_t prime)
{
    if (mode->options.prime)
        mpz_mod(number, number, prime);
    else if (mode->bits)
        (mode->is_signed && mpz_tstbit(number, mode->bits - 1) ? mpz_cdiv_r_2exp : mpz_fdiv_r_2exp)(
            number, number, mode->bits);
}

static Texts edge_values(void)
{
    static const unsigned powers[] = {0, 2, 7, 31, 62, 63, 64, 127};
    Texts texts = {0};
    mpz_t number;
    mpz_init(number);
    for (size_t i = 0; i < 4 * COUNT_OF(powers); i++) {
        mpz_ui_pow_ui(number, 2, powers[i / 4]);
        if (i & 1)
            mpz_neg(number, number);
        mpz_sub_ui(number, number, i >> 1 & 1);
        VECTOR_PUSH(test_heap(), texts, text_of(number));
    }
    mpz_clear(number);
    return texts;
}

/* Returns false if the operation must fail. */
static bool expected_result(const Mode *mode, Operator op, mpz_t a, mpz_t b, const mpz_t prime)
{
    static void (*const functions[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {
        [OP_ADD] = mpz_add,       [OP_SUBTRACT] = mpz_sub,     [OP_MULTIPLY] = mpz_mul,
        [OP_DIVIDE] = mpz_fdiv_q, [OP_REMAINDER] = mpz_fdiv_r, [OP_BIT_AND] = mpz_and,
        [OP_BIT_OR] = mpz_ior,    [OP_XOR] = mpz_xor,
    };
    if (operator_takes_count(op) ? mpz_sgn(b) < 0
                                 : (op == OP_DIVIDE || op == OP_REMAINDER) && mpz_sgn(b) == 0)
        return false;
    if (operator_takes_count(op)) {
        (op == OP_POWER        ? mpz_pow_ui
         : op == OP_SHIFT_LEFT ? mpz_mul_2exp
                               : mpz_fdiv_q_2exp)(a, a, mpz_get_ui(b));
    } else if (op == OP_DIVIDE && mode->options.prime) {
        mpz_invert(b, b, prime);
        mpz_mul(a, a, b);
    } else {
        functions[op](a, a, b);
    }
    reduce(mode, a, prime);
    return true;
}

static void expect_result(Janus *janus, const char *procedure, const char *store,
                          const char *expected)
{
    ck_assert(janus_read_store(janus, "given", store, strlen(store)) == JANUS_OK);
    const JanusStatus status = janus_call(janus, procedure);
    const char *const result = store_text(janus);
    EXPECT(expected ? status == JANUS_OK && strstr(result, formatted("r = %s\n", expected))
                    : status == JANUS_ERROR,
           "%s on %s: expected %s, but got\n%s", procedure, store, expected, result);
}

/* The right operand is a variable, and then a constant, for which there are other instructions. */
static void check_operand(const Mode *mode, Operator op, const char *right, Texts lefts)
{
    mpz_t a;
    mpz_t b;
    mpz_t prime;
    mpz_inits(a, b, prime, NULL);
    mpz_set_str(prime, mode->options.prime ? mode->options.prime : "0", 10);
    const char *const right_type = operator_takes_count(op) ? "i16" : mode->type;
    const char *const text =
        formatted("procedure variable(%s a, %s b, %s r) r += a %s b\nprocedure known(%s a, %s r) r "
                  "+= a %s (%s) (%s)",
                  mode->type, right_type, mode->type, operator_symbol(op), mode->type, mode->type,
                  operator_symbol(op), right_type, right);
    Janus *janus = load_program(text, mode->options, NULL);
    for (size_t i = 0; i < lefts.count; i++) {
        mpz_set_str(a, lefts.items[i], 10);
        mpz_set_str(b, right, 10);
        reduce(mode, a, prime);
        if (!operator_takes_count(op))
            reduce(mode, b, prime);
        const char *const left = formatted("r = 0  a = %s", text_of(a));
        const char *const both = formatted("%s  b = %s", left, text_of(b));
        const char *const expected = expected_result(mode, op, a, b, prime) ? text_of(a) : NULL;
        expect_result(janus, "variable", both, expected);
        if (!operator_takes_count(op) ||
            (!mode->options.bits && !mode->options.prime && mode->bits != 8 && *right != '-'))
            expect_result(janus, "known", left, expected);
    }
    janus_close(janus);
    mpz_clears(a, b, prime, NULL);
}

START_TEST(operators_agree_with_gmp)
{
    static const int counts[] = {-1, 0, 1, 2, 7, 8, 31, 32, 61, 62, 63, 64, 65, LARGEST_COUNT};
    const Texts values = edge_values();
    for (Operator op = OP_ADD; op <= OP_XOR; op++) {
        for (size_t i = 0; operator_takes_count(op) && i < COUNT_OF(counts); i++)
            check_operand(&modes[_i], op, formatted("%d", counts[i]), values);
        for (size_t i = 0; !operator_takes_count(op) && i < values.count; i++)
            check_operand(&modes[_i], op, values.items[i], values);
    }
}
END_TEST

static Int parsed(const char *text)
{
    Int number = 0;
    ck_assert(
        int_parse(test_heap(), &number, text + (*text == '-'), strlen(text + (*text == '-'))));
    int_apply(test_heap(), *text == '-' ? OP_SUBTRACT : OP_ADD, &number, 0, number);
    return number;
}

START_TEST(order_and_size_agree_with_gmp)
{
    const Texts values = edge_values();
    mpz_t a;
    mpz_t b;
    mpz_inits(a, b, NULL);
    for (size_t i = 0; i < values.count * values.count; i++) {
        const char *const left = values.items[i / values.count];
        const char *const right = values.items[i % values.count];
        mpz_set_str(a, left, 10);
        mpz_set_str(b, right, 10);
        ck_assert_int_eq(int_compare(parsed(left), parsed(right)),
                         (mpz_cmp(a, b) > 0) - (mpz_cmp(a, b) < 0));
        if (mpz_sgn(a) < 0)
            mpz_com(a, a);
        const uint64_t bits = mpz_sgn(a) ? mpz_sizeinbase(a, 2) + 1 : 1;
        int64_t word = 0;
        ck_assert_uint_eq(int_signed_bits(parsed(left)), bits);
        ck_assert(int_is_small(parsed(left)) == (bits <= 63));
        ck_assert(int_to_i64(parsed(left), &word) == (bits <= 64));
    }
    mpz_clears(a, b, NULL);
}
END_TEST

void add_integer_tests(TCase *tests)
{
    tcase_add_loop_test(tests, operators_agree_with_gmp, 0, COUNT_OF(modes));
    tcase_add_test(tests, order_and_size_agree_with_gmp);
}
