#include "verify/report.h"

#include <inttypes.h>

#include "value/format.h"

enum { MOST_CELLS_SHOWN = 8 };

static const char *const verdict_names[] = {"unknown", "proved", "refuted"};

const char *method_name(Method method)
{
    return method == METHOD_SYMBOLIC     ? "symbolic"
           : method == METHOD_SOLVER     ? "z3"
           : method == METHOD_EXHAUSTIVE ? "exhaustive"
                                         : "sampling";
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static const char *parameter_name(const Question *question, uint32_t i)
{
    return question->routine->variables.items[i]->name->text;
}

static void write_range(Buffer *out, Range range)
{
    format_int(out, range.low, STYLE_BRIEF);
    buffer_add(out, " to ");
    format_int(out, range.high, STYLE_BRIEF);
}

static void write_inputs(Buffer *out, const Question *question)
{
    for (size_t i = 0; i < question->variation_count; i++) {
        const Variation *variation = &question->variations[i];
        const Value value = question->start[variation->parameter];
        buffer_add(out, i ? "; " : "Inputs: ");
        if (value.rank > 0 || value.type == TYPE_STACK)
            buffer_printf(out, "each of the %zu %s of ", varied_count(value),
                          value.rank ? "cells" : "items");
        buffer_printf(out, "%s is ", parameter_name(question, variation->parameter));
        if (value.type == TYPE_BOOL && !range_is_point(variation->range))
            buffer_add(out, "true or false");
        else if (range_is_bounded(variation->range))
            write_range(out, variation->range);
        else
            buffer_add(out, "any integer");
    }
    buffer_add(out, question->variation_count == 0
                        ? "Inputs: only the starting store; --vary adds more.\n"
                    : question->variation_count < question->routine->parameter_count
                        ? "; the rest is fixed.\n"
                        : ".\n");
}

static bool has_bounds(const Question *question, const Answer *answer, uint32_t i)
{
    return answer->verdict == VERDICT_PROVED && question->start[i].type != TYPE_BOOL &&
           range_is_bounded(answer->bounds[i]) && !range_is_empty(answer->bounds[i]);
}

static void write_proof(Buffer *out, const Question *question, const Answer *answer)
{
    if (answer->method == METHOD_EXHAUSTIVE)
        buffer_printf(out, "Method: exhaustive running of %" PRIu64 " input%s, there and back.\n",
                      answer->passed, plural(answer->passed));
    else
        buffer_printf(
            out,
            "Method: symbolic execution along %" PRIu64 " path%s, with %" PRIu64 " obligation%s",
            answer->paths, plural(answer->paths), answer->obligations, plural(answer->obligations));
    if (answer->method == METHOD_SOLVER)
        buffer_printf(out, ", of which Z3 proved %" PRIu64, answer->open_count);
    if (answer->method != METHOD_EXHAUSTIVE)
        buffer_add(out, ".\n");
    for (uint32_t i = 0; question->variation_count > 0 && i < question->routine->parameter_count;
         i++) {
        if (!has_bounds(question, answer, i) || !question->routine->variables.items[i]->is_changed)
            continue;
        const uint64_t bits = range_bits(answer->bounds[i]);
        buffer_printf(out, "Bounds: %s ends within ", parameter_name(question, i));
        write_range(out, answer->bounds[i]);
        buffer_printf(out, ", which fits %" PRIu64 " signed bit%s.\n", bits, plural(bits));
    }
}

/* A long array is described by its cells that are not zero, if they are few. */
static void write_varied(Buffer *out, const Types *types, const char *name, Value value)
{
    const size_t count = value_count(value);
    size_t nonzero = 0;
    for (size_t i = 0; i < count; i++)
        nonzero += value.cells[i] != 0;
    buffer_add(out, "  ");
    if (count <= MOST_CELLS_SHOWN || nonzero > MOST_CELLS_SHOWN) {
        format_variable(out, types, name, value, STYLE_BRIEF);
    } else {
        buffer_printf(out, "%s is all zero", name);
        for (size_t i = 0, shown = 0; i < count; i++) {
            if (value.cells[i] == 0)
                continue;
            buffer_printf(out, "%s%s", shown++ ? ", " : " but for ", name);
            format_indices(out, value, i);
            format_variable(out, types, "", (Value){value.type, .cells = &value.cells[i]},
                            STYLE_BRIEF);
        }
    }
    buffer_add(out, "\n");
}

static void write_counterexample(Buffer *out, const Question *question, const Answer *answer)
{
    buffer_printf(out, "Method: %s found it, and the interpreter confirmed it.\n",
                  answer->method == METHOD_SOLVER       ? "Z3"
                  : answer->method == METHOD_EXHAUSTIVE ? "exhaustive running"
                                                        : "sampling");
    if (question->variation_count > 0)
        buffer_add(out, "Counterexample:\n");
    for (size_t i = 0; i < question->variation_count; i++) {
        const uint32_t parameter = question->variations[i].parameter;
        write_varied(out, question->machine->types, parameter_name(question, parameter),
                     answer->counterexample[parameter]);
    }
}

static void write_doubts(Buffer *out, const Question *question, const Answer *answer)
{
    if (answer->obstacle)
        buffer_printf(out, "Symbolic execution did not finish: %s.\n", answer->obstacle);
    if (answer->open_count > 0) {
        const Source *source = question->machine->program->source;
        buffer_printf(out, "%" PRIu64 " obligation%s stayed open, the first at ",
                      answer->open_count, plural(answer->open_count));
        source_write_position(out, source, answer->first_open.start);
        buffer_add(out, ": ");
        source_write_brief(out, source, answer->first_open, 60);
        buffer_add(out, "\n");
    }
    if (answer->solver != SOLVER_NOT_ASKED)
        buffer_add(out, answer->solver == SOLVER_MISSING
                            ? "Z3 might decide that, but 'z3' is not on the PATH.\n"
                            : "Z3 did not settle it.\n");
    buffer_printf(out, "Method: sampling, which cannot prove; %" PRIu64 " sample%s passed",
                  answer->passed, plural(answer->passed));
    if (answer->unfinished > 0)
        buffer_printf(out, ", and %" PRIu64 " ran too long", answer->unfinished);
    buffer_add(out, ". Narrower ranges, or more time with -t, may help.\n");
}

void write_answer(Buffer *out, const Question *question, const Answer *answer)
{
    const char *const name = question->routine->name->text;
    const bool is_forward = question->direction == FORWARD;
    const char *const there = is_forward ? "call" : "uncall";
    buffer_printf(out, "%s: ", verdict_names[answer->verdict]);
    if (answer->verdict == VERDICT_PROVED && question->variation_count == 0)
        buffer_printf(out,
                      "'%s %s' succeeds and is undone on one input; no other was asked about.\n",
                      there, name);
    else if (answer->verdict == VERDICT_PROVED)
        buffer_printf(
            out,
            "'%s %s' never fails on these inputs, and '%s' restores each, so '%s' is %s them.\n",
            there, name, is_forward ? "uncall" : "call", name,
            is_forward ? "injective on" : "surjective onto");
    else if (answer->verdict == VERDICT_REFUTED)
        buffer_printf(out, "'%s %s' fails on one of these inputs%s.\n", there, name,
                      is_forward ? "" : ", so not all of them are results of 'call'");
    else
        buffer_printf(out, "no failure of '%s %s' was found, but nothing rules one out.\n", there,
                      name);
    write_inputs(out, question);
    (answer->verdict == VERDICT_PROVED    ? write_proof
     : answer->verdict == VERDICT_REFUTED ? write_counterexample
                                          : write_doubts)(out, question, answer);
}

static void write_key(Buffer *out, const char *key, bool is_first)
{
    buffer_add(out, is_first ? "" : ", ");
    buffer_add_json_string(out, key);
    buffer_add(out, ": ");
}

static void write_bits_as_json(Buffer *out, const Question *question, const Answer *answer)
{
    size_t count = 0;
    for (uint32_t i = 0; i < question->routine->parameter_count; i++) {
        if (!has_bounds(question, answer, i))
            continue;
        buffer_add(out, count ? "" : ", \"bits\": {");
        write_key(out, parameter_name(question, i), count++ == 0);
        buffer_printf(out, "%" PRIu64, range_bits(answer->bounds[i]));
    }
    buffer_add(out, count ? "}" : "");
}

void write_answer_as_json(Buffer *out, const Question *question, const Answer *answer,
                          const char *error)
{
    buffer_printf(out, "{\"result\": \"%s\", \"method\": \"%s\", \"procedure\": ",
                  verdict_names[answer->verdict], method_name(answer->method));
    buffer_add_json_string(out, question->routine->name->text);
    buffer_printf(out,
                  ", \"direction\": \"%s\", \"paths\": %" PRIu64 ", \"obligations\": %" PRIu64
                  ", \"open\": %" PRIu64 ", \"samples\": %" PRIu64,
                  direction_name(question->direction), answer->paths, answer->obligations,
                  answer->verdict == VERDICT_UNKNOWN ? answer->open_count : 0, answer->passed);
    write_bits_as_json(out, question, answer);
    if (answer->verdict == VERDICT_REFUTED) {
        buffer_add(out, ", \"counterexample\": {");
        for (size_t i = 0; i < question->variation_count; i++) {
            const uint32_t parameter = question->variations[i].parameter;
            write_key(out, parameter_name(question, parameter), i == 0);
            format_value(out, question->machine->types, answer->counterexample[parameter],
                         STYLE_JSON);
        }
        buffer_add(out, "}, \"error\": ");
        buffer_add_json_string(out, error);
    }
    buffer_add(out, "}\n");
}
