/* Puts the open obligations to an SMT solver, and tries the input that it finds. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "verify/inquiry.h"
#include "verify/smt.h"

/* Reads `5`, `(- 5)`, `#x05` or `#b101`. */
static Int read_number(const Script *script, char *text)
{
    Heap *heap = script->text.heap;
    const bool is_negative = starts_with(text, "(- ");
    text += is_negative ? 3 : 0;
    if (*text == '#')
        *text = '0';
    Int number = 0;
    int_parse(heap, &number, text, strcspn(text, ") \n"));
    if (script->in_bits)
        int_wrap(heap, &number, number, (unsigned)script->width, true);
    return is_negative ? negative(heap, number) : number;
}

/* The model is lines of `((a7 5))`. */
static void take_model(Inquiry *inquiry, const Script *script, char *model)
{
    const Terms *terms = script->paths->terms;
    set_simplest_input(inquiry);
    for (char *next = model; (next = strstr(next, "((a")) != NULL;) {
        const unsigned long id = strtoul(next + 3, &next, 10);
        if (id >= terms->atoms.count || terms->atoms.items[id]->kind != ATOM_INPUT)
            continue;
        const int64_t input = int_small_value(terms->atoms.items[id]->operands->offset);
        const Int value = read_number(script, next + strspn(next, " \n"));
        if (range_contains(inquiry->ranges[input], value))
            int_assign(inquiry->types->heap, &inquiry->input[input], value);
    }
}

static void ask(Inquiry *inquiry, Script *script, bool in_bits, double share)
{
    const VerifyHost *host = &inquiry->question->host;
    Answer *answer = &inquiry->answer;
    Buffer reply = {.heap = script->text.heap};
    script_write(script, in_bits);
    if (!has_time(inquiry, 0))
        return;
    const double seconds = share * (inquiry->deadline - host->clock());
    answer->solver = host->solve && host->solve(script->text.text, seconds, &reply)
                         ? SOLVER_UNDECIDED
                         : SOLVER_MISSING;
    if (starts_with(buffer_text(&reply), "unsat\n") && answer->obstacle == NULL) {
        answer->verdict = VERDICT_PROVED;
    } else if (starts_with(buffer_text(&reply), "sat\n")) {
        take_model(inquiry, script, reply.text);
        inquiry->patience = UINT64_MAX;
        if (run_trial(inquiry, false, NULL) == TRIAL_FAILED)
            answer->verdict = VERDICT_REFUTED;
    }
}

/* Bit vectors suit bitwise operations, and integers the rest; each gets a try if it can. */
void ask_solver(Inquiry *inquiry, const Paths *paths)
{
    Script script = script_plan(paths);
    const bool can_use_bits = script.width > 0;
    ask(inquiry, &script, can_use_bits && script.has_bitwise, can_use_bits ? 0.5 : 1);
    if (can_use_bits && inquiry->answer.verdict == VERDICT_UNKNOWN &&
        inquiry->answer.solver == SOLVER_UNDECIDED)
        ask(inquiry, &script, !script.has_bitwise, 1);
}
