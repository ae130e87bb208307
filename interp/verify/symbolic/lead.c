/* What an attempt hands to the search for a counterexample: leads, which are parts of inputs that
 * may fail, and hints, which are numbers worth sampling. No proof depends on either. */
#include "verify/symbolic/symbolic.h"

enum { MOST_LEADS = 24, MOST_HINTS = 4096 };

Lead lead_from_guess(Prover *prover)
{
    Inquiry *inquiry = prover->inquiry;
    Decider *decider = &prover->decider;
    const size_t most = decider->met.count;
    Pin *pins = arena_allocate(&inquiry->arena, most, sizeof *pins);
    size_t count = 0;
    for (size_t i = 0; i < most; i++) {
        const Atom *atom = decider->met.items[i];
        const int64_t serial = int_small_value(atom->operands->offset);
        if (atom->kind != ATOM_UNKNOWN || (size_t)serial >= inquiry->question->variables.count)
            continue;
        Int *numbers = arena_allocate(&inquiry->arena, atom->count, sizeof *numbers);
        for (uint32_t j = 0; j < atom->count; j++)
            numbers[j] = int_clone(inquiry->types->heap,
                                   guessed_value(decider, j ? atom->operands[j] : atom_term(atom)));
        pins[count++] = (Pin){(uint32_t)serial, numbers + 1, numbers[0]};
    }
    return (Lead){pins, count};
}

/* An input that the plan has fixed is a constant, so no guess mentions it. */
static Lead complete_lead(Prover *prover, Lead lead)
{
    Inquiry *inquiry = prover->inquiry;
    const uint32_t variable_count = (uint32_t)inquiry->question->variables.count;
    Pin *pins = arena_allocate(&inquiry->arena, lead.count + variable_count, sizeof *pins);
    size_t count = 0;
    for (; count < lead.count; count++)
        pins[count] = lead.pins[count];
    for (uint32_t i = 0; i < variable_count; i++)
        if (range_is_point(prover->domains[i]) && !range_is_point(inquiry->domains[i]))
            pins[count++] = (Pin){i, NULL, int_clone(inquiry->types->heap, prover->domains[i].low)};
    return (Lead){pins, count};
}

void leave_lead(Prover *prover)
{
    Inquiry *inquiry = prover->inquiry;
    if (inquiry->leads.count == MOST_LEADS) /* the latest comes from the most careful attempt */
        inquiry->leads.count--;
    VECTOR_PUSH(inquiry->types->heap, inquiry->leads,
                complete_lead(prover, lead_from_guess(prover)));
}

void find_lead(Prover *prover)
{
    if (decide(&prover->decider, MOST_GUESSES) != IMPOSSIBLE)
        leave_lead(prover);
}

void collect_hints(Prover *prover)
{
    Inquiry *inquiry = prover->inquiry;
    Heap *heap = inquiry->types->heap;
    for (size_t i = 0; i < prover->terms.atoms.count && inquiry->hints.count < MOST_HINTS; i++) {
        const Atom *atom = prover->terms.atoms.items[i];
        if (is_comparison(atom))
            VECTOR_PUSH(heap, inquiry->hints, negative(heap, atom->operands->offset));
    }
}
