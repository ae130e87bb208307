/* An answer as one JSON object. docs/verify.md lists the keys. */
#include <inttypes.h>

#include "base/harmless.h"
#include "value/format.h"
#include "verify/report.h"

static void write_key(Buffer *out, const char *key, bool is_first)
{
    buffer_add(out, is_first ? "" : ", ");
    write_json_string(out, key);
    buffer_add(out, ": ");
}

void write_input_as_json(Buffer *out, const Question *question, const Value *values)
{
    size_t count = 0;
    buffer_add(out, "{");
    for (size_t i = 0; i < question->variations.count; i++) {
        const uint32_t variable = question->variations.items[i].variable;
        if (variable >= question->routine->parameter_count)
            continue;
        write_key(out, question->variables.items[variable]->name->text, count++ == 0);
        format_value(out, question->machine->types, values[variable], STYLE_JSON);
    }
    buffer_add(out, "}");
}

static void write_bits(Buffer *out, const Question *question, const Answer *answer)
{
    size_t count = 0;
    for (uint32_t i = 0; i < question->routine->parameter_count; i++) {
        if (!has_bounds(question, answer, i))
            continue;
        buffer_add(out, count ? "" : ", \"bits\": {");
        write_key(out, question->variables.items[i]->name->text, count++ == 0);
        buffer_printf(out, "%" PRIu64, range_bits(answer->bounds[i]));
    }
    buffer_add(out, count ? "}" : "");
}

/* Adds a name to a list, which appears only if it has any. */
static void write_item(Buffer *out, const char *key, const char *name, size_t *count)
{
    if (*count == 0)
        write_key(out, key, false);
    buffer_add(out, (*count)++ ? ", " : "[");
    write_json_string(out, name);
}

static void write_rules(Buffer *out, unsigned rules)
{
    size_t count = 0;
    for (Rule rule = 0; rule < RULE_COUNT; rule++)
        if (rules & 1U << rule)
            write_item(out, "rules", rule_name(rule), &count);
    buffer_add(out, count ? "]" : "");
}

static void write_fixtures(Buffer *out, const Question *question, const char *key, bool depend)
{
    size_t count = 0;
    for (size_t i = 0; i < question->fixtures.count; i++) {
        const Fixture fixture = question->fixtures.items[i];
        if ((fixture.varied != NULL) == depend)
            write_item(out, key, question->variables.items[fixture.variable]->name->text, &count);
    }
    buffer_add(out, count ? "]" : "");
}

static void write_position(Buffer *out, const Question *question, const char *key, Span span)
{
    const Source *source = question->machine->program->source;
    write_key(out, key, false);
    buffer_add(out, "{\"file\": ");
    write_json_string(out, source_file(source, span.start)->name);
    buffer_printf(out, ", \"line\": %" PRIu32 "}", source_line(source, span.start));
}

static void write_doubts(Buffer *out, const Question *question, const Answer *answer)
{
    if (answer->population != POPULATION_SOME)
        buffer_add(out, ", \"no_input\": true");
    if (answer->argument.open_count > 0)
        write_position(out, question, "open_at", answer->argument.first_open);
    if (answer->endless) {
        write_key(out, "unfinished", false);
        write_input_as_json(out, question, answer->endless);
        write_position(out, question, "unfinished_at", answer->endless_at);
    }
}

void write_answer_as_json(Buffer *out, const Question *question, const Answer *answer,
                          const char *error)
{
    const Argument *argument = &answer->argument;
    buffer_printf(out, "{\"result\": \"%s\", \"method\": \"%s\", \"procedure\": ",
                  verdict_name(answer->verdict), method_name(answer->method));
    write_json_string(out, question->routine->name->text);
    buffer_printf(out,
                  ", \"direction\": \"%s\", \"paths\": %" PRIu64 ", \"obligations\": %" PRIu64
                  ", \"open\": %" PRIu64 ", \"samples\": %" PRIu64,
                  direction_name(question->direction), argument->paths, argument->obligations,
                  answer->verdict == VERDICT_UNKNOWN ? argument->open_count : 0, answer->passed);
    write_fixtures(out, question, "from_main", false);
    write_fixtures(out, question, "stayed_fixed", true);
    if (answer->verdict == VERDICT_PROVED) {
        write_rules(out, answer->method == METHOD_EXHAUSTIVE ? 0 : argument->rules);
        write_bits(out, question, answer);
    } else if (answer->verdict == VERDICT_REFUTED) {
        write_key(out, "counterexample", false);
        write_input_as_json(out, question, answer->counterexample);
        write_key(out, "error", false);
        write_json_string(out, error);
    } else {
        write_doubts(out, question, answer);
    }
    buffer_add(out, "}\n");
}
