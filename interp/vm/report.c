/* Words the parts of a run-time error: its message, its values, and the names of places. */
#include "vm/report.h"

#include <inttypes.h>
#include <string.h>

#include "core/query.h"
#include "value/format.h"

enum { MOST_VALUES = 6 };

/* The line of values, being collected. */
typedef struct Witnesses {
    Evaluator quiet;
    Arena *arena;
    const char *items[MOST_VALUES];
    size_t count;
} Witnesses;

bool report(Evaluator *evaluator, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (evaluator->diagnostics)
        vdiagnose(evaluator->diagnostics, SEVERITY_ERROR, evaluator->source, span, format,
                  arguments);
    va_end(arguments);
    return false;
}

bool report_note(Evaluator *evaluator, const char *text)
{
    if (evaluator->diagnostics)
        diagnostics_note(evaluator->diagnostics, "%s", text);
    return false;
}

bool report_limit(Evaluator *evaluator, Span span, const char *option, const char *format, ...)
{
    if (evaluator->diagnostics == NULL)
        return false;
    Buffer text = {.heap = evaluator->types->heap};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    report(evaluator, span, "%s; %s raises it", text.text, option);
    VECTOR_LAST(evaluator->diagnostics->list)->is_limit = true;
    buffer_release(&text);
    return false;
}

bool report_full_stack(Evaluator *evaluator, Span span, const char *name)
{
    return report_limit(evaluator, span, "--max-cells",
                        "'%s' would have more items than the limit of %" PRId64, name,
                        evaluator->types->max_cells);
}

bool report_fault(Evaluator *evaluator, Span span, Fault fault)
{
    if (fault == FAULT_TOO_LARGE)
        return report_limit(evaluator, span, "--max-bits", "%s", fault_text(fault));
    return report(evaluator, span, "%s", fault_text(fault));
}

static const char *keep(const Evaluator *evaluator, Buffer *text)
{
    const char *kept = evaluator->diagnostics
                           ? arena_string(&evaluator->diagnostics->arena, text->text, text->length)
                           : "";
    buffer_release(text);
    return kept;
}

const char *quote_span(const Evaluator *evaluator, Span span)
{
    if (evaluator->diagnostics == NULL)
        return "";
    return source_quote(&evaluator->diagnostics->arena, evaluator->source, span);
}

const char *quote_int(const Evaluator *evaluator, Int number)
{
    return quote_value(evaluator, (Value){.type = TYPE_EXACT, .cells = &number});
}

const char *quote_value(const Evaluator *evaluator, Value value)
{
    Buffer text = {.heap = evaluator->types->heap};
    format_value(&text, evaluator->types, value, STYLE_BRIEF);
    return keep(evaluator, &text);
}

const char *quote_sizes(const Evaluator *evaluator, Value value)
{
    Buffer text = {.heap = evaluator->types->heap};
    format_sizes(&text, value);
    return keep(evaluator, &text);
}

const char *quote_cell(const Evaluator *evaluator, const Variable *variable, Value value,
                       size_t offset)
{
    Buffer indices = {.heap = evaluator->types->heap};
    Buffer text = {.heap = indices.heap};
    format_indices(&indices, value, offset);
    write_variable(&text, variable, buffer_text(&indices));
    buffer_release(&indices);
    return keep(evaluator, &text);
}

void write_variable(Buffer *out, const Variable *variable, const char *indices)
{
    if (variable->member.record)
        format_member(out, variable->member, variable->rank, indices, false);
    else
        buffer_printf(out, "%s%s", variable->name->text, indices);
}

void write_indices(Buffer *out, const Evaluator *evaluator, const Place *place)
{
    Evaluator quiet = *evaluator;
    quiet.diagnostics = NULL;
    quiet.guarded_count = 0;
    Int index = 0;
    for (unsigned i = 0; i < place->index_count; i++) {
        buffer_add(out, "[");
        if (evaluate(&quiet, place->indices[i], &index))
            format_int(out, index, STYLE_BRIEF);
        buffer_add(out, "]");
    }
    int_clear(out->heap, &index);
}

/* With `is_partial`, the name ends at the array that the next index would choose from. */
static void write_named(Buffer *out, const Evaluator *evaluator, const Place *place,
                        bool is_partial)
{
    const Variable *variable = place->variable;
    Buffer indices = {.heap = out->heap};
    write_indices(&indices, evaluator, place);
    if (variable->member.record && is_partial)
        format_member(out, variable->member, variable->rank, buffer_text(&indices), true);
    else
        write_variable(out, variable, buffer_text(&indices));
    buffer_release(&indices);
}

void write_place(Buffer *out, const Evaluator *evaluator, const Place *place)
{
    write_named(out, evaluator, place, false);
}

void write_indexed_array(Buffer *out, const Evaluator *evaluator, const Place *place)
{
    write_named(out, evaluator, place, true);
}

static void add_witness(Witnesses *witnesses, const Buffer *item)
{
    for (size_t i = 0; i < witnesses->count; i++)
        if (strcmp(witnesses->items[i], item->text) == 0)
            return;
    witnesses->items[witnesses->count++] = arena_string(witnesses->arena, item->text, item->length);
}

/* An AccessTest, which ends the search when the line is full. */
static bool collect(const Expr *access, const void *context)
{
    Witnesses *witnesses = *(Witnesses *const *)context;
    Evaluator *quiet = &witnesses->quiet;
    Value value;
    if (witnesses->count == MOST_VALUES || access->place.variable->name == NULL ||
        !evaluate_place(quiet, &access->place, &value))
        return witnesses->count == MOST_VALUES;
    const bool is_size = access->kind == EXPR_SIZE && value.rank > 0;
    Int size = is_size ? int_small(value.sizes[0]) : 0;
    Buffer item = {.heap = quiet->types->heap};
    buffer_add(&item, is_size ? "size(" : "");
    write_named(&item, quiet, &access->place, is_size);
    buffer_add(&item, is_size ? ") = " : " = ");
    format_value(&item, quiet->types, is_size ? (Value){TYPE_EXACT, .cells = &size} : value,
                 STYLE_BRIEF);
    add_witness(witnesses, &item);
    buffer_release(&item);
    return false;
}

static bool report_witnesses(Evaluator *evaluator, const Stmt *stmt, const Expr *expr)
{
    if (evaluator->diagnostics == NULL)
        return false;
    Witnesses witnesses = {*evaluator, &evaluator->diagnostics->arena, .count = 0};
    Witnesses *const context = &witnesses;
    witnesses.quiet.diagnostics = NULL;
    witnesses.quiet.guarded_count = 0;
    const Place *targets[2];
    const unsigned count = stmt ? stmt_targets(stmt, targets) : 0;
    for (unsigned i = 0; i < count; i++)
        find_access(&(Expr){EXPR_READ, .place = *targets[i]}, collect, &context);
    if (expr)
        find_access(expr, collect, &context);

    Buffer line = {.heap = evaluator->types->heap};
    for (size_t i = 0; i < witnesses.count; i++)
        buffer_printf(&line, "%s%s", i ? ", " : "where ", witnesses.items[i]);
    if (witnesses.count > 0)
        report_note(evaluator, line.text);
    buffer_release(&line);
    return false;
}

bool report_stmt_values(Evaluator *evaluator, const Stmt *stmt)
{
    return report_witnesses(evaluator, stmt, stmt->kind == STMT_UPDATE ? stmt->update.value : NULL);
}

bool report_values(Evaluator *evaluator, const Expr *expr)
{
    return report_witnesses(evaluator, NULL, expr);
}
