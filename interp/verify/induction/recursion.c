/* Proves a recursive routine for any depth, much as loop.c proves a loop. The head is the routine's
 * start, `round` is the depth, and each recursive call is the end of a round. Such a call is not
 * run. In its place the proof assumes some promises about the results, which the body must keep
 * too. */
#include "verify/induction/loop.h"

enum { MOST_PROMISES = 96 };

typedef VECTOR(Candidate) Candidates;

typedef struct Contract {
    Loop loop;          /* first, so that a pass can find the rest */
    const Scope *scope; /* in which its passes run */
    Direction direction;
    Mood mood;           /* of the passes that count */
    Term *results;       /* an unknown for each parameter's final value */
    Candidates promises; /* about the results and the head */
    Candidates variants; /* each is dropped unless every recursive call makes it smaller */

    bool is_probing;
    State calls; /* while probing: the arguments of all recursive calls, merged */
} Contract;

static uint32_t parameter_count(const Contract *contract)
{
    return contract->scope->routine->parameter_count;
}

static uint32_t head_object(const Contract *contract, uint32_t parameter)
{
    return contract->scope->variables[parameter].object;
}

static bool is_changed(const Contract *contract, uint32_t parameter)
{
    return contract->scope->routine->variables.items[parameter]->is_changed;
}

/* Promises */

static bool replace_result(Rewriter *rewriter, const Atom *atom, Term *image)
{
    const Contract *contract = rewriter->context;
    const Prover *prover = contract->loop.prover;
    for (uint32_t i = 0; i < parameter_count(contract); i++) {
        if (contract->results[i].sum == atom->sum) {
            *image = object_of(prover, prover->scope->variables[i])->value;
            return true;
        }
    }
    return false;
}

/* Rewrites a promise to be about a run that began at `moment`, and that has just ended. */
static bool read_promise(Contract *contract, Term *promise, Moment moment)
{
    Rewriter rewriter = {&contract->loop.prover->terms, replace_result, contract};
    const bool is_restated = restate(&contract->loop, promise, moment);
    *promise = term_rewrite(&rewriter, *promise);
    return is_restated && !rewriter.has_failed;
}

static void promise(Contract *contract, Term a, Operator op, Term b)
{
    Prover *prover = contract->loop.prover;
    if (contract->promises.count < MOST_PROMISES)
        VECTOR_PUSH(&prover->heap, contract->promises,
                    (Candidate){term_compare(&prover->terms, a, op, b)});
}

static void guess_promises(Contract *contract)
{
    Terms *terms = &contract->loop.prover->terms;
    const Slot *slots = contract->loop.slots;
    for (uint32_t i = 0; i < parameter_count(contract); i++) {
        const Term result = contract->results[i];
        if (result.sum == NULL)
            continue;
        const Term gain =
            term_subtract(terms, result, slots[head_object(contract, i)].forgotten.value);
        promise(contract, result, OP_GREATER_EQUAL, constant(0));
        promise(contract, result, OP_GREATER_EQUAL, constant(ONE));
        promise(contract, result, OP_LESS_EQUAL, constant(0));
        promise(contract, gain, OP_GREATER_EQUAL, constant(0));
        promise(contract, gain, OP_LESS_EQUAL, constant(0));
        for (uint32_t j = 0; j < parameter_count(contract); j++) {
            const Term other = slots[head_object(contract, j)].forgotten.value;
            if (j != i && other.sum) {
                promise(contract, gain, OP_EQUAL, other);
                promise(contract, gain, OP_EQUAL, term_scale(terms, other, MINUS_ONE));
            }
        }
    }
}

static bool assume_promises(Contract *contract, Moment moment)
{
    Prover *prover = contract->loop.prover;
    for (uint32_t i = 0; i < parameter_count(contract); i++)
        if (is_changed(contract, i))
            forget_object(prover, object_of(prover, prover->scope->variables[i]),
                          (Serial){contract->loop.stmt});
    for (size_t i = 0; i < contract->promises.count; i++) {
        Term condition = contract->promises.items[i].condition;
        if (!contract->promises.items[i].is_dropped && read_promise(contract, &condition, moment) &&
            !facts_assume(&prover->facts, condition))
            return false;
    }
    return true;
}

static void check_promises(Contract *contract)
{
    Loop *loop = &contract->loop;
    for (size_t i = 0; i < contract->promises.count; i++) {
        Candidate *candidate = &contract->promises.items[i];
        Term condition = candidate->condition;
        if (!candidate->is_dropped && !(read_promise(contract, &condition, (Moment){loop->round}) &&
                                        holds(loop->prover, condition)))
            loop->has_weakened = candidate->is_dropped = true;
    }
}

/* Recursive calls */

/* Whether each argument is a whole object of its own, with the sizes that the head has. */
static bool fits(const Prover *prover, const Contract *contract)
{
    const View *views = prover->scope->variables;
    for (uint32_t i = 0; i < prover->scope->routine->parameter_count; i++) {
        for (uint32_t j = 0; j < i; j++)
            if (views[j].object == views[i].object)
                return false;
        if (views[i].count > 0 ||
            (contract && !have_same_sizes(object_of(prover, views[i]),
                                          &contract->loop.start.items[head_object(contract, i)])))
            return false;
    }
    return true;
}

static void note_call(Contract *contract)
{
    Loop *loop = &contract->loop;
    Prover *prover = loop->prover;
    for (const Premise *each = prover->facts.premises; each != loop->premises; each = each->outer)
        note_distances(loop, each->condition);
    if (contract->calls.items)
        merge_states(prover,
                     unknown_number(prover, new_serial(prover, (Serial){0}), range_between(0, ONE)),
                     contract->calls);
    contract->calls = save_state(prover);
    contract->calls.count = loop->start.count;
}

static void check_call(Contract *contract)
{
    Loop *loop = &contract->loop;
    check_guess(loop);
    for (size_t i = 0; i < contract->variants.count && find_limit(loop) == NULL; i++) {
        Candidate *variant = &contract->variants.items[i];
        variant->is_dropped = variant->is_dropped || !shrinks(loop, variant->condition);
    }
}

/* The check sees the arguments in the place of the head's parameters. */
static bool use_contract(Prover *prover, Contract *contract)
{
    Loop *loop = &contract->loop;
    const State here = save_state(prover);
    restore_state(prover, loop->start);
    for (uint32_t i = 0; i < parameter_count(contract); i++)
        prover->state.items[head_object(contract, i)] =
            here.items[prover->scope->variables[i].object];
    const State arguments = save_state(prover);
    if (contract->is_probing)
        note_call(contract);
    else if (prover->mood == contract->mood)
        check_call(contract);
    restore_state(prover, here);
    const bool ok = assume_promises(
        contract, (Moment){term_add(&prover->terms, loop->round, constant(ONE)), &arguments});
    heap_free(&prover->heap, here.items);
    heap_free(&prover->heap, arguments.items);
    return ok;
}

/* Proving */

static void run_pass(Contract *contract)
{
    Loop *loop = &contract->loop;
    Prover *prover = loop->prover;
    const Mark mark = mark_knowledge(prover);
    prover->pass_depth++;
    loop->has_weakened = false;
    for (size_t i = 0; i < contract->variants.count; i++)
        contract->variants.items[i].is_dropped = false;
    if (enter_head(loop, loop->round) && run_body(prover, contract->direction))
        check_promises(contract);
    prover->pass_depth--;
    retract(prover, mark);
}

static void add_variants(Contract *contract, Term term)
{
    Prover *prover = contract->loop.prover;
    VECTOR_PUSH(&prover->heap, contract->variants, (Candidate){term});
    VECTOR_PUSH(&prover->heap, contract->variants,
                (Candidate){term_scale(&prover->terms, term, MINUS_ONE)});
}

static void make_guess(Contract *contract)
{
    Loop *loop = &contract->loop;
    Prover *prover = loop->prover;
    for (uint32_t i = 0; i < parameter_count(contract); i++)
        forget_slot(loop, head_object(contract, i));
    prover->mood = MOOD_TRUSTING;
    contract->is_probing = true;
    run_pass(contract);
    contract->is_probing = false;
    prover->mood = contract->mood;
    if (contract->calls.items) {
        restore_state(prover, contract->calls);
        guess_from_round(loop);
    }
    guess_promises(contract);
    for (size_t i = 0; i < loop->distances.count; i++)
        add_variants(contract, loop->distances.items[i].term);
    check_start(loop);
}

static bool is_shown_to_end(const Contract *contract)
{
    bool has_variant = false;
    for (size_t i = 0; i < contract->variants.count; i++)
        has_variant |= !contract->variants.items[i].is_dropped;
    return has_variant || find_limit(&contract->loop);
}

static void pass_over_body(Loop *loop)
{
    run_pass((Contract *)loop);
}

static bool prove_contract(Prover *prover, Scope *scope, const Stmt *call)
{
    const uint32_t count = call->call.count;
    Contract contract = {.scope = scope,
                         call->call.direction,
                         prover->mood,
                         arena_allocate(&prover->arena, count, sizeof(Term))};
    for (uint32_t i = 0; i < count; i++) /* older than the head, so that restating keeps them */
        if (is_changed(&contract, i) && view_rank(prover, scope->variables[i]) == 0)
            contract.results[i] =
                unknown_number(prover, new_serial(prover, (Serial){0}), (Range){0});
    contract.loop = begin_loop(prover, call);
    scope->contract = &contract;
    make_guess(&contract);
    check_until_stable(&contract.loop, pass_over_body);
    scope->contract = NULL;
    if (!is_shown_to_end(&contract))
        doubt_ending(prover, constant(0), call, call->span);
    use_rule(prover, RULE_RECURSION);
    restore_state(prover, contract.loop.start);
    const bool ok = assume_promises(&contract, (Moment){constant(0), &contract.loop.start});
    end_loop(&contract.loop);
    return ok;
}

bool summarise_recursion(Prover *prover, Scope *scope, const Stmt *call)
{
    Contract *contract = NULL;
    for (const Scope *outer = scope->caller; outer && contract == NULL; outer = outer->caller)
        if (outer->contract && outer->routine == scope->routine &&
            outer->contract->direction == call->call.direction)
            contract = outer->contract;
    if (!fits(prover, contract) || (contract == NULL && takes_care(prover, call, CARE_DEPTHS)))
        return rely_on_claim(prover, call);
    return contract ? use_contract(prover, contract) : prove_contract(prover, scope, call);
}
