/* Looks in the declarations for what a question leaves fixed. */
#include "api/fixtures.h"

#include "core/query.h"

/* The access may be in a declaration of `main`, so names count here, and not indices. */
static bool reads_varied(const Expr *access, const void *context)
{
    const Question *question = context;
    for (size_t i = 0; i < question->variations.count; i++) {
        const Variation *variation = &question->variations.items[i];
        if (question->variables.items[variation->variable]->name == access->place.variable->name)
            return access_reads_cells(access) || variation->size_count > 0;
    }
    return false;
}

static const Declaration *declaration_in_main(const Janus *janus, const Name *name)
{
    const Routine *main = main_routine(janus);
    for (uint32_t i = 0; main && i < main->parameter_count; i++)
        if (main->variables.items[i]->name == name)
            return main->defaults[i];
    return NULL;
}

static const Expr *find_varied_in_sizes(const Question *question, const Declaration *declaration)
{
    const Expr *read = NULL;
    for (unsigned i = 0; declaration && i < declaration->rank && !read; i++)
        read = find_access(declaration->sizes[i], reads_varied, question);
    return read;
}

void note_fixtures(Janus *janus, Question *question, uint32_t i, bool was_given)
{
    Heap *heap = &janus->heap;
    const Variable *variable = question->variables.items[i];
    const Variation *variation = variation_of(question, i);
    const Declaration *in_main = declaration_in_main(janus, variable->name);
    if (variation && variation->size_count == written_rank(variable))
        return;
    if (in_main && !was_given && !question->routine->is_main)
        VECTOR_PUSH(heap, question->fixtures, (Fixture){i, variation != NULL});

    const Expr *in_size = find_varied_in_sizes(question, question->routine->defaults[i]);
    if (in_size == NULL)
        in_size = find_varied_in_sizes(question, in_main);
    const Expr *read = in_size;
    if (read == NULL && in_main && variation == NULL)
        read = find_access_in_declaration(in_main, reads_varied, question);
    if (read)
        VECTOR_PUSH(heap, question->fixtures, (Fixture){i, in_size != NULL, read->place.variable});
}
