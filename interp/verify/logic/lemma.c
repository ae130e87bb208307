/* What the decider knows about each operation. A lemma is a range for a term, which holds under the
 * current facts whatever the guess is. The guess only says which lemmas are worth adding. */
#include "verify/logic/decide.h"

enum { FEW_VALUES = 4, MOST_SPLIT_VALUES = 256, LARGEST_SHIFT = 256, MOST_GUESSED = 60 };

/* Splitting at a value may never come to an end, so it is the last resort. */
enum { URGENCY_VALUE = 1, URGENCY_FACTORS, URGENCY_ORDER, URGENCY_CONDITION };

static Terms *terms_of(const Decider *decider)
{
    return decider->facts->terms;
}

/* Makes the lemma a fact if it rules the guess out, and returns whether it does. */
static bool add_lemma(Decider *decider, Term term, Range range)
{
    if (range_contains(range, guessed_value(decider, term)) || decider->evaluator.has_failed)
        return false;
    decider->is_contradictory |= !facts_constrain(decider->facts, term, range);
    return decider->has_lemma = true;
}

static bool add_equation(Decider *decider, Term a, Term b)
{
    return add_lemma(decider, term_subtract(terms_of(decider), a, b), range_point(0));
}

static bool add_order(Decider *decider, Term less, Term greater)
{
    return add_lemma(decider, term_subtract(terms_of(decider), greater, less), range_from(0));
}

static void propose(Decider *decider, Split split)
{
    if (split.urgency > decider->split.urgency)
        decider->split = split;
}

static bool is_at_least(Decider *decider, Term term, Int low)
{
    return range_within(known_range(decider->facts, term), range_from(low));
}

/* Returns whether the term is known to be `low` or more, and proposes to find out if it is not. */
static bool ask_at_least(Decider *decider, Term term, Int low)
{
    const Int below = calculate(terms_of(decider)->heap, low, OP_SUBTRACT, ONE);
    if (is_at_least(decider, term, low))
        return true;
    if (!range_within(known_range(decider->facts, term), range_up_to(below)))
        propose(decider, (Split){term, {range_from(low), range_up_to(below)}, URGENCY_ORDER});
    return false;
}

/* Cuts the term's range just below a value in it, or just above if that is its lowest. */
static Split split_at(Decider *decider, Term term, Int value, unsigned urgency)
{
    Heap *heap = terms_of(decider)->heap;
    const Int cut =
        is_at_least(decider, term, value) ? value : calculate(heap, value, OP_SUBTRACT, ONE);
    return (Split){
        term, {range_up_to(cut), range_from(calculate(heap, cut, OP_ADD, ONE))}, urgency};
}

/* Returns whether the term is known to have its guessed value, and proposes a split if not. */
static bool ask_value(Decider *decider, Term term, unsigned urgency)
{
    const Range range = known_range(decider->facts, term);
    if (!add_lemma(decider, term, range) && !range_is_point(range))
        propose(decider, split_at(decider, term, guessed_value(decider, term), urgency));
    return range_is_point(range);
}

static uint64_t count_values(Decider *decider, Term term)
{
    return range_count(terms_of(decider)->heap, known_range(decider->facts, term));
}

static void correct_comparison(Decider *decider, const Atom *atom)
{
    const Term operand = *atom->operands;
    if (!ask_value(decider, atom_term(atom), URGENCY_CONDITION))
        return;
    const bool holds = term_is(simplified(decider->facts, atom_term(atom)), ONE);
    if (atom->kind == ATOM_NATURAL)
        add_lemma(decider, operand, holds ? range_from(0) : range_up_to(MINUS_ONE));
    else if (holds)
        add_lemma(decider, operand, range_point(0));
    else
        propose(decider,
                (Split){operand, {range_from(ONE), range_up_to(MINUS_ONE)}, URGENCY_CONDITION});
}

/* The exponent of a term that is a power of two, where that exponent is known to be 0 or more. */
static bool find_exponent(Decider *decider, Term term, Term *exponent)
{
    Terms *terms = terms_of(decider);
    const Int factor = term.sum ? term.scale : term.offset;
    const Term shift = constant(int_small((int64_t)int_bits(factor) - 1));
    *exponent = shift;
    if (!is_power_of_two(terms->heap, factor) || term.sum == NULL)
        return is_power_of_two(terms->heap, factor);
    const Atom *atom = term_atom(terms, term);
    if (atom == NULL || atom->kind != ATOM_POWER || term.offset != 0)
        return false;
    *exponent = term_add(terms, *atom->operands, shift);
    return ask_at_least(decider, *atom->operands, 0);
}

static bool divide_powers(Decider *decider, const Atom *atom)
{
    Terms *terms = terms_of(decider);
    Term above;
    Term below;
    if (!find_exponent(decider, atom->operands[0], &above) ||
        !find_exponent(decider, atom->operands[1], &below))
        return false;
    const Term exponent = term_subtract(terms, above, below);
    return ask_at_least(decider, exponent, 0) &&
           add_equation(decider, atom_term(atom), term_power_of_two(terms, exponent));
}

/* By a divisor of 0, the quotient is 0. Otherwise the remainder has the divisor's sign. */
static void correct_quotient(Decider *decider, const Atom *atom)
{
    Terms *terms = terms_of(decider);
    const Term divisor = atom->operands[1];
    if (divide_powers(decider, atom))
        return;
    const Term remainder =
        term_subtract(terms, atom->operands[0], term_multiply(terms, divisor, atom_term(atom)));
    for (int side = 0; side < 2; side++) {
        const Int sign = side ? MINUS_ONE : ONE;
        if (!ask_at_least(decider, term_scale(terms, divisor, sign), ONE))
            continue;
        const Term size = term_scale(terms, remainder, sign);
        add_order(decider, constant(0), size);
        add_order(decider, term_add(terms, size, constant(ONE)), term_scale(terms, divisor, sign));
        if (divisor.sum) /* the guess may be wrong about the product instead */
            ask_value(decider, divisor, URGENCY_VALUE);
        return;
    }
    if (term_is(simplified(decider->facts, divisor), 0))
        add_lemma(decider, atom_term(atom), range_point(0));
}

/* The distances of a term from the ends of a range that it is in. Returns how many there are. */
static int find_margins(Terms *terms, Term term, Range range, Term margins[2])
{
    int count = 0;
    if (range.has_low)
        margins[count++] = term_subtract(terms, term, constant(range.low));
    if (range.has_high)
        margins[count++] = term_subtract(terms, constant(range.high), term);
    return count;
}

/* Margins are 0 or more, and so are their products. Multiplied out, they limit a * b. */
static bool multiply_margins(Decider *decider, Term a, Range of_a, Term b)
{
    Terms *terms = terms_of(decider);
    Term left[2];
    Term right[2];
    const int left_count = find_margins(terms, a, of_a, left);
    const int right_count = find_margins(terms, b, known_range(decider->facts, b), right);
    bool has_added = false;
    for (int i = 0; i < left_count; i++)
        for (int j = 0; j < right_count; j++)
            has_added |= add_order(decider, constant(0), term_multiply(terms, left[i], right[j]));
    return has_added;
}

/* From `i < rows`, for example, follows `i * columns <= rows * columns - columns`. */
static void multiply_facts(Decider *decider, Term factor, Term other)
{
    const Terms *terms = terms_of(decider);
    const size_t count = factor.sum->count == 1 ? decider->facts->list.count : 0;
    for (size_t i = 0; i < count && decider->guessed.count < MOST_GUESSED; i++) {
        const Fact fact = decider->facts->list.items[i];
        const Term sum = sum_term(fact.sum);
        bool is_linear = fact.sum->count > 1;
        for (uint32_t j = 0; j < fact.sum->count; j++)
            is_linear &= terms->atoms.items[fact.sum->atoms[j]]->kind != ATOM_PRODUCT;
        if (is_linear && term_coefficient(terms, sum, factor.sum->atoms[0]) != 0)
            multiply_margins(decider, sum, fact.range, other);
    }
}

/* Of two products with a common factor, the order follows from that of their other factors. */
static void compare_products(Decider *decider, Term common, Term factor)
{
    Terms *terms = terms_of(decider);
    for (size_t i = 0; i < decider->guessed.count; i++) {
        const Atom *other = decider->guessed.items[i];
        for (int side = 0; other->kind == ATOM_PRODUCT && side < 2; side++) {
            if (term_order(other->operands[side], common) != 0)
                continue;
            const Term difference = term_subtract(terms, factor, other->operands[1 - side]);
            const Range range = known_range(decider->facts, difference);
            if (range_contains(range, 0) && !range_is_point(range))
                propose(decider, split_at(decider, difference, 0, URGENCY_FACTORS));
        }
    }
}

static bool multiply_powers(Decider *decider, const Atom *atom)
{
    Terms *terms = terms_of(decider);
    if (!is_plain_atom(terms, atom->operands[0], ATOM_POWER) ||
        !is_plain_atom(terms, atom->operands[1], ATOM_POWER))
        return false;
    const Term a = *term_atom(terms, atom->operands[0])->operands;
    const Term b = *term_atom(terms, atom->operands[1])->operands;
    return ask_at_least(decider, a, 0) && ask_at_least(decider, b, 0) &&
           add_equation(decider, atom_term(atom), term_power_of_two(terms, term_add(terms, a, b)));
}

static void correct_product(Decider *decider, const Atom *atom)
{
    Terms *terms = terms_of(decider);
    const bool is_swapped =
        count_values(decider, atom->operands[1]) < count_values(decider, atom->operands[0]);
    const Term a = atom->operands[is_swapped];
    const Term b = atom->operands[!is_swapped];
    const bool has_few = count_values(decider, a) <= FEW_VALUES;
    if (ask_value(decider, a, has_few ? URGENCY_CONDITION : URGENCY_VALUE))
        add_equation(decider, atom_term(atom),
                     term_multiply(terms, simplified(decider->facts, a), b));
    if (has_few || multiply_powers(decider, atom))
        return;
    for (int i = 0; i < 2; i++)
        if (is_plain_atom(terms, atom->operands[i], ATOM_QUOTIENT))
            correct_quotient(decider, term_atom(terms, atom->operands[i]));
    multiply_margins(decider, a, known_range(decider->facts, a), b);
    multiply_facts(decider, a, b);
    multiply_facts(decider, b, a);
    compare_products(decider, a, b);
    compare_products(decider, b, a);
    ask_at_least(decider, a, 0);
    ask_at_least(decider, b, 0);
}

/* Once the operands are known, the range of the atom is its value. */
static void ask_operands(Decider *decider, const Atom *atom, uint64_t most_values)
{
    for (uint32_t i = 0; i < atom->count; i++)
        if (count_values(decider, atom->operands[i]) > most_values)
            return;
    bool are_known = true;
    for (uint32_t i = 0; i < atom->count; i++)
        are_known &= ask_value(decider, atom->operands[i], URGENCY_VALUE);
    if (are_known && !decider->has_lemma)
        add_equation(decider, atom_term(atom), atom_rebuild(&decider->evaluator, atom));
}

static void correct_bitwise(Decider *decider, const Atom *atom)
{
    const Term result = atom_term(atom);
    Term total = constant(0);
    bool are_natural = true;
    for (uint32_t i = 0; i < atom->count; i++) {
        are_natural &= is_at_least(decider, atom->operands[i], 0);
        total = term_add(terms_of(decider), total, atom->operands[i]);
    }
    for (uint32_t i = 0; i < atom->count; i++) {
        if (atom->kind == ATOM_BIT_AND && is_at_least(decider, atom->operands[i], 0))
            add_order(decider, result, atom->operands[i]);
        if (atom->kind == ATOM_BIT_OR && are_natural)
            add_order(decider, atom->operands[i], result);
    }
    if (are_natural)
        add_order(decider, result, total);
    ask_operands(decider, atom, MOST_SPLIT_VALUES);
}

/* A power exceeds its exponent, and is a multiple of each smaller power. */
static void correct_power(Decider *decider, const Atom *atom)
{
    Terms *terms = terms_of(decider);
    const Term power = atom_term(atom);
    const Range powers = known_range(decider->facts, power);
    add_order(decider, term_add(terms, *atom->operands, constant(ONE)), power);
    const Term least =
        constant(range_power_of_two(terms->heap, known_range(decider->facts, *atom->operands)).low);
    if (!range_is_point(powers))
        add_equation(decider, power, term_multiply(terms, term_divide(terms, power, least), least));
    ask_operands(decider, atom, UINT64_MAX);
}

void correct_atom(Decider *decider, const Atom *atom)
{
    switch (atom->kind) {
    case ATOM_NATURAL:
    case ATOM_ZERO: correct_comparison(decider, atom); break;
    case ATOM_QUOTIENT: correct_quotient(decider, atom); break;
    case ATOM_PRODUCT:
    case ATOM_BOTH: correct_product(decider, atom); break;
    case ATOM_POWER: correct_power(decider, atom); break;
    default: correct_bitwise(decider, atom); break;
    }
}

/* If one exponent exceeds the other by k or more, its power is 2^k times as large or more. */
static bool compare_powers(Decider *decider, const Atom *a, const Atom *b)
{
    Terms *terms = terms_of(decider);
    const Term excess = term_subtract(terms, *a->operands, *b->operands);
    const Int guessed = guessed_value(decider, excess);
    if (int_sign(guessed) < 0)
        return compare_powers(decider, b, a);
    const Range known = known_range(decider->facts, excess);
    const Int least = range_nearest(range_between(0, int_small(LARGEST_SHIFT)),
                                    range_nearest(known, guessed == 0 ? 0 : ONE));
    const Term scaled =
        term_scale(terms, atom_term(b), calculate(terms->heap, ONE, OP_SHIFT_LEFT, least));
    const int order = int_sign(guessed_value(decider, term_subtract(terms, atom_term(a), scaled)));
    if (order == 0 || (order > 0 && guessed != least))
        return false;
    if (ask_at_least(decider, *b->operands, 0) && ask_at_least(decider, excess, least)) {
        add_order(decider, scaled, atom_term(a));
        if (ask_at_least(decider, term_scale(terms, excess, MINUS_ONE),
                         negative(terms->heap, least)))
            add_order(decider, atom_term(a), scaled);
    }
    return true;
}

/* The same operation on equal operands gives equal results. */
bool correct_pair(Decider *decider, const Atom *a, const Atom *b)
{
    Terms *terms = terms_of(decider);
    if (a->kind == ATOM_POWER)
        return compare_powers(decider, a, b);
    if (a->count != b->count || int_compare(guessed_value(decider, atom_term(a)),
                                            guessed_value(decider, atom_term(b))) == 0)
        return false;
    for (uint32_t i = 0; i < a->count; i++)
        if (int_compare(guessed_value(decider, a->operands[i]),
                        guessed_value(decider, b->operands[i])) != 0)
            return false;
    bool are_equal = true;
    for (uint32_t i = 0; i < a->count; i++) {
        const Term difference = term_subtract(terms, a->operands[i], b->operands[i]);
        ask_value(decider, difference, URGENCY_ORDER);
        are_equal &= term_is(simplified(decider->facts, difference), 0);
    }
    if (are_equal)
        add_equation(decider, atom_term(a), atom_term(b));
    return true;
}
