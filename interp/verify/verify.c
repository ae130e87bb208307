/* Chooses the methods, and shares the time between them. */
#include "verify/inquiry.h"

enum {
    FIRST_SAMPLES = 32,
    LAST_SAMPLES = 100000,
    MOST_HINTS = 4096,
    NARROWED_BITS = 80,
    FEW_INPUTS = 1 << 16,  /* are all run before the solver is asked */
    MOST_INPUTS = 1 << 28, /* are all run if nothing else has decided */
};

#define PROVER_MEMORY ((size_t)3 << 29)

typedef struct Attempt {
    Inquiry *inquiry;
    Terms terms;
    Paths paths;
} Attempt;

bool has_time(const Inquiry *inquiry, uint64_t done)
{
    const VerifyHost *host = &inquiry->question->host;
    if (host->progress)
        host->progress(inquiry->method, done);
    return host->clock() < inquiry->deadline;
}

/* Returns whether the method is to be used, and gives it a share of the time that is left. */
static bool begin(Inquiry *inquiry, Method method, double share)
{
    const Question *question = inquiry->question;
    if (inquiry->answer.verdict != VERDICT_UNKNOWN || !(question->methods & method))
        return false;
    const double now = question->host.clock();
    inquiry->method = method;
    inquiry->deadline = now + share * (inquiry->start + question->seconds - now);
    return true;
}

void clear_bounds(Inquiry *inquiry)
{
    for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++)
        inquiry->answer.bounds[i] = range_between(ONE, 0);
}

void include_in_bounds(Inquiry *inquiry, uint32_t parameter, Range range)
{
    Range *bounds = &inquiry->answer.bounds[parameter];
    if (range_is_empty(range) || (!range_is_empty(*bounds) && range_within(range, *bounds)))
        return;
    const Range wider = range_is_empty(*bounds) ? range : range_hull(*bounds, range);
    bounds->has_low = wider.has_low;
    bounds->has_high = wider.has_high;
    int_assign(inquiry->types->heap, &bounds->low, wider.low);
    int_assign(inquiry->types->heap, &bounds->high, wider.high);
}

static void list_inputs(Inquiry *inquiry)
{
    const Question *question = inquiry->question;
    Heap *heap = inquiry->types->heap;
    VECTOR(Range) ranges = {0};
    for (size_t i = 0; i < question->variation_count; i++) {
        const Variation *variation = &question->variations[i];
        for (size_t left = varied_count(question->start[variation->parameter]); left > 0; left--)
            VECTOR_PUSH(heap, ranges, variation->range);
    }
    inquiry->ranges = ranges.items;
    inquiry->input_count = ranges.count;
    inquiry->input = heap_allocate(heap, ranges.count, sizeof(Int));
}

/* A comparison with a constant suggests that constant as an input. */
static void collect_hints(Inquiry *inquiry, const Terms *terms)
{
    Heap *heap = inquiry->types->heap;
    for (size_t i = 0; i < terms->atoms.count && inquiry->hints.count < MOST_HINTS; i++) {
        const Atom *atom = terms->atoms.items[i];
        if (atom->kind == ATOM_ZERO || atom->kind == ATOM_NATURAL)
            VECTOR_PUSH(heap, inquiry->hints, negative(heap, atom->operands->offset));
    }
}

static void attempt_paths(void *context)
{
    Attempt *attempt = context;
    explore(attempt->inquiry, &attempt->paths);
}

static void attempt_solver(void *context)
{
    const Attempt *attempt = context;
    ask_solver(attempt->inquiry, &attempt->paths);
}

static void run_symbolically(Attempt *attempt)
{
    Answer *answer = &attempt->inquiry->answer;
    const Paths *paths = &attempt->paths;
    clear_bounds(attempt->inquiry);
    if (!heap_try(attempt->terms.heap, attempt_paths, attempt))
        answer->obstacle = "its share of the memory ran out";
    answer->paths = paths->count;
    answer->obligations = paths->obligation_count;
    answer->open_count = paths->open.count;
    if (paths->open.count > 0)
        answer->first_open = paths->open.items[0].span;
    else if (answer->obstacle == NULL)
        answer->verdict = VERDICT_PROVED;
    collect_hints(attempt->inquiry, &attempt->terms);
}

/* Cheap refutations come first, and a method that can only refute comes last. */
static void decide(void *context)
{
    Attempt *attempt = context;
    Inquiry *inquiry = attempt->inquiry;
    const uint64_t seed = inquiry->question->seed;
    const uint64_t count = count_inputs(inquiry);
    const bool has_few = count <= FEW_INPUTS && inquiry->question->methods & METHOD_EXHAUSTIVE;
    if (count > 1 && begin(inquiry, METHOD_SAMPLING, 0.03))
        try_samples(inquiry, FIRST_SAMPLES, seed);
    if (count > 1 || !has_few)
        if (begin(inquiry, METHOD_SYMBOLIC, has_few ? 0.1 : 0.6))
            run_symbolically(attempt);
    if (has_few && begin(inquiry, METHOD_EXHAUSTIVE, 0.9)) {
        try_all(inquiry);
        return; /* the bounds are no longer those of the paths */
    }
    if (inquiry->answer.open_count > 0 && begin(inquiry, METHOD_SAMPLING, 0.03))
        try_samples(inquiry, LAST_SAMPLES / 10, seed + 1);
    if (inquiry->answer.open_count > 0 &&
        begin(inquiry, METHOD_SOLVER, count <= MOST_INPUTS ? 0.3 : 0.8))
        heap_try(attempt->terms.heap, attempt_solver, attempt);
    if (count <= MOST_INPUTS && begin(inquiry, METHOD_EXHAUSTIVE, 0.9))
        try_all(inquiry);
    if (begin(inquiry, METHOD_SAMPLING, 0.2))
        try_samples(inquiry, LAST_SAMPLES, seed + 2);
}

static Answer inquire(const Question *question, Diagnostics *errors)
{
    Heap *heap = question->machine->types->heap;
    Inquiry inquiry = {question, question->machine->types, .start = question->host.clock()};
    inquiry.answer.bounds = heap_allocate(heap, question->routine->parameter_count, sizeof(Range));
    list_inputs(&inquiry);

    Heap prover_heap = {.limit = heap->limit < PROVER_MEMORY ? heap->limit : PROVER_MEMORY};
    Attempt attempt = {
        &inquiry, {&prover_heap, .arena.heap = &prover_heap}, {.terms = &attempt.terms}};
    if (!heap_try(heap, decide, &attempt))
        inquiry.answer.obstacle = "a run of the interpreter ran out of memory";
    heap_release(&prover_heap);

    Answer *answer = &inquiry.answer;
    answer->method = answer->verdict == VERDICT_UNKNOWN ? METHOD_SAMPLING : inquiry.method;
    if (answer->verdict == VERDICT_REFUTED) {
        inquiry.deadline = question->host.clock() + question->seconds / 10;
        simplify_counterexample(&inquiry);
        answer->counterexample = values_for_input(&inquiry);
        if (run_trial(&inquiry, false, errors) != TRIAL_FAILED)
            answer->verdict = VERDICT_UNKNOWN;
    }
    return *answer;
}

/* Z3 finds far more among bit vectors than among integers, and those need bounds. */
static Answer look_among_smaller_inputs(Question question, Diagnostics *errors)
{
    Heap *heap = question.machine->types->heap;
    const Int high = calculate(heap, ONE, OP_SHIFT_LEFT, int_small(NARROWED_BITS));
    Variation *variations = heap_allocate(heap, question.variation_count, sizeof *variations);
    bool has_narrowed = false;
    for (size_t i = 0; i < question.variation_count; i++) {
        variations[i] = question.variations[i];
        if (!range_is_bounded(variations[i].range)) {
            variations[i].range =
                range_meet(variations[i].range, range_between(negative(heap, high), high));
            has_narrowed = true;
        }
    }
    question.variations = variations;
    question.methods &= METHOD_SYMBOLIC | METHOD_SOLVER;
    return has_narrowed ? inquire(&question, errors) : (Answer){VERDICT_UNKNOWN};
}

Answer verify(const Question *question, Diagnostics *errors)
{
    const double start = question->host.clock();
    const Answer answer = inquire(question, errors);
    if (answer.verdict != VERDICT_UNKNOWN || answer.solver != SOLVER_UNDECIDED)
        return answer;
    Question again = *question;
    again.seconds -= question->host.clock() - start;
    const Answer narrower = look_among_smaller_inputs(again, errors);
    return narrower.verdict == VERDICT_REFUTED ? narrower : answer;
}
