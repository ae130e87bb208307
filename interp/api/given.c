/* Matches the values that the user gives with the variables of the procedure that is to run. */
#include "api/session.h"

PRINTF_LIKE(3, 4) static bool reject(Janus *janus, const StoreEntry *entry, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(&janus->errors, SEVERITY_ERROR, entry->source, entry->span, format, arguments);
    va_end(arguments);
    return false;
}

static const char *describe_kind(Type type, unsigned rank)
{
    return rank > 0             ? (type == TYPE_BOOL ? "an array of bools" : "an array of integers")
           : type == TYPE_BOOL  ? "a bool"
           : type == TYPE_STACK ? "a stack"
                                : "an integer";
}

static bool check_range(Janus *janus, const StoreEntry *entry, Value value, Type type)
{
    const Types *types = &janus->types;
    const size_t count = types->domains[type].kind == DOMAIN_UNBOUNDED ? 0 : value_count(value);
    Int spare = 0;
    size_t i = 0;
    while (i < count && domain_holds(&types->domains[type],
                                     cell_load(types, value.type, value.cells[i], &spare)))
        i++;
    int_clear(types->heap, &spare);
    if (i == count)
        return true;
    Buffer text = {.heap = types->heap};
    buffer_printf(&text, "'%s", entry->name->text);
    format_indices(&text, value, i);
    buffer_add(&text, "' is given the value ");
    format_value(&text, types, (Value){value.type, .cells = &value.cells[i]}, STYLE_BRIEF);
    buffer_add(&text, ", which is outside its type, ");
    type_write_range(&text, types, type);
    reject(janus, entry, "%s", text.text);
    buffer_release(&text);
    return false;
}

/* A list of integers, as JSON has for a stack, begins with the top. */
static void make_stack(const Types *types, Value *value)
{
    const Value stack = value_new(types, TYPE_STACK, 0, NULL);
    for (size_t i = value_count(*value); i-- > 0;)
        stack_push(types, value->type, &value->cells[i], stack.cells);
    value_free(types, *value);
    *value = stack;
}

/* janus_set has only numbers, so it gives a bool as 0 or 1. */
static bool holds_only_bits(Value value)
{
    for (size_t i = 0; i < value_count(value); i++)
        if (value.cells[i] != 0 && value.cells[i] != int_small(1))
            return false;
    return true;
}

bool given_convert(Janus *janus, const StoreEntry *entry, Value *value, const Variable *variable)
{
    const Types *types = &janus->types;
    const Type type = variable->type;
    if (entry->is_unread)
        return reject(janus, entry,
                      "'%s' is %s, but it is given a struct, or an array of mixed values",
                      entry->name->text, describe_kind(type, variable->rank));
    if (type == TYPE_STACK && value->rank == 1 && value->type == TYPE_EXACT)
        make_stack(types, value);
    if (type == TYPE_BOOL && entry->source == NULL && value->type == TYPE_EXACT &&
        holds_only_bits(*value))
        value->type = TYPE_BOOL;
    if (value->rank != variable->rank ||
        (value->type != type && !(type_is_integer(value->type) && type_is_integer(type))))
        return reject(janus, entry, "'%s' is %s, but it is given %s", entry->name->text,
                      describe_kind(type, variable->rank), describe_kind(value->type, value->rank));
    if (value->type == type)
        return true;
    if (!check_range(janus, entry, *value, type))
        return false;
    const bool recodes = type_is_word(types, value->type) || type_is_word(types, type);
    const size_t count = recodes ? value_count(*value) : 0;
    Int spare = 0;
    for (size_t i = 0; i < count; i++) {
        Cell cell = 0;
        cell_store(types, type, &cell, cell_load(types, value->type, value->cells[i], &spare));
        cell_clear(types, value->type, &value->cells[i]);
        value->cells[i] = cell;
    }
    int_clear(types->heap, &spare);
    value->type = type;
    return true;
}

static void mark_names(bool *is_known, const Procedure *procedure)
{
    for (uint32_t i = 0; procedure && i < procedure->parameter_count; i++) {
        is_known[procedure->parameters[i]->name->id] = true;
        is_known[declared_name(procedure->parameters[i])->id] = true;
    }
}

bool given_check_names(Janus *janus, const Procedure *procedure)
{
    const Program *program = janus->program;
    bool *is_known = heap_allocate(&janus->heap, janus->names.count, sizeof *is_known);
    mark_names(is_known, procedure);
    mark_names(is_known, program->main);
    for (size_t i = 0; janus->keeps_unused && i < program->procedures.count; i++)
        mark_names(is_known, &program->procedures.items[i]);
    StoreEntry *stray = NULL;
    for (size_t i = janus->store.entries.count; i-- > 0;) {
        StoreEntry *entry = &janus->store.entries.items[i];
        stray = entry->is_given && !is_known[entry->name->id] ? entry : stray;
    }
    heap_free(&janus->heap, is_known);
    if (stray == NULL)
        return true;
    Suggestion suggestion = {.wanted = stray->name->text};
    for (uint32_t i = 0; i < procedure->parameter_count; i++) {
        suggestion_consider(&suggestion, declared_name(procedure->parameters[i])->text);
        suggestion_consider(&suggestion, procedure->parameters[i]->name->text);
    }
    reject(janus, stray, "'%s' has no variable '%s'", procedure->ast->name->text,
           stray->name->text);
    if (suggestion.best)
        diagnostics_note(&janus->errors, "did you mean '%s'?", suggestion.best);
    store_remove(&janus->store, stray);
    return false;
}

/* A leaf that was given by itself, as with `--set p.x=1`, keeps that value. */
static bool split_struct(Janus *janus, const Procedure *procedure, uint32_t first,
                         StoreEntry *entry)
{
    const Member member = procedure->parameters[first]->member;
    const StoreEntry whole = *entry;
    if (whole.source == NULL || whole.source == janus->program->source)
        return reject(janus, &whole,
                      "'%s' is a struct; give it as text, or give its fields by names such as '%s'",
                      whole.name->text, procedure->parameters[first]->name->text);
    Value *leaves = heap_allocate(&janus->heap, member.record->leaf_count, sizeof *leaves);
    const bool ok = store_split(&janus->store, &whole, member.record,
                                member_whole_rank(member, procedure->usual[first].rank), leaves,
                                &janus->errors);
    store_remove(&janus->store, entry);
    for (uint32_t i = 0; ok && i < member.record->leaf_count; i++) {
        const AstDecl *leaf = procedure->parameters[first + i];
        const StoreEntry *own = store_find(&janus->store, leaf->name);
        if (own && own->is_given && own->member.record == NULL)
            value_free(&janus->types, leaves[i]);
        else
            store_put(&janus->store, (StoreEntry){leaf->name, leaves[i], true, whole.source,
                                                  whole.span, .member = leaf->member});
    }
    heap_free(&janus->heap, leaves);
    return ok;
}

/* Skips the names that `is_taken` marks, and then marks all names of the procedure. */
static bool split_structs_of(Janus *janus, const Procedure *procedure, bool *is_taken)
{
    bool ok = true;
    for (uint32_t i = 0; ok && procedure && i < procedure->parameter_count; i++) {
        const Member member = procedure->parameters[i]->member;
        StoreEntry *entry = member.record ? store_find(&janus->store, member.whole) : NULL;
        if (entry && entry->is_given && !is_taken[member.whole->id])
            ok = split_struct(janus, procedure, i, entry);
    }
    mark_names(is_taken, procedure);
    return ok;
}

bool given_split_structs(Janus *janus, const Procedure *procedure)
{
    bool *is_taken = heap_allocate(&janus->heap, janus->names.count, sizeof *is_taken);
    const bool ok = split_structs_of(janus, procedure, is_taken) &&
                    split_structs_of(janus, janus->program->main, is_taken);
    heap_free(&janus->heap, is_taken);
    return ok;
}

bool given_split_known_structs(Janus *janus)
{
    const Program *program = janus->program;
    const Record **records =
        heap_allocate(&janus->heap, janus->names.count, sizeof(const Record *));
    bool *is_taken = heap_allocate(&janus->heap, janus->names.count, sizeof *is_taken);
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = &program->procedures.items[i];
        for (uint32_t j = 0; j < procedure->parameter_count; j++) {
            const Record *record = procedure->parameters[j]->member.record;
            const uint32_t id = declared_name(procedure->parameters[j])->id;
            is_taken[id] |= record == NULL || (records[id] && records[id] != record);
            records[id] = record;
        }
    }
    bool ok = split_structs_of(janus, program->main, is_taken);
    for (size_t i = 0; ok && i < program->procedures.count; i++)
        ok = split_structs_of(janus, &program->procedures.items[i], is_taken);
    heap_free(&janus->heap, records);
    heap_free(&janus->heap, is_taken);
    return ok;
}

void given_forget_unused(Janus *janus)
{
    for (size_t i = janus->store.entries.count; i-- > 0;)
        if (janus->store.entries.items[i].is_given && !janus->keeps_unused)
            store_remove(&janus->store, &janus->store.entries.items[i]);
    session_free_sources(janus);
}
