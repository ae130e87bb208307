/* Chooses the methods, and shares the time between them. */
#include "verify/prove.h"

enum {
    FIRST_SAMPLES = 32,
    LAST_SAMPLES = 100000,
    NARROWED_BITS = 80,
    FEW_INPUTS = 1 << 16,  /* are all run before Z3 is asked */
    MOST_INPUTS = 1 << 28, /* are all run if nothing else has decided */
};

/* Bounds are an extra, for which nobody wants to wait long. */
static const double SHARE_FOR_BOUNDS = 0.08;

bool has_time(const Inquiry *inquiry, uint64_t done)
{
    const VerifyHost *host = &inquiry->question->host;
    if (host->progress)
        host->progress(inquiry->method, done);
    return host->clock() < inquiry->deadline;
}

static void allow_share(Inquiry *inquiry, double share)
{
    const double now = inquiry->question->host.clock();
    inquiry->deadline = now + share * (inquiry->start + inquiry->question->seconds - now);
}

/* Returns whether the method is to be used, and gives it a share of the time that is left. */
static bool begin(Inquiry *inquiry, Method method, double share)
{
    if (inquiry->answer.verdict != VERDICT_UNKNOWN ||
        inquiry->answer.population == POPULATION_NONE || !(inquiry->question->methods & method))
        return false;
    inquiry->method = method;
    allow_share(inquiry, share);
    return true;
}

Range *new_bounds(const Inquiry *inquiry)
{
    const uint32_t count = inquiry->question->routine->parameter_count;
    Range *bounds = heap_allocate(inquiry->types->heap, count, sizeof *bounds);
    for (uint32_t i = 0; i < count; i++)
        bounds[i] = range_between(ONE, 0);
    return bounds;
}

void include_in_bounds(const Inquiry *inquiry, Range *bounds, Range range)
{
    if (range_is_empty(range) || (!range_is_empty(*bounds) && range_within(range, *bounds)))
        return;
    const Range wider = range_is_empty(*bounds) ? range : range_hull(*bounds, range);
    bounds->has_low = wider.has_low;
    bounds->has_high = wider.has_high;
    int_assign(inquiry->types->heap, &bounds->low, wider.low);
    int_assign(inquiry->types->heap, &bounds->high, wider.high);
}

/* Following each path gives bounds that see through loops and rounding. That is worth a try if
 * there is a range to start from. */
static void tighten_bounds(Inquiry *inquiry)
{
    const Question *question = inquiry->question;
    bool has_range = false;
    for (size_t i = 0; i < question->variations.count; i++) {
        const Variation *variation = &question->variations.items[i];
        has_range |= range_is_bounded(inquiry->domains[variation->variable]);
        for (unsigned j = 0; j < variation->size_count; j++)
            if (!range_is_point(inquiry->sizes[variation->variable][j]))
                return;
    }
    if (!has_range || !question->wants_bounds || !(question->methods & METHOD_SYMBOLIC))
        return;
    allow_share(inquiry, SHARE_FOR_BOUNDS);
    const Range *tighter = bound_each_path(inquiry);
    for (uint32_t i = 0; tighter && i < question->routine->parameter_count; i++)
        inquiry->answer.bounds[i] = range_meet(inquiry->answer.bounds[i], tighter[i]);
}

/* The report explains the first attempt that reached the end with obligations open. Induction
 * points at the loop that is the cause, where following paths only runs out of time. */
static void record_argument(Answer *answer, Proof proof)
{
    const Argument *old = &answer->argument;
    if (proof_is_complete(proof) || old->open_count == 0 ||
        (proof.argument.open_count > 0 && proof.argument.obstacle == NULL))
        answer->argument = proof.argument;
}

/* Returns whether the method has found a proof. A proof about an empty set counts for nothing, so
 * the verdict also needs one input that is in the set. */
static bool reason(Inquiry *inquiry, Method method, bool asks_z3, double share)
{
    Answer *answer = &inquiry->answer;
    if (!begin(inquiry, method, share))
        return false;
    const Proof proof =
        (method == METHOD_INDUCTION ? prove_by_induction : prove_each_path)(inquiry, asks_z3);
    const bool is_complete = proof_is_complete(proof);
    record_argument(answer, proof);
    inquiry->method = asks_z3 && (!is_complete || proof.argument.solved) ? METHOD_SOLVER : method;
    allow_share(inquiry, 0.05);
    if (!is_complete || answer->population == POPULATION_UNSEEN)
        try_leads(inquiry);
    for (uint64_t count = FIRST_SAMPLES;
         is_complete && answer->population == POPULATION_UNSEEN && count < LAST_SAMPLES; count *= 8)
        try_samples(inquiry, count, inquiry->question->seed + count);
    if (!is_complete || answer->population != POPULATION_SOME || answer->verdict != VERDICT_UNKNOWN)
        return is_complete;
    answer->verdict = VERDICT_PROVED;
    answer->bounds = proof.bounds;
    if (method == METHOD_INDUCTION)
        tighten_bounds(inquiry);
    return true;
}

/* Cheap refutations come first, and a method that can only refute comes last. */
static void try_methods(Inquiry *inquiry)
{
    const uint64_t seed = inquiry->question->seed;
    const bool waits_for_all = inquiry->question->waits_for_all;
    const bool may_ask_z3 = inquiry->question->methods & METHOD_SOLVER;
    allow_share(inquiry, 0.1);
    open_guide(inquiry);
    const uint64_t count = count_inputs(inquiry);
    const bool has_few = count <= FEW_INPUTS && inquiry->question->methods & METHOD_EXHAUSTIVE;
    if (count == 1 && begin(inquiry, METHOD_EXHAUSTIVE, 0.5))
        try_all(inquiry);
    if (count > 1 && begin(inquiry, METHOD_SAMPLING, 0.01))
        try_samples(inquiry, FIRST_SAMPLES, seed);
    bool has_proof = reason(inquiry, METHOD_INDUCTION, false, has_few ? 0.1 : 0.7);
    if (has_few && count > 1 && begin(inquiry, METHOD_EXHAUSTIVE, 0.7))
        try_all(inquiry);
    if (!has_few && begin(inquiry, METHOD_SAMPLING, 0.02))
        try_samples(inquiry, LAST_SAMPLES / 10, seed + 1);
    has_proof = has_proof ||
                (may_ask_z3 && inquiry->wants_z3 && reason(inquiry, METHOD_INDUCTION, true, 0.2));
    if (!has_proof)
        reason(inquiry, METHOD_SYMBOLIC, may_ask_z3,
               count <= MOST_INPUTS || (waits_for_all && inquiry->stragglers.count > 0) ? 0.3
                                                                                        : 0.7);
    if (!has_few && count <= MOST_INPUTS && begin(inquiry, METHOD_EXHAUSTIVE, 0.8))
        try_all(inquiry);
    if (!has_few && begin(inquiry, METHOD_SAMPLING, 0.1))
        try_samples(inquiry, LAST_SAMPLES, seed + 2);
    if (begin(inquiry, METHOD_SAMPLING, waits_for_all ? 1 : 0.2))
        try_stragglers(inquiry);
    close_guide(inquiry);
}

static void confirm_counterexample(Inquiry *inquiry, Diagnostics *errors)
{
    Answer *answer = &inquiry->answer;
    inquiry->deadline = inquiry->question->host.clock() + inquiry->question->seconds / 10;
    simplify_counterexample(inquiry);
    if (run_trial(inquiry, NULL, errors) == TRIAL_FAILED)
        build_values(inquiry, &answer->counterexample, &(bool){false});
    else
        answer->verdict = VERDICT_UNKNOWN;
}

static Answer inquire(const Question *question, Diagnostics *errors)
{
    const Types *types = question->machine->types;
    const size_t count = question->variables.count;
    Inquiry inquiry = {question, types, .start = question->host.clock(), .arena.heap = types->heap};
    inquiry.domains = arena_allocate(&inquiry.arena, count, sizeof *inquiry.domains);
    inquiry.sizes = arena_allocate(&inquiry.arena, count, sizeof *inquiry.sizes);
    for (size_t i = 0; i < question->variations.count; i++) {
        const Variation *variation = &question->variations.items[i];
        inquiry.domains[variation->variable] = variation->range;
        inquiry.sizes[variation->variable] =
            arena_allocate(&inquiry.arena, variation->size_count, sizeof(Range));
    }
    try_methods(&inquiry);

    Answer *answer = &inquiry.answer;
    if (answer->verdict == VERDICT_REFUTED)
        confirm_counterexample(&inquiry, errors);
    answer->method = answer->verdict == VERDICT_UNKNOWN ? METHOD_SAMPLING : inquiry.method;
    answer->is_out_of_memory = inquiry.is_machine_lost;
    if (inquiry.is_machine_lost && answer->verdict == VERDICT_UNKNOWN)
        answer->argument.obstacle = "a run of the interpreter ran out of memory";
    cut_input(&inquiry, 0);
    arena_release(&inquiry.arena);
    return *answer;
}

/* Z3 finds far more among bit vectors than among integers, and bit vectors need bounds. */
static Answer look_among_smaller_inputs(Question question, Diagnostics *errors)
{
    Heap *heap = question.machine->types->heap;
    const Int high = calculate(heap, ONE, OP_SHIFT_LEFT, int_small(NARROWED_BITS));
    Variation *variations = heap_allocate(heap, question.variations.count, sizeof *variations);
    bool has_narrowed = false;
    for (size_t i = 0; i < question.variations.count; i++) {
        variations[i] = question.variations.items[i];
        const Range narrow =
            range_meet(variations[i].range, range_between(negative(heap, high), high));
        if (!range_is_bounded(variations[i].range) && !range_is_empty(narrow)) {
            variations[i].range = narrow;
            has_narrowed = true;
        }
    }
    question.variations.items = variations;
    question.methods &= METHOD_SYMBOLIC | METHOD_SOLVER;
    return has_narrowed ? inquire(&question, errors) : (Answer){VERDICT_UNKNOWN};
}

static Answer answer_question(const Question *question, Diagnostics *errors)
{
    const double start = question->host.clock();
    const Answer answer = inquire(question, errors);
    if (answer.verdict != VERDICT_UNKNOWN || answer.solver != SOLVER_UNDECIDED ||
        answer.argument.obstacle || answer.endless)
        return answer;
    Question again = *question;
    again.seconds -= question->host.clock() - start;
    const Answer narrower = look_among_smaller_inputs(again, errors);
    return narrower.verdict == VERDICT_REFUTED ? narrower : answer;
}

static bool drop_text(void *context, const char *text, size_t length)
{
    (void)context, (void)text, (void)length;
    return true;
}

Answer verify(const Question *question, Diagnostics *errors)
{
    Machine *machine = question->machine;
    const Machine before = *machine;
    Buffer dropped = {.heap = machine->types->heap, .drain = drop_text};
    machine->output = &dropped;
    machine->tape->can_rewind = true;
    const Answer answer = answer_question(question, errors);
    tape_restart(machine->tape);
    buffer_release(&dropped);
    machine->output = before.output;
    machine->keep_going = before.keep_going;
    machine->context = before.context;
    return answer;
}
