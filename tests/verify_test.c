/* The prover against exhaustive running and against planted faults, and its logic against plain
 * numbers. tests/commands/verify.md has the command. RANDOM_PROOFS=N makes each campaign N times as
 * long. */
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
#include "verify/logic/circuit.h"
#include "verify/logic/decide.h"
#include "verify/report.h"

enum {
    GENERAL_PROGRAMS = 400,
    SOLVER_PROGRAMS = 40,
    LOOP_PROGRAMS = 200,
    TERM_SETS = 3000,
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
        if (variations[i].size_count > 0) /* one array of at most three cells varies */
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

/* Loops and recursions, on a store that is mostly fixed */

/* Only induction can follow a loop for any `n`. */
static Question pose_on_store(Janus *janus, uint64_t seed, unsigned methods)
{
    static const char *const extras[] = {"x", "a=0..1", "s=0..1", "u=0..1", "p.l"};
    const char *const variations[] = {methods & METHOD_INDUCTION ? "n=0.." : "n=0..3", "k",
                                      seed % 3 ? "c[n + 2]=1..1" : "c[n + 2]",
                                      extras[seed / 2 % COUNT_OF(extras)]};
    const Request request = {"claim", FORWARD, variations, COUNT_OF(variations) - seed / 16 % 2};
    Question question;
    EXPECT(pose_question(janus, &request, &question) == POSED, "%s", janus_message(janus));
    return question;
}

/* An assertion that fails only on the numbers that one real run ends with; or NULL if that run does
 * not end well. To prove it, a rule must have lost sight of that run. */
static const char *deny_one_run(Janus *janus, Question question, uint64_t seed)
{
    Variation variations[MOST_VARIATIONS];
    question = small_part(question, variations);
    for (size_t i = 0; i < question.variations.count; i++)
        variations[i].range = range_point(
            range_nearest(variations[i].range, int_small((int64_t)random_below(&seed, 4))));
    const Answer run = answer_by(janus, question, METHOD_EXHAUSTIVE, LONG_TIME);
    if (run.verdict != VERDICT_PROVED)
        return NULL;
    Buffer denial = {.heap = test_heap()};
    buffer_add(&denial, "assert false");
    for (uint32_t i = 0; i < question.routine->parameter_count; i++) {
        const Variable *variable = question.variables.items[i];
        if (variable->rank == 0 && variable->type != TYPE_STACK) {
            buffer_printf(&denial, " || %s != ", variable->name->text);
            int_write(&denial, run.bounds[i].low);
        }
    }
    return denial.text;
}

/* Returns an assertion that one run contradicts, if the program is proved. */
static const char *compare_on_store(const char *text, uint64_t seed, unsigned methods, Tally *tally)
{
    const unsigned proved = tally->proved;
    Janus *janus = load_program(text, options_for(seed), NULL);
    const Question question = pose_on_store(janus, seed, methods);
    Variation variations[MOST_VARIATIONS];
    compare(janus, question, small_part(question, variations), methods, tally,
            formatted("seed %lu\n%s", (unsigned long)seed, text));
    const char *const denial = tally->proved > proved ? deny_one_run(janus, question, seed) : NULL;
    janus_close(janus);
    return denial;
}

static const struct {
    const char *title;
    unsigned methods, programs;
} store_campaigns[] = {
    {"programs on a store, by induction", METHOD_INDUCTION, 200},
    {"programs on a store, path by path", METHOD_SYMBOLIC, 50},
    {"programs on a store, with Z3", METHOD_INDUCTION | METHOD_SOLVER, 8},
};

START_TEST(no_proof_loses_sight_of_a_run)
{
    const unsigned methods = store_campaigns[_i].methods;
    Tally tally = {SHORT_TIME};
    Tally denials = {SHORT_TIME};
    for (uint64_t seed = 0; seed < scaled(store_campaigns[_i].programs); seed++) {
        const char *const text = random_store_program(seed);
        const char *const denial = compare_on_store(text, seed, methods, &tally);
        if (denial)
            compare_on_store(formatted("%s%s\n", text, denial), seed, methods, &denials);
        heap_release(test_heap());
    }
    print_tally(store_campaigns[_i].title, &tally);
    print_tally("the proved ones, with a run denied", &denials);
    ck_assert_uint_gt(denials.programs, tally.programs / 5);
    ck_assert_uint_gt(denials.refuted, denials.programs / 2);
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

/* The logic alone, against numbers */

enum { UNKNOWNS = 3, TERMS_IN_SET = 14, FACTS_IN_SET = 6, LONGEST_VALUE = 40, GUESSES = 60 };

/* A term, and its value where the unknowns have theirs. */
typedef struct Valued {
    Term term;
    Int value;
} Valued;

typedef struct TermSet {
    Terms terms;
    Valued items[TERMS_IN_SET]; /* the unknowns first */
    size_t count;
    uint64_t seed;
} TermSet;

static Int random_small(TermSet *set, int64_t low, int64_t high)
{
    return int_small(low + (int64_t)random_below(&set->seed, (uint64_t)(high - low + 1)));
}

/* One of the terms so far, or a constant. */
static Valued random_operand(TermSet *set)
{
    const Int number = random_small(set, -4, 8);
    const size_t i = random_below(&set->seed, set->count + 2);
    return i < set->count ? set->items[i] : (Valued){constant(number), number};
}

static Range range_around(TermSet *set, Int value)
{
    Heap *heap = set->terms.heap;
    const int64_t reach = (int64_t)random_below(&set->seed, 4);
    return (Range){random_below(&set->seed, 4) > 0, random_below(&set->seed, 4) > 0,
                   calculate(heap, value, OP_ADD, random_small(set, -reach, 0)),
                   calculate(heap, value, OP_ADD, random_small(set, 0, reach))};
}

static bool replace_unknown(Rewriter *rewriter, const Atom *atom, Term *image)
{
    if (atom->kind == ATOM_UNKNOWN)
        *image = ((const Term *)rewriter->context)[int_small_value(atom->operands->offset)];
    return atom->kind == ATOM_UNKNOWN;
}

/* The term, with the values of the unknowns in their place. */
static Term evaluated(TermSet *set, Term term)
{
    Term values[UNKNOWNS];
    for (size_t i = 0; i < UNKNOWNS; i++)
        values[i] = constant(set->items[i].value);
    return term_rewrite(&(Rewriter){&set->terms, replace_unknown, values}, term);
}

/* Induction puts terms for unknowns, and not always within their ranges. */
static Valued substituted(TermSet *set, Term term)
{
    Term images[UNKNOWNS];
    for (size_t i = 0; i < UNKNOWNS; i++)
        images[i] = set->items[random_below(&set->seed, UNKNOWNS)].term;
    term = term_rewrite(&(Rewriter){&set->terms, replace_unknown, images}, term);
    const Term value = evaluated(set, term);
    return value.sum ? set->items[0] : (Valued){term, value.offset};
}

static Valued is_positive(Terms *terms, Valued a)
{
    return (Valued){term_compare(terms, a.term, OP_GREATER, constant(0)),
                    int_small(int_sign(a.value) > 0)};
}

static Valued is_nonzero(Terms *terms, Valued a)
{
    return (Valued){term_compare(terms, a.term, OP_NOT_EQUAL, constant(0)),
                    int_small(a.value != 0)};
}

static Valued conjunction(Terms *terms, Valued a, Valued b)
{
    return (Valued){term_both(terms, a.term, b.term), int_small(a.value != 0 && b.value != 0)};
}

static Valued power_of_two(Terms *terms, Valued a)
{
    const Int exponent = range_nearest(range_between(0, int_small(LONGEST_VALUE)), a.value);
    return (Valued){term_power_of_two(terms, a.term),
                    calculate(terms->heap, ONE, OP_SHIFT_LEFT, exponent)};
}

/* A quotient by 0 is 0, which leaves all of `a` as the remainder. */
static Valued operation(Terms *terms, Valued a, Operator op, Valued b)
{
    const Int value = b.value == 0 && op == OP_DIVIDE ? 0
                      : b.value == 0 && op == OP_REMAINDER
                          ? a.value
                          : calculate(terms->heap, a.value, op, b.value);
    switch (op) {
    case OP_ADD: return (Valued){term_add(terms, a.term, b.term), value};
    case OP_SUBTRACT: return (Valued){term_subtract(terms, a.term, b.term), value};
    case OP_MULTIPLY: return (Valued){term_multiply(terms, a.term, b.term), value};
    case OP_DIVIDE: return (Valued){term_divide(terms, a.term, b.term), value};
    case OP_REMAINDER: return (Valued){term_remainder(terms, a.term, b.term), value};
    default: return (Valued){term_bitwise(terms, a.term, op, b.term), value};
    }
}

static Valued random_term(TermSet *set)
{
    static const Operator operators[] = {OP_ADD,       OP_SUBTRACT, OP_MULTIPLY, OP_DIVIDE,
                                         OP_REMAINDER, OP_BIT_AND,  OP_BIT_OR,   OP_XOR};
    Terms *terms = &set->terms;
    const Valued a = random_operand(set);
    const Valued b = random_operand(set);
    const Operator op = operators[random_below(&set->seed, COUNT_OF(operators))];
    switch (random_below(&set->seed, 8)) {
    case 0: return is_positive(terms, operation(terms, a, op, b));
    case 1: return conjunction(terms, is_nonzero(terms, a), is_nonzero(terms, b));
    case 2: return power_of_two(terms, a);
    case 3: return substituted(set, set->items[set->count - 1].term);
    default: return operation(terms, a, op, b);
    }
}

static void fill_with_terms(TermSet *set)
{
    for (; set->count < UNKNOWNS; set->count++) {
        const bool is_bit = random_below(&set->seed, 3) == 0;
        const Int value = is_bit ? random_small(set, 0, 1) : random_small(set, -3, 6);
        const Term serial = constant(int_small((int64_t)set->count));
        const Range range = is_bit ? range_between(0, ONE) : range_around(set, value);
        set->items[set->count] =
            (Valued){term_of_atom(&set->terms, ATOM_UNKNOWN, &serial, 1, range), value};
    }
    while (set->count < TERMS_IN_SET) {
        const Valued next = random_term(set);
        if (int_bits(next.value) <= LONGEST_VALUE)
            set->items[set->count++] = next;
    }
}

static bool is_never_late(void *context)
{
    (void)context;
    return true;
}

/* States facts that are true of the values, so nothing may be concluded that is false of them. */
static void compare_on_terms(uint64_t seed)
{
    Heap *heap = test_heap();
    TermSet set = {{heap, .arena.heap = heap}, .seed = seed};
    Facts facts = {&set.terms};
    Decider decider = {&facts, {&set.terms}, is_never_late};
    fill_with_terms(&set);
    for (size_t i = 0; i < FACTS_IN_SET; i++) {
        const Valued fact = set.items[TERMS_IN_SET - 1 - i];
        EXPECT(facts_constrain(&facts, fact.term, range_around(&set, fact.value)),
               "seed %lu: a true fact is refused", (unsigned long)seed);
    }
    for (size_t i = 0; i < TERMS_IN_SET; i++) {
        const Valued each = set.items[i];
        EXPECT(term_order(evaluated(&set, each.term), constant(each.value)) == 0 &&
                   range_contains(known_range(&facts, each.term), each.value),
               "seed %lu: term %zu has the wrong value or range", (unsigned long)seed, i);
    }
    EXPECT(decide(&decider, GUESSES) != IMPOSSIBLE, "seed %lu: true facts are called impossible",
           (unsigned long)seed);
    const Valued any = random_operand(&set);
    EXPECT(!circuit_proves(&facts,
                           term_compare(&set.terms, any.term, OP_NOT_EQUAL, constant(any.value))),
           "seed %lu: the circuit rules out a true value", (unsigned long)seed);
}

START_TEST(the_logic_never_rules_out_true_values)
{
    for (uint64_t seed = 0; seed < scaled(TERM_SETS); seed++) {
        compare_on_terms(seed);
        heap_release(test_heap());
    }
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
    tcase_add_loop_test(tests, no_proof_loses_sight_of_a_run, 0, (int)COUNT_OF(store_campaigns));
    tcase_add_test(tests, the_solver_never_contradicts_running);
    tcase_add_test(tests, no_slip_in_a_proved_program_is_overlooked);
    tcase_add_test(tests, the_logic_never_rules_out_true_values);
    tcase_add_loop_test(tests, no_planted_fault_is_proved, 0, (int)COUNT_OF(plants));
}
