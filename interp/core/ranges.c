/* Interval arithmetic on expressions. A range may also be tied to the size of one array, which is
 * how `i` is found to be inside `a` in `iterate int i = 0 to size(a) - 1`. */
#include "core/ranges.h"

#include "core/redundancy.h"

/* An interval lies within these limits, or is `anything`. The sum of two ends cannot overflow, and
 * a counter that steps past its end is still small. */
#define LARGEST (INT64_C(1) << 61)
/* No memory holds an array or a stack with more cells. */
#define LARGEST_SIZE (INT64_C(1) << 56)

static const Interval anything = {-LARGEST - 1, LARGEST + 1};

static Interval between(int64_t low, int64_t high)
{
    return low >= -LARGEST && high <= LARGEST && low <= high ? (Interval){low, high} : anything;
}

static bool is_known(Interval interval)
{
    return interval.high <= LARGEST;
}

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t greatest(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static Interval sum_of(Interval a, Interval b)
{
    return is_known(a) && is_known(b) ? between(a.low + b.low, a.high + b.high) : anything;
}

static Interval negation_of(Interval a)
{
    return (Interval){-a.high, -a.low};
}

static Interval product_of(Interval a, Interval b)
{
    Interval product = {INT64_MAX, INT64_MIN};
    for (int corner = 0; corner < 4; corner++) {
        int64_t value = 0;
        if (!is_known(a) || !is_known(b) ||
            __builtin_mul_overflow(corner & 1 ? a.low : a.high, corner & 2 ? b.low : b.high,
                                   &value))
            return anything;
        product = (Interval){least(product.low, value), greatest(product.high, value)};
    }
    return between(product.low, product.high);
}

static Interval hull_of(Interval a, Interval b)
{
    return between(least(a.low, b.low), greatest(a.high, b.high));
}

static ValueRange plain(Interval values)
{
    return (ValueRange){.values = values, .offsets = anything};
}

static bool share_size(ValueRange a, ValueRange b)
{
    return a.array && a.array == b.array && a.level == b.level;
}

/* How far `a` can lie from the size that `model` is tied to. Any size is 1 or more. */
static Interval offsets_like(ValueRange a, ValueRange model)
{
    return share_size(a, model) ? a.offsets : sum_of(a.values, (Interval){-LARGEST_SIZE, -1});
}

static ValueRange either(ValueRange a, ValueRange b)
{
    ValueRange range = a.array ? a : b;
    range.offsets = hull_of(offsets_like(a, range), offsets_like(b, range));
    range.values = hull_of(a.values, b.values);
    return range;
}

static ValueRange shifted(ValueRange a, Interval amount)
{
    return (ValueRange){sum_of(a.values, amount), a.array, a.level, sum_of(a.offsets, amount)};
}

static ValueRange difference(ValueRange a, ValueRange b)
{
    ValueRange range = shifted(a, negation_of(b.values));
    const Interval cancelled = sum_of(a.offsets, negation_of(b.offsets));
    if (share_size(a, b) && is_known(cancelled) && is_known(range.values))
        range.values = between(greatest(range.values.low, cancelled.low),
                               least(range.values.high, cancelled.high));
    return range;
}

/* A value from 0 up to the greatest of `a`, plus `excess`. */
static ValueRange up_to(ValueRange a, int64_t excess)
{
    return (ValueRange){between(0, a.values.high + excess), a.array, a.level,
                        is_known(a.offsets) ? between(-LARGEST_SIZE, a.offsets.high + excess)
                                            : anything};
}

static ValueRange exact_range(ValueRange a, Operator op, ValueRange b)
{
    const bool a_is_natural = is_known(a.values) && a.values.low >= 0;
    const bool b_is_natural = is_known(b.values) && b.values.low >= 0;
    switch (op) {
    case OP_ADD: return b.array ? shifted(b, a.values) : shifted(a, b.values);
    case OP_SUBTRACT: return difference(a, b);
    case OP_MULTIPLY: return plain(product_of(a.values, b.values));
    case OP_REMAINDER: return b_is_natural ? up_to(b, -1) : plain(anything);
    case OP_BIT_AND:
        return b_is_natural ? up_to(b, 0) : a_is_natural ? up_to(a, 0) : plain(anything);
    case OP_DIVIDE:
    case OP_SHIFT_RIGHT:
        if (a_is_natural && b_is_natural)
            return up_to(a, 0);
        return plain(hull_of(a.values, negation_of(a.values)));
    default: return plain(anything);
    }
}

static ValueRange range_of_type(const Types *types, Type type)
{
    const Domain *domain = &types->domains[type];
    if (domain->kind != DOMAIN_WRAPPING || domain->bits > 62)
        return plain(anything);
    const int64_t count = INT64_C(1) << domain->bits;
    return plain(domain->is_signed ? between(-count / 2, count / 2 - 1) : between(0, count - 1));
}

static ValueRange range_of_size(const Variable *array, unsigned level)
{
    const Interval declared = array->has_range && array->rank == 1 ? array->range.values : anything;
    const Interval sizes = between(greatest(declared.low, 1), least(declared.high, LARGEST_SIZE));
    return (ValueRange){sizes, array, level, {0, 0}};
}

/* An exact result is also the result in a wrapping type, if it cannot wrap. */
static ValueRange in_type(const Types *types, Type type, ValueRange exact)
{
    const Domain *domain = &types->domains[type];
    const ValueRange whole = range_of_type(types, type);
    if (domain->kind == DOMAIN_UNBOUNDED)
        return exact;
    const bool fits = domain->kind == DOMAIN_WRAPPING && is_known(exact.values) &&
                      exact.values.low >= (domain->is_signed ? whole.values.low : 0) &&
                      exact.values.high <= whole.values.high;
    return fits ? exact : whole;
}

static ValueRange range_of(const Types *types, const Expr *expr)
{
    switch (expr->kind) {
    case EXPR_CONSTANT: {
        const int64_t value = int_small_value(expr->constant);
        return plain(int_is_small(expr->constant) ? between(value, value) : anything);
    }
    case EXPR_READ: {
        const Variable *variable = expr->place.variable;
        return variable->rank == 0 && variable->has_range ? variable->range
                                                          : range_of_type(types, expr->type);
    }
    case EXPR_SIZE:
        return place_rank(&expr->place) == 0
                   ? plain(between(0, LARGEST_SIZE))
                   : range_of_size(expr->place.variable, expr->place.index_count);
    case EXPR_CAST: return in_type(types, expr->type, range_of(types, expr->operand));
    case EXPR_CHOICE:
        return either(range_of(types, expr->choice.if_true),
                      range_of(types, expr->choice.if_false));
    case EXPR_BINARY:
        return in_type(types, expr->type,
                       exact_range(range_of(types, expr->binary.left), expr->binary.op,
                                   range_of(types, expr->binary.right)));
    default: return plain(anything);
    }
}

/* The range is that of the counter in the body. The lowered loop also compares it, outside the
 * body, when it holds its start or its end, and so both of those must be small. */
static ValueRange range_of_counter(const Types *types, const Stmt *loop)
{
    Counting counting;
    if (!loop_is_counted(types, loop, &counting) || !counting.checks_range_once)
        return plain(anything);
    const ValueRange first = range_of(types, loop->flow.entry.condition->binary.right);
    const ValueRange last =
        shifted(range_of(types, counting.end), (Interval){-counting.stride, -counting.stride});
    if (!is_known(first.values) || !is_known(last.values))
        return plain(anything);
    const ValueRange lowest = counting.stride > 0 ? first : last;
    const ValueRange highest = counting.stride > 0 ? last : first;
    /* A word counter that starts beyond its end is not stopped, but wraps round. */
    if (types->domains[counting.counter->type].kind != DOMAIN_UNBOUNDED &&
        lowest.values.high > highest.values.low + 1)
        return plain(anything);
    ValueRange range = highest;
    range.values = between(lowest.values.low, highest.values.high);
    range.offsets = is_known(highest.offsets) && is_known(offsets_like(lowest, highest))
                        ? between(offsets_like(lowest, highest).low, highest.offsets.high)
                        : anything;
    return range;
}

/* Each direction starts a local from one of its two ends. An array gets the range of its size. */
static ValueRange range_of_local(const Types *types, const Stmt *opening)
{
    const Declaration *start = opening->declaration;
    const Declaration *end = opening[opening->partner].declaration;
    if (start->rank == 1)
        return either(range_of(types, start->sizes[0]), range_of(types, end->sizes[0]));
    if (start->rank > 1 || !type_is_integer(start->variable->type))
        return plain(anything);
    if (opening->origin == ORIGIN_ITERATE)
        return range_of_counter(types, opening + 1);
    return start->variable->is_changed
               ? plain(anything)
               : either(range_of(types, start->value), range_of(types, end->value));
}

static void find_in_block(const Types *types, Routine *routine, Block block)
{
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        if (stmt->kind == STMT_LOCAL) {
            Variable *variable = routine->variables.items[stmt->declaration->variable->index];
            variable->range = range_of_local(types, stmt);
            variable->has_range = is_known(variable->range.values);
        } else if (stmt->kind == STMT_IF || stmt->kind == STMT_LOOP) {
            find_in_block(types, routine, stmt->flow.first);
            find_in_block(types, routine, stmt->flow.second);
        }
    }
}

void find_ranges(const Types *types, Routine *routine)
{
    if (routine->has_ranges)
        return;
    for (size_t i = 0; i < routine->variables.count; i++)
        routine->variables.items[i]->has_range = false;
    find_in_block(types, routine, routine->bodies[FORWARD]);
    routine->has_ranges = true;
}

bool stays_small(const Types *types, const Expr *expr)
{
    return is_known(range_of(types, expr).values);
}

bool variable_stays_small(const Variable *variable)
{
    return variable->rank == 0 && variable->has_range;
}

bool index_is_inside(const Types *types, const Place *place, unsigned level)
{
    const ValueRange index = range_of(types, place->indices[level]);
    const ValueRange size = range_of_size(place->variable, level);
    return is_known(index.values) && index.values.low >= 0 &&
           (index.values.high < size.values.low ||
            (share_size(index, size) && index.offsets.high < 0));
}
