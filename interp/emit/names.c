/* C's names for Janus's procedures, variables and types. A variable's name ends in `_`, and a
 * function's in `_forward` or `_reverse`, so that neither can be a name of C or of the support. */
#include <inttypes.h>
#include <string.h>

#include "base/encoding.h"
#include "emit/emitter.h"

/* Gives out C names, each only once. */
typedef struct Namer {
    Names names;
    VECTOR(uint32_t) uses; /* by name id */
} Namer;

const char *c_spelling(Emitter *emitter, const char *name)
{
    Buffer spelling = {.heap = emitter->arena.heap};
    while (*name) {
        const uint32_t code = utf8_next(&name);
        if (code == '\'')
            buffer_add(&spelling, "_prime");
        else if (code == '.') /* in the name of a struct's leaf */
            buffer_add(&spelling, "_");
        else if (code > '~')
            buffer_printf(&spelling, "u%04" PRIX32, code);
        else
            buffer_repeat(&spelling, (char)code, 1);
    }
    return take_text(emitter, &spelling);
}

/* How often the name has been asked for, this time included. */
static uint32_t count_use(Namer *namer, const char *name)
{
    const uint32_t id = names_intern(&namer->names, name, strlen(name))->id;
    while (namer->uses.count <= id)
        VECTOR_PUSH(namer->names.arena.heap, namer->uses, 0);
    return ++namer->uses.items[id];
}

static void release_namer(Namer *namer)
{
    heap_free(namer->names.arena.heap, namer->uses.items);
    names_release(&namer->names);
}

static void reserve_externals(Emitter *emitter, Namer *namer, Block block)
{
    for (uint32_t i = 0; i < block.count; i++) {
        const Stmt *stmt = &block.stmts[i];
        if (stmt->kind == STMT_EXTERNAL)
            count_use(namer, c_spelling(emitter, stmt->call.name->text));
        if (stmt->kind == STMT_IF || stmt->kind == STMT_LOOP) {
            reserve_externals(emitter, namer, stmt->flow.first);
            reserve_externals(emitter, namer, stmt->flow.second);
        }
    }
}

void name_routines(Emitter *emitter)
{
    const Program *program = emitter->program;
    Namer namer = {.names.arena.heap = emitter->arena.heap};
    emitter->routine_names =
        arena_allocate(&emitter->arena, program->routines.count, sizeof(const char *));
    emitter->routine_numbers =
        arena_allocate(&emitter->arena, program->routines.count, sizeof(unsigned));
    for (size_t i = 0; i < program->routines.count; i++)
        reserve_externals(emitter, &namer, program->routines.items[i]->bodies[FORWARD]);
    for (size_t i = 0; i < program->procedures.count; i++) {
        const Procedure *procedure = &program->procedures.items[i];
        const char *name = c_text(emitter, "%s%s", emitter->options->prefix,
                                  c_spelling(emitter, procedure->ast->name->text));
        while (count_use(&namer, name) > 1)
            name = c_text(emitter, "%s_", name);
        unsigned number = procedure->routine_count;
        for (const Routine *routine = procedure->routines; routine; routine = routine->sibling) {
            emitter->routine_names[routine->index] = name;
            emitter->routine_numbers[routine->index] = number--;
        }
    }
    release_namer(&namer);
}

/* A library's public functions have the plain names. */
const char *function_name(Emitter *emitter, const Routine *routine, Direction direction)
{
    const unsigned number = emitter->routine_numbers[routine->index];
    const bool is_inverted = emitter->options->inverts && !routine->is_main;
    const char *name = c_text(emitter, "%s_%s", emitter->routine_names[routine->index],
                              direction_suffix(is_inverted ? opposite(direction) : direction));
    if (number > 1 || emitter->options->as_library)
        name = c_text(emitter, "%s%u", name, number);
    return emitter->section == SECTION_SMALL ? c_text(emitter, "%s_small", name) : name;
}

const char *helper_name(Emitter *emitter, const char *stem)
{
    return c_text(emitter, "%s%u", stem, ++emitter->helpers);
}

void name_variables(Emitter *emitter, const Routine *routine)
{
    const size_t count = routine->variables.count;
    Namer namer = {.names.arena.heap = emitter->arena.heap};
    emitter->routine = routine;
    emitter->helpers = 0;
    emitter->names = arena_allocate(&emitter->arena, count, sizeof(const char *));
    emitter->is_pointer = arena_allocate(&emitter->arena, count, sizeof(bool));
    emitter->bit_bounds = arena_allocate(&emitter->arena, count, sizeof(unsigned));
    for (size_t i = 0; i < count; i++) {
        const Variable *variable = routine->variables.items[i];
        if (variable->name == NULL) {
            emitter->names[i] = helper_name(emitter, "held");
            continue;
        }
        const char *name = c_spelling(emitter, variable->name->text);
        name = *name == '_' ? c_text(emitter, "v%s", name) : name;
        const uint32_t use = count_use(&namer, name);
        emitter->names[i] =
            use > 1 ? c_text(emitter, "%s_%" PRIu32 "_", name, use) : c_text(emitter, "%s_", name);
        /* A second `x` and a first `x_2` must differ too. The space keeps C's names apart from
         * Janus's in the one Namer. */
        while (count_use(&namer, c_text(emitter, " %s", emitter->names[i])) > 1)
            emitter->names[i] = c_text(emitter, "%s_", emitter->names[i]);
        emitter->is_pointer[i] =
            variable->is_parameter && variable->rank == 0 && !takes_value(routine, variable);
    }
    release_namer(&namer);
}

const char *c_type(const Emitter *emitter, Type type)
{
    static const char *const words[2][4] = {{"uint8_t", "uint16_t", "uint32_t", "uint64_t"},
                                            {"int8_t", "int16_t", "int32_t", "int64_t"}};
    const Domain *domain = domain_of(emitter, type);
    if (is_word(emitter, type))
        return words[domain->is_signed]
                    [(domain->bits > 8) + (domain->bits > 16) + (domain->bits > 32)];
    return type == TYPE_BOOL ? "bool" : type == TYPE_STACK ? "Stack *" : "Int";
}

const char *pointer_type(Emitter *emitter, Type type)
{
    return c_text(emitter, "%s%s*", c_type(emitter, type), type == TYPE_STACK ? "" : " ");
}

const char *foreign_type(const Emitter *emitter, Type type)
{
    return type == TYPE_STACK      ? "JanusStack"
           : is_int(emitter, type) ? "int64_t"
                                   : c_type(emitter, type);
}

const char *object_kind(Emitter *emitter, Type type)
{
    const Domain *domain = domain_of(emitter, type);
    if (is_word(emitter, type))
        return c_text(emitter, "%s, %u", domain->is_signed ? "SIGNED" : "UNSIGNED", domain->bits);
    return type == TYPE_BOOL ? "TRUTH, 0" : type == TYPE_STACK ? "STACK, 0" : "NUMBER, 0";
}
