/* Parses one file for the formatter, and checks the result before anything is written.
 *
 * The grammar must know which names are structs, and another file may declare them. Knowing too
 * many does no harm: a text that parses with some name as a variable gives the same tree if
 * that name is taken for a struct. So where the declarations cannot be found, they are guessed. */
#include "format/format.h"

#include "format/layout.h"
#include "format/recode.h"

/* Which names are taken for structs, besides the declared ones. */
typedef enum Guess { GUESS_NONE, GUESS_CAPITALIZED, GUESS_ALL } Guess;

/* A parse of one text, with all the memory that it needs. */
typedef struct Reading {
    Arena arena;
    Names names;
    Diagnostics diagnostics;
    Source *source;
    AstProgram program;
} Reading;

static void guess_structs(Syntax *syntax, Guess guess)
{
    const Names *names = syntax->names;
    for (uint32_t i = 0; i < names->slot_count; i++) {
        const Name *name = names->slots[i];
        if (name && (guess == GUESS_ALL || (*name->text >= 'A' && *name->text <= 'Z')))
            syntax_add_type(syntax, name);
    }
}

/* Parses the first file alone. A guess applies to the names that earlier parses have met. */
static bool parse_first(Syntax *syntax, Guess guess, AstProgram *program)
{
    if (guess != GUESS_NONE)
        guess_structs(syntax, guess);
    diagnostics_release(syntax->diagnostics);
    heap_free(syntax->arena->heap, program->tokens.items);
    *program = (AstProgram){syntax->source, syntax->dialect, .max_nesting = syntax->max_nesting};
    return parse_file(syntax, syntax->source->files.items->span, program) &&
           syntax->diagnostics->error_count == 0;
}

static bool read_text(Reading *reading, const Buffer *text, const AstProgram *like)
{
    Heap *heap = text->heap;
    *reading = (Reading){.arena.heap = heap,
                         .names.arena.heap = heap,
                         .diagnostics.arena.heap = heap,
                         .source = source_new(heap, "", buffer_text(text), text->length)};
    Syntax syntax = {&reading->arena,       &reading->names, reading->source,
                     &reading->diagnostics, like->dialect,   .max_nesting = like->max_nesting};
    const bool ok = parse_first(&syntax, GUESS_NONE, &reading->program) ||
                    parse_first(&syntax, GUESS_ALL, &reading->program);
    heap_free(heap, syntax.is_type.items);
    return ok;
}

static void release_reading(Reading *reading)
{
    Heap *heap = reading->arena.heap;
    heap_free(heap, reading->program.tokens.items);
    source_free(heap, reading->source);
    diagnostics_release(&reading->diagnostics);
    names_release(&reading->names);
    arena_release(&reading->arena);
}

bool format_draft(Buffer *out, const Buffer *text, const AstProgram *like)
{
    Reading reading;
    const bool ok = read_text(&reading, text, like);
    if (ok)
        lay_out(out, &reading.program);
    release_reading(&reading);
    return ok;
}

static bool has_same_tokens(const Buffer *text, const AstProgram *program)
{
    Reading reading;
    bool are_same =
        read_text(&reading, text, program) && reading.program.tokens.count == program->tokens.count;
    for (size_t i = 0; are_same && i < program->tokens.count; i++)
        are_same = tokens_same(program, i, &reading.program, i);
    release_reading(&reading);
    return are_same;
}

typedef struct Includer {
    JanusIncluder *include;
    void *context;
    bool has_failed;
} Includer;

static JanusFile include_or_skip(void *context, const char *path)
{
    Includer *includer = context;
    const JanusFile file =
        includer->include ? includer->include(includer->context, path) : (JanusFile){.problem = ""};
    includer->has_failed |= file.problem != NULL;
    return file.problem ? (JanusFile){0} : file;
}

/* The loader's own parse settles the dialect and the structs. Its errors may be in other files. */
static bool parse_for_layout(Loader *loader, AstProgram *program)
{
    Includer includer = {loader->include, loader->context};
    Syntax *syntax = &loader->syntax;
    loader->include = include_or_skip;
    loader->context = &includer;
    *program = *loader_parse(loader);
    loader->include = includer.include;
    loader->context = includer.context;
    if (syntax->diagnostics->error_count == 0 && loader->files.count == 1)
        return true;
    return parse_first(syntax, includer.has_failed ? GUESS_ALL : GUESS_CAPITALIZED, program);
}

bool format_file(Buffer *out, Loader *loader, JanusFile original)
{
    AstProgram program;
    if (!parse_for_layout(loader, &program))
        return false;
    Buffer text = {.heap = out->heap};
    lay_out(&text, &program);
    const bool is_faithful = has_same_tokens(&text, &program);
    if (is_faithful)
        recode_like(out, &text, original);
    else
        diagnose(loader->syntax.diagnostics, SEVERITY_ERROR, program.source, (Span){0},
                 "this file is left as it is, since it would be read differently once formatted");
    buffer_release(&text);
    return is_faithful;
}
