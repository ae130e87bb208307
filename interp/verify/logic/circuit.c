/* Turns a term into its bits in two's complement. Each bit is a function of the bits of the
 * unknowns, kept as a reduced, ordered binary decision diagram (Bryant, 1986). Equal functions are
 * then the same node, so a condition that is always true is the node TRUE.
 *
 * A term has as many bits as its range needs. An atom that is not understood gets bits of its own,
 * which can only add ways for the condition to be false. */
#include "verify/logic/circuit.h"

enum { FALSE, TRUE }; /* the first two nodes */
enum {
    MOST_NODES = 1 << 17,
    MOST_WORK = 1 << 21,
    MOST_VARIABLES = 1 << 10,
    WIDEST = 140,
    DEEPEST = 400,
    MOST_FACTS = 64,
};

typedef uint32_t Bit;

/* If the variable at that level is 1, the function is `high`, else `low`. Higher levels come first.
 * The same three numbers serve as the key of a choice that has been made before. */
typedef struct Node {
    uint32_t level;
    Bit high, low;
} Node;

typedef struct Memo {
    Node key;
    Bit result;
} Memo;

typedef struct Word {
    unsigned width;
    Bit bits[WIDEST];
} Word;

typedef struct Circuit {
    Terms *terms;
    Arena arena;
    VECTOR(Node) nodes;
    Bit *unique;        /* a hash table of the nodes */
    Memo *memos;        /* a cache of choices */
    const Word **atoms; /* by id */
    unsigned variable_count, depth, work;
    bool has_failed;
} Circuit;

/* Diagrams */

static size_t hash(Node key)
{
    const uint64_t mixed = (((uint64_t)key.level * 0x9E3779B1 + key.high) * 0x85EBCA77 + key.low) *
                           UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(mixed >> 32);
}

static bool same_node(Node a, Node b)
{
    return a.level == b.level && a.high == b.high && a.low == b.low;
}

static Bit make_node(Circuit *circuit, Node node)
{
    circuit->has_failed |= circuit->nodes.count == MOST_NODES;
    if (node.high == node.low || circuit->has_failed)
        return node.low;
    for (size_t i = hash(node);; i++) {
        Bit *entry = &circuit->unique[i % (2 * (size_t)MOST_NODES)];
        if (*entry == FALSE) {
            *entry = (Bit)circuit->nodes.count;
            VECTOR_PUSH(circuit->terms->heap, circuit->nodes, node);
        }
        if (same_node(circuit->nodes.items[*entry], node))
            return *entry;
    }
}

static Bit side_of(const Circuit *circuit, Bit bit, uint32_t level, bool side)
{
    const Node node = circuit->nodes.items[bit];
    return node.level != level ? bit : side ? node.high : node.low;
}

/* `condition ? a : b`, of which all other operations are made. */
static Bit choose(Circuit *circuit, Bit condition, Bit a, Bit b)
{
    if (condition <= TRUE || a == b || circuit->has_failed)
        return condition == FALSE ? b : a;
    const Node key = {condition, a, b};
    Memo *memo = &circuit->memos[hash(key) % MOST_NODES];
    if (same_node(memo->key, key))
        return memo->result;
    circuit->has_failed |= ++circuit->work == MOST_WORK;
    uint32_t level = circuit->nodes.items[condition].level;
    level = circuit->nodes.items[a].level > level ? circuit->nodes.items[a].level : level;
    level = circuit->nodes.items[b].level > level ? circuit->nodes.items[b].level : level;
    Bit sides[2];
    for (int side = 0; side < 2; side++)
        sides[side] = choose(circuit, side_of(circuit, condition, level, side),
                             side_of(circuit, a, level, side), side_of(circuit, b, level, side));
    *memo = (Memo){key, make_node(circuit, (Node){level, sides[1], sides[0]})};
    return memo->result;
}

static Bit differ(Circuit *circuit, Bit a, Bit b)
{
    return choose(circuit, a, choose(circuit, b, FALSE, TRUE), b);
}

/* Words */

static Bit bit_of(const Word *word, int64_t index)
{
    return index < 0 ? FALSE : word->bits[index < word->width ? index : word->width - 1];
}

static Word *new_word(Circuit *circuit, Range range)
{
    Word *word = ARENA_NEW(&circuit->arena, Word);
    circuit->has_failed |= !range_is_bounded(range) || range_bits(range) > WIDEST;
    word->width = circuit->has_failed ? 1 : (unsigned)range_bits(range);
    return word;
}

/* Where the condition holds, adds `addend << shift` to the sum, or subtracts it. */
static void add(Circuit *circuit, Word *sum, Bit condition, const Word *addend, unsigned shift,
                bool subtracts)
{
    Bit carry = subtracts ? TRUE : FALSE;
    for (unsigned i = shift; i < sum->width && condition != FALSE; i++) {
        const Bit bit = choose(circuit, condition, bit_of(addend, i - shift), FALSE);
        const Bit odd =
            differ(circuit, sum->bits[i], differ(circuit, bit, subtracts ? TRUE : FALSE));
        const Bit old = sum->bits[i];
        sum->bits[i] = differ(circuit, odd, carry);
        carry = choose(circuit, odd, carry, old);
    }
}

static Bit constant_bit(Heap *heap, Int number, unsigned index)
{
    return int_low_word(calculate(heap, number, OP_SHIFT_RIGHT, int_small(index))) & 1;
}

static const Word *atom_word(Circuit *circuit, const Atom *atom, int64_t weight);

/* `weight` is the position of the term's lowest bit in the sum that it is part of. */
static const Word *term_word(Circuit *circuit, Term term, int64_t weight)
{
    Heap *heap = circuit->terms->heap;
    Word *sum = new_word(circuit, term_range(circuit->terms, term));
    for (unsigned i = 0; i < sum->width; i++)
        sum->bits[i] = constant_bit(heap, term.offset, i);
    for (uint32_t i = 0; term.sum && i < term.sum->count && !circuit->has_failed; i++) {
        const Int factor = calculate(heap, term.scale, OP_MULTIPLY, term.sum->coefficients[i]);
        const Int size = int_sign(factor) < 0 ? negative(heap, factor) : factor;
        const Word *addend = atom_word(circuit, circuit->terms->atoms.items[term.sum->atoms[i]],
                                       weight + (int64_t)int_bits(size) - 1);
        for (unsigned shift = 0; shift < sum->width && shift < int_bits(size); shift++)
            add(circuit, sum, constant_bit(heap, size, shift), addend, shift, int_sign(factor) < 0);
    }
    return sum;
}

/* Bits of equal weight are neighbours in the order, which keeps the diagrams of a sum small. */
static void invent_bits(Circuit *circuit, Word *word, Range range, int64_t weight)
{
    const bool is_natural = range_within(range, range_from(0));
    for (unsigned i = 0; i + is_natural < word->width && !circuit->has_failed; i++) {
        const uint32_t position = (uint32_t)(weight + i + WIDEST) % MOST_VARIABLES;
        circuit->has_failed |= ++circuit->variable_count == MOST_VARIABLES;
        word->bits[i] = make_node(
            circuit, (Node){position * MOST_VARIABLES + circuit->variable_count, TRUE, FALSE});
    }
}

static void combine_bits(Circuit *circuit, Word *word, const Atom *atom, int64_t weight)
{
    for (uint32_t n = 0; n < atom->count; n++) {
        const Word *operand = term_word(circuit, atom->operands[n], weight);
        for (unsigned i = 0; i < word->width; i++) {
            const Bit a = word->bits[i];
            const Bit b = bit_of(operand, i);
            word->bits[i] = n == 0 || atom->kind == ATOM_XOR ? differ(circuit, a, b)
                            : atom->kind == ATOM_BIT_AND     ? choose(circuit, a, b, FALSE)
                                                             : choose(circuit, a, TRUE, b);
        }
    }
}

static void compare_bits(Circuit *circuit, Word *word, const Atom *atom)
{
    const Word *operand = term_word(circuit, *atom->operands, 0);
    word->bits[0] = TRUE;
    for (unsigned i = atom->kind == ATOM_ZERO ? 0 : operand->width - 1; i < operand->width; i++)
        word->bits[0] = choose(circuit, operand->bits[i], FALSE, word->bits[0]);
}

static void compute_bits(Circuit *circuit, Word *word, const Atom *atom, int64_t weight)
{
    const Term *operands = atom->operands;
    if (is_bitwise(atom)) {
        combine_bits(circuit, word, atom, weight);
    } else if (is_comparison(atom)) {
        compare_bits(circuit, word, atom);
    } else if (atom->kind == ATOM_PRODUCT || atom->kind == ATOM_BOTH) {
        const Word *a = term_word(circuit, operands[0], weight);
        const Word *b = term_word(circuit, operands[1], weight);
        for (unsigned i = 0; i < word->width; i++)
            add(circuit, word, bit_of(a->width < b->width ? a : b, i), a->width < b->width ? b : a,
                i, false);
    } else if (atom->kind == ATOM_QUOTIENT && operands[1].sum == NULL &&
               is_power_of_two(circuit->terms->heap, operands[1].offset)) {
        const int64_t shift = (int64_t)int_bits(operands[1].offset) - 1;
        const Word *dividend = term_word(circuit, operands[0], weight - shift);
        for (unsigned i = 0; i < word->width; i++)
            word->bits[i] = bit_of(dividend, i + shift);
    } else {
        invent_bits(circuit, word, atom->sum->range, weight);
    }
}

static const Word *atom_word(Circuit *circuit, const Atom *atom, int64_t weight)
{
    const Word **known = &circuit->atoms[atom->sum->atoms[0]];
    if (*known)
        return *known;
    Word *word = new_word(circuit, atom->sum->range);
    circuit->has_failed |= ++circuit->depth > DEEPEST;
    if (!circuit->has_failed)
        compute_bits(circuit, word, atom, weight);
    circuit->depth--;
    return *known = word;
}

/* Facts */

/* Keeps of the cases only those in which the fact's sum is within its range. */
static Bit heed(Circuit *circuit, Bit cases, Fact fact)
{
    for (int side = 0; side < 2; side++) {
        if (!(side ? fact.range.has_high : fact.range.has_low))
            continue;
        const Term margin = {fact.sum, side ? MINUS_ONE : ONE,
                             side ? fact.range.high
                                  : negative(circuit->terms->heap, fact.range.low)};
        const Word *word = term_word(circuit, margin, 0);
        cases = choose(circuit, word->bits[word->width - 1], FALSE, cases);
    }
    return cases;
}

bool circuit_proves(const Facts *facts, Term condition)
{
    Terms *terms = facts->terms;
    Circuit circuit = {terms, .arena.heap = terms->heap};
    circuit.unique = arena_allocate(&circuit.arena, 2 * (size_t)MOST_NODES, sizeof(Bit));
    circuit.memos = arena_allocate(&circuit.arena, MOST_NODES, sizeof(Memo));
    circuit.atoms = arena_allocate(&circuit.arena, terms->atoms.count, sizeof(const Word *));
    VECTOR_PUSH(terms->heap, circuit.nodes, (Node){0});
    VECTOR_PUSH(terms->heap, circuit.nodes, (Node){0});

    Bit failing = choose(&circuit, term_word(&circuit, condition, 0)->bits[0], FALSE, TRUE);
    for (size_t age = 1; age <= facts->list.count && age <= MOST_FACTS && failing != FALSE; age++) {
        const Fact fact = facts->list.items[facts->list.count - age];
        if (!fact.is_passed_on && range_is_bounded(fact.sum->range))
            failing = heed(&circuit, failing, fact);
    }
    arena_release(&circuit.arena);
    heap_free(terms->heap, circuit.nodes.items);
    return failing == FALSE && !circuit.has_failed;
}
