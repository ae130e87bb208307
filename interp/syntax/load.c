/* Follows includes with a work list, so that their depth costs no C stack. All files are surveyed
 * before any is parsed. So the order of includes, structs and constants does not matter. */
#include "syntax/load.h"

#include "base/text.h"
#include "syntax/dialect.h"

bool is_shipped_path(const char *path)
{
    return *path == '<' && path[strlen(path) - 1] == '>';
}

/* Drops each `./` and `folder/../`, so that the spellings of one path compare equal. */
static const char *simplify(Arena *arena, const char *path)
{
    char *const simple = arena_allocate(arena, strlen(path) + 1, 1);
    size_t length = 0;
    size_t floor = 0; /* what a `..` cannot take back */
    for (size_t size = 0; *path; path += size) {
        size = strcspn(path, "/");
        size += path[size] == '/';
        if (starts_with(path, "../") && length > floor) {
            for (length--; length > floor && simple[length - 1] != '/'; length--)
                continue;
        } else if (!starts_with(path, "./") && (*path != '/' || length == 0)) {
            memcpy(simple + length, path, size);
            length += size;
            floor = *path == '/' || starts_with(path, "../") ? length : floor;
        }
    }
    simple[length] = '\0';
    return simple;
}

/* If both files have an identity, it decides, since a link can make `a/../b` differ from `b`. */
static bool is_loaded(const Loader *loader, LoadedFile file)
{
    for (size_t i = 0; i < loader->files.count; i++) {
        const LoadedFile *other = &loader->files.items[i];
        if (file.identity && other->identity ? strcmp(file.identity, other->identity) == 0
                                             : strcmp(file.path, other->path) == 0)
            return true;
    }
    return false;
}

/* Returns the limit that is in the way, or NULL. */
static const char *add_file(Loader *loader, const char *path, JanusFile file, unsigned depth)
{
    Arena *arena = loader->syntax.arena;
    const LoadedFile loaded = {
        simplify(arena, path),
        file.identity ? arena_string(arena, file.identity, strlen(file.identity)) : NULL, depth};
    if (is_loaded(loader, loaded))
        return NULL;
    if (depth > MAX_INCLUDE_DEPTH)
        return "includes nest at most " TEXT_OF(MAX_INCLUDE_DEPTH) " deep";
    if (loader->files.count == MAX_FILES)
        return "a program has at most " TEXT_OF(MAX_FILES) " files";
    if (file.length > MAX_SOURCE_BYTES - loader->size)
        return "the files of a program hold at most 1 GiB in all";
    const char *const text = file.length ? file.text : "";
    if (loader->source)
        source_add(arena->heap, loader->source, path, text, file.length);
    else
        loader->syntax.source = loader->source = source_new(arena->heap, path, text, file.length);
    loader->size += file.length;
    VECTOR_PUSH(arena->heap, loader->files, loaded);
    return NULL;
}

const char *loader_add(Loader *loader, const char *path, JanusFile file)
{
    return add_file(loader, path, file, 0);
}

/* A path is relative to the file that names it. A shipped program can name only shipped ones. */
static void write_path(Buffer *path, const char *includer, const char *written)
{
    const char *const slash = strrchr(includer, '/');
    const bool from_shipped = is_shipped_path(includer) && strcmp(includer, "<stdin>") != 0;
    if (from_shipped && !is_shipped_path(written))
        buffer_printf(path, "<%s>", written);
    else if (is_shipped_path(written) || *written == '/')
        buffer_add(path, written);
    else
        buffer_printf(path, "%.*s%s", slash ? (int)(slash - includer) + 1 : 0, includer, written);
}

static bool follow(Loader *loader, size_t includer, Include include)
{
    Buffer path = {.heap = loader->syntax.arena->heap};
    const size_t count = loader->files.count;
    write_path(&path, loader->source->files.items[includer].name, include.path);
    const JanusFile file = loader->include
                               ? loader->include(loader->context, buffer_text(&path))
                               : (JanusFile){.problem = "no files can be included here"};
    const char *const problem = file.problem ? file.problem
                                             : add_file(loader, buffer_text(&path), file,
                                                        loader->files.items[includer].depth + 1);
    if (loader->files.count > count)
        VECTOR_LAST(loader->files).directive = include.span;
    if (problem)
        diagnose(loader->syntax.diagnostics, SEVERITY_ERROR, loader->source, include.span,
                 "cannot include '%s': %s", buffer_text(&path), problem);
    buffer_release(&path);
    return problem == NULL;
}

static bool follow_includes(Loader *loader, size_t index)
{
    Includes includes = {0};
    bool ok = true;
    survey_file(&loader->syntax, loader->source->files.items[index].span, &includes);
    for (size_t i = 0; ok && i < includes.count; i++)
        ok = follow(loader, index, includes.items[i]);
    heap_free(loader->syntax.arena->heap, includes.items);
    return ok;
}

/* The first file that has a procedure decides. */
static Dialect guess_from_files(const Source *source)
{
    Dialect dialect = DIALECT_UNKNOWN;
    for (size_t i = 0; i < source->files.count && dialect == DIALECT_UNKNOWN; i++)
        dialect = guess_dialect(source, source->files.items[i].span);
    return dialect == DIALECT_UNKNOWN ? DIALECT_EXTENDED : dialect;
}

static bool check_dialect(const Syntax *syntax, const SourceFile *file)
{
    const Dialect dialect = guess_dialect(syntax->source, file->span);
    if (dialect == DIALECT_UNKNOWN)
        return !report_foreign_dialect(syntax->source, file->span, syntax->diagnostics);
    if (dialect == syntax->dialect || !syntax->is_guess)
        return true;
    const bool is_classic = dialect == DIALECT_CLASSIC;
    diagnose(syntax->diagnostics, SEVERITY_ERROR, syntax->source,
             (Span){file->span.start, file->span.start},
             "this file is %s Janus, so it cannot be part of a program in %s Janus",
             is_classic ? "classic" : "extended", is_classic ? "extended" : "classic");
    diagnostics_note(syntax->diagnostics, "a file is classic if its first procedure has no '('");
    return false;
}

AstProgram *loader_parse(Loader *loader)
{
    Syntax *syntax = &loader->syntax;
    const Source *source = loader->source;
    syntax->is_guess = syntax->dialect == DIALECT_UNKNOWN;
    if (syntax->is_guess)
        syntax->dialect = guess_from_files(source);
    AstProgram *program = ARENA_NEW(syntax->arena, AstProgram);
    *program = (AstProgram){source, syntax->dialect, .max_nesting = syntax->max_nesting};

    bool ok = true;
    for (size_t i = 0; ok && i < source->files.count; i++)
        ok = check_dialect(syntax, &source->files.items[i]) &&
             (syntax->dialect == DIALECT_CLASSIC || follow_includes(loader, i));
    for (size_t i = 0; ok && i < source->files.count; i++)
        ok = parse_file(syntax, source->files.items[i].span, program);
    if (!ok) /* the tree is not safe to walk, or would give a cascade of errors */
        *program = (AstProgram){source, syntax->dialect, .lacks_procedures = true};
    return program;
}
