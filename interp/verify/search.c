/* Chooses inputs to run: samples, the leads that reasoning has found, or all of them. */
#include "base/random.h"
#include "verify/prove.h"

/* A sample that is large, or that runs for long, is dropped, so that it cannot take the time of all
 * the others. */
enum {
    FIRST_PATIENCE = 4,
    MOST_PATIENCE = 512,
    LEAD_PATIENCE = 256,
    FIRST_CELLS = 1 << 10,
    MOST_SAMPLED_CELLS = 1 << 16,
    MOST_CELLS = 1 << 20,
    MOST_STRAGGLERS = 8,
    WIDEST_SAMPLE = 130,
};

typedef enum Flavour {
    FLAVOUR_SMALL,
    FLAVOUR_EDGE,
    FLAVOUR_ANY_SIZE,
    FLAVOUR_UNIFORM,
    FLAVOUR_COUNT
} Flavour;

void choose_simplest(Inquiry *inquiry, Range range, Int *value)
{
    int_assign(inquiry->types->heap, value, range_nearest(range, 0));
}

static void choose_lowest(Inquiry *inquiry, Range range, Int *value)
{
    int_assign(inquiry->types->heap, value, range.low);
}

/* A random number that fits so many bits of two's complement. */
static void random_bits(Heap *heap, Int *value, uint64_t bits, uint64_t *seed)
{
    int_clear(heap, value);
    for (uint64_t done = 0; done < bits; done += 32) {
        int_apply(heap, OP_SHIFT_LEFT, value, *value, int_small(32));
        int_apply(heap, OP_ADD, value, *value, int_small((int64_t)(random_next(seed) >> 32)));
    }
    int_wrap(heap, value, *value, (unsigned)bits, true);
}

static void random_edge(const Inquiry *inquiry, Range range, Int *value, uint64_t *seed)
{
    Heap *heap = inquiry->types->heap;
    const uint64_t kind = random_below(seed, 4);
    if (kind < 2 && inquiry->hints.count > 0)
        int_assign(heap, value, inquiry->hints.items[random_below(seed, inquiry->hints.count)]);
    else if (kind < 3 && range_is_bounded(range))
        int_assign(heap, value, random_below(seed, 2) ? range.low : range.high);
    else
        int_apply(heap, OP_SHIFT_LEFT, value, random_below(seed, 2) ? ONE : MINUS_ONE,
                  int_small((int64_t)random_below(seed, 66)));
    if (random_below(seed, 2))
        int_apply(heap, OP_ADD, value, *value, random_below(seed, 2) ? ONE : MINUS_ONE);
}

/* Brings a number into the range. If the range has two ends, the number wraps around. If it has
 * one, the number is taken as a distance from that end. */
static void fold_into(Heap *heap, Range range, Int *value)
{
    if (range_contains(range, *value))
        return;
    Int count = 0;
    if (range_is_bounded(range)) {
        int_apply(heap, OP_SUBTRACT, &count, range.high, range.low);
        int_apply(heap, OP_ADD, &count, count, ONE);
        int_apply(heap, OP_REMAINDER, value, *value, count);
    } else if ((int_sign(*value) < 0) == range.has_low) {
        int_apply(heap, OP_SUBTRACT, value, 0, *value);
    }
    int_apply(heap, OP_ADD, value, *value, range.has_low ? range.low : range.high);
    int_clear(heap, &count);
}

/* The first three samples are the simplest input, all lows and all highs. After that, the cells of
 * one sample are alike in flavour, or mixed. */
static void choose_at_random(Inquiry *inquiry, Range range, Int *value)
{
    Heap *heap = inquiry->types->heap;
    uint64_t *seed = &inquiry->seed;
    const uint64_t number = inquiry->sample_number;
    const uint64_t widest = range_is_bounded(range) ? range_bits(range) + 8 : WIDEST_SAMPLE;
    const uint64_t common = number % (FLAVOUR_COUNT + 1);
    const uint64_t flavour = common < FLAVOUR_COUNT ? common : random_below(seed, FLAVOUR_COUNT);
    if (number == 0)
        choose_simplest(inquiry, range, value);
    else if (number <= 2 && range_is_bounded(range))
        int_assign(heap, value, number == 1 ? range.low : range.high);
    else if (flavour == FLAVOUR_EDGE)
        random_edge(inquiry, range, value, seed);
    else
        random_bits(heap, value,
                    flavour == FLAVOUR_SMALL      ? 1 + random_below(seed, 5)
                    : flavour == FLAVOUR_ANY_SIZE ? 1 + random_below(seed, widest)
                                                  : widest,
                    seed);
    fold_into(heap, range, value);
}

static void allow_cells(Inquiry *inquiry, int64_t count)
{
    inquiry->most_cells = count < inquiry->types->max_cells ? count : inquiry->types->max_cells;
}

static void keep_straggler(Inquiry *inquiry)
{
    Heap *heap = inquiry->types->heap;
    Input copy = {0};
    for (size_t i = 0; i < inquiry->input.count; i++)
        VECTOR_PUSH(heap, copy, int_clone(heap, inquiry->input.items[i]));
    VECTOR_PUSH(heap, inquiry->stragglers, copy);
}

static Trial try_input(Inquiry *inquiry, Range *bounds)
{
    Answer *answer = &inquiry->answer;
    const Trial trial = run_trial(inquiry, bounds, NULL);
    inquiry->lead = (Lead){0};
    answer->passed += trial == TRIAL_PASSED;
    answer->unfinished += trial == TRIAL_UNFINISHED;
    if (trial == TRIAL_UNFINISHED &&
        (inquiry->stragglers.count < MOST_STRAGGLERS || inquiry->question->waits_for_all))
        keep_straggler(inquiry);
    if (trial == TRIAL_FAILED)
        answer->verdict = VERDICT_REFUTED;
    return trial;
}

static bool may_go_on(const Inquiry *inquiry)
{
    return inquiry->answer.verdict == VERDICT_UNKNOWN && !inquiry->is_machine_lost &&
           has_time(inquiry, inquiry->answer.passed);
}

/* Where the assumptions leave a sample out, the guide corrects the cells that they mention. */
static Trial try_sample(Inquiry *inquiry)
{
    cut_input(inquiry, 0);
    const Trial trial = try_input(inquiry, NULL);
    if (trial != TRIAL_EXCLUDED || !guide_sample(inquiry))
        return trial;
    cut_input(inquiry, 0);
    return try_input(inquiry, NULL);
}

void try_samples(Inquiry *inquiry, uint64_t count, uint64_t seed)
{
    inquiry->choose = choose_at_random;
    inquiry->seed = seed;
    inquiry->patience = FIRST_PATIENCE;
    allow_cells(inquiry, FIRST_CELLS);
    for (uint64_t i = 0; i < count && may_go_on(inquiry); i++) {
        inquiry->sample_number = i;
        const Trial trial = try_sample(inquiry);
        if (trial == TRIAL_UNFINISHED && inquiry->patience < MOST_PATIENCE)
            inquiry->patience *= 2;
        if (trial == TRIAL_TOO_LARGE && inquiry->answer.passed == 0 &&
            inquiry->most_cells < MOST_SAMPLED_CELLS)
            allow_cells(inquiry, 4 * inquiry->most_cells);
    }
}

void try_leads(Inquiry *inquiry)
{
    inquiry->choose = choose_simplest;
    inquiry->patience = LEAD_PATIENCE;
    allow_cells(inquiry, MOST_CELLS);
    for (size_t i = 0; i < inquiry->leads.count && may_go_on(inquiry); i++) {
        cut_input(inquiry, 0);
        inquiry->lead = inquiry->leads.items[i];
        if (try_input(inquiry, NULL) == TRIAL_TOO_LARGE && !inquiry->is_machine_lost)
            build_values(inquiry, &inquiry->answer.too_large, &(bool){false});
    }
    inquiry->leads.count = 0;
}

void try_stragglers(Inquiry *inquiry)
{
    Answer *answer = &inquiry->answer;
    inquiry->patience = UINT64_MAX;
    allow_cells(inquiry, MOST_CELLS);
    for (size_t i = 0; i < inquiry->stragglers.count && !answer->endless; i++) {
        if (answer->verdict != VERDICT_UNKNOWN || inquiry->is_machine_lost)
            return;
        cut_input(inquiry, 0);
        inquiry->input = inquiry->stragglers.items[i];
        answer->unfinished--;
        if (try_input(inquiry, NULL) == TRIAL_UNFINISHED)
            build_values(inquiry, &answer->endless, &(bool){false});
    }
}

/* Every input */

/* Counts up like an odometer. The cells after the one that turns are chosen anew, since their
 * number may depend on it. Returns false after the last input. */
static bool next_input(Inquiry *inquiry)
{
    for (size_t end = inquiry->ranges.count; end-- > 0;) {
        Int *value = &inquiry->input.items[end];
        if (int_compare(*value, inquiry->ranges.items[end].high) < 0) {
            int_apply(inquiry->types->heap, OP_ADD, value, *value, ONE);
            cut_input(inquiry, end + 1);
            return true;
        }
    }
    return false;
}

static uint64_t saturated_product(uint64_t a, uint64_t b)
{
    return __builtin_mul_overflow(a, b, &a) ? UINT64_MAX : a;
}

/* How many cells the array has at most, or UINT64_MAX if that is not plain to see. */
static uint64_t most_cells_of(const Inquiry *inquiry, const Variation *variation)
{
    const Value start = inquiry->question->start.items[variation->variable];
    uint64_t count = variation->size_count ? 1 : value_number_count(start);
    for (unsigned i = 0; variation->size_count && i < start.rank; i++) {
        const Range sizes = i < variation->size_count ? inquiry->sizes[variation->variable][i]
                                                      : range_point(int_small(start.sizes[i]));
        count =
            saturated_product(count, range_count(inquiry->types->heap,
                                                 (Range){true, sizes.has_high, ONE, sizes.high}));
    }
    return count;
}

uint64_t count_inputs(const Inquiry *inquiry)
{
    const Question *question = inquiry->question;
    uint64_t count = 1;
    for (size_t i = 0; i < question->variations.count; i++) {
        const Variation *variation = &question->variations.items[i];
        const uint64_t values =
            range_count(inquiry->types->heap, inquiry->domains[variation->variable]);
        for (uint64_t left = most_cells_of(inquiry, variation);
             left > 0 && values > 1 && count < UINT64_MAX; left--)
            count = saturated_product(count, values);
    }
    return count;
}

/* Returns whether every input has passed, or is outside the set. */
static bool run_every_input(Inquiry *inquiry, uint64_t patience)
{
    Range *bounds = new_bounds(inquiry);
    uint64_t passed = 0;
    bool is_complete = true;
    inquiry->choose = choose_lowest;
    inquiry->patience = patience;
    allow_cells(inquiry, MOST_CELLS);
    cut_input(inquiry, 0);
    do {
        const Trial trial = try_input(inquiry, bounds);
        if (!may_go_on(inquiry))
            return false;
        passed += trial == TRIAL_PASSED;
        is_complete &= trial == TRIAL_PASSED || trial == TRIAL_EXCLUDED;
    } while (next_input(inquiry));
    if (is_complete) {
        inquiry->answer.passed = passed;
        inquiry->answer.bounds = bounds;
    }
    return is_complete;
}

/* An input that never ends must not hide a later one that fails, so the first pass is hasty. */
void try_all(Inquiry *inquiry)
{
    Answer *answer = &inquiry->answer;
    if (!run_every_input(inquiry, FIRST_PATIENCE) &&
        (!may_go_on(inquiry) || !run_every_input(inquiry, UINT64_MAX)))
        return;
    if (answer->passed > 0)
        answer->verdict = VERDICT_PROVED;
    else
        answer->population = POPULATION_NONE;
}
