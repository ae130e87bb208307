/* Discharges obligations: by ranges, by the decider, bit by bit, or by Z3. One that stays open may
 * suggest an input on which the routine fails, and that becomes a lead. */
#include "verify/logic/circuit.h"
#include "verify/symbolic/symbolic.h"

enum {
    FEW_GUESSES = 40,
    MOST_IN_VAIN = 16,        /* long searches that decide nothing; later ones are short */
    MOST_OPEN_TO_DECIDE = 24, /* after so many, the attempt is lost or is Z3's anyway */
    MOST_FACTS_TO_DECIDE = 1000,
    MOST_FAILED_CIRCUITS = 3,
    LOOK_BACK = 64,
};

static const double SHARE_OF_Z3 = 0.25;

/* Whether the condition can be false. */
static Decision decide_against(Prover *prover, Term condition)
{
    Facts *facts = &prover->facts;
    const Term known = simplified(facts, condition);
    if (term_is(known, ONE))
        return IMPOSSIBLE;
    if (prover->open.count > MOST_OPEN_TO_DECIDE || facts->list.count > MOST_FACTS_TO_DECIDE ||
        prover->argument.obstacle || !may_take_time(prover))
        return UNDECIDED;
    const FactMark mark = facts_mark(facts);
    const bool tries_hard = prover->mood == MOOD_PROVING && prover->in_vain < MOST_IN_VAIN;
    const Decision decision =
        facts_constrain(facts, condition, range_point(0))
            ? decide(&prover->decider, tries_hard ? MOST_GUESSES : FEW_GUESSES)
            : IMPOSSIBLE;
    prover->in_vain +=
        tries_hard && (prover->decider.guesses_left == 0 || prover->decider.linear.pairs_left == 0);
    facts_retract(facts, mark);
    if (decision == IMPOSSIBLE)
        use_rule(prover, RULE_ARITHMETIC);
    return decision;
}

static bool holds_bit_by_bit(Prover *prover, Term condition)
{
    if (prover->failed_circuits == MOST_FAILED_CIRCUITS || prover->argument.obstacle)
        return false;
    const bool is_proved = circuit_proves(&prover->facts, condition);
    prover->failed_circuits += !is_proved;
    if (is_proved)
        use_rule(prover, RULE_BITS);
    return is_proved;
}

/* Following each path saves its questions for Z3 until the end, since they are so many. */
static Decision decide_by_all_means(Prover *prover, Term condition)
{
    const Decision decision = decide_against(prover, condition);
    if (decision != UNDECIDED || prover->mood != MOOD_PROVING)
        return decision;
    if (holds_bit_by_bit(prover, condition))
        return IMPOSSIBLE;
    if (prover->plan == NULL)
        return UNDECIDED;
    prover->inquiry->wants_z3 = true;
    if (!prover->asks_z3 || prover->open.count > MOST_OPEN_TO_DECIDE ||
        !z3_proves(prover, &(Obligation){prover->facts.premises, condition}, 1, SHARE_OF_Z3))
        return UNDECIDED;
    prover->argument.solved++;
    return IMPOSSIBLE;
}

bool holds(Prover *prover, Term condition)
{
    return decide_by_all_means(prover, condition) == IMPOSSIBLE;
}

bool plainly_holds(Prover *prover, Term condition)
{
    return decide_against(prover, condition) == IMPOSSIBLE;
}

/* Each path meets again the obligations that lie before its forks. */
static bool is_already_open(const Prover *prover, Term condition)
{
    for (size_t i = 0; prover->plan == NULL && i < prover->open.count && i < LOOK_BACK; i++) {
        const Obligation *old = &prover->open.items[i].obligation;
        if (term_order(old->condition, condition) != 0)
            continue;
        const Premise *premise = prover->facts.premises;
        while (premise && premise != old->premises)
            premise = premise->outer;
        if (premise == old->premises)
            return true;
    }
    return false;
}

/* Under a premise, even a certain failure lets execution go on, for the inputs that skip it. */
bool require(Prover *prover, Term condition, Span span)
{
    Facts *facts = &prover->facts;
    if (!term_is(prover->premise, ONE))
        condition = term_implies(&prover->terms, prover->premise, condition);
    if (prover->mood == MOOD_ASSUMING)
        return facts_assume(facts, condition);
    prover->argument.obligations += prover->mood == MOOD_PROVING;
    if (term_is(simplified(facts, condition), ONE))
        return true;
    if (prover->mood == MOOD_PROVING && !is_already_open(prover, condition)) {
        const Decision decision = decide_by_all_means(prover, condition);
        if (decision == POSSIBLE)
            leave_lead(prover);
        if (decision != IMPOSSIBLE)
            VECTOR_PUSH(&prover->heap, prover->open, (Open){{facts->premises, condition, span}});
    }
    return facts_add(facts, condition);
}

bool require_that(Prover *prover, Term a, Operator op, Term b, Span span)
{
    return require(prover, term_compare(&prover->terms, a, op, b), span);
}

void doubt_ending(Prover *prover, Term condition, const Stmt *stmt, Span span)
{
    if (prover->mood == MOOD_PROVING)
        VECTOR_PUSH(&prover->heap, prover->open,
                    (Open){{prover->facts.premises, condition, span}, DOUBT_ENDLESS, stmt});
}
