/* Symbolic integers, in a normal form in which a step and its inverse cancel:
 *
 *     term = scale * sum + offset
 *     sum  = c1 * atom1 + c2 * atom2 + ...      in the atoms' order, c1 > 0, no common factor
 *     atom = an unknown, or an operation on terms that is not linear
 *
 * Sums and atoms exist once each, so equal forms are equal pointers. Every term is a total function
 * of the unknowns, and its range holds whatever they are. A condition is a term that is 0 or 1. */
#ifndef JANUS_VERIFY_TERM_H
#define JANUS_VERIFY_TERM_H

#include "base/arena.h"
#include "base/vector.h"
#include "verify/range.h"

typedef struct Sum Sum;

typedef struct Term {
    Sum *sum; /* NULL in a constant */
    Int scale, offset;
} Term;

typedef struct Interned {
    struct Interned *next;
    uint64_t hash;
} Interned;

struct Sum {
    Interned link;
    uint32_t id, count;
    const uint32_t *atoms;
    const Int *coefficients;
    Range range;
    struct Knowledge *knowledge; /* see verify/logic/facts.c */
};

typedef enum AtomKind {
    ATOM_UNKNOWN,  /* its operands are a serial number, and for a cell of an array the indices */
    ATOM_OPAQUE,   /* some function of its operands, of which only the range is known */
    ATOM_QUOTIENT, /* rounded down; 0 if the divisor is */
    ATOM_PRODUCT,
    ATOM_POWER, /* 2 to the power of its operand; 1 if that is negative */
    ATOM_BIT_AND,
    ATOM_BIT_OR,
    ATOM_XOR,     /* of two or more */
    ATOM_NATURAL, /* the condition that its operand is 0 or more */
    ATOM_ZERO,
    ATOM_BOTH, /* of two terms that are 0 or 1 for all values of the unknowns */
} AtomKind;

/* An atom's operands are made of atoms with lower ids. */
typedef struct Atom {
    Interned link;
    AtomKind kind;
    uint32_t count;
    const Term *operands;
    Sum *sum; /* the sum that has only this atom */

    /* The id of the latest Rewriter that met this atom, and what that Rewriter made of it. */
    uint32_t rewriter;
    Term image;
} Atom;

typedef struct InternTable {
    Interned **buckets;
    size_t size, count;
} InternTable;

/* Starts as {.heap = heap, .arena.heap = heap}. */
typedef struct Terms {
    Heap *heap;
    Arena arena;
    VECTOR(Atom *) atoms;
    VECTOR(Sum *) sums;
    InternTable atom_table, sum_table;
    VECTOR(uint32_t) draft_atoms; /* a sum being built */
    VECTOR(Int) draft_coefficients;
    uint32_t rewriter_count;
} Terms;

static inline Term constant(Int value)
{
    return (Term){.offset = value};
}

static inline bool term_is(Term term, Int small)
{
    return term.sum == NULL && term.offset == small;
}

/* The atom, if the term is a multiple of one plus a constant. */
static inline const Atom *term_atom(const Terms *terms, Term term)
{
    return term.sum && term.sum->count == 1 ? terms->atoms.items[term.sum->atoms[0]] : NULL;
}

/* Whether the atom's value follows from the values of its operands. */
static inline bool has_definition(const Atom *atom)
{
    return atom->kind != ATOM_UNKNOWN && atom->kind != ATOM_OPAQUE;
}

static inline bool is_bitwise(const Atom *atom)
{
    return atom->kind == ATOM_BIT_AND || atom->kind == ATOM_BIT_OR || atom->kind == ATOM_XOR;
}

static inline bool is_comparison(const Atom *atom)
{
    return atom->kind == ATOM_NATURAL || atom->kind == ATOM_ZERO;
}

static inline Term sum_term(Sum *sum)
{
    return (Term){sum, ONE, 0};
}

static inline Term atom_term(const Atom *atom)
{
    return sum_term(atom->sum);
}

static inline bool is_plain_atom(const Terms *terms, Term term, AtomKind kind)
{
    const Atom *atom = term_atom(terms, term);
    return atom && atom->kind == kind && term.scale == ONE && term.offset == 0;
}

/* One of the multiples of an atom that the sum consists of. */
static inline Term sum_part(const Terms *terms, const Sum *sum, uint32_t i)
{
    return (Term){terms->atoms.items[sum->atoms[i]]->sum, sum->coefficients[i], 0};
}

/* term.c */

int term_order(Term a, Term b);
Range term_range(const Terms *terms, Term term);
bool term_is_bit(const Terms *terms, Term term);
/* How many times the term contains the atom with that id. */
Int term_coefficient(const Terms *terms, Term term, uint32_t atom);
/* Records a range that holds on all inputs, and returns the term. */
Term term_narrow(const Terms *terms, Term term, Range range);
Term term_scale(const Terms *terms, Term term, Int factor);
Term term_add(Terms *terms, Term a, Term b);
Term term_subtract(Terms *terms, Term a, Term b);
/* Add atoms in their order with draft_atom, then take the result with term_from_draft. */
void draft_atom(Terms *terms, uint32_t atom, Int coefficient);
Term term_from_draft(Terms *terms, Int offset);
/* Only an unknown or an opaque atom needs a `range`. For the rest, the operands give one. */
Term term_of_atom(Terms *terms, AtomKind kind, const Term *operands, uint32_t count, Range range);
/* An atom of two operands, which are put in order unless it is a quotient. */
Term term_of_pair(Terms *terms, AtomKind kind, Term a, Term b);
/* The range of an atom, given a way to find those of its operands. */
Range atom_range(const Terms *terms, const Atom *atom, Range (*range_of)(void *context, Term term),
                 void *context);
Int greatest_common_divisor(Heap *heap, Int a, Int b);

/* algebra.c */

Term term_multiply(Terms *terms, Term a, Term b);
Term term_divide(Terms *terms, Term a, Term b);
Term term_remainder(Terms *terms, Term a, Term b);
/* The number in the range, which has `modulus` numbers, that is congruent to the term. */
Term term_wrap(Terms *terms, Term term, Range range, Int modulus);
Term term_power_of_two(Terms *terms, Term exponent);

/* bitwise.c */

Term term_bitwise(Terms *terms, Term a, Operator op, Term b);
/* Divides an `|` or a `^` by a power of two, if that shifts out one of its operands altogether. */
bool shift_out_operand(Terms *terms, Term *term, Int divisor);

/* condition.c */

Term term_compare(Terms *terms, Term a, Operator op, Term b);
Term term_not(Terms *terms, Term condition);
Term term_both(Terms *terms, Term a, Term b);
Term term_either(Terms *terms, Term a, Term b);
Term term_implies(Terms *terms, Term a, Term b);
Term term_in_range(Terms *terms, Term term, Range range);
Term term_choose(Terms *terms, Term condition, Term if_true, Term if_false);
/* values[index - first], or 0 if there is none. */
Term term_select(Terms *terms, Term index, Int first, const Term *values, size_t count);

/* rewrite.c */

typedef struct Rewriter Rewriter;

/* Returns true if it has put something in the atom's place. Otherwise the atom is made anew, from
 * its rewritten operands. */
typedef bool Replacer(Rewriter *rewriter, const Atom *atom, Term *image);

/* Replaces atoms throughout terms, and remembers what it has made of each. Starts with its first
 * three fields set. */
struct Rewriter {
    Terms *terms;
    Replacer *replace;
    void *context;
    bool has_failed; /* a term was too deep, or the Replacer gave up; the results are useless */
    uint32_t id;
    unsigned depth;
};

Term term_rewrite(Rewriter *rewriter, Term term);
/* The same operation, on the rewritten operands. */
Term atom_rebuild(Rewriter *rewriter, const Atom *atom);

#endif
