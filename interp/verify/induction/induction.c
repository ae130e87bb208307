/* Proves by induction. The first attempt forgets as much as it can. If an obligation stays open,
 * the unknowns in it show what should not have been forgotten, and the plan for the next attempt
 * keeps more: it takes an input value by value, or runs a loop or a call with more care. */
#include "verify/induction/plan.h"

enum {
    FEW_LEADS = 4,
    FEW_VALUES = 130,
    MOST_VALUES = 1024,
    BLAME_MEMORY = 16 << 20,
    MOST_CASES = 1 << 14,
    CASE_MEMORY = 320 << 20
};

/* What the open obligations depend on. */
typedef struct Blame {
    Prover *prover;
    bool *is_input_blamed;
} Blame;

static Treatment *treatment_of(Plan *plan, const Stmt *stmt)
{
    for (size_t i = 0; i < plan->treatments.count; i++)
        if (plan->treatments.items[i].stmt == stmt)
            return &plan->treatments.items[i];
    return NULL;
}

bool takes_care(Prover *prover, const Stmt *stmt, Care care)
{
    Plan *plan = prover->plan;
    if (treatment_of(plan, stmt) == NULL)
        VECTOR_PUSH(prover->inquiry->types->heap, plan->treatments, (Treatment){stmt});
    Treatment *treatment = treatment_of(plan, stmt);
    treatment->offered |= care;
    return (treatment->taken | plan->everywhere) & care;
}

/* Refining the plan */

static void blame_statement(Plan *plan, const Stmt *stmt, unsigned cares, size_t serial)
{
    Treatment *treatment = stmt ? treatment_of(plan, stmt) : NULL;
    if (treatment == NULL)
        return;
    treatment->serial =
        treatment->blamed && treatment->serial < serial ? treatment->serial : serial;
    treatment->blamed |= cares;
}

static bool blame_atom(Rewriter *rewriter, const Atom *atom, Term *image)
{
    (void)image;
    const Blame *blame = rewriter->context;
    if (atom->kind != ATOM_UNKNOWN)
        return false;
    const size_t serial = (size_t)int_small_value(atom->operands->offset);
    const Serial *origin = &blame->prover->serials.items[serial];
    if (serial < blame->prover->inquiry->question->variables.count)
        blame->is_input_blamed[serial] = true;
    blame_statement(blame->prover->plan, origin->cause,
                    origin->is_cells ? CARE_ANY : CARE_ANY & ~CARE_CELLS, serial);
    return false;
}

static uint64_t count_cases(const Inquiry *inquiry, const Plan *plan)
{
    uint64_t count = 1;
    for (size_t i = 0; i < plan->splits.count; i++)
        count *= range_count(inquiry->types->heap, inquiry->domains[plan->splits.items[i]]);
    return count;
}

/* Splits by the blamed input that has the fewest values. With no blame, any input may serve. */
static bool add_split(const Prover *prover, const bool *is_blamed, uint64_t most_values)
{
    const Inquiry *inquiry = prover->inquiry;
    uint64_t fewest = most_values + 1;
    uint32_t best = 0;
    for (uint32_t i = 0; i < inquiry->question->variables.count; i++) {
        const uint64_t count = range_count(inquiry->types->heap, prover->domains[i]);
        if ((is_blamed == NULL || is_blamed[i]) && count > 1 && count < fewest &&
            inquiry->question->start.items[i].rank == 0 &&
            inquiry->question->start.items[i].type != TYPE_STACK) {
            fewest = count;
            best = i;
        }
    }
    if (fewest > most_values || fewest * count_cases(inquiry, prover->plan) > MOST_CASES)
        return false;
    VECTOR_PUSH(inquiry->types->heap, prover->plan->splits, best);
    return true;
}

/* Gives the Care to the statements that can use it, and returns whether there are any. Unrolling
 * nested loops multiplies the cost, so of the blamed loops only the outermost is unrolled. */
static bool add_care(Plan *plan, Care care, bool needs_blame)
{
    Treatment *first = NULL;
    for (size_t i = 0; i < plan->treatments.count; i++) {
        Treatment *each = &plan->treatments.items[i];
        if (!(each->offered & ~each->taken & care) || (needs_blame && !(each->blamed & care)))
            continue;
        first = first && first->serial <= each->serial ? first : each;
        each->taken |= needs_blame && care == CARE_UNROLL ? 0 : care;
    }
    if (first)
        first->taken |= care;
    plan->everywhere |= first ? care & CARE_DEPTHS : 0;
    return first != NULL;
}

static Blame begin_blame(Prover *prover)
{
    for (size_t i = 0; i < prover->plan->treatments.count; i++)
        prover->plan->treatments.items[i].blamed = 0;
    return (Blame){prover,
                   arena_allocate(&prover->inquiry->arena,
                                  prover->inquiry->question->variables.count, sizeof(bool))};
}

/* One kind of refinement at a time, since each makes all later attempts dearer. */
static void refine_plan(Prover *prover, void *has_refined)
{
    Plan *plan = prover->plan;
    Blame blame = begin_blame(prover);
    for (size_t i = 0; i < prover->open.count; i++) {
        const Open *open = &prover->open.items[i];
        blame_statement(plan, open->cause, CARE_ANY, 0);
        term_rewrite(&(Rewriter){&prover->terms, blame_atom, &blame}, open->obligation.condition);
    }
    bool is_done = false;
    for (int needs_blame = 1; needs_blame >= 0 && !is_done; needs_blame--)
        is_done = add_care(plan, CARE_RELATIONS, needs_blame) ||
                  add_care(plan, CARE_DEPTHS, needs_blame) ||
                  add_split(prover, needs_blame ? blame.is_input_blamed : NULL, MOST_VALUES) ||
                  add_care(plan, CARE_CELLS, needs_blame) ||
                  add_care(plan, CARE_UNROLL, needs_blame);
    *(bool *)has_refined = is_done;
}

/* Unknown exponents are slow to reason about. So the first one that comes from an input with few
 * values ends the attempt, and the next attempts take that input value by value. */
bool accept_exponent(Prover *prover, Term exponent)
{
    if (!prover->plan->can_be_refined || prover->plan->splits.count > 0)
        return true;
    Blame blame = begin_blame(prover);
    term_rewrite(&(Rewriter){&prover->terms, blame_atom, &blame}, exponent);
    return !add_split(prover, blame.is_input_blamed, FEW_VALUES) ||
           give_up(prover, "it starts again");
}

/* With many cases to come, it also pays to unroll the loops that exponents come from. */
static void avoid_powers(Prover *prover, void *context)
{
    (void)context;
    Blame blame = begin_blame(prover);
    Rewriter rewriter = {&prover->terms, blame_atom, &blame};
    for (size_t i = 0; i < prover->terms.atoms.count; i++)
        if (prover->terms.atoms.items[i]->kind == ATOM_POWER)
            term_rewrite(&rewriter, *prover->terms.atoms.items[i]->operands);
    add_care(prover->plan, CARE_UNROLL, true);
}

/* Attempts */

static void attempt_case(Prover *prover, void *context)
{
    Range *bounds = context;
    const Inquiry *inquiry = prover->inquiry;
    if (begin_inputs(prover) && run_asked(prover, UINT32_MAX)) {
        for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++) {
            const Object *object = &prover->state.items[FIRST_INPUT + i];
            const Range range = has_cells(object) ? cells_range(prover, object->cells)
                                                  : known_range(&prover->facts, object->value);
            if (count_cells(object, 0) != 0)
                include_in_bounds(inquiry, &bounds[i],
                                  range_meet(range, value_range(prover, object)));
        }
        if (inquiry->answer.population == POPULATION_UNSEEN && prover->open.count == 0 &&
            inquiry->leads.count < FEW_LEADS)
            find_lead(prover);
    }
    prove_claims(prover);
}

/* The inputs of a case: each one that is split has one value, and the first changes slowest. */
static void choose_case(const Inquiry *inquiry, const Plan *plan, uint64_t number, Range *domains)
{
    Heap *heap = inquiry->types->heap;
    for (size_t i = 0; i < inquiry->question->variables.count; i++)
        domains[i] = inquiry->domains[i];
    for (size_t i = plan->splits.count; i-- > 0;) {
        Range *domain = &domains[plan->splits.items[i]];
        const uint64_t count = range_count(heap, *domain);
        *domain =
            range_point(calculate(heap, domain->low, OP_ADD, int_small((int64_t)(number % count))));
        number /= count;
    }
}

static void add_case(Argument *whole, const Argument *part)
{
    whole->paths++;
    whole->obligations += part->obligations;
    whole->solved += part->solved;
    whole->rules |= part->rules;
    whole->obstacle = part->obstacle;
    whole->open_count = part->open_count;
    whole->first_open = part->first_open;
    whole->doubt = part->doubt;
}

Proof prove_by_induction(Inquiry *inquiry, bool asks_z3)
{
    Range *domains =
        arena_allocate(&inquiry->arena, inquiry->question->variables.count, sizeof *domains);
    Plan plan = {.can_be_refined = true};
    Proof proof = {.bounds = new_bounds(inquiry)};
    Argument setback = {0}; /* the latest attempt that was refined */
    for (uint64_t number = 0; number < count_cases(inquiry, &plan) && proof_is_complete(proof);) {
        const size_t split_count = plan.splits.count;
        Range *bounds = new_bounds(inquiry);
        bool has_refined = false;
        Prover prover;
        choose_case(inquiry, &plan, number, domains);
        prover_open(&prover, inquiry, &plan, CASE_MEMORY);
        prover.domains = domains;
        prover.asks_z3 = asks_z3;
        prover_try(&prover, attempt_case, bounds);
        sum_up(&prover);
        prover.heap.limit += BLAME_MEMORY;
        if (plan.splits.count > split_count)
            has_refined = true;
        else if (prover.open.count > 0 && has_time(inquiry, prover.steps))
            prover_try(&prover, refine_plan, &has_refined);
        else if (split_count > 0)
            prover_try(&prover, avoid_powers, NULL);
        prover_close(&prover);
        if (has_refined) {
            setback = prover.argument;
            setback.obstacle = NULL;
        } else {
            add_case(&proof.argument, &prover.argument);
            for (uint32_t i = 0; i < inquiry->question->routine->parameter_count; i++)
                include_in_bounds(inquiry, &proof.bounds[i], bounds[i]);
            number++;
        }
        /* The new cases divide the old ones, so those that are proved stay proved. */
        if (plan.splits.count > split_count)
            number *= range_count(inquiry->types->heap, inquiry->domains[VECTOR_LAST(plan.splits)]);
        heap_free(inquiry->types->heap, bounds);
    }
    proof.argument.rules |= plan.splits.count > 0 ? 1U << RULE_CASES : 0;
    if (proof.argument.obstacle && setback.open_count > 0)
        proof.argument = setback;
    heap_free(inquiry->types->heap, plan.treatments.items);
    heap_free(inquiry->types->heap, plan.splits.items);
    return proof;
}
