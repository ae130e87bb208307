/* Sets a session up, loads its program, and runs it. */
#include "api/session.h"

#include <stdlib.h>
#include <string.h>

/* GMP counts limbs in an int, and the next product must still fit that. */
#define LARGEST_MAX_BITS (UINT64_C(1) << 35)
#define LARGEST_MAX_CELLS (UINT64_C(1) << 56)

static uint64_t limit(uint64_t given, uint64_t usual, uint64_t largest)
{
    const uint64_t wanted = given ? given : usual;
    return wanted < largest ? wanted : largest;
}

void session_init(Janus *janus, const JanusOptions *options)
{
    Heap *heap = &janus->heap;
    static const Dialect dialects[] = {
        [JANUS_EXTENDED] = DIALECT_EXTENDED, [JANUS_CLASSIC] = DIALECT_CLASSIC};
    const unsigned nesting =
        (unsigned)limit(options->max_nesting, JANUS_DEFAULT_MAX_NESTING, MAX_NESTING);
    const Dialect dialect =
        options->dialect < COUNT_OF(dialects) ? dialects[options->dialect] : DIALECT_UNKNOWN;
    *janus = (Janus){
        .heap.limit = (size_t)limit(options->max_memory, JANUS_DEFAULT_MAX_MEMORY, SIZE_MAX),
        .options = *options,
        .arena.heap = heap,
        .names.arena.heap = heap,
        .findings.arena.heap = heap,
        .errors.arena.heap = heap,
        .loader = {{&janus->arena, &janus->names, NULL, &janus->findings, dialect,
                    .max_nesting = nesting},
                   options->include,
                   .context = options->context},
        .store = {&janus->types, .max_nesting = nesting},
        .machine = {.types = &janus->types,
                    .max_depth =
                        (size_t)limit(options->max_depth, JANUS_DEFAULT_MAX_DEPTH, SIZE_MAX / 2),
                    .output = &janus->output,
                    .tape = &janus->tape,
                    .keep_going = options->keep_going,
                    .context = options->context},
        .tape = {heap, .source = options->input, .context = options->context},
        .output = {heap, .drain = options->print, .drain_context = options->context},
        .message.heap = heap,
    };
    types_init(&janus->types, heap,
               limit(options->max_bits, JANUS_DEFAULT_MAX_BITS, LARGEST_MAX_BITS),
               (int64_t)limit(options->max_cells, JANUS_DEFAULT_MAX_CELLS, LARGEST_MAX_CELLS));
}

static size_t read_given_input(void *context, char *bytes, size_t size)
{
    JanusFile *input = context;
    const size_t count = size < input->length ? size : input->length;
    if (count > 0) {
        memcpy(bytes, input->text, count);
        input->text += count;
        input->length -= count;
    }
    return count;
}

void session_give_input(Janus *janus, JanusFile input)
{
    janus->input = input;
    janus->tape.source = read_given_input;
    janus->tape.context = &janus->input;
}

bool session_fail(Janus *janus, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vdiagnose(&janus->errors, SEVERITY_ERROR, NULL, (Span){0}, format, arguments);
    va_end(arguments);
    return false;
}

const Name *session_name(Janus *janus, const char *text)
{
    return names_intern(&janus->names, text, strlen(text));
}

bool session_configure(Janus *janus)
{
    const JanusOptions *options = &janus->options;
    Domain *domain = &janus->types.domains[TYPE_INT];
    if (domain->max_bits < 64)
        return session_fail(janus, "the limit on integer size must be at least 64 bits");
    if (options->bits && options->prime)
        return session_fail(janus, "'int' can wrap (-m) or be a field (-p), but not both");
    if (options->bits > JANUS_LARGEST_BITS)
        return session_fail(janus, "-m takes at most %d bits", JANUS_LARGEST_BITS);
    if (options->bits) {
        domain->kind = DOMAIN_WRAPPING;
        domain->is_signed = true;
        domain->bits = options->bits;
    } else if (options->prime) {
        domain->kind = DOMAIN_FIELD;
        if (!int_parse(&janus->heap, &domain->modulus, options->prime, strlen(options->prime)) ||
            !int_is_prime(domain->modulus))
            return session_fail(janus, "-p needs a prime, and '%s' is none", options->prime);
    }
    janus->tape.max_bits = longest_given_number(&janus->types);
    return true;
}

static bool check_size(Janus *janus, const char *name, size_t length)
{
    return length <= MAX_SOURCE_BYTES ||
           session_fail(janus, "'%s' is larger than the limit of %d bytes", name, MAX_SOURCE_BYTES);
}

bool session_add_file(Janus *janus, const char *name, JanusFile file)
{
    if (!check_size(janus, name, file.length))
        return false;
    const char *const problem = loader_add(&janus->loader, name, file);
    return problem == NULL || session_fail(janus, "cannot add '%s': %s", name, problem);
}

bool session_check(Janus *janus)
{
    const JanusOptions *options = &janus->options;
    janus->ast = loader_parse(&janus->loader);
    if (janus->ast->dialect == DIALECT_CLASSIC &&
        (options->prime || (options->bits && options->bits != 32)))
        diagnose(&janus->findings, SEVERITY_ERROR, janus->ast->source, (Span){0},
                 "the integers of classic Janus have 32 bits, so -m and -p cannot change them");
    janus->program = check_program(&janus->arena, &janus->types, &janus->names, janus->ast,
                                   &janus->findings, janus->occurrences);
    janus->machine.program = janus->program;
    janus->store.expects_structs = janus->ast->structs.first != NULL;
    diagnostics_tidy(&janus->findings);
    return janus->findings.error_count == 0;
}

bool session_load(Janus *janus, const char *name, const char *text, size_t length)
{
    return session_add_file(janus, name, (JanusFile){text, .length = length}) &&
           session_check(janus);
}

static int compare_addresses(const void *left, const void *right)
{
    const uintptr_t a = (uintptr_t) * (const Source *const *)left;
    const uintptr_t b = (uintptr_t) * (const Source *const *)right;
    return (a > b) - (a < b);
}

void session_free_sources(Janus *janus)
{
    if (janus->store_sources.count == 0)
        return;
    const size_t count = janus->store.entries.count;
    const Source **used = heap_allocate(&janus->heap, count, sizeof(Source *));
    for (size_t i = 0; i < count; i++)
        used[i] = janus->store.entries.items[i].source;
    qsort(used, count, sizeof(Source *), compare_addresses);
    size_t kept = 0;
    for (size_t i = 0; i < janus->store_sources.count; i++) {
        Source *source = janus->store_sources.items[i];
        if (bsearch(&source, used, count, sizeof(Source *), compare_addresses))
            janus->store_sources.items[kept++] = source;
        else
            source_free(&janus->heap, source);
    }
    janus->store_sources.count = kept;
    heap_free(&janus->heap, used);
}

bool session_read_store(Janus *janus, const char *name, const char *text, size_t length)
{
    if (!check_size(janus, name, length))
        return false;
    session_free_sources(janus);
    Source *source = source_new(&janus->heap, name, length ? text : "", length);
    VECTOR_PUSH(&janus->heap, janus->store_sources, source);
    return store_read(&janus->store, &janus->names, source, &janus->errors);
}

static void note_procedures(Janus *janus)
{
    enum { MOST_LISTED = 40 };
    const Program *program = janus->program;
    Buffer list = {.heap = &janus->heap};
    for (size_t i = 0; i < program->procedures.count && i <= MOST_LISTED; i++)
        buffer_printf(&list, "%s%s", i ? ", " : "",
                      i < MOST_LISTED ? program->procedures.items[i].ast->name->text : "...");
    if (list.length > 0)
        diagnostics_note(&janus->errors, "the procedures are %s", list.text);
    buffer_release(&list);
}

Procedure *session_find_procedure(Janus *janus, const char *name)
{
    const Program *program = janus->program;
    const bool is_entry = strcmp(name, "main") == 0;
    const bool lacks_classic_entry = is_entry && program_is_classic(program);
    Procedure *procedure =
        is_entry ? program->main : program_find(program, session_name(janus, name));
    if (procedure)
        return procedure;
    const char *const similar = lacks_classic_entry ? NULL : program_suggest(program, name);
    diagnose(&janus->errors, SEVERITY_ERROR, program->source, (Span){0},
             "there is no procedure '%s'%s", name, lacks_classic_entry ? " or 'main_fwd'" : "");
    if (lacks_classic_entry)
        note_procedures(janus);
    if (similar)
        diagnostics_note(&janus->errors, "did you mean '%s'?", similar);
    else if (is_entry)
        diagnostics_note(&janus->errors, "--call and --uncall choose the procedure to run");
    return NULL;
}

JanusStatus session_conclude(Janus *janus, Outcome outcome)
{
    JanusStatus status = JANUS_OK;
    if (janus->output.drain_failed) {
        status = JANUS_WRITE_FAILED;
    } else if (outcome == OUTCOME_FAILED) {
        status = JANUS_ERROR;
        machine_explain(&janus->machine, &janus->errors);
        machine_take_back(&janus->machine);
    } else if (outcome != OUTCOME_FINISHED) {
        status = JANUS_STOPPED;
        machine_report_position(&janus->machine, &janus->errors, "the run was stopped here");
    }
    machine_stop(&janus->machine);
    return status;
}

JanusStatus session_run(Janus *janus, Direction direction)
{
    janus->output.drain_failed = false;
    machine_start(&janus->machine, janus->entry, direction, janus->arguments.items);
    return session_conclude(janus, machine_execute(&janus->machine));
}
