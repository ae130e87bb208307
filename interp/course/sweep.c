/* Measures the cost of a run for each value of one variable, or of a single run. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/text.h"
#include "course/cost.h"

enum { MOST_ROWS = 10000 };

static bool read_number(const char **text, int64_t *number)
{
    char *end = NULL;
    errno = 0;
    *number = strtoll(*text, &end, 10);
    const bool ok = end != *text && errno == 0;
    *text = end + strspn(end, " ");
    return ok;
}

/* Reads N or LOW..HIGH. */
static bool read_range(const char **text, int64_t *low, int64_t *high)
{
    const bool ok = read_number(text, low);
    *high = *low;
    if (!ok || !starts_with(*text, ".."))
        return ok;
    *text += strlen("..");
    return read_number(text, high);
}

static bool malformed(Janus *janus, const char *text)
{
    return session_fail(janus, "--sweep needs NAME=LOW..HIGH or NAME=A,B,C, not '%s'", text);
}

static bool read_values(Janus *janus, const char *text, Sweep *sweep)
{
    const size_t length = strcspn(text, " =[");
    const char *next = text + length + strspn(text + length, " ");
    sweep->variable = arena_string(&janus->arena, text, length);
    if (length == 0 || *next != '=')
        return malformed(janus, text);
    do {
        int64_t low = 0;
        int64_t high = 0;
        next++;
        if (!read_range(&next, &low, &high))
            return malformed(janus, text);
        if (low > high)
            return session_fail(janus, "the range in --sweep '%s' is empty", text);
        const uint64_t last = (uint64_t)high - (uint64_t)low;
        if (last >= MOST_ROWS - sweep->rows.count)
            return session_fail(janus, "--sweep takes at most %d values", MOST_ROWS);
        for (int64_t i = 0; i <= (int64_t)last; i++)
            VECTOR_PUSH(&janus->heap, sweep->rows, (SweepRow){low + i});
    } while (*next == ',');
    return *next == '\0' || malformed(janus, text);
}

bool sweep_plan(Janus *janus, const char *text, Sweep *sweep)
{
    *sweep = (Sweep){0};
    if (text)
        return read_values(janus, text, sweep);
    VECTOR_PUSH(&janus->heap, sweep->rows, (SweepRow){0});
    return true;
}

/* A run changes the store, so each one begins by reading the given values again. */
typedef struct GivenText {
    const char *name, *text;
    size_t length;
} GivenText;

static GivenText *copy_given_texts(Janus *janus)
{
    GivenText *texts = arena_allocate(&janus->arena, janus->store_sources.count, sizeof *texts);
    for (size_t i = 0; i < janus->store_sources.count; i++) {
        const Source *source = janus->store_sources.items[i];
        texts[i] =
            (GivenText){arena_printf(&janus->arena, "%s", source->name),
                        arena_string(&janus->arena, source->text, source->length), source->length};
    }
    return texts;
}

static JanusStatus measure_each_value(Janus *janus, const CostRequest *request, Sweep *sweep)
{
    const GivenText *texts = copy_given_texts(janus);
    const size_t text_count = janus->store_sources.count;
    janus->output.drain = NULL;
    janus->tape.can_rewind = true;
    for (; sweep->finished < sweep->rows.count; sweep->finished++) {
        SweepRow *row = &sweep->rows.items[sweep->finished];
        const char *const setting =
            arena_printf(&janus->arena, "%s = %" PRId64, sweep->variable, row->value);
        store_release(&janus->store);
        tape_restart(&janus->tape);
        for (size_t i = 0; i < text_count; i++)
            session_read_store(janus, texts[i].name, texts[i].text, texts[i].length);
        if (!session_read_store(janus, "--sweep", setting, strlen(setting)))
            return JANUS_MISUSE;
        const JanusStatus status = measure_cost(janus, request, &row->cost);
        if (status != JANUS_OK && status != JANUS_MISUSE && janus->errors.list.count > 0)
            diagnostics_note(&janus->errors, "in the run with %s", setting);
        if (status != JANUS_OK)
            return status;
    }
    return JANUS_OK;
}

JanusStatus sweep_measure(Janus *janus, const CostRequest *request, Sweep *sweep)
{
    if (sweep->variable)
        return measure_each_value(janus, request, sweep);
    const JanusStatus status = measure_cost(janus, request, &sweep->rows.items->cost);
    sweep->finished = status == JANUS_OK;
    return status;
}
