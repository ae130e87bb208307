/* Writes obligations as SMT-LIB, over integers or over bit vectors. */
#include "verify/logic/smt.h"

#include <inttypes.h>

enum { WIDEST_VECTOR = 512 };

static void use_range(Script *script, Range range)
{
    const uint64_t bits = range_is_bounded(range) ? range_bits(range) + 2 : UINT64_MAX;
    script->width = bits > script->width ? bits : script->width;
}

static void use_term(Script *script, Term term)
{
    use_range(script, term_range(script->facts->terms, term));
    if (term.sum == NULL || script->uses_sum[term.sum->id])
        return;
    script->uses_sum[term.sum->id] = true;
    for (uint32_t i = 0; i < term.sum->count; i++)
        script->uses_atom[term.sum->atoms[i]] = true;
}

/* Whether the script leaves the atom free within its range. SMT-LIB has no powers. */
static bool is_free(const Atom *atom)
{
    return !has_definition(atom) || atom->kind == ATOM_POWER;
}

static bool is_cell(const Atom *atom)
{
    return atom->kind == ATOM_UNKNOWN && atom->count > 1;
}

Script script_plan(const Facts *facts, const Obligation *obligations, size_t count)
{
    const Terms *terms = facts->terms;
    Script script = {facts,
                     obligations,
                     count,
                     heap_allocate(terms->heap, terms->atoms.count, sizeof(bool)),
                     heap_allocate(terms->heap, terms->sums.count, sizeof(bool)),
                     heap_allocate(terms->heap, facts->all_premises.count, sizeof(bool)),
                     .text.heap = terms->heap};
    for (size_t i = 0; i < count; i++) {
        use_term(&script, obligations[i].condition);
        for (const Premise *premise = obligations[i].premises;
             premise && !script.uses_premise[premise->id]; premise = premise->outer) {
            script.uses_premise[premise->id] = true;
            use_term(&script, premise->condition);
        }
    }
    for (size_t id = terms->atoms.count; id-- > 0;) {
        const Atom *atom = terms->atoms.items[id];
        if (!script.uses_atom[id])
            continue;
        script.has_bitwise |= is_bitwise(atom);
        use_term(&script, atom_term(atom));
        for (uint32_t i = is_cell(atom); (is_cell(atom) || !is_free(atom)) && i < atom->count;
             i++) {
            use_term(&script, atom->operands[i]);
            script.has_arrays |= is_cell(atom) && atom->operands[i].sum;
        }
    }
    script.width = script.width <= WIDEST_VECTOR ? script.width : 0;
    return script;
}

static void write_number(Script *script, Int number)
{
    Buffer *out = &script->text;
    const bool is_negative = int_sign(number) < 0;
    Int digits = is_negative ? negative(out->heap, number) : number;
    if (script->in_bits) {
        digits = 0;
        int_wrap(out->heap, &digits, number, (unsigned)script->width, false);
    }
    buffer_add(out, script->in_bits ? "(_ bv" : is_negative ? "(- " : "");
    int_write(out, digits);
    if (script->in_bits)
        buffer_printf(out, " %" PRIu64 ")", script->width);
    else if (is_negative)
        buffer_add(out, ")");
}

static void write_term(Script *script, Term term);

/* Writes a pattern, in which A and B are the two terms, O and I are zero and one, and `{x|y}` is x
 * for integers and y for bit vectors. */
static void write_pattern(Script *script, const char *pattern, Term a, Term b)
{
    bool is_shown = true;
    for (const char *next = pattern; *next; next++) {
        if (*next == '{' || *next == '|' || *next == '}')
            is_shown = *next == '}' || (*next == '|') == script->in_bits;
        else if (is_shown && (*next == 'A' || *next == 'B'))
            write_term(script, *next == 'A' ? a : b);
        else if (is_shown && (*next == 'O' || *next == 'I'))
            write_number(script, int_small(*next == 'I'));
        else if (is_shown)
            buffer_append(&script->text, next, 1);
    }
}

static void write_term(Script *script, Term term)
{
    if (term.sum == NULL)
        write_number(script, term.offset);
    else if (term.offset != 0)
        write_pattern(script, "({+|bvadd} A B)", (Term){term.sum, term.scale, 0},
                      constant(term.offset));
    else if (term.scale != ONE)
        write_pattern(script, "({*|bvmul} A B)", constant(term.scale), sum_term(term.sum));
    else if (term.sum->count == 1)
        buffer_printf(&script->text, "a%" PRIu32, term.sum->atoms[0]);
    else
        buffer_printf(&script->text, "s%" PRIu32, term.sum->id);
}

static void write_quotient(Script *script, Term a, Term b)
{
    Heap *heap = script->text.heap;
    if (b.sum)
        write_pattern(script,
                      "(ite (= B O) O {(ite (> B O) (div A B) (div (- A) (- B)))|"
                      "(bvsdiv (bvsub A (bvsmod A B)) B)})",
                      a, b);
    else if (script->in_bits && is_power_of_two(heap, b.offset))
        write_pattern(script, "(bvashr A B)", a,
                      constant(int_small((int64_t)int_bits(b.offset) - 1)));
    else
        write_pattern(script, "{(div A B)|(bvsdiv (bvsub A (bvsmod A B)) B)}", a, b);
}

static bool is_narrow(Range range)
{
    return range_is_bounded(range) && range_bits(range) <= WIDEST_VECTOR;
}

/* The width that the operands of a bitwise atom fit, or 0 if the atom cannot be expressed. If the
 * other operands are 0 or more, one may be of any size. `*wide` then points to that operand. */
static uint64_t operand_width(const Script *script, const Atom *atom, const Term **wide)
{
    Range hull = range_point(0);
    *wide = NULL;
    for (uint32_t i = 0; i < atom->count; i++) {
        const Range range = term_range(script->facts->terms, atom->operands[i]);
        if (is_narrow(range) || *wide)
            hull = range_hull(hull, range);
        else
            *wide = &atom->operands[i];
    }
    return is_narrow(hull) && (*wide == NULL || hull.low == 0) ? range_bits(hull) : 0;
}

/* Among integers, the operands become vectors and the result an integer again. */
static void write_bitwise(Script *script, const Atom *atom)
{
    Buffer *out = &script->text;
    const Term *wide = NULL;
    const uint64_t width = operand_width(script, atom, &wide);
    buffer_printf(out, "%s(%s", script->in_bits ? "" : "(let ((v (bv2nat ",
                  atom->kind == ATOM_XOR      ? "bvxor"
                  : atom->kind == ATOM_BIT_OR ? "bvor"
                                              : "bvand");
    for (uint32_t i = 0; i < atom->count; i++) {
        if (!script->in_bits)
            buffer_printf(out, " ((_ int2bv %" PRIu64 ")", width);
        write_pattern(script, " A{)|}", atom->operands[i], constant(0));
    }
    const Term half =
        constant(calculate(out->heap, ONE, OP_SHIFT_LEFT, int_small((int64_t)width - 1)));
    write_pattern(script,
                  wide == NULL                 ? "){))) (ite (< v A) v (- v A A)))|}"
                  : atom->kind == ATOM_BIT_AND ? "){))) v)|}"
                                               : "){))) (+ v (- B (mod B (* 2 A)))))|}",
                  half, wide ? *wide : half);
}

static void write_operation(Script *script, const Atom *atom)
{
    const Terms *terms = script->facts->terms;
    const Term a = atom->operands[0];
    const Term b = atom->operands[atom->count > 1];
    if (is_bitwise(atom))
        write_bitwise(script, atom);
    else if (atom->kind == ATOM_QUOTIENT)
        write_quotient(script, a, b);
    else
        write_pattern(script,
                      atom->kind == ATOM_NATURAL ? "(ite ({>=|bvsge} A O) I O)"
                      : atom->kind == ATOM_ZERO  ? "(ite (= A O) I O)"
                      : term_is_bit(terms, a)    ? "(ite (= A I) B O)"
                      : term_is_bit(terms, b)    ? "(ite (= B I) A O)"
                                                 : "({*|bvmul} A B)",
                      a, b);
}

static bool is_first_of_its_array(const Script *script, const Atom *cell)
{
    for (uint32_t id = 0; id < cell->sum->atoms[0]; id++) {
        const Atom *atom = script->facts->terms->atoms.items[id];
        if (script->uses_atom[id] && is_cell(atom) &&
            atom->operands->offset == cell->operands->offset)
            return false;
    }
    return true;
}

/* An array is a function, so that equal indices give equal cells. */
static void write_cell(Script *script, const Atom *atom)
{
    Buffer *out = &script->text;
    const int64_t serial = int_small_value(atom->operands->offset);
    if (is_first_of_its_array(script, atom)) {
        buffer_printf(out, "(declare-fun f%" PRId64 " (", serial);
        for (uint32_t i = 1; i < atom->count; i++)
            buffer_add(out, " number");
        buffer_add(out, ") number)\n");
    }
    buffer_printf(out, "(assert (= a%" PRIu32 " (f%" PRId64, atom->sum->atoms[0], serial);
    for (uint32_t i = 1; i < atom->count; i++)
        write_pattern(script, " A", atom->operands[i], constant(0));
    buffer_add(out, ")))\n");
}

/* An atom that cannot be expressed stays free within its range, which can only add failures. */
static void write_atom(Script *script, const Atom *atom)
{
    const Term self = atom_term(atom);
    const Range range = atom->sum->range;
    const bool is_defined =
        !is_free(atom) &&
        (!is_bitwise(atom) || operand_width(script, atom, &(const Term *){NULL}) > 0);
    write_pattern(script, is_defined ? "(define-fun A () number " : "(declare-const A number", self,
                  self);
    if (is_defined)
        write_operation(script, atom);
    buffer_add(&script->text, ")\n");
    if (is_cell(atom) && script->has_arrays)
        write_cell(script, atom);
    if (!is_defined && range.has_low)
        write_pattern(script, "(assert ({>=|bvsge} A B))\n", self, constant(range.low));
    if (!is_defined && range.has_high)
        write_pattern(script, "(assert ({<=|bvsle} A B))\n", self, constant(range.high));
}

static void write_sum(Script *script, Sum *sum)
{
    const Terms *terms = script->facts->terms;
    if (sum->count == 1) {
        write_atom(script, terms->atoms.items[sum->atoms[0]]);
        return;
    }
    write_pattern(script, "(define-fun A () number ({+|bvadd}", sum_term(sum), constant(0));
    for (uint32_t i = 0; i < sum->count; i++)
        write_pattern(script, " A", sum_part(terms, sum, i), constant(0));
    buffer_add(&script->text, "))\n");
}

static void write_under(Script *script, const Premise *premises, const char *pattern,
                        Term condition)
{
    if (premises)
        buffer_printf(&script->text, "(and p%" PRIu32 " ", premises->id);
    write_pattern(script, pattern, condition, condition);
    buffer_add(&script->text, premises ? ")" : "");
}

void script_write(Script *script, bool in_bits)
{
    const Facts *facts = script->facts;
    const Terms *terms = facts->terms;
    Buffer *out = &script->text;
    script->in_bits = in_bits;
    buffer_truncate(out, 0);
    if (in_bits)
        buffer_printf(out, "(define-sort number () (_ BitVec %" PRIu64 "))\n", script->width);
    else
        buffer_add(out, "(define-sort number () Int)\n");
    for (size_t id = 0; id < terms->sums.count; id++)
        if (script->uses_sum[id])
            write_sum(script, terms->sums.items[id]);
    for (size_t id = 0; id < facts->all_premises.count; id++) {
        if (!script->uses_premise[id])
            continue;
        buffer_printf(out, "(define-fun p%zu () Bool ", id);
        write_under(script, facts->all_premises.items[id]->outer, "(= A I)",
                    facts->all_premises.items[id]->condition);
        buffer_add(out, ")\n");
    }
    buffer_add(out, "(assert (or false");
    for (size_t i = 0; i < script->count; i++) {
        buffer_add(out, "\n  ");
        write_under(script, script->obligations[i].premises, "(= A O)",
                    script->obligations[i].condition);
    }
    buffer_add(out, "))\n(check-sat)\n");
    for (size_t id = 0; id < terms->atoms.count; id++)
        if (script->uses_atom[id] && terms->atoms.items[id]->kind == ATOM_UNKNOWN)
            buffer_printf(out, "(get-value (a%zu))\n", id);
}

void script_release(Script *script)
{
    heap_free(script->text.heap, script->uses_atom);
    heap_free(script->text.heap, script->uses_sum);
    heap_free(script->text.heap, script->uses_premise);
    buffer_release(&script->text);
}
