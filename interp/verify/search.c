/* Chooses inputs to run: samples, all of them, or simpler ones than a counterexample. */
#include "base/random.h"
#include "verify/inquiry.h"

/* A sample that runs for long is dropped, so that it cannot take the time of all the others. */
enum {
    FIRST_PATIENCE = 4,
    MOST_PATIENCE = 512,
    MOST_SIMPLIFYING_RUNS = 20000,
    WIDEST_SAMPLE = 130
};

typedef enum Flavour {
    FLAVOUR_SMALL,
    FLAVOUR_EDGE,
    FLAVOUR_ANY_SIZE,
    FLAVOUR_UNIFORM,
    FLAVOUR_COUNT
} Flavour;

static Int nearest_to_zero(Range range)
{
    return range_contains(range, 0)                   ? 0
           : range.has_low && int_sign(range.low) > 0 ? range.low
                                                      : range.high;
}

void set_simplest_input(Inquiry *inquiry)
{
    for (size_t i = 0; i < inquiry->input_count; i++)
        int_assign(inquiry->types->heap, &inquiry->input[i], nearest_to_zero(inquiry->ranges[i]));
}

uint64_t count_inputs(const Inquiry *inquiry)
{
    uint64_t count = 1;
    for (size_t i = 0; i < inquiry->input_count && count < UINT64_MAX; i++)
        if (__builtin_mul_overflow(count, range_count(inquiry->types->heap, inquiry->ranges[i]),
                                   &count))
            return UINT64_MAX;
    return count;
}

/* Of either sign. */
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

static void random_value(const Inquiry *inquiry, Range range, Flavour flavour, Int *value,
                         uint64_t *seed)
{
    Heap *heap = inquiry->types->heap;
    const uint64_t widest = range_is_bounded(range) ? range_bits(range) + 8 : WIDEST_SAMPLE;
    if (flavour == FLAVOUR_EDGE)
        random_edge(inquiry, range, value, seed);
    else
        random_bits(heap, value,
                    flavour == FLAVOUR_SMALL      ? 1 + random_below(seed, 5)
                    : flavour == FLAVOUR_ANY_SIZE ? 1 + random_below(seed, widest)
                                                  : widest,
                    seed);
    if (range_contains(range, *value))
        return;
    Int count = 0;
    int_apply(heap, OP_SUBTRACT, &count, range.high, range.low);
    int_apply(heap, OP_ADD, &count, count, ONE);
    int_apply(heap, OP_REMAINDER, value, *value, count);
    int_apply(heap, OP_ADD, value, *value, range.low);
    int_clear(heap, &count);
}

/* The first three are the simplest input, all lows and all highs. After that, the cells of one
 * sample are alike in flavour, or mixed. */
static void choose_sample(Inquiry *inquiry, uint64_t number, uint64_t *seed)
{
    const uint64_t flavour = number % (FLAVOUR_COUNT + 1);
    set_simplest_input(inquiry);
    for (size_t i = 0; number > 0 && i < inquiry->input_count; i++) {
        const Range range = inquiry->ranges[i];
        if (number <= 2 && range_is_bounded(range))
            int_assign(inquiry->types->heap, &inquiry->input[i],
                       number == 1 ? range.low : range.high);
        else
            random_value(
                inquiry, range,
                (Flavour)(flavour < FLAVOUR_COUNT ? flavour : random_below(seed, FLAVOUR_COUNT)),
                &inquiry->input[i], seed);
    }
}

static Trial try_input(Inquiry *inquiry, bool records_bounds)
{
    Answer *answer = &inquiry->answer;
    const Trial trial = run_trial(inquiry, records_bounds, NULL);
    answer->passed += trial == TRIAL_PASSED;
    answer->unfinished += trial == TRIAL_UNFINISHED;
    if (trial == TRIAL_FAILED)
        answer->verdict = VERDICT_REFUTED;
    return trial;
}

void try_samples(Inquiry *inquiry, uint64_t count, uint64_t seed)
{
    inquiry->patience = FIRST_PATIENCE;
    for (uint64_t i = 0; i < count && inquiry->answer.verdict == VERDICT_UNKNOWN &&
                         has_time(inquiry, inquiry->answer.passed);
         i++) {
        choose_sample(inquiry, i, &seed);
        if (try_input(inquiry, false) == TRIAL_UNFINISHED && inquiry->patience < MOST_PATIENCE)
            inquiry->patience *= 2;
    }
}

/* Counts up like an odometer. Returns false when it is back at the first input. */
static bool next_input(Inquiry *inquiry)
{
    Heap *heap = inquiry->types->heap;
    for (size_t i = 0; i < inquiry->input_count; i++) {
        Int *value = &inquiry->input[i];
        if (int_compare(*value, inquiry->ranges[i].high) < 0) {
            int_apply(heap, OP_ADD, value, *value, ONE);
            return true;
        }
        int_assign(heap, value, inquiry->ranges[i].low);
    }
    return false;
}

/* Returns whether every input has passed. */
static bool sweep(Inquiry *inquiry, uint64_t patience)
{
    bool all_passed = true;
    uint64_t done = 0;
    inquiry->patience = patience;
    clear_bounds(inquiry);
    for (size_t i = 0; i < inquiry->input_count; i++)
        int_assign(inquiry->types->heap, &inquiry->input[i], inquiry->ranges[i].low);
    do {
        const Trial trial = try_input(inquiry, true);
        if (trial == TRIAL_FAILED || !has_time(inquiry, ++done))
            return false;
        all_passed &= trial == TRIAL_PASSED;
    } while (next_input(inquiry));
    inquiry->answer.passed = all_passed ? done : inquiry->answer.passed;
    return all_passed;
}

/* An input that never ends must not hide a later one that fails, so the first sweep is hasty. */
void try_all(Inquiry *inquiry)
{
    if (sweep(inquiry, FIRST_PATIENCE) ||
        (inquiry->answer.verdict == VERDICT_UNKNOWN && sweep(inquiry, UINT64_MAX)))
        inquiry->answer.verdict = VERDICT_PROVED;
}

typedef struct Simplifier {
    Inquiry *inquiry;
    Int *kept;
    uint64_t runs;
} Simplifier;

static bool still_fails(Simplifier *simplifier)
{
    return simplifier->runs++ < MOST_SIMPLIFYING_RUNS &&
           has_time(simplifier->inquiry, simplifier->runs) &&
           run_trial(simplifier->inquiry, false, NULL) == TRIAL_FAILED;
}

/* Makes as many of these cells as it can their simplest value, by halves. */
static void clear_cells(Simplifier *simplifier, size_t first, size_t count)
{
    Inquiry *inquiry = simplifier->inquiry;
    for (size_t i = first; i < first + count; i++) {
        int_assign(inquiry->types->heap, &simplifier->kept[i], nearest_to_zero(inquiry->ranges[i]));
        cell_swap(&simplifier->kept[i], &inquiry->input[i]);
    }
    if (still_fails(simplifier))
        return;
    for (size_t i = first; i < first + count; i++)
        cell_swap(&simplifier->kept[i], &inquiry->input[i]);
    if (count > 1) {
        clear_cells(simplifier, first + count / 2, count - count / 2);
        clear_cells(simplifier, first, count / 2);
    }
}

static bool try_value(Simplifier *simplifier, size_t i, Int *value)
{
    Inquiry *inquiry = simplifier->inquiry;
    if (!range_contains(inquiry->ranges[i], *value))
        return false;
    cell_swap(value, &inquiry->input[i]);
    if (still_fails(simplifier))
        return true;
    cell_swap(value, &inquiry->input[i]);
    return false;
}

/* Tries the nearest values first, then moves toward zero by ever smaller powers of two. */
static void shrink_cell(Simplifier *simplifier, size_t i)
{
    Inquiry *inquiry = simplifier->inquiry;
    Heap *heap = inquiry->types->heap;
    const Int goal = nearest_to_zero(inquiry->ranges[i]);
    const Int sign = int_small(int_compare(inquiry->input[i], goal));
    Int *value = &simplifier->kept[i];
    for (int attempt = 0; sign != 0 && attempt < 2; attempt++) {
        int_apply(heap, OP_ADD, value, goal, attempt ? MINUS_ONE : ONE);
        if (try_value(simplifier, i, value))
            return;
    }
    for (int64_t bit = sign ? (int64_t)int_bits(inquiry->input[i]) : 0; bit-- > 0;) {
        int_apply(heap, OP_SHIFT_LEFT, value, sign, int_small(bit));
        int_apply(heap, OP_SUBTRACT, value, inquiry->input[i], *value);
        if (int_small(int_compare(*value, goal)) != -sign)
            try_value(simplifier, i, value);
    }
}

void simplify_counterexample(Inquiry *inquiry)
{
    Simplifier simplifier = {
        inquiry, heap_allocate(inquiry->types->heap, inquiry->input_count, sizeof(Int)), 0};
    inquiry->patience = 2 * inquiry->polls + FIRST_PATIENCE;
    for (int round = 0; round < 2; round++) {
        clear_cells(&simplifier, 0, inquiry->input_count);
        for (size_t i = 0; i < inquiry->input_count; i++)
            shrink_cell(&simplifier, i);
    }
}
