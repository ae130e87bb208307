/* Finds out which inputs the assumptions allow, by running the routine symbolically as far as its
 * last `assume`. Blind sampling would hardly ever meet `assume x + y = 1000`. */
#include "verify/induction/plan.h"

enum { GUIDE_MEMORY = 1 << 26 };

struct Guide {
    Prover prover;
    Plan plan;
    bool has_lead;
};

static void keep_range(const Inquiry *inquiry, Range *kept, Range range)
{
    Heap *heap = inquiry->types->heap;
    *kept = (Range){range.has_low, range.has_high, int_clone(heap, range.low),
                    int_clone(heap, range.high)};
}

/* If induction is switched off, the guide only steers samples and estimates sizes. No verdict
 * then trusts it. */
static bool may_reason(const Inquiry *inquiry)
{
    return inquiry->question->methods & METHOD_INDUCTION;
}

static void narrow(Prover *prover, State inputs)
{
    Inquiry *inquiry = prover->inquiry;
    for (size_t i = 0; i < inquiry->question->variations.count; i++) {
        const Variation *variation = &inquiry->question->variations.items[i];
        const Object *input = &inputs.items[FIRST_INPUT + variation->variable];
        if (!has_cells(input) && may_reason(inquiry))
            keep_range(inquiry, &inquiry->domains[variation->variable],
                       known_range(&prover->facts, input->value));
        for (unsigned j = 0; j < variation->size_count; j++)
            keep_range(inquiry, &inquiry->sizes[variation->variable][j],
                       known_range(&prover->facts, input->sizes[j]));
    }
}

/* An input that fails before it reaches an `assume` is in the set. So the facts narrow the set only
 * if everything up to there is proved. */
static void gather_assumptions(Prover *prover, void *context)
{
    (void)context;
    Inquiry *inquiry = prover->inquiry;
    bool is_possible = begin_inputs(prover);
    const State inputs = save_state(prover);
    if (is_possible && prover->argument.obstacle == NULL)
        narrow(prover, inputs);
    is_possible = is_possible && run_asked(prover, assuming_statements(inquiry->question)) &&
                  decide(&prover->decider, MOST_GUESSES) != IMPOSSIBLE;
    if (prover->argument.obstacle || prover->open.count > 0 || prover->claims.count > 0)
        return;
    if (is_possible)
        narrow(prover, inputs);
    else if (may_reason(inquiry))
        inquiry->answer.population = POPULATION_NONE;
}

void open_guide(Inquiry *inquiry)
{
    const Question *question = inquiry->question;
    bool is_needed = question->assumptions.count > 0 || assuming_statements(question) > 0;
    for (size_t i = 0; i < question->variations.count; i++)
        is_needed |= question->variations.items[i].size_count > 0;
    if (!is_needed)
        return;
    Guide *guide = inquiry->guide = ARENA_NEW(&inquiry->arena, Guide);
    prover_open(&guide->prover, inquiry, &guide->plan, GUIDE_MEMORY);
    prover_try(&guide->prover, gather_assumptions, NULL);
}

static void draw_lead(Prover *prover, void *context)
{
    Guide *guide = context;
    prover->decider.linear.seed = &prover->inquiry->seed;
    guide->has_lead = decide(&prover->decider, MOST_GUESSES) != IMPOSSIBLE;
    if (guide->has_lead)
        prover->inquiry->lead = lead_from_guess(prover);
}

bool guide_sample(Inquiry *inquiry)
{
    Guide *guide = inquiry->guide;
    if (guide == NULL || guide->prover.argument.obstacle)
        return false;
    guide->has_lead = false;
    prover_try(&guide->prover, draw_lead, guide);
    return guide->has_lead;
}

void close_guide(Inquiry *inquiry)
{
    if (inquiry->guide)
        prover_close(&inquiry->guide->prover);
    inquiry->guide = NULL;
}
