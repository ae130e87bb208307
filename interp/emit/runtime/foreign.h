/* Compiled programs: arguments that cross to or from the user's C. They are copied, so that a
 * failed call changes nothing. The user's C sees an unbounded `int` as an int64_t. */
#ifndef JANUS_RUNTIME_FOREIGN_H
#define JANUS_RUNTIME_FOREIGN_H

#include "emit/runtime/foreign_stack.h"
#include "emit/runtime/objects.h"

/* The layout of an object's cells, or of a stack's items, on the user's side. */
static inline Object foreign_form(Object object, void *cells)
{
    if (object.kind == NUMBER || object.kind == STACK)
        return (Object){SIGNED, 64, cells, object.rank, object.sizes};
    object.cells = cells;
    return object;
}

static inline size_t foreign_size(Object object)
{
    return object.kind == STACK ? sizeof(JanusStack)
                                : cell_count(object) * cell_size(foreign_form(object, NULL));
}

/* The items of a stack, as an array. Any other object is returned as it is. */
static inline Object numbers_in(Object object)
{
    Stack *stack = object.kind == STACK ? *(Stack **)object.cells : NULL;
    if (object.kind != STACK)
        return object;
    static const int64_t none = 0;
    return (Object){NUMBER, 0, stack ? stack->items : object.cells, 1,
                    stack ? &stack->count : &none};
}

/* Replaces what the object holds. */
static inline void copy_in(Object object, void *cells, Where at)
{
    if (object.kind == STACK) {
        const JanusStack *given = cells;
        stack_free(&run->heap, *(Stack **)object.cells);
        *(Stack **)object.cells = NULL;
        for (size_t i = 0; i < given->count; i++)
            push_value(object.cells, from_signed(given->items[i]), at);
    } else if (object.kind == TRUTH || object.bits == 8 * cell_size(object)) {
        memcpy(object.cells, cells, foreign_size(object));
    } else {
        for (size_t i = cell_count(object); i-- > 0;) {
            const Int value = load_cell(foreign_form(object, cells), i);
            check(fits(object, value), at, "a value from C is outside the range of int");
            if (object.kind == NUMBER)
                drop(((Int *)object.cells)[i]);
            store_cell(object, i, value);
        }
    }
}

static inline void check_copy_out(Object object, Where at)
{
    const Object numbers = numbers_in(object);
    for (size_t i = numbers.kind == NUMBER ? cell_count(numbers) : 0; i-- > 0;)
        check(fits(OBJECT(SIGNED, 64, NULL, 0, NULL), ((Int *)numbers.cells)[i]), at,
              "a value for C does not fit 64 bits");
}

static inline void copy_out(Object object, void *cells)
{
    const Object numbers = numbers_in(object);
    if (object.kind == STACK) {
        JanusStack *stack = cells;
        cells = realloc(stack->items, (cell_count(numbers) + 1) * sizeof *stack->items);
        check(cells != NULL, NULL, "out of memory");
        *stack = (JanusStack){cells, cell_count(numbers)};
    }
    if (numbers.kind != NUMBER)
        memcpy(cells, object.cells, foreign_size(object));
    for (size_t i = numbers.kind == NUMBER ? cell_count(numbers) : 0; i-- > 0;)
        ((int64_t *)cells)[i] = (int64_t)to_word(((Int *)numbers.cells)[i]);
}

/* A copy for an external function, which take_back must follow. */
static inline void *lend(Object object, Where at)
{
    check_copy_out(object, at);
    void *cells = heap_allocate(&run->heap, 1, foreign_size(object));
    copy_out(object, cells);
    return cells;
}

static inline void take_back(Object object, void *cells, bool may_change, Where at)
{
    if (may_change)
        copy_in(object, cells, at);
    if (object.kind == STACK)
        free(((JanusStack *)cells)->items);
    heap_free(&run->heap, cells);
}

static inline bool overlap(const void *a, size_t a_size, const void *b, size_t b_size)
{
    return (uintptr_t)a < (uintptr_t)b + b_size && (uintptr_t)b < (uintptr_t)a + a_size;
}

/* Each copy is taken back whole, so an external function cannot be given a cell twice. */
static inline void check_apart(const Object *objects, size_t count, Where at)
{
    for (const Object *a = objects; a < objects + count; a++)
        for (const Object *b = objects; b < a; b++)
            check(!overlap(a->cells, cell_count(*a) * cell_size(*a), b->cells,
                           cell_count(*b) * cell_size(*b)),
                  at, "an external function cannot be given one cell twice");
}

static inline void check_leaf_size(int64_t given, int64_t size)
{
    check(given == size, NULL, "the sizes of a struct's fields do not fit the struct");
}

/* An argument of a library function. */
typedef struct Argument {
    Object object; /* its cells are the user's, until the call begins */
    bool is_changed;
    void *given;
} Argument;

typedef struct Call {
    void (*procedure)(const Argument *arguments);
    Argument *arguments;
    size_t count;
} Call;

static inline void call_with_copies(void *context)
{
    const Call *call = context;
    Argument *const end = call->arguments + call->count;
    for (Argument *each = call->arguments; each < end; each++) {
        if (each->given == NULL) /* a second attempt finds it set by the first */
            each->given = each->object.cells;
        each->object.cells = new_cells(each->object, NULL);
        for (const Argument *other = call->arguments; other < each; other++)
            check(!(each->is_changed || other->is_changed) ||
                      !overlap(each->given, foreign_size(each->object), other->given,
                               foreign_size(other->object)),
                  NULL, "an argument that is changed overlaps another");
        copy_in(each->object, each->given, NULL);
    }
    call->procedure(call->arguments);
    for (const Argument *each = call->arguments; each < end; each++)
        check_copy_out(each->object, NULL);
    for (const Argument *each = call->arguments; each < end; each++)
        if (each->is_changed)
            copy_out(each->object, each->given);
}

#endif
