/* The search that decide.h describes: guess, find what is wrong, and guess again. */
#include "verify/logic/decide.h"

enum { MOST_COMPARED = 64, GUESSES_BETWEEN_CLOCKS = 16, PAIRS_PER_GUESS = 80 };

static Decision search(Decider *decider);

static bool *is_guessed(Decider *decider, uint32_t atom)
{
    while (decider->is_guessed.count <= atom)
        VECTOR_PUSH(decider->facts->terms->heap, decider->is_guessed, false);
    return &decider->is_guessed.items[atom];
}

static void forget_atoms(Decider *decider, size_t count)
{
    while (decider->guessed.count > count)
        *is_guessed(decider, VECTOR_POP(decider->guessed)->sum->atoms[0]) = false;
}

/* An atom outside the constraints follows from its operands, or is free to be anything. */
static bool evaluate_atom(Rewriter *evaluator, const Atom *atom, Term *image)
{
    Decider *decider = evaluator->context;
    const uint32_t id = atom->sum->atoms[0];
    if (!has_definition(atom) || atom->kind == ATOM_POWER || is_bitwise(atom))
        VECTOR_PUSH(evaluator->terms->heap, decider->met, atom);
    if (*is_guessed(decider, id))
        *image = constant(column_of(&decider->linear, id)->value);
    else if (has_definition(atom))
        return false;
    else
        *image = constant(pick_value(&decider->linear, atom->sum->range));
    return true;
}

Int guessed_value(Decider *decider, Term term)
{
    const Term value = term_rewrite(&decider->evaluator, term);
    decider->evaluator.has_failed |= value.sum != NULL; /* a power was too large to compute */
    return value.offset;
}

static void guess_atoms_of(Decider *decider, const Sum *sum)
{
    const Terms *terms = decider->facts->terms;
    for (uint32_t i = 0; i < sum->count; i++) {
        if (!*is_guessed(decider, sum->atoms[i]))
            VECTOR_PUSH(terms->heap, decider->guessed, terms->atoms.items[sum->atoms[i]]);
        *is_guessed(decider, sum->atoms[i]) = true;
    }
}

static void begin_evaluating(Decider *decider)
{
    decider->evaluator = (Rewriter){decider->facts->terms, evaluate_atom, decider};
    decider->met.count = 0;
}

void clear_guess(Decider *decider)
{
    forget_atoms(decider, 0);
    begin_evaluating(decider);
}

void set_guess(Decider *decider, const Atom *atom, Int value)
{
    guess_atoms_of(decider, atom->sum);
    column_of(&decider->linear, atom->sum->atoms[0])->value = value;
    guessed_value(decider, atom_term(atom));
}

static LinearResult guess(Decider *decider)
{
    Facts *facts = decider->facts;
    Terms *terms = facts->terms;
    Constraints constraints = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < facts->list.count; i++) {
        const Fact *fact = &facts->list.items[i];
        if (fact->search != decider->search)
            continue;
        guess_atoms_of(decider, fact->sum);
        ok = constrain(terms, &constraints, sum_term(fact->sum), fact->range);
    }
    for (size_t i = 0; ok && i < decider->guessed.count; i++) {
        const Term atom = atom_term(decider->guessed.items[i]);
        ok = constrain(terms, &constraints, atom, known_range(facts, atom));
    }
    const LinearResult result = ok ? solve_linear(&decider->linear, &constraints) : LINEAR_NONE;
    heap_free(terms->heap, constraints.items);
    begin_evaluating(decider);
    return result;
}

/* Adds the facts that the guess makes false to the constraints. Returns whether there were any. */
static bool take_in_false_facts(Decider *decider)
{
    bool has_found = false;
    for (size_t i = 0; i < decider->facts->list.count; i++) {
        Fact *fact = &decider->facts->list.items[i];
        if (fact->search == decider->search || fact->is_passed_on ||
            range_contains(fact->range, guessed_value(decider, sum_term(fact->sum))))
            continue;
        fact->search = decider->search;
        has_found = true;
    }
    return has_found;
}

static void take_in_facts_since(Decider *decider, FactMark mark)
{
    for (size_t i = mark.count; i < decider->facts->list.count; i++)
        if (!decider->facts->list.items[i].is_passed_on)
            decider->facts->list.items[i].search = decider->search;
}

/* Returns whether any atom has a wrong value. */
static bool correct_atoms(Decider *decider)
{
    const FactMark mark = facts_mark(decider->facts);
    bool is_wrong = false;
    decider->split.urgency = 0;
    decider->has_lemma = decider->is_contradictory = false;
    for (size_t i = 0; i < decider->guessed.count; i++) {
        const Atom *atom = decider->guessed.items[i];
        const Term guessed = constant(guessed_value(decider, atom_term(atom)));
        if (has_definition(atom) && term_order(atom_rebuild(&decider->evaluator, atom), guessed)) {
            correct_atom(decider, atom);
            is_wrong = true;
        }
    }
    for (size_t i = 0; i < decider->met.count; i++) {
        const Atom *atom = decider->met.items[i];
        for (size_t j = i > MOST_COMPARED ? i - MOST_COMPARED : 0; j < i; j++)
            if (decider->met.items[j]->kind == atom->kind)
                is_wrong |= correct_pair(decider, atom, decider->met.items[j]);
        is_wrong |= atom->kind == ATOM_OPAQUE; /* its guessed value cannot be checked */
    }
    take_in_facts_since(decider, mark);
    return is_wrong;
}

static Decision search_cases(Decider *decider, Split split)
{
    const FactMark mark = facts_mark(decider->facts);
    const size_t guessed_count = decider->guessed.count;
    const size_t first = decider->linear.seed ? *decider->linear.seed >> 40 & 1 : 0;
    for (size_t i = 0; i < 2; i++) {
        if (facts_constrain(decider->facts, split.term, split.cases[i ^ first])) {
            take_in_facts_since(decider, mark);
            const Decision decision = search(decider);
            if (decision != IMPOSSIBLE)
                return decision;
        }
        facts_retract(decider->facts, mark);
        forget_atoms(decider, guessed_count);
    }
    return IMPOSSIBLE;
}

static Decision search(Decider *decider)
{
    const Linear *linear = &decider->linear;
    while (decider->guesses_left > 0) {
        if (--decider->guesses_left % GUESSES_BETWEEN_CLOCKS == 0 &&
            !decider->has_time(decider->context))
            break;
        const LinearResult result = guess(decider);
        if (result == LINEAR_GAP) {
            const Int above = calculate(linear->terms->heap, linear->below_gap, OP_ADD, ONE);
            return search_cases(
                decider, (Split){linear->gap, {range_up_to(linear->below_gap), range_from(above)}});
        }
        if (result != LINEAR_SOLVED)
            return result == LINEAR_NONE ? IMPOSSIBLE : UNDECIDED;
        if (take_in_false_facts(decider))
            continue;
        const bool is_wrong = correct_atoms(decider);
        if (decider->is_contradictory)
            return IMPOSSIBLE;
        if (decider->has_lemma)
            continue;
        if (decider->split.urgency > 0 && !decider->evaluator.has_failed)
            return search_cases(decider, decider->split);
        return is_wrong || decider->evaluator.has_failed ? UNDECIDED : POSSIBLE;
    }
    return UNDECIDED;
}

Decision decide(Decider *decider, unsigned most_guesses)
{
    const FactMark mark = facts_mark(decider->facts);
    clear_guess(decider);
    decider->search++;
    decider->guesses_left = most_guesses;
    decider->linear.pairs_left = (uint64_t)most_guesses * PAIRS_PER_GUESS;
    const Decision decision = search(decider);
    facts_retract(decider->facts, mark);
    return decision;
}
