/* The prover against exhaustive running, and against planted faults. tests/commands/verify.md has
 * the command. RANDOM_PROOFS=N makes each campaign N times as long. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/question.h"
#include "base/random.h"
#include "cli/z3.h"
#include "suites.h"
#include "support/generator.h"
#include "support/loaded.h"
#include "support/loop_generator.h"
#include "verify/report.h"

enum {
    GENERAL_PROGRAMS = 400,
    SOLVER_PROGRAMS = 40,
    LOOP_PROGRAMS = 200,
    MUTANTS = 10,
    VARIED = 3,
    MOST_VARIATIONS = 10,
};

/* In ticks of the clock below. */
static const double SHORT_TIME = 1;
static const double LONG_TIME = 3000;

typedef struct Tally {
    double time; /* that each claim is given */
    unsigned programs, proved, refuted, asked_z3, by_solver;
    unsigned by_rule[RULE_COUNT];
} Tally;

static glob_t claim_files;

static uint64_t scaled(uint64_t count)
{
    const char *const factor = getenv("RANDOM_PROOFS");
    return count * (factor ? strtoul(factor, NULL, 10) : 1);
}

/* A clock that counts how often it is read, so that no result depends on the machine's speed. */
static double tick(void)
{
    static uint64_t count;
    return (double)++count / 1000;
}

static Answer answer_by(Janus *janus, Question question, unsigned methods, double time)
{
    question.methods = methods;
    question.seconds = time;
    question.host = (VerifyHost){tick, NULL, run_z3};
    return verify(&question, &janus->errors);
}

/* Whether the reasoning was complete, even if a run then contradicted it or no input was found. */
static bool has_proof(Answer answer)
{
    return answer.argument.paths > 0 && answer.argument.open_count == 0 &&
           !answer.argument.obstacle;
}

/* Puts a question to some methods. What they prove must be true on the inputs of `part`. */
static void compare(Janus *janus, Question whole, Question part, unsigned methods, Tally *tally,
                    const char *text)
{
    const Answer claim = answer_by(janus, whole, methods, tally->time);
    tally->programs++;
    tally->refuted += claim.verdict == VERDICT_REFUTED;
    tally->asked_z3 += claim.solver == SOLVER_UNDECIDED;
    if (!has_proof(claim) && claim.population != POPULATION_NONE)
        return;
    const Answer truth = answer_by(janus, part, METHOD_EXHAUSTIVE, LONG_TIME);
    const bool is_empty = truth.population == POPULATION_NONE;
    EXPECT(claim.verdict != VERDICT_REFUTED, "a run contradicts the proof of %s", text);
    EXPECT(is_empty || claim.population != POPULATION_NONE, "there are inputs for %s", text);
    EXPECT(is_empty || truth.verdict == VERDICT_PROVED, "%s, though proved: %s",
           truth.verdict == VERDICT_REFUTED ? "fails" : "does not end", text);
    if (is_empty || claim.verdict != VERDICT_PROVED)
        return;
    for (uint32_t i = 0; i < whole.routine->parameter_count; i++)
        EXPECT(range_is_empty(truth.bounds[i]) || range_within(truth.bounds[i], claim.bounds[i]),
               "parameter %u leaves its bounds: %s", i, text);
    tally->proved++;
    tally->by_solver += claim.method == METHOD_SOLVER;
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        tally->by_rule[rule] += claim.argument.rules >> rule & 1;
}

static void print_tally(const char *title, const Tally *tally)
{
    printf("%s: of %u, %u were refuted and %u proved", title, tally->programs, tally->refuted,
           tally->proved);
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        if (tally->by_rule[rule] > 0)
            printf(", %u by %s", tally->by_rule[rule], rule_name(rule));
    if (tally->by_solver > 0)
        printf(", %u by Z3", tally->by_solver);
    printf("\n");
}

/* Programs of every kind, on a few values */

/* A few values at zero, or at either end of the type. */
static Range small_range(Janus *janus, Type type, uint64_t *seed)
{
    Heap *heap = &janus->heap;
    const Range whole = range_of_type(&janus->types, type);
    const bool is_bounded = range_is_bounded(whole);
    const Int width = int_small(1 + (int64_t)random_below(seed, 5));
    const uint64_t place = random_below(seed, 4);
    Int low = is_bounded && whole.low == 0 ? 0 : int_small(-2);
    if (is_bounded && place < 2)
        low = place ? whole.low : calculate(heap, whole.high, OP_SUBTRACT, width);
    return range_meet(whole, range_between(low, calculate(heap, low, OP_ADD, width)));
}

static void compare_on_general_program(uint64_t seed, unsigned methods, Tally *tally)
{
    const RandomProgram program =
        (seed % 5 ? random_program : random_program_with_streams)(seed, seed % 2 ? 50 : 400);
    Janus *janus = load_program(program.text, program.options, NULL);
    Question question;
    const Request request = {"main", seed % 3 ? FORWARD : BACKWARD};
    EXPECT(pose_question(janus, &request, &question) == POSED, "%s", program.text);
    uint64_t state = seed;
    for (uint32_t i = 0; i < VARIED; i++)
        VECTOR_PUSH(&janus->heap, question.variations,
                    (Variation){i, small_range(janus, question.start.items[i].type, &state)});
    compare(janus, question, question, methods, tally,
            formatted("seed %lu, %s\n%s", (unsigned long)seed, program.flags, program.text));
    janus_close(janus);
    heap_release(test_heap());
}

START_TEST(no_symbolic_method_contradicts_running)
{
    Tally tally = {SHORT_TIME};
    for (uint64_t seed = 0; seed < scaled(GENERAL_PROGRAMS); seed++)
        compare_on_general_program(seed, _i ? METHOD_INDUCTION : METHOD_SYMBOLIC, &tally);
    print_tally(_i ? "general programs, by induction" : "general programs, path by path", &tally);
    ck_assert_uint_gt(tally.proved, tally.programs * 2 / 5);
    ck_assert_uint_gt(tally.refuted, tally.programs / 10);
}
END_TEST

/* Loops and recursions, on all values */

/* Small numbers, and short arrays of zeros and ones. */
static Question small_part(Question question, Variation *variations)
{
    unsigned array_count = 0;
    ck_assert_uint_le(question.variations.count, MOST_VARIATIONS);
    for (size_t i = 0; i < question.variations.count; i++) {
        variations[i] = question.variations.items[i];
        const Variable *variable = question.variables.items[variations[i].variable];
        Range small = range_between(MINUS_ONE, int_small(variable->type == TYPE_U8 ? 31 : 3));
        if (variable->rank > 0) /* one array of at most three cells varies */
            small = range_between(variations[i].sizes->source || array_count++ > 0 ? ONE : 0, ONE);
        variations[i].range = range_meet(variations[i].range, small);
    }
    question.variations.items = variations;
    return question;
}

/* One in four has integers that wrap at 4 bits, and one in eight a field. */
static JanusOptions options_for(uint64_t seed)
{
    return (JanusOptions){.bits = seed % 4 == 3 ? 4 : 0,
                          .prime = seed % 8 == 6 ? "7" : NULL,
                          .max_depth = 1000,
                          .max_bits = 1 << 14,
                          .max_cells = 1 << 14};
}

static void compare_on_claim(const char *text, JanusOptions options, unsigned methods, Tally *tally)
{
    Janus *janus = janus_open(&options);
    if (janus_load(janus, "claim.ja", text, strlen(text)) == JANUS_OK) {
        Question question;
        Variation variations[MOST_VARIATIONS];
        pose_claim(janus, session_find_procedure(janus, "claim"), &question);
        compare(janus, question, small_part(question, variations), methods, tally,
                formatted("-m%u -p%s\n%s", options.bits, options.prime ? options.prime : "", text));
    }
    janus_close(janus);
}

START_TEST(induction_never_contradicts_running)
{
    Tally tally = {SHORT_TIME};
    for (uint64_t seed = 0; seed < scaled(LOOP_PROGRAMS); seed++) {
        compare_on_claim(random_loop_program(seed), options_for(seed), METHOD_INDUCTION, &tally);
        heap_release(test_heap());
    }
    print_tally("loop programs", &tally);
    ck_assert_uint_gt(tally.proved, tally.programs / 8);
    ck_assert_uint_gt(tally.refuted, tally.programs / 5);
}
END_TEST

START_TEST(the_solver_never_contradicts_running)
{
    Tally tally = {SHORT_TIME};
    for (uint64_t seed = 0; seed < scaled(SOLVER_PROGRAMS); seed++) {
        compare_on_general_program(seed, METHOD_SYMBOLIC | METHOD_SOLVER, &tally);
        compare_on_claim(random_loop_program(seed), options_for(3),
                         METHOD_INDUCTION | METHOD_SOLVER, &tally);
    }
    print_tally("both kinds, with Z3", &tally);
    ck_assert_uint_gt(tally.asked_z3, 0);
}
END_TEST

/* Each program in tests/proofs/ is proved for all inputs, without Z3. Most slips make it fail. */
START_TEST(no_slip_in_a_proved_program_is_overlooked)
{
    Tally originals = {LONG_TIME};
    Tally mutants = {SHORT_TIME};
    for (size_t i = 0; i < claim_files.gl_pathc; i++) {
        const char *const text = read_repository_file(claim_files.gl_pathv[i]);
        compare_on_claim(text, options_for(0), METHOD_INDUCTION, &originals);
        EXPECT(originals.proved == i + 1, "%s is not proved", claim_files.gl_pathv[i]);
        for (uint64_t seed = 0; seed < scaled(MUTANTS); seed++)
            compare_on_claim(mutated_program(text, seed), options_for(seed), METHOD_INDUCTION,
                             &mutants);
        heap_release(test_heap());
    }
    print_tally("programs with a slip", &mutants);
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        EXPECT(originals.by_rule[rule] > 0, "no proof uses the rule '%s'", rule_name(rule));
    ck_assert_uint_gt(mutants.refuted, mutants.programs / 4);
}
END_TEST

/* Faults that no run can reach */

typedef struct Plant {
    const char *file, *procedure, *const *variations;
    const char *right, *wrong;
} Plant;

#define FFT_ARRAYS                                                                                 \
    "reals[2 ** log2N]", "imags[2 ** log2N]", "twiddle_m[2 ** log2N / 4]",                         \
        "twiddle_i[2 ** log2N / 4]"

static const char *const fft_to_60[] = {"log2N=59..60", FFT_ARRAYS, NULL};
static const char *const any_fft[] = {"log2N=2..", FFT_ARRAYS, NULL};
static const char *const large_fft[] = {"log2N=42..42", FFT_ARRAYS, NULL};
static const char *const large_dct[] = {"log2N=42..42", "reals[2 ** log2N]",
                                        "twiddle_m[2 ** log2N]", "twiddle_i[2 ** log2N]", NULL};
static const char *const any_number[] = {"number=0..", NULL};
static const char *const any_values[] = {"values[]", NULL};
static const char *const any_pair[] = {"a", "b=1..", NULL};
static const char *const any_n[] = {"n=0..", NULL};

static const Plant plants[] = {
    {"fft", "fft", fft_to_60, "far = first + count - k",
     "far = first + count - k + k / 2 ** 57 * count"},
    {"fft", "fft", any_fft, "twiddle_m[k * table_stride]",
     "twiddle_m[k * table_stride + k / 2 ** 70]"},
    {"fft", "fft", any_fft, "call scramble(reals, log2N)",
     "call scramble(reals, log2N + log2N / 999)"},
    {"fft", "fft", any_fft, "x -= 2 * old", "x -= 2 * old + (old = 3 ** 99)"},
    {"fft", "fft", any_fft, "to sections - 1", "to sections - 1 + (sections = 2 ** 45)"},
    {"fft", "fft", large_fft, "to first + half - 1",
     "by 1 + half / 2 ** 41 * 2 to first + half - 1"},
    {"fft", "fft", large_fft, "            call butterfly(even, odd)",
     "assert k != 2 ** 41 + 12345"},
    {"fft", "fft", large_fft, "<=> samples[neither + high]",
     "+= samples[neither + (high >> 41 = 1 ? low : high)]"},
    {"fft_unitary", "fft", any_fft, "d = c + quarter",
     "d = c + quarter - k / (2 ** 40 - 1) * quarter"},
    {"fft_unitary", "fft", any_fft, "twiddle_m[-rest]", "twiddle_m[-rest * (1 + N / 2 ** 42)]"},
    {"dct", "dct", large_dct, "iterate int j = 0 to count - 1",
     "iterate int j = count / 2 ** 42 to count - 1"},
    {"square_root", "square_root", any_number, "root += 1", "root += 1 assert root != 10 ** 15"},
    {"square_root", "square_root", any_number, "until number < 2 * root + 1",
     "until number < 2 * root + 1 && root < 10 ** 15"},
    {"sort", "sort", any_values, "to last - 1", "to last - 1 + last / 10 ** 12"},
    {"bennett", "gcd", any_pair, "result += a", "a += size(log) / 500"},
    {"fibonacci", "fibonacci", any_n, "a += b", "a += b assert b < 10 ** 900"},
};

static const char *replaced(const char *text, const char *right, const char *wrong)
{
    const char *const found = strstr(text, right);
    if (found == NULL)
        return text;
    return formatted("%.*s%s%s", (int)(found - text), text, wrong,
                     replaced(found + strlen(right), right, wrong));
}

static bool is_proved(const Plant *plant, const char *text, double time)
{
    Janus *janus = load_program(text, options_for(0), NULL);
    Request request = {plant->procedure, FORWARD, plant->variations};
    while (plant->variations[request.variation_count])
        request.variation_count++;
    Question question;
    ck_assert_int_eq(pose_question(janus, &request, &question), POSED);
    for (size_t i = 0; i < janus->findings.list.count; i++)
        EXPECT(janus->findings.list.items[i]->severity == SEVERITY_WARNING, "%s: %s", plant->wrong,
               janus->findings.list.items[i]->message);
    const Answer answer = answer_by(janus, question, METHOD_INDUCTION, time);
    janus_close(janus);
    return has_proof(answer);
}

START_TEST(no_planted_fault_is_proved)
{
    const Plant *plant = &plants[_i];
    const char *const text = read_repository_file(formatted("programs/%s.ja", plant->file));
    const char *const faulty = replaced(text, plant->right, plant->wrong);
    EXPECT(faulty != text, "%s.ja has no '%s'", plant->file, plant->right);
    const double start = tick();
    EXPECT(is_proved(plant, text, LONG_TIME), "%s.ja is not proved", plant->file);
    /* A wrong proof would take about as long as the right one. */
    EXPECT(!is_proved(plant, faulty, 2 * (tick() - start)), "%s.ja is proved with '%s'",
           plant->file, plant->wrong);
}
END_TEST

void add_verify_tests(TCase *tests)
{
    find_files("tests/proofs/*.ja", &claim_files);
    tcase_add_loop_test(tests, no_symbolic_method_contradicts_running, 0, 2);
    tcase_add_test(tests, induction_never_contradicts_running);
    tcase_add_test(tests, the_solver_never_contradicts_running);
    tcase_add_test(tests, no_slip_in_a_proved_program_is_overlooked);
    tcase_add_loop_test(tests, no_planted_fault_is_proved, 0, (int)COUNT_OF(plants));
}
