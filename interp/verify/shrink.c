/* Makes a counterexample simpler, by moving its numbers toward zero while it still fails. */
#include "verify/inquiry.h"

enum { MOST_RUNS = 20000, SPARE_PATIENCE = 4, ROUNDS = 2 };

typedef struct Shrinker {
    Inquiry *inquiry;
    size_t count; /* of the cells that are in use */
    Int *goals;   /* the simplest value of each */
    Int *kept;    /* each one's value before the change that is being tried */
    uint64_t runs;
} Shrinker;

static bool still_fails(Shrinker *shrinker)
{
    return shrinker->runs++ < MOST_RUNS && has_time(shrinker->inquiry, shrinker->runs) &&
           run_trial(shrinker->inquiry, NULL, NULL) == TRIAL_FAILED;
}

static void exchange(Shrinker *shrinker, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        cell_swap(&shrinker->kept[i], &shrinker->inquiry->input.items[i]);
}

/* Puts the values in `kept` into the input, and leaves them there if it still fails. */
static bool try_kept(Shrinker *shrinker, size_t first, size_t count)
{
    exchange(shrinker, first, count);
    if (still_fails(shrinker))
        return true;
    exchange(shrinker, first, count);
    return false;
}

/* Tries the simplest value in all these cells at once. If the failure goes, tries each half. */
static void clear_cells(Shrinker *shrinker, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        int_assign(shrinker->inquiry->types->heap, &shrinker->kept[i], shrinker->goals[i]);
    if (!try_kept(shrinker, first, count) && count > 1) {
        clear_cells(shrinker, first + count / 2, count - count / 2);
        clear_cells(shrinker, first, count / 2);
    }
}

/* Tries the nearest values first, then moves toward the goal by ever smaller powers of two. */
static void shrink_cell(Shrinker *shrinker, size_t i)
{
    const Input *input = &shrinker->inquiry->input;
    Heap *heap = shrinker->inquiry->types->heap;
    const Int goal = shrinker->goals[i];
    const Int sign = int_small(int_compare(input->items[i], goal));
    Int *value = &shrinker->kept[i];
    for (int attempt = 0; sign != 0 && attempt < 2; attempt++) {
        int_apply(heap, OP_ADD, value, goal, attempt ? MINUS_ONE : ONE);
        if (try_kept(shrinker, i, 1))
            return;
    }
    for (int64_t bit = sign ? (int64_t)int_bits(input->items[i]) : 0; bit-- > 0;) {
        int_apply(heap, OP_SHIFT_LEFT, value, sign, int_small(bit));
        int_apply(heap, OP_SUBTRACT, value, input->items[i], *value);
        if (int_small(int_compare(*value, goal)) != -sign)
            try_kept(shrinker, i, 1);
    }
}

static void shrink_all(Shrinker *shrinker)
{
    Inquiry *inquiry = shrinker->inquiry;
    shrinker->count = inquiry->ranges.count;
    shrinker->goals = arena_allocate(&inquiry->arena, shrinker->count, sizeof(Int));
    shrinker->kept = arena_allocate(&inquiry->arena, shrinker->count, sizeof(Int));
    for (size_t i = 0; i < shrinker->count; i++)
        shrinker->goals[i] = range_nearest(inquiry->ranges.items[i], 0);
    clear_cells(shrinker, 0, shrinker->count);
    for (size_t i = 0; i < shrinker->count; i++)
        shrink_cell(shrinker, i);
}

void simplify_counterexample(Inquiry *inquiry)
{
    Shrinker shrinker = {inquiry};
    inquiry->choose = choose_simplest;
    inquiry->patience = 2 * inquiry->polls + SPARE_PATIENCE;
    for (int round = 0; round < ROUNDS && still_fails(&shrinker); round++)
        shrink_all(&shrinker);
}
