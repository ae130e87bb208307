/* Builds the values that one input stands for. The sizes of arrays may depend on other cells of the
 * input, so its length is known only while it is being used. */
#include "core/query.h"
#include "value/stack.h"
#include "verify/inquiry.h"

typedef struct Builder {
    Inquiry *inquiry;
    Value *values;
    Location *locations;
    Diagnostics errors;
    bool is_too_large; /* some array has been left as it started */
} Builder;

Cell *varied_cells(Value value)
{
    Stack *stack = value.type == TYPE_STACK ? cell_pointer(*value.cells) : NULL;
    return stack ? stack->items : value.cells;
}

void cut_input(Inquiry *inquiry, size_t count)
{
    while (inquiry->input.count > count)
        int_clear(inquiry->types->heap, &VECTOR_POP(inquiry->input));
}

/* Which of the varied cells the pin is for; SIZE_MAX if the value has no such cell. */
static size_t pinned_cell(Pin pin, Value value)
{
    const int64_t count = (int64_t)value_number_count(value);
    const bool is_stack = value.type == TYPE_STACK;
    int64_t cell = 0;
    for (unsigned i = 0; i < value.rank + is_stack; i++) {
        const int64_t size = is_stack ? count : value.sizes[i];
        if (!range_contains(range_between(0, int_small(size - 1)), pin.indices[i]))
            return SIZE_MAX;
        cell = cell * size + int_small_value(pin.indices[i]);
    }
    return (size_t)cell;
}

static void fill(Inquiry *inquiry, uint32_t variable, Value value)
{
    Heap *heap = inquiry->types->heap;
    const Range range = inquiry->domains[variable];
    const size_t first = inquiry->ranges.count;
    const size_t count = value_number_count(value);
    for (size_t i = 0; i < count; i++) {
        VECTOR_PUSH(heap, inquiry->ranges, range);
        if (inquiry->input.count < inquiry->ranges.count) {
            VECTOR_PUSH(heap, inquiry->input, 0);
            inquiry->choose(inquiry, range, &VECTOR_LAST(inquiry->input));
        }
    }
    for (size_t i = 0; i < inquiry->lead.count; i++) {
        const Pin pin = inquiry->lead.pins[i];
        const size_t cell = pin.variable == variable ? pinned_cell(pin, value) : SIZE_MAX;
        if (cell != SIZE_MAX)
            int_assign(heap, &inquiry->input.items[first + cell], pin.value);
    }
    /* When a size changes, a number may move to an array that has another range. */
    for (size_t i = 0; i < count; i++)
        cell_store(inquiry->types, number_type(value.type), &varied_cells(value)[i],
                   range_nearest(range, inquiry->input.items[first + i]));
}

static bool reads_resized(const Expr *access, const void *question)
{
    const Variation *variation = variation_of(question, access->place.variable->index);
    return variation && variation->size_count > 0;
}

/* An input on which a formula fails is outside the set, unless a limit was the cause. */
static Fit evaluate_formula(Builder *builder, Formula formula, Int *result)
{
    const Inquiry *inquiry = builder->inquiry;
    Evaluator evaluator = {inquiry->types, formula.source, &builder->errors,
                           .locations = builder->locations};
    if (builder->is_too_large && find_access(formula.expr, reads_resized, inquiry->question))
        return FIT_TOO_LARGE;
    if (!evaluate(&evaluator, formula.expr, result))
        return builder->errors.list.items[0]->is_limit ? FIT_TOO_LARGE : FIT_OUTSIDE;
    return int_sign(*result) > 0 ? FIT_INSIDE : FIT_OUTSIDE;
}

static Fit resize(Builder *builder, const Variation *variation)
{
    Inquiry *inquiry = builder->inquiry;
    Heap *heap = inquiry->types->heap;
    Value *value = &builder->values[variation->variable];
    int64_t *sizes = heap_allocate(heap, value->rank, sizeof *sizes);
    Int size = 0;
    Fit fit = FIT_INSIDE;
    for (unsigned i = 0; fit == FIT_INSIDE && i < value->rank; i++) {
        sizes[i] = value->sizes[i];
        if (i >= variation->size_count)
            continue;
        fit = evaluate_formula(builder, variation->sizes[i], &size);
        sizes[i] = int_is_small(size) ? int_small_value(size) : INT64_MAX;
    }
    const Types allowed = {.max_cells = inquiry->most_cells};
    builder->is_too_large |= fit == FIT_INSIDE && !shape_is_allowed(&allowed, value->rank, sizes);
    if (fit == FIT_INSIDE && !builder->is_too_large) {
        const Value old = *value;
        *value = value_new(inquiry->types, old.type, old.rank, sizes);
        value_free(inquiry->types, old);
        fill(inquiry, variation->variable, *value);
    }
    int_clear(heap, &size);
    heap_free(heap, sizes);
    return fit;
}

static Fit build(Builder *builder)
{
    const Question *question = builder->inquiry->question;
    const Variation *variations = question->variations.items;
    for (size_t i = 0; i < question->variations.count; i++)
        if (variations[i].size_count == 0)
            fill(builder->inquiry, variations[i].variable, builder->values[variations[i].variable]);
    Fit fit = FIT_INSIDE;
    for (size_t i = 0; fit == FIT_INSIDE && i < question->variations.count; i++)
        if (variations[i].size_count > 0)
            fit = resize(builder, &variations[i]);
    Int holds = 0;
    for (size_t i = 0; fit == FIT_INSIDE && i < question->assumptions.count; i++)
        fit = evaluate_formula(builder, question->assumptions.items[i], &holds);
    int_clear(builder->inquiry->types->heap, &holds);
    return fit;
}

Fit build_values(Inquiry *inquiry, Value **values, bool *is_member)
{
    const Question *question = inquiry->question;
    Heap *heap = inquiry->types->heap;
    const size_t count = question->variables.count;
    Builder builder = {inquiry, heap_allocate(heap, count, sizeof(Value)),
                       heap_allocate(heap, count, sizeof(Location)), .errors.arena.heap = heap};
    for (size_t i = 0; i < count; i++) {
        builder.values[i] = value_clone(inquiry->types, question->start.items[i]);
        builder.locations[i] = (Location){IN_VALUE, .value = &builder.values[i]};
    }
    inquiry->ranges.count = 0;
    const Fit fit = build(&builder);
    diagnostics_release(&builder.errors);
    heap_free(heap, builder.locations);
    *values = builder.values;
    *is_member = fit == FIT_INSIDE;
    return fit == FIT_INSIDE && builder.is_too_large ? FIT_TOO_LARGE : fit;
}

void free_values(const Inquiry *inquiry, Value *values)
{
    for (size_t i = 0; i < inquiry->question->variables.count; i++)
        value_free(inquiry->types, values[i]);
    heap_free(inquiry->types->heap, values);
}
