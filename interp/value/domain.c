/* Arithmetic in each kind of domain, and the faults that it can meet. */
#include "value/domain.h"

#include "value/word.h"

enum {
    NEGLIGIBLE_BITS = 1 << 16,
    SCRATCH_FACTOR = 6, /* GMP's scratch space for a product, in sizes of the smaller factor */
};

void domain_reduce(const Domain *domain, Int *result, Int a)
{
    switch (domain->kind) {
    case DOMAIN_UNBOUNDED: int_assign(domain->heap, result, a); break;
    case DOMAIN_WRAPPING: int_wrap(domain->heap, result, a, domain->bits, domain->is_signed); break;
    case DOMAIN_FIELD: int_apply(domain->heap, OP_REMAINDER, result, a, domain->modulus); break;
    }
}

bool domain_holds(const Domain *domain, Int a)
{
    if (domain->kind == DOMAIN_UNBOUNDED)
        return true;
    Int reduced = 0;
    domain_reduce(domain, &reduced, a);
    const bool unchanged = int_compare(reduced, a) == 0;
    int_clear(domain->heap, &reduced);
    return unchanged;
}

/* Hands `value` over to `result`, unless there was a fault. */
static Fault deliver(const Domain *domain, Int *result, Int value, Fault fault)
{
    int_clear(domain->heap, fault ? &value : result);
    if (!fault)
        *result = value;
    return fault;
}

/* An upper bound on the length of `a op b`. Where that can outgrow the operands by much, the
 * bound is at most twice the truth. */
static uint64_t estimate_bits(Operator op, Int a, Int b)
{
    const uint64_t left = int_bits(a);
    const uint64_t right = int_bits(b);
    const uint64_t count = right > 40 ? UINT64_C(1) << 40 : int_low_word(b);
    uint64_t product = 0;
    switch (op) {
    case OP_MULTIPLY: return left && right ? left + right : 0;
    case OP_SHIFT_LEFT: return left ? left + count : 0;
    case OP_POWER:
        return left <= 1 ? 1 : __builtin_mul_overflow(left, count, &product) ? UINT64_MAX : product;
    case OP_DIVIDE:
    case OP_SHIFT_RIGHT: return left;
    case OP_REMAINDER: return right;
    default: return (left > right ? left : right) + 1;
    }
}

/* Roughly how many bits GMP holds while it computes a result of at most `estimate` bits. Scratch
 * space is counted alike for a product and for the division that undoes it. */
static uint64_t working_bits(Operator op, uint64_t estimate, Int a, Int b)
{
    const uint64_t left = int_bits(a);
    const uint64_t right = int_bits(b);
    const bool is_division = (op == OP_DIVIDE || op == OP_REMAINDER) && left > right;
    if (op != OP_MULTIPLY && !is_division)
        return op == OP_SHIFT_LEFT || op == OP_POWER ? estimate : 0;
    const uint64_t factor = is_division ? left - right : left;
    return factor + right + SCRATCH_FACTOR * (factor < right ? factor : right);
}

static Fault apply_unbounded(const Domain *domain, Operator op, Int *result, Int a, Int b)
{
    const uint64_t estimate = estimate_bits(op, a, b);
    if (estimate / 2 > domain->max_bits && (op == OP_MULTIPLY || operator_takes_count(op)))
        return FAULT_TOO_LARGE;
    if (estimate > NEGLIGIBLE_BITS) /* GMP cannot be stopped once it has begun */
        heap_expect(domain->heap, working_bits(op, estimate, a, b) / 8);
    if (estimate <= domain->max_bits) {
        int_apply(domain->heap, op, result, a, b);
        return FAULT_NONE;
    }
    Int value = 0;
    int_apply(domain->heap, op, &value, a, b);
    return deliver(domain, result, value,
                   int_bits(value) > domain->max_bits ? FAULT_TOO_LARGE : FAULT_NONE);
}

/* Congruent to `a op b` in a bounded domain, and short however large the count is. */
static void apply_congruent(const Domain *domain, Operator op, Int *result, Int a, Int b)
{
    Heap *heap = domain->heap;
    const bool is_field = domain->kind == DOMAIN_FIELD;
    if (op == OP_FRACTION) {
        int_set_u64(heap, result,
                    fraction_product((int32_t)int_small_value(a), (int32_t)int_small_value(b)));
    } else if (op == OP_POWER) {
        Int wrap_at = 0;
        if (!is_field)
            int_apply(heap, OP_SHIFT_LEFT, &wrap_at, int_small(1), int_small(domain->bits));
        int_power_modulo(heap, result, a, b, is_field ? domain->modulus : wrap_at);
        int_clear(heap, &wrap_at);
    } else if (is_field && (op == OP_DIVIDE || op == OP_SHIFT_LEFT)) {
        Int factor = 0;
        if (op == OP_DIVIDE)
            int_power_modulo(heap, &factor, b, int_small(-1), domain->modulus);
        else
            int_power_modulo(heap, &factor, int_small(2), b, domain->modulus);
        int_apply(heap, OP_MULTIPLY, result, a, factor);
        int_clear(heap, &factor);
    } else if (op == OP_SHIFT_LEFT && int_compare(b, int_small(domain->bits)) >= 0) {
        int_clear(heap, result);
    } else {
        int_apply(heap, op, result, a, b);
    }
}

Fault domain_apply(const Domain *domain, Operator op, Int *result, Int a, Int b)
{
    if ((op == OP_DIVIDE || op == OP_REMAINDER) && b == 0)
        return FAULT_ZERO_DIVISOR;
    if (operator_takes_count(op) && int_sign(b) < 0)
        return op == OP_POWER ? FAULT_NEGATIVE_EXPONENT : FAULT_NEGATIVE_SHIFT;
    if (domain->kind == DOMAIN_UNBOUNDED)
        return apply_unbounded(domain, op, result, a, b);
    apply_congruent(domain, op, result, a, b);
    domain_reduce(domain, result, *result);
    return FAULT_NONE;
}

/* An update whose exact result must lie in the domain, without being reduced. */
static Fault update_exactly(const Domain *domain, Operator op, Int *result, Int a, Int b,
                            Fault otherwise)
{
    Int value = 0;
    int_apply(domain->heap, op, &value, a, b);
    return deliver(domain, result, value, domain_holds(domain, value) ? FAULT_NONE : otherwise);
}

static bool divides(const Domain *domain, Int divisor, Int a)
{
    Int remainder = 0;
    int_apply(domain->heap, OP_REMAINDER, &remainder, a, divisor);
    const bool exact = remainder == 0;
    int_clear(domain->heap, &remainder);
    return exact;
}

Fault domain_update(const Domain *domain, Operator op, Int *result, Int a, Int b)
{
    const bool scales = op == OP_MULTIPLY || op == OP_DIVIDE;
    if (scales && b == 0)
        return op == OP_MULTIPLY ? FAULT_ZERO_FACTOR : FAULT_ZERO_DIVISOR;
    if (op == OP_DIVIDE && domain->kind != DOMAIN_FIELD && !divides(domain, b, a))
        return FAULT_INEXACT;
    if (scales && domain->kind == DOMAIN_WRAPPING)
        return update_exactly(domain, op, result, a, b, FAULT_WRAPS);
    if (op == OP_XOR && domain->kind == DOMAIN_FIELD)
        return update_exactly(domain, op, result, a, b, FAULT_LEAVES_FIELD);
    return domain_apply(domain, op, result, a, b);
}
