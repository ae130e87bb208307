/* How large an unbounded expression can get. A program whose expressions all stay small needs no
 * GMP. */
#include "emit/emitter.h"

/* Without GMP, an Int has 128 bits. */
enum { MOST_BOUNDED_BITS = 125, SIZE_BITS = 57 };

static unsigned binary_bit_bound(const Emitter *emitter, const Expr *expr)
{
    const Expr *right = expr->binary.right;
    const unsigned a = bit_bound(emitter, expr->binary.left);
    const unsigned b = bit_bound(emitter, right);
    const unsigned count = right->kind != EXPR_CONSTANT || b > 7 ? UNBOUNDED
                           : right->constant > 0 ? (unsigned)int_small_value(right->constant)
                                                 : 0;
    switch (expr->binary.op) {
    case OP_MULTIPLY: return a + b;
    case OP_POWER: return (a + 1) * count + 1;
    case OP_SHIFT_LEFT: return a + count;
    case OP_DIVIDE:
    case OP_SHIFT_RIGHT: return a;
    case OP_REMAINDER: return b;
    default: return (a > b ? a : b) + 1;
    }
}

unsigned bit_bound(const Emitter *emitter, const Expr *expr)
{
    if (expr->kind == EXPR_CONSTANT)
        return int_bits(expr->constant) < UNBOUNDED ? (unsigned)int_bits(expr->constant)
                                                    : UNBOUNDED;
    if (is_word(emitter, expr->type))
        return domain_of(emitter, expr->type)->bits;
    if (domain_of(emitter, expr->type)->kind != DOMAIN_UNBOUNDED)
        return UNBOUNDED;
    switch (expr->kind) {
    case EXPR_SIZE: return SIZE_BITS;
    case EXPR_TOP: return WORD_BITS; /* see allow_for_item in emit_local.c */
    case EXPR_CAST: return bit_bound(emitter, expr->operand);
    case EXPR_CHOICE: {
        const unsigned if_true = bit_bound(emitter, expr->choice.if_true);
        const unsigned if_false = bit_bound(emitter, expr->choice.if_false);
        return if_true > if_false ? if_true : if_false;
    }
    case EXPR_BINARY: {
        const unsigned bound = binary_bit_bound(emitter, expr);
        return bound < UNBOUNDED ? bound : UNBOUNDED;
    }
    default:
        return expr->place.variable->name ? UNBOUNDED
                                          : emitter->bit_bounds[expr->place.variable->index];
    }
}

bool is_bounded(const Emitter *emitter, const Expr *expr)
{
    const unsigned bits = bit_bound(emitter, expr);
    return bits <= MOST_BOUNDED_BITS && bits <= domain_of(emitter, TYPE_EXACT)->max_bits;
}
