/* Expressions. Each string is a primary or a unary expression of C, and so needs no parentheses. */
#include "emit/emitter.h"

const char *operator_name(Operator op)
{
    static const char *const names[] = {
        "OP_ADD",        "OP_SUBTRACT",    "OP_MULTIPLY", "OP_DIVIDE", "OP_REMAINDER", "OP_POWER",
        "OP_SHIFT_LEFT", "OP_SHIFT_RIGHT", "OP_BIT_AND",  "OP_BIT_OR", "OP_XOR"};
    return names[op];
}

const char *narrowed(Emitter *emitter, Type type, const char *word)
{
    if (!fills_c_type(emitter, type))
        word = c_text(emitter, "sign_extend(%s, %u)", word, domain_of(emitter, type)->bits);
    return c_text(emitter, "(%s)%s", c_type(emitter, type), word);
}

static const char *word_literal(Emitter *emitter, Int number)
{
    int64_t value = 0;
    const bool is_signed = int_to_i64(number, &value);
    if (is_signed && value == INT64_MIN)
        return "INT64_MIN";
    return c_text(emitter,
                  int_sign(number) < 0 ? "(%s)"
                  : is_signed          ? "%s"
                                       : "%su",
                  number_text(emitter, number));
}

static const char *int_literal(Emitter *emitter, Int number)
{
    if (int_is_small(number))
        return c_text(emitter, "N(%s)", number_text(emitter, number));
    return c_text(emitter, "big(%zu, \"%s\")", emitter->big_constants++,
                  number_text(emitter, number));
}

static const char *count_value(Emitter *emitter, const Expr *operation)
{
    const Expr *count = operation->binary.right;
    const char *const fault =
        operation->binary.op == OP_POWER ? "FAULT_NEGATIVE_EXPONENT" : "FAULT_NEGATIVE_SHIFT";
    if (is_small_constant(count) && count->constant >= 0)
        return number_text(emitter, count->constant);
    if (is_word(emitter, count->type) && !domain_of(emitter, count->type)->is_signed)
        return typed_value(emitter, count);
    return c_text(emitter, "%s(%s, %s, %s)",
                  is_word(emitter, count->type) ? "signed_count" : "to_count",
                  typed_value(emitter, count), fault, c_where(emitter, operation->span));
}

/* Whether the low bits of the result follow from the low bits of the operands. */
static bool keeps_low_bits(Operator op)
{
    return op != OP_DIVIDE && op != OP_REMAINDER && op != OP_SHIFT_RIGHT && op != OP_FRACTION;
}

static Operand typed_operand(Emitter *emitter, const Expr *expr)
{
    return operand_here(emitter, c_type(emitter, expr->type), typed_value(emitter, expr));
}

static const char *word_operation(Emitter *emitter, const Expr *expr)
{
    const Operator op = expr->binary.op;
    const Expr *right = expr->binary.right;
    const bool is_plain = right->kind == EXPR_CONSTANT && is_word(emitter, right->type) &&
                          int_sign(right->constant) >= 0;
    const Operand first =
        keeps_low_bits(op) ? operand_here(emitter, "word", word_value(emitter, expr->binary.left))
                           : typed_operand(emitter, expr->binary.left);
    const char *const b = operator_takes_count(op)          ? count_value(emitter, expr)
                          : keeps_low_bits(op) && !is_plain ? word_value(emitter, right)
                                                            : typed_value(emitter, right);
    const char *const a = evaluated_before(emitter, first, b);
    switch (op) {
    case OP_SHIFT_RIGHT:
        return c_text(emitter, "%s_shift_right(%s, %s)", signedness(emitter, expr->type), a, b);
    case OP_DIVIDE:
    case OP_REMAINDER:
        return c_text(emitter, "%s_%s(%s, %s, %s)", signedness(emitter, expr->type),
                      op == OP_DIVIDE ? "divide" : "remainder", a, b, c_where(emitter, expr->span));
    case OP_FRACTION: return c_text(emitter, "(word)fraction_product(%s, %s)", a, b);
    case OP_POWER: return c_text(emitter, "wrapping_power(%s, %s)", a, b);
    case OP_SHIFT_LEFT: return c_text(emitter, "word_shift_left(%s, %s)", a, b);
    default: return c_text(emitter, "(%s %s %s)", a, operator_symbol(op), b);
    }
}

/* Whether it is an exact operation whose low bits can be computed in words. */
static bool is_exact_in_words(const Emitter *emitter, const Expr *expr)
{
    return expr->kind == EXPR_BINARY && expr != emitter->hoisted &&
           domain_of(emitter, expr->type)->kind == DOMAIN_UNBOUNDED &&
           keeps_low_bits(expr->binary.op);
}

/* As a Wide, of runtime/wide.h. */
static const char *wide_value(Emitter *emitter, const Expr *expr)
{
    if (!is_exact_in_words(emitter, expr) || is_bounded(emitter, expr))
        return c_text(emitter, "widened(%s)", typed_value(emitter, expr));
    const bool raises = operator_takes_count(expr->binary.op);
    const Operand first = operand_here(emitter, "Wide", wide_value(emitter, expr->binary.left));
    const char *const b =
        raises ? count_value(emitter, expr) : wide_value(emitter, expr->binary.right);
    const char *const a = evaluated_before(emitter, first, b);
    emitter->needs[SUPPORT_WIDE] = true;
    return held_if_long(emitter, "Wide",
                        c_text(emitter, "wide_%s(%s, %s, %s, %s)", raises ? "raise" : "apply", a,
                               operator_name(expr->binary.op), b, c_where(emitter, expr->span)));
}

/* An unbounded expression is computed in words if it cannot reach the limit on integer size.
 * Otherwise it is computed in full, or as a Wide if the program has no other need of GMP. */
const char *word_value(Emitter *emitter, const Expr *expr)
{
    const uint64_t max_bits = domain_of(emitter, TYPE_EXACT)->max_bits;
    if (expr->kind == EXPR_CONSTANT && !is_word(emitter, expr->type)) {
        Int low_bits = 0;
        int_wrap(emitter->arena.heap, &low_bits, expr->constant, WORD_BITS, true);
        return c_text(emitter, "(word)%s", word_literal(emitter, low_bits));
    }
    if (is_word(emitter, expr->type))
        return expr->kind == EXPR_BINARY && expr != emitter->hoisted
                   ? held_if_long(emitter, "word", word_operation(emitter, expr))
                   : c_text(emitter, "(word)%s", typed_value(emitter, expr));
    if (is_exact_in_words(emitter, expr)) {
        const unsigned bits = bit_bound(emitter, expr);
        if (bits < UNBOUNDED && bits <= max_bits)
            return held_if_long(emitter, "word", word_operation(emitter, expr));
        if (!emitter->needs[SUPPORT_GMP] && max_bits >= UNBOUNDED)
            return c_text(emitter, "%s.low", wide_value(emitter, expr));
    }
    return c_text(emitter, "to_word(%s)", typed_value(emitter, expr));
}

const char *exact_value(Emitter *emitter, const Expr *expr)
{
    if (!is_word(emitter, expr->type))
        return typed_value(emitter, expr);
    return c_text(emitter, "from_%s(%s)", signedness(emitter, expr->type),
                  typed_value(emitter, expr));
}

static const char *int_operation(Emitter *emitter, const Expr *expr)
{
    static const char *const functions[] = {"add",     "subtract", "multiply",   "divide",
                                            "modulo",  "power",    "shift_left", "shift_right",
                                            "bit_and", "bit_or",   "bit_xor"};
    const Operand first = typed_operand(emitter, expr->binary.left);
    const char *right = exact_value(emitter, expr->binary.right);
    const char *left = evaluated_before(emitter, first, right);
    if (domain_of(emitter, expr->type)->kind == DOMAIN_UNBOUNDED)
        return c_text(emitter, "%s(%s, %s, %s)", functions[expr->binary.op], left, right,
                      c_where(emitter, expr->span));
    return c_text(emitter, "modular(%s, %s, %s, %s)", left, operator_name(expr->binary.op), right,
                  c_where(emitter, expr->span));
}

const char *equality(Emitter *emitter, Type type, const char *left, const char *right)
{
    return c_text(emitter, is_int(emitter, type) ? "equal(%s, %s)" : "(%s == %s)", left, right);
}

static const char *condition(Emitter *emitter, const Expr *expr)
{
    const Operator op = expr->binary.op;
    const Type type = expr->binary.left->type;
    const Operand first = typed_operand(emitter, expr->binary.left);
    const char *right = typed_value(emitter, expr->binary.right);
    if (operator_is_logical(op))
        return short_circuit(emitter, first, op, right);
    const char *left = evaluated_before(emitter, first, right);
    if (op == OP_EQUAL)
        return equality(emitter, type, left, right);
    if (!is_int(emitter, type))
        return c_text(emitter, "(%s %s %s)", left, operator_symbol(op), right);
    const bool is_mirrored = op == OP_GREATER || op == OP_GREATER_EQUAL;
    return c_text(emitter, "%s(%s, %s)",
                  op == OP_NOT_EQUAL                  ? "(bool)!equal"
                  : op == OP_LESS || op == OP_GREATER ? "less"
                                                      : "at_most",
                  is_mirrored ? right : left, is_mirrored ? left : right);
}

static const char *sameness(Emitter *emitter, const Expr *expr)
{
    const Operand first =
        operand_here(emitter, "Object", accessed_object(emitter, expr->binary.left));
    const char *right = accessed_object(emitter, expr->binary.right);
    return c_text(emitter, "same_cells(%s, %s)", evaluated_before(emitter, first, right), right);
}

static const char *choice(Emitter *emitter, const Expr *expr)
{
    const Operand test = typed_operand(emitter, expr->choice.condition);
    const Operand if_true = typed_operand(emitter, expr->choice.if_true);
    return chosen(emitter, test, if_true, typed_value(emitter, expr->choice.if_false));
}

static const char *query(Emitter *emitter, const Expr *expr)
{
    const Place *place = &expr->place;
    if (expr->kind == EXPR_TOP)
        return c_text(emitter, "top(%s, %s)", accessed_cell(emitter, expr),
                      c_where(emitter, expr->span));
    if (place_rank(place) == 0)
        return c_text(emitter, "N(stack_depth(%s))", accessed_cell(emitter, expr));
    const char *size = c_text(emitter, "N(%ssize[%u])", emitter->names[place->variable->index],
                              place->index_count);
    return place->index_count
               ? c_text(emitter, "((void)%s, %s)", place_address(emitter, place), size)
               : size;
}

static const char *cast(Emitter *emitter, const Expr *expr)
{
    const Expr *operand = expr->operand;
    if (is_word(emitter, expr->type))
        return narrowed(emitter, expr->type,
                        is_word(emitter, operand->type)
                            ? c_text(emitter, "(word)%s", typed_value(emitter, operand))
                            : word_value(emitter, operand));
    if (domain_of(emitter, expr->type)->kind == DOMAIN_UNBOUNDED)
        return exact_value(emitter, operand);
    return c_text(emitter, "reduce(%s)", exact_value(emitter, operand));
}

static const char *literal(Emitter *emitter, const Expr *expr)
{
    if (expr->type == TYPE_BOOL)
        return expr->constant ? "true" : "false";
    return expr->type == TYPE_STACK ? "NULL"
                                    : (is_word(emitter, expr->type) ? word_literal : int_literal)(
                                          emitter, expr->constant);
}

static const char *full_text(Emitter *emitter, const Expr *expr)
{
    switch (expr->kind) {
    case EXPR_CONSTANT: return literal(emitter, expr);
    case EXPR_READ: return accessed_cell(emitter, expr);
    case EXPR_SIZE:
    case EXPR_TOP: return query(emitter, expr);
    case EXPR_NOT: return c_text(emitter, "(!%s)", typed_value(emitter, expr->operand));
    case EXPR_CAST: return cast(emitter, expr);
    case EXPR_CHOICE: return choice(emitter, expr);
    case EXPR_SAME: return sameness(emitter, expr);
    case EXPR_FAULT:
        return c_text(emitter, "(fail(%s, %s), false)", c_where(emitter, expr->span),
                      string_literal(emitter, expr->fault->message));
    default:
        if (expr->type == TYPE_BOOL)
            return condition(emitter, expr);
        return is_word(emitter, expr->type)
                   ? narrowed(emitter, expr->type, word_operation(emitter, expr))
                   : int_operation(emitter, expr);
    }
}

const char *typed_value(Emitter *emitter, const Expr *expr)
{
    if (expr == emitter->hoisted)
        return emitter->hoisted_name;
    if (!emitter->needs[SUPPORT_GMP] && is_int(emitter, expr->type))
        emitter->needs[SUPPORT_GMP] =
            domain_of(emitter, expr->type)->kind != DOMAIN_UNBOUNDED || !is_bounded(emitter, expr);
    return held_if_long(emitter, c_type(emitter, expr->type), full_text(emitter, expr));
}
