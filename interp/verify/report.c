/* An answer in words: the verdict, the inputs that it is about, and the reasons for it. */
#include "verify/report.h"

#include <inttypes.h>
#include <string.h>

#include "base/text.h"

enum { LONGEST_LINE = 100 };

const char *verdict_name(Verdict verdict)
{
    static const char *const names[] = {"unknown", "proved", "refuted"};
    return names[verdict];
}

const char *method_name(Method method)
{
    return method == METHOD_SOLVER       ? "z3"
           : method == METHOD_EXHAUSTIVE ? "exhaustive"
           : method == METHOD_SAMPLING   ? "sampling"
                                         : "symbolic";
}

const char *rule_name(Rule rule)
{
    static const char *const names[] = {
        [RULE_CASES] = "cases",
        [RULE_MERGE] = "merge",
        [RULE_LOOP] = "loop",
        [RULE_INVARIANT] = "invariant",
        [RULE_SWEEP] = "sweep",
        [RULE_VARIANT] = "variant",
        [RULE_FINITE] = "finite",
        [RULE_PROCEDURE] = "procedure",
        [RULE_RECURSION] = "recursion",
        [RULE_UNCALL] = "uncall",
        [RULE_ARITHMETIC] = "arithmetic",
        [RULE_BITS] = "bits",
    };
    return names[rule];
}

static void write_statement(Buffer *out, const Question *question, Span span)
{
    const Source *source = question->machine->program->source;
    source_write_position(out, source, span.start);
    buffer_add(out, ": ");
    const Span line =
        source_line_span(source, source_file(source, span.start), source_line(source, span.start));
    const uint32_t indent = (uint32_t)strspn(source->text + line.start, " \t");
    source_write_brief(out, source,
                       line.end - line.start > LONGEST_LINE ? span
                                                            : (Span){line.start + indent, line.end},
                       WIDEST_QUOTE);
    buffer_add(out, "\n");
}

/* The reasons for the verdict */

bool has_bounds(const Question *question, const Answer *answer, uint32_t parameter)
{
    return answer->verdict == VERDICT_PROVED &&
           question->start.items[parameter].type != TYPE_BOOL &&
           range_is_bounded(answer->bounds[parameter]) &&
           !range_is_empty(answer->bounds[parameter]);
}

static void write_argument(Buffer *out, const Argument *argument)
{
    buffer_printf(out,
                  "Method: symbolic execution %s %" PRIu64 " %s%s, with %" PRIu64 " obligation%s",
                  argument->rules & 1U << RULE_CASES ? "in" : "along", argument->paths,
                  argument->rules & 1U << RULE_CASES ? "case" : "path", plural(argument->paths),
                  argument->obligations, plural(argument->obligations));
    if (argument->solved > 0)
        buffer_printf(out, ", of which Z3 proved %" PRIu64, argument->solved);
    buffer_add(out, ".\n");
    const char *separator = "Rules: ";
    for (Rule rule = 0; rule < RULE_COUNT; rule++) {
        if (argument->rules & 1U << rule) {
            buffer_printf(out, "%s%s", separator, rule_name(rule));
            separator = ", ";
        }
    }
    buffer_add(out, argument->rules ? ".\n" : "");
}

static void write_proof(Buffer *out, const Question *question, const Answer *answer)
{
    if (answer->method == METHOD_EXHAUSTIVE)
        buffer_printf(out, "Method: exhaustive running of %" PRIu64 " input%s, there and back.\n",
                      answer->passed, plural(answer->passed));
    else
        write_argument(out, &answer->argument);
    for (uint32_t i = 0; question->variations.count && i < question->routine->parameter_count;
         i++) {
        if (!has_bounds(question, answer, i) || !question->variables.items[i]->is_changed)
            continue;
        const uint64_t bits = range_bits(answer->bounds[i]);
        buffer_printf(out, "Bounds: %s ends within ", question->variables.items[i]->name->text);
        write_range(out, answer->bounds[i]);
        buffer_printf(out, ", which fits %" PRIu64 " signed bit%s.\n", bits, plural(bits));
    }
}

static void write_counterexample(Buffer *out, const Question *question, const Answer *answer)
{
    buffer_printf(out, "Method: %s found it, and the interpreter confirmed it.\n",
                  answer->method == METHOD_SOLVER       ? "Z3"
                  : answer->method == METHOD_EXHAUSTIVE ? "exhaustive running"
                  : answer->method == METHOD_SAMPLING   ? "sampling"
                                                        : "symbolic execution");
    if (question->variations.count > 0)
        buffer_add(out, "Counterexample:\n");
    write_input(out, question, answer->counterexample);
}

static void write_endless(Buffer *out, const Question *question, const Answer *answer)
{
    buffer_add(out, answer->limit ? "This input reached a limit, which refutes nothing, at "
                                  : "This input was still running at ");
    write_statement(out, question, answer->endless_at);
    write_input(out, question, answer->endless);
    if (answer->limit)
        buffer_printf(out, "The limit: %s.\n", answer->limit);
}

static const char *advice(const Argument *argument)
{
    if (argument->open_count > 0 && argument->doubt == DOUBT_ENDLESS)
        return "If it ends only for some inputs, name those with --assume or a range. Otherwise, "
               "assert inside it what keeps it from passing its end.";
    if (argument->open_count > 0 && argument->rules & (1U << RULE_LOOP | 1U << RULE_RECURSION))
        return "If that depends on a loop, add an 'assert' to the loop that says what is true in "
               "every round. If it depends on the input, say so with --assume or a range.";
    return "Narrower ranges, or more time with -t, may help.";
}

static void write_doubts(Buffer *out, const Question *question, const Answer *answer)
{
    const Argument *argument = &answer->argument;
    if (argument->obstacle)
        buffer_printf(out, "Symbolic execution did not finish: %s.\n", argument->obstacle);
    if (argument->open_count > 0) {
        buffer_printf(out, "%" PRIu64 " obligation%s stayed open, the first %s ",
                      argument->open_count, plural(argument->open_count),
                      argument->doubt == DOUBT_ENDLESS ? "that this comes to an end, at" : "at");
        write_statement(out, question, argument->first_open);
    }
    if (answer->solver != SOLVER_NOT_ASKED)
        buffer_add(out, answer->solver == SOLVER_UNDECIDED ? "Z3 did not settle it.\n"
                        : question->host.solve
                            ? "Z3 might decide that, but 'z3' is not on the PATH.\n"
                            : "Z3 might decide that, but it cannot run here.\n");
    buffer_printf(out, "Method: sampling, which cannot prove; %" PRIu64 " sample%s passed",
                  answer->passed, plural(answer->passed));
    if (answer->unfinished > 0)
        buffer_printf(out, ", and %" PRIu64 " did not end", answer->unfinished);
    buffer_add(out, ".\n");
    if (answer->too_large && argument->open_count > 0) {
        buffer_add(
            out, "An input that might fail was too large to run. Apart from its arrays, it has:\n");
        write_numbers(out, question, answer->too_large);
    }
    if (answer->endless)
        write_endless(out, question, answer);
    buffer_printf(out, "%s\n", advice(argument));
}

/* The verdict */

static void write_claim(Buffer *out, const Question *question)
{
    const char *const name = question->routine->name->text;
    const bool is_forward = question->direction == FORWARD;
    const char *const there = is_forward ? "call" : "uncall";
    if (question->variations.count == 0)
        buffer_printf(out, "'%s %s' succeeds and is undone on one input; no other was asked about.",
                      there, name);
    else if (question->routine->uses_streams)
        buffer_printf(out,
                      "'%s %s' never fails on these inputs, when it reads the given numbers. It is "
                      "injective on them if what it reads and writes counts as part of its result.",
                      there, name);
    else
        buffer_printf(
            out, "'%s %s' never fails on these inputs, and '%s' restores each, so '%s' is %s them.",
            there, name, is_forward ? "uncall" : "call", name,
            is_forward ? "injective on" : "surjective onto");
}

static void write_verdict(Buffer *out, const Question *question, const Answer *answer)
{
    const char *const name = question->routine->name->text;
    const bool is_forward = question->direction == FORWARD;
    const char *const there = is_forward ? "call" : "uncall";
    buffer_printf(out, "%s: ", verdict_name(answer->verdict));
    if (answer->verdict == VERDICT_PROVED)
        write_claim(out, question);
    else if (answer->verdict == VERDICT_REFUTED)
        buffer_printf(out, "'%s %s' fails on one of these inputs%s.", there, name,
                      is_forward || question->routine->uses_streams
                          ? ""
                          : ", so not all of them are results of 'call'");
    else if (answer->population == POPULATION_NONE)
        buffer_add(out, "no input meets the assumptions and has sizes of 1 or more, so there is "
                        "nothing to prove.");
    else if (answer->population == POPULATION_UNSEEN)
        buffer_add(out, "no input was found that meets the assumptions and has sizes of 1 or more, "
                        "so the set may be empty.");
    else
        buffer_printf(out, "no failure of '%s %s' was found, but nothing rules one out.", there,
                      name);
    buffer_add(out, "\n");
}

void write_answer(Buffer *out, const Question *question, const Answer *answer)
{
    write_verdict(out, question, answer);
    write_question(out, question);
    if (answer->verdict == VERDICT_PROVED)
        write_proof(out, question, answer);
    else if (answer->verdict == VERDICT_REFUTED)
        write_counterexample(out, question, answer);
    else if (answer->population != POPULATION_NONE)
        write_doubts(out, question, answer);
}
