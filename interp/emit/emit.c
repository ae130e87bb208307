/* The file as a whole: settings, support, functions, and `main` or a header. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "emit/emitter.h"

/* A chain of calls through more routines than this may outgrow an ordinary stack. */
enum { MOST_SHALLOW_ROUTINES = 1000 };

static bool shares_cells(const Routine *routine, const Variable *parameter)
{
    for (uint32_t i = 0; i < routine->parameter_count; i++)
        if (i != parameter->index && routine->variables.items[i]->leader == parameter->leader)
            return true;
    return false;
}

static const char *function_heading(Emitter *emitter, const Routine *routine, Direction direction)
{
    Buffer heading = {.heap = emitter->arena.heap};
    buffer_printf(&heading, "static %svoid %s(", routine->may_recurse ? "" : "inline ",
                  function_name(emitter, routine, direction));
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Variable *parameter = routine->variables.items[i];
        buffer_printf(&heading, "%s%s %s%s", i ? ", " : "", c_type(emitter, parameter->type),
                      is_passed_by_value(parameter)      ? ""
                      : shares_cells(routine, parameter) ? "*"
                                                         : "*restrict ",
                      emitter->names[i]);
        if (parameter->rank > 0)
            buffer_printf(&heading, ", const int64_t *restrict %ssize", emitter->names[i]);
    }
    buffer_add(&heading, routine->parameter_count ? ")" : "void)");
    return take_text(emitter, &heading);
}

static void emit_routine(Emitter *emitter, Routine *routine, Buffer *prototypes)
{
    for (Direction direction = FORWARD; direction <= BACKWARD; direction++) {
        name_variables(emitter, routine);
        emitter->direction = direction;
        const char *const heading = function_heading(emitter, routine, direction);
        buffer_printf(prototypes, "%s;\n", heading);
        c_line(emitter, "\n%s", heading);
        open_block(emitter, "");
        emit_block(emitter, routine_body(emitter->program->arena, routine, direction));
        close_block(emitter);
    }
}

static int compare_places(const void *a, const void *b)
{
    return strcmp(((const Place *)a)->variable->name->text,
                  ((const Place *)b)->variable->name->text);
}

static void emit_main(Emitter *emitter, const Routine *main)
{
    const uint32_t count = main->parameter_count;
    Place *store = arena_allocate(&emitter->arena, count, sizeof *store);
    name_variables(emitter, main);
    c_line(emitter, "\nstatic void start(void *unused)");
    open_block(emitter, "");
    for (uint32_t i = 0; i < count; i++) {
        store[i].variable = main->variables.items[i];
        emitter->is_pointer[i] = false;
        emit_variable(emitter, main->defaults[i], emitter->names[i]);
    }
    c_line(emitter, "%s;", call_text(emitter, main, FORWARD, store));
    qsort(store, count, sizeof *store, compare_places);
    for (uint32_t i = 0; i < count; i++) {
        c_line(emitter, "print_text(%s);", string_literal(emitter, store[i].variable->name->text));
        c_line(emitter, "print_variable(%s);", place_object(emitter, &store[i]));
        c_line(emitter, "end_line();");
    }
    if (count == 0)
        c_line(emitter, "end_line();");
    close_block(emitter);
    c_line(emitter,
           "\nint main(void)\n{\n    prepare_process();\n    return conclude(run_with(%s, start, "
           "NULL));\n}",
           emitter->recurses ? "execute_deep" : "execute");
}

static void write_preamble(Emitter *emitter, Buffer *code)
{
    static const char *const harmless[] = {
        "pragmas",
        "unknown-warning-option",
        "unused-function",
        "unused-parameter",
        "unused-variable",
        "unused-but-set-variable",
        "unused-const-variable",
        "unused-value",
        "type-limits",
        "tautological-compare",
        "bool-compare",
        "tautological-constant-out-of-range-compare",
        "sign-compare",
        "infinite-recursion",
        "restrict",
        "overlength-strings",
        "missing-field-initializers",
        "array-bounds",
        "stringop-overflow",
    };
    const Domain *domain = domain_of(emitter, TYPE_INT);
    const char *const name = emitter->program->source->name;
    buffer_printf(
        code,
        "/* %s, compiled by janus. Build it with: cc -O2 %sFILE.c%s\n *\n"
        " * The run-time support comes first; search for \"The program\" to skip it. */\n\n",
        comment_text(emitter, name), emitter->options->as_library ? "-c " : "",
        emitter->needs_gmp ? " -lgmp" : "");
    buffer_printf(code,
                  "#define SOURCE_NAME %s\n#define INT_BITS %uu\n#define INT_PRIME \"%s\"\n#define "
                  "BIG_CONSTANTS %zu\n"
                  "#define MAX_DEPTH %" PRIu64 "u\n#define MAX_CELLS %" PRId64
                  "\n#define MAX_BITS %" PRIu64 "u\n"
                  "#define MAX_MEMORY %" PRIu64 "u\n\n",
                  string_literal(emitter, name), domain->bits,
                  domain->kind == DOMAIN_FIELD ? number_text(emitter, domain->modulus) : "",
                  emitter->big_constants + 1, emitter->options->max_depth,
                  emitter->types->max_cells, domain->max_bits, emitter->options->max_memory);
    buffer_add(code, "/* A correct Janus program may leave things unused, or compare what is "
                     "always equal. */\n");
    for (size_t i = 0; i < COUNT_OF(harmless); i++)
        buffer_printf(code, "#pragma GCC diagnostic ignored \"-W%s\"\n", harmless[i]);
    if (emitter->options->include) {
        write_stack_type(code);
        buffer_printf(code, "\n#include <stdbool.h>\n\n#include \"%s\"\n",
                      emitter->options->include);
    }
}

static void declare_externals(const Emitter *emitter, Buffer *out)
{
    for (size_t i = 0; i < emitter->externals.count; i++)
        for (Direction direction = FORWARD; direction <= BACKWARD; direction++)
            buffer_printf(out, "void %s_%s(%s); /* yours to write */\n",
                          emitter->externals.items[i].name, direction_suffix(direction),
                          emitter->externals.items[i].parameters);
}

static void write_file(Emitter *emitter, const Buffer *prototypes, Buffer *code)
{
    write_preamble(emitter, code);
    write_support(emitter, code);
    buffer_add(code, "\n/* The program. */\n\n");
    if (emitter->options->include == NULL)
        declare_externals(emitter, code);
    buffer_add(code, buffer_text(prototypes));
    buffer_add(code, buffer_text(&emitter->out));
}

static Routine *usual_routine(Program *program, Procedure *procedure)
{
    Routine *routine = program_entry(program, procedure, procedure->usual);
    return routine ? routine : procedure->routines;
}

static void emit_library(Emitter *emitter, Buffer *header)
{
    Program *program = emitter->program;
    buffer_printf(header,
                  HEADER_START
                  "%s, compiled by janus.\n *\n"
                  " * Each function returns NULL, or else an error message and then changes "
                  "nothing. An array is\n"
                  " * followed by its sizes. An unbounded int is passed as an int64_t, and must "
                  "also end as one. */\n"
                  "#include <stdbool.h>\n",
                  comment_text(emitter, program->source->name));
    write_stack_type(header);
    buffer_add(header, "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n");
    for (size_t i = 0; i < program->procedures.count; i++)
        if (!program->procedures.items[i].is_main)
            emit_public_functions(emitter, usual_routine(program, &program->procedures.items[i]),
                                  header);
    if (emitter->options->include == NULL)
        declare_externals(emitter, header);
    buffer_add(header, "\n#ifdef __cplusplus\n}\n#endif\n");
}

bool emit_program(Program *program, const EmitOptions *options, Buffer *code, Buffer *header,
                  Diagnostics *errors)
{
    Heap *heap = program->arena->heap;
    Emitter emitter = {program, program->types,     options,
                       errors,  .arena.heap = heap, .out.heap = heap};
    Buffer prototypes = {.heap = heap};
    if (!options->as_library && program->main == NULL) {
        diagnose(errors, SEVERITY_ERROR, program->source, (Span){0},
                 "there is no procedure 'main'; --library compiles a program without one");
        return false;
    }
    for (size_t i = 0; options->as_library && i < program->procedures.count; i++)
        usual_routine(program, &program->procedures.items[i]); /* first, since it may add aliases */
    name_routines(&emitter);
    emitter.recurses = program->routines.count > MOST_SHALLOW_ROUTINES;
    for (size_t i = 0; i < program->routines.count; i++)
        if (!options->as_library || !program->routines.items[i]->is_main)
            emit_routine(&emitter, program->routines.items[i], &prototypes);
    if (options->as_library)
        emit_library(&emitter, header);
    else
        emit_main(&emitter, usual_routine(program, program->main));
    if (errors->error_count == 0)
        write_file(&emitter, &prototypes, code);
    buffer_release(&prototypes);
    buffer_release(&emitter.out);
    arena_release(&emitter.arena);
    return errors->error_count == 0;
}
