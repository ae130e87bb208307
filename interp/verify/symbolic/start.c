/* Turns the question into the state that an attempt starts from, and runs the routine on it. */
#include "verify/symbolic/symbolic.h"

static Term *constant_sizes(Prover *prover, Value value)
{
    Term *sizes = arena_allocate(&prover->arena, value.rank, sizeof *sizes);
    for (unsigned i = 0; i < value.rank; i++)
        sizes[i] = constant(int_small(value.sizes[i]));
    return sizes;
}

static void fix_object(Prover *prover, Object *object, Value value)
{
    const size_t count = value_number_count(value);
    const Type type = number_type(value.type);
    object->cells = has_cells(object) && count > 0 ? new_table(prover, count) : NULL;
    Term *terms = object->cells ? table_cells(object->cells) : &object->value;
    for (size_t i = 0; i < count; i++) {
        Int built = 0;
        terms[i] = constant(cell_load(&prover->types, type, varied_cells(value)[i], &built));
    }
}

/* Following each path needs a table of the unknown cells. */
static void list_cells(Prover *prover, const Object *object, View view, Term **next)
{
    if (view.count == index_count(object)) {
        *(*next)++ = load_cell(prover, object, view.indices);
        return;
    }
    const Term size = size_of(object, view.count);
    for (int64_t i = 0; i < int_small_value(size.offset); i++)
        list_cells(prover, object, view_element(prover, view, constant(int_small(i))), next);
}

static bool vary_object(Prover *prover, const Variation *variation)
{
    const uint32_t variable = variation->variable;
    Object *object = &prover->state.items[FIRST_INPUT + variable];
    Term *sizes = constant_sizes(prover, prover->inquiry->question->start.items[variable]);
    for (unsigned i = 0; i < variation->size_count; i++)
        if (!symbolic_value(prover, variation->sizes[i].expr, &sizes[i]) ||
            !require_size(prover, &sizes[i], 1, (Span){0}))
            return false;
    object->sizes = sizes;
    if (!has_cells(object)) {
        object->value = unknown_number(prover, variable, prover->domains[variable]);
        return true;
    }
    object->cells = unknown_cells(prover, variable, prover->domains[variable]);
    if (prover->plan)
        return true;
    if (!is_small_enough(prover, object))
        return false;
    Cells *table = new_table(prover, (size_t)count_cells(object, 0));
    list_cells(prover, object, (View){0}, &(Term *){table_cells(table)});
    object->cells = table;
    return true;
}

static void add_objects(Prover *prover)
{
    const Question *question = prover->inquiry->question;
    prover->state.count = 0;
    VECTOR_PUSH(&prover->heap, prover->state, (Object){TYPE_EXACT, .is_alive = true});
    for (uint32_t i = 0; i < question->variables.count; i++) {
        const Value value = question->start.items[i];
        Object object = {value.type, value.rank, true, constant_sizes(prover, value)};
        if (value.type == TYPE_STACK)
            object.value = constant(int_small((int64_t)value_number_count(value)));
        if (variation_of(question, i) == NULL)
            fix_object(prover, &object, value);
        VECTOR_PUSH(&prover->heap, prover->state, object);
    }
}

bool begin_inputs(Prover *prover)
{
    const Question *question = prover->inquiry->question;
    Scope scope = {question->routine, .variables = arena_allocate(
                                          &prover->arena, question->variables.count, sizeof(View))};
    for (uint32_t i = 0; i < question->variables.count; i++)
        scope.variables[i].object = FIRST_INPUT + i;
    add_objects(prover);
    const Mood mood = prover->mood;
    prover->mood = MOOD_ASSUMING;
    prover->scope = &scope;
    bool ok = true;
    for (int has_sizes = 0; has_sizes < 2; has_sizes++)
        for (size_t i = 0; ok && i < question->variations.count; i++)
            if ((question->variations.items[i].size_count > 0) == has_sizes)
                ok = vary_object(prover, &question->variations.items[i]);
    for (size_t i = 0; ok && i < question->assumptions.count; i++)
        ok = expect(prover, &(Test){question->assumptions.items[i].expr}, true);
    prover->scope = NULL;
    prover->mood = mood;
    return ok;
}

bool run_asked(Prover *prover, uint32_t count)
{
    const Question *question = prover->inquiry->question;
    Block body = asked_body(question);
    body.count = count < body.count ? count : body.count;
    Scope scope;
    enter_routine(prover, &scope, question->routine);
    scope.depth = 0;
    for (uint32_t i = 0; i < question->routine->parameter_count; i++)
        scope.variables[i] = (View){FIRST_INPUT + i};
    const bool ok = run_block(prover, body);
    leave_routine(prover, &scope);
    return ok;
}
