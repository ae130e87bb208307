/* Finds the starting value of each variable of the procedure that is to run: from the store, else
 * from main's declaration of that name, else zero. */
#include "api/session.h"
#include "core/query.h"
#include "vm/report.h"

/* A routine's parameters, as far as they have values. */
typedef struct Binder {
    Janus *janus;
    Routine *routine;
    Value *values;
    Location *locations;
    bool *is_needed;
    Evaluator evaluator;
} Binder;

/* Checks the procedure for the ranks of the arrays in the store. */
static Routine *find_routine(Janus *janus, Procedure *procedure)
{
    Binding *bindings = heap_allocate(&janus->heap, procedure->parameter_count, sizeof *bindings);
    for (uint32_t i = 0; i < procedure->parameter_count; i++) {
        /* The first leaf of a struct decides the rank of all its leaves. */
        const uint32_t first = i - procedure->parameters[i]->member.leaf;
        const Member member = procedure->parameters[first]->member;
        const StoreEntry *entry = store_find(&janus->store, procedure->parameters[first]->name);
        const unsigned usual = procedure->usual[first].rank;
        const unsigned inner = usual - member_whole_rank(member, usual);
        bindings[i] = procedure->usual[i];
        if (entry && entry->value.rank > inner && usual > inner &&
            !program_is_classic(janus->program))
            bindings[i].rank = bindings[i].rank - usual + entry->value.rank;
    }
    Routine *routine = program_entry(janus->program, procedure, bindings);
    heap_free(&janus->heap, bindings);
    if (routine == NULL)
        session_fail(janus, "'%s' has been run with too many combinations of ranks",
                     procedure->ast->name->text);
    return janus->findings.error_count == 0 ? routine : NULL;
}

static void begin_binder(Binder *binder, Janus *janus, Routine *routine)
{
    const uint32_t count = routine->parameter_count;
    *binder = (Binder){janus, routine, heap_allocate(&janus->heap, count, sizeof(Value)),
                       heap_allocate(&janus->heap, count, sizeof(Location)),
                       .is_needed = heap_allocate(&janus->heap, count, sizeof(bool))};
    binder->evaluator = (Evaluator){&janus->types, janus->program->source, &janus->errors,
                                    .locations = binder->locations};
    for (uint32_t i = 0; i < count; i++)
        binder->locations[i] = (Location){IN_VALUE, .value = &binder->values[i]};
}

static void end_binder(Binder *binder)
{
    heap_free(&binder->janus->heap, binder->values);
    heap_free(&binder->janus->heap, binder->locations);
    heap_free(&binder->janus->heap, binder->is_needed);
}

static StoreEntry *entry_for(const Binder *binder, uint32_t i)
{
    return store_find(&binder->janus->store, binder->routine->variables.items[i]->name);
}

static bool has_parameter(const Procedure *procedure, const Name *name)
{
    for (uint32_t i = 0; procedure && i < procedure->parameter_count; i++)
        if (procedure->parameters[i]->name == name)
            return true;
    return false;
}

static bool mark_needed(const Expr *access, const void *binder)
{
    ((const Binder *)binder)->is_needed[access->place.variable->index] = true;
    return false;
}

/* Adds to the store those of main's variables that the procedure lacks values for. Only the
 * declarations that they depend on are evaluated. */
static bool borrow_from_main(Binder *binder, const Procedure *procedure)
{
    Janus *janus = binder->janus;
    const Routine *main = binder->routine;
    for (uint32_t i = main->parameter_count; i-- > 0;) {
        if (entry_for(binder, i))
            continue;
        binder->is_needed[i] |= has_parameter(procedure, main->variables.items[i]->name);
        if (binder->is_needed[i])
            find_access_in_declaration(main->defaults[i], mark_needed, binder);
    }
    bool ok = true;
    for (uint32_t i = 0; ok && i < main->parameter_count; i++) {
        const StoreEntry *entry = entry_for(binder, i);
        Value value = {0};
        if (binder->is_needed[i] && entry) {
            binder->values[i] = value_clone(&janus->types, entry->value);
            ok = given_convert(janus, entry, &binder->values[i], main->variables.items[i]);
        } else if (binder->is_needed[i]) {
            ok = evaluate_declaration(&binder->evaluator, main->defaults[i], &value);
            binder->values[i] = ok ? value : binder->values[i];
        }
    }
    for (uint32_t i = 0; i < main->parameter_count; i++) {
        const Variable *variable = main->variables.items[i];
        if (ok && !entry_for(binder, i) && has_parameter(procedure, variable->name))
            store_put(&janus->store, (StoreEntry){variable->name, binder->values[i], false,
                                                  janus->program->source, variable->span});
        else
            value_free(&janus->types, binder->values[i]);
    }
    return ok;
}

static bool bind_parameter(Binder *binder, uint32_t i)
{
    Janus *janus = binder->janus;
    const Variable *variable = binder->routine->variables.items[i];
    const Declaration *declaration = binder->routine->defaults[i];
    StoreEntry *entry = entry_for(binder, i);
    if (entry) {
        if (!given_convert(janus, entry, &entry->value, variable))
            return false;
        binder->values[i] = entry->value;
    } else if (declaration == NULL) {
        return report(
            &binder->evaluator, variable->span,
            "the size of the array '%s' is unknown; give it a value with --set or --store",
            written_name(variable)->text);
    } else if (evaluate_declaration(&binder->evaluator, declaration, &binder->values[i])) {
        store_put(&janus->store, (StoreEntry){variable->name, .value = binder->values[i]});
    } else {
        return false;
    }
    entry = entry_for(binder, i);
    entry->is_given = false;
    entry->source = NULL;
    entry->member = variable->member;
    return true;
}

/* Main's variables are bound in order, since a declaration may read earlier ones. In any other
 * procedure the scalars come first, since the size of an array may read a later parameter. */
static bool bind_parameters(Binder *binder)
{
    const Routine *routine = binder->routine;
    for (int pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < routine->parameter_count; i++)
            if (pass == (!routine->is_main && routine->variables.items[i]->rank > 0) &&
                !bind_parameter(binder, i))
                return false;
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Member member = routine->variables.items[i]->member;
        if (member.record &&
            !leaf_has_shape(member, binder->values[i], binder->values[i - member.leaf]))
            return session_fail(binder->janus, "the sizes of '%s' do not fit the rest of '%s'",
                                routine->variables.items[i]->name->text, member.whole->text);
    }
    binder->janus->arguments.count = 0;
    for (uint32_t i = 0; i < routine->parameter_count; i++)
        VECTOR_PUSH(&binder->janus->heap, binder->janus->arguments, binder->values[i]);
    return true;
}

static bool lacks_values(const Janus *janus, const Procedure *procedure)
{
    for (uint32_t i = 0; i < procedure->parameter_count; i++)
        if (store_find(&janus->store, procedure->parameters[i]->name) == NULL)
            return true;
    return false;
}

bool session_bind(Janus *janus, const char *name)
{
    Procedure *procedure = session_find_procedure(janus, name);
    Procedure *main = janus->program->main;
    Binder binder;
    bool ok =
        procedure && given_check_names(janus, procedure) && given_split_structs(janus, procedure);
    if (ok && main && main->is_main && main != procedure && lacks_values(janus, procedure)) {
        Routine *routine = find_routine(janus, main);
        if (routine == NULL)
            return false;
        begin_binder(&binder, janus, routine);
        ok = borrow_from_main(&binder, procedure);
        end_binder(&binder);
    }
    janus->entry = ok ? find_routine(janus, procedure) : NULL;
    if (janus->entry == NULL)
        return false;
    begin_binder(&binder, janus, janus->entry);
    ok = bind_parameters(&binder);
    end_binder(&binder);
    if (ok)
        given_forget_unused(janus);
    return ok;
}
