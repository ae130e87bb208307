/* Reports faults, and words the parts of their messages. */
#include <inttypes.h>

#include "base/text.h"
#include "check/checker.h"

void *fault(Checker *checker, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    checker->fault = vdiagnose(checker->diagnostics, checker->severity, checker->source, span,
                               format, arguments);
    va_end(arguments);
    return NULL;
}

const char *quote(const Checker *checker, Span span)
{
    return source_quote(checker->arena, checker->source, span);
}

const char *describe_position(const Checker *checker, Span earlier, Span here)
{
    const Source *source = checker->source;
    const SourceFile *file = source_file(source, earlier.start);
    const uint32_t line = source_line(source, earlier.start);
    if (file == source_file(source, here.start))
        return arena_printf(checker->arena, "on line %" PRIu32, line);
    return arena_printf(checker->arena, "at %s:%" PRIu32 ":%" PRIu32, file->name, line,
                        source_column(source, earlier.start));
}

void repair_name(Checker *checker, Span around, const Name *wrong, const char *right)
{
    const char *const text = checker->source->text;
    uint32_t start = around.start;
    while (start < around.end && (text[start] == '(' || text[start] == ' '))
        start++;
    if (starts_with(text + start, wrong->text))
        diagnostics_repair(checker->diagnostics,
                           (Span){start, start + (uint32_t)strlen(wrong->text)}, "%s", right);
}

static const char *describe(const Checker *checker, const char *kind, const char *name,
                            unsigned rank)
{
    if (rank == 0)
        return arena_printf(checker->arena, "%s %s%s", !*kind && *name == 'i' ? "an" : "a", kind,
                            name);
    if (rank == 1)
        return arena_printf(checker->arena, "an array of %s%s", kind, name);
    return arena_printf(checker->arena, "a %u-dimensional array of %s%s", rank, kind, name);
}

const char *describe_type(const Checker *checker, Type type, unsigned rank)
{
    return describe(checker, "", type_name(type), rank);
}

const char *describe_struct(const Checker *checker, const Name *name, unsigned rank)
{
    return describe(checker, "struct ", name->text, rank);
}

const char *describe_declared(const Checker *checker, Type type, const Name *record, unsigned rank)
{
    return record ? describe_struct(checker, record, rank) : describe_type(checker, type, rank);
}

const char *describe_path(const Checker *checker, const Path *path)
{
    return path->record ? describe_struct(checker, path->record->name, path->rank)
                        : describe_type(checker, path->place.variable->type, path->rank);
}
