/* Writes variables with the points of their plots, and the chain of calls, as JSON. */
#include "web/face/snapshot.h"

#include <float.h>
#include <inttypes.h>

#include "base/harmless.h"
#include "debug/variables.h"
#include "value/stack.h"

enum {
    MOST_VARIABLES = 200,
    MOST_WORDS = 5000, /* of 32 bits, in a value that is written in full */
    MOST_POINTS = 1024,
    INNER_CALLS = 8,
    OUTER_CALLS = 3,
    WIDEST_STATEMENT = 80,
};

/* Variables in the order of their declarations, where the leaves of a struct follow each other. */
typedef struct Listing {
    VECTOR(const Variable *) variables;
    VECTOR(Value) values;
} Listing;

/* The items of a stack are counted from its bottom. */
static Int number_at(const Types *types, Value value, size_t index, Int *spare)
{
    if (value.type == TYPE_STACK)
        return ((const Stack *)cell_pointer(*value.cells))->items[index];
    return value.type == TYPE_BOOL ? int_small(value.cells[index] != 0)
                                   : cell_load(types, value.type, value.cells[index], spare);
}

/* Stops counting soon after MOST_WORDS. */
static uint64_t count_words(const Types *types, Value value)
{
    Int spare = 0;
    uint64_t words = 0;
    for (size_t i = 0; i < value_number_count(value) && words <= MOST_WORDS; i++)
        words += 1 + int_bits(number_at(types, value, i, &spare)) / 32;
    int_clear(types->heap, &spare);
    return words;
}

/* A long array is plotted from evenly spaced cells. */
static void write_points(Buffer *out, const Types *types, Value value)
{
    const size_t count = value_number_count(value);
    const size_t stride = count > MOST_POINTS ? (count - 1) / MOST_POINTS + 1 : 1;
    Int spare = 0;
    buffer_printf(out, ", \"stride\": %zu, \"points\": [", stride);
    for (size_t i = 0; i < count; i += stride) {
        const Int number = number_at(types, value, i, &spare);
        buffer_add(out, i ? "," : "");
        if (int_is_small(number))
            int_write(out, number);
        else if (int_bits(number) < DBL_MAX_EXP)
            buffer_printf(out, "%g", int_to_double(number));
        else
            buffer_printf(out, "%de308", int_sign(number));
    }
    buffer_add(out, "]");
    int_clear(types->heap, &spare);
}

static void write_shown(Buffer *out, const Types *types, const Variable *variable,
                        const Value *leaves)
{
    const Record *record = variable->member.record;
    uint64_t words = 0;
    for (uint32_t i = 0; i < member_leaf_count(variable->member); i++)
        words += count_words(types, leaves[i]);
    const Style style = words <= MOST_WORDS ? STYLE_STORE : STYLE_BRIEF;
    Buffer text = {.heap = out->heap};
    format_sizes(&text, (Value){.rank = written_rank(variable), .sizes = leaves->sizes});
    buffer_add(out, "{\"name\": ");
    write_json_string(out, written_name(variable)->text);
    buffer_printf(out, ", \"sizes\": \"%s\", \"isConstant\": %s, \"isWhole\": %s, \"text\": ",
                  buffer_text(&text), variable->is_constant ? "true" : "false",
                  style == STYLE_STORE ? "true" : "false");
    buffer_truncate(&text, 0);
    if (record)
        format_record(&text, types, record, leaves, style);
    else
        format_value(&text, types, *leaves, style);
    write_json_string(out, text.text);
    buffer_release(&text);
    if (record == NULL && (leaves->rank > 0 || leaves->type == TYPE_STACK))
        write_points(out, types, *leaves);
    buffer_add(out, "}");
}

static void list(PageJob *job, Listing *listing, const Variable *variable, Value value)
{
    VECTOR_PUSH(&job->heap, listing->variables, variable);
    VECTOR_PUSH(&job->heap, listing->values, value);
}

/* Frees the listing too. */
static void write_listing(PageJob *job, const char *key, Listing listing)
{
    Buffer *out = answer_key(job, key);
    size_t count = 0;
    buffer_add(out, "{\"variables\": [");
    for (size_t i = 0; i < listing.variables.count; i++) {
        const Variable *variable = listing.variables.items[i];
        if (variable->member.leaf > 0 || count++ >= MOST_VARIABLES)
            continue;
        buffer_add(out, count > 1 ? ", " : "");
        write_shown(out, &job->janus.types, variable, &listing.values.items[i]);
    }
    buffer_printf(out, "], \"count\": %zu}", count);
    heap_free(&job->heap, listing.variables.items);
    heap_free(&job->heap, listing.values.items);
}

void snapshot_store(PageJob *job)
{
    const Janus *janus = &job->janus;
    Listing listing = {0};
    for (uint32_t i = 0; i < janus->entry->parameter_count; i++)
        list(job, &listing, janus->entry->variables.items[i], janus->arguments.items[i]);
    write_listing(job, "store", listing);
}

/* Whether it is a variable of the store, passed down whole under its own name. */
static bool is_in_store(const Janus *janus, const Variable *variable, Value value)
{
    const StoreEntry *entry = store_find(&janus->store, variable->name);
    return entry && entry->value.cells == value.cells && entry->value.rank == value.rank;
}

static void list_locals(PageJob *job, Listing *listing, const Machine *machine)
{
    Scope scope = scope_at(&job->heap, current_gap(machine));
    while (scope.count > 0) {
        const Variable *variable = VECTOR_POP(scope);
        const Value value = frame_value(machine->frame, variable);
        if (!is_in_store(&job->janus, variable, value))
            list(job, listing, variable, value);
    }
    heap_free(&job->heap, scope.items);
}

static void write_call(Buffer *out, const Stepper *stepper, size_t depth)
{
    const Machine *machine = stepper->machine;
    const Source *source = machine->program->source;
    const Frame *frame = &machine->frames[depth];
    const Site *site = stepper_frame_site(stepper, frame);
    const Line line = line_at(source, site_span(site).start);
    Buffer statement = {.heap = out->heap};
    if (site->stmt)
        source_write_brief(&statement, source, site_span(site), WIDEST_STATEMENT);
    buffer_printf(out,
                  "{\"depth\": %zu, \"direction\": \"%s\", \"line\": %" PRIu32
                  ", \"isOwn\": %s, \"file\": ",
                  depth, direction_name(stepper_frame_direction(stepper, frame)), line.number,
                  line_is_own(source, line) ? "true" : "false");
    write_json_string(out, line.file->name);
    buffer_add(out, ", \"procedure\": ");
    write_json_string(out, frame->unit->activation.routine->name->text);
    buffer_add(out, ", \"statement\": ");
    write_json_string(out, buffer_text(&statement));
    buffer_add(out, "}");
    buffer_release(&statement);
}

void snapshot_frames(PageJob *job, const Stepper *stepper)
{
    Listing listing = {0};
    list_locals(job, &listing, stepper->machine);
    write_listing(job, "locals", listing);

    const size_t innermost = current_depth(stepper->machine);
    Buffer *out = answer_key(job, "calls");
    for (size_t depth = 0; depth <= innermost; depth++) {
        if (depth == OUTER_CALLS && innermost > OUTER_CALLS + INNER_CALLS)
            depth = innermost + 1 - INNER_CALLS;
        buffer_add(out, depth ? ", " : "[");
        write_call(out, stepper, depth);
    }
    buffer_add(out, "]");
}
