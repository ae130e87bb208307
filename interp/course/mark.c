/* Asks the prover about one test, and turns its answer into a mark. */
#include "course/mark.h"

#include <string.h>

#include "api/question.h"
#include "base/harmless.h"
#include "course/join.h"
#include "verify/report.h"

/* In characters. They keep a submission from flooding the report. */
enum { LONGEST_LINE = 300, LONGEST_REPORT = 3000, LONGEST_JSON = 1 << 16 };

typedef struct Marker {
    Joint joint;
    size_t test;
    Mark mark; /* whose texts belong to the joint's session */
} Marker;

static const char *harmless(Janus *janus, const char *text, const char *spared, size_t most)
{
    Buffer out = {.heap = &janus->heap};
    write_harmless(&out, text, spared, most);
    return out.text;
}

static void blame(Marker *marker, Grade grade, const Diagnostic *cause)
{
    Janus *janus = &marker->joint.janus;
    Mark *mark = &marker->mark;
    Diagnostic shown = *cause;
    mark->grade = grade;
    mark->texts[MARK_MESSAGE] = shown.message = harmless(janus, cause->message, "", LONGEST_LINE);
    if (cause->source == NULL)
        return;
    const Line line = line_at(cause->source, cause->span.start);
    Buffer report = {.heap = &janus->heap};
    diagnostic_write(&report, &shown, true, false);
    buffer_truncate(&report, report.length - 1);
    mark->texts[MARK_REPORT] = harmless(janus, report.text, "\n\t", LONGEST_REPORT);
    mark->texts[MARK_FILE] = harmless(janus, line.file->name, "", LONGEST_LINE);
    mark->line = line.number;
}

static void note_input(Marker *marker, const Question *question, const Value *values)
{
    Janus *janus = &marker->joint.janus;
    Buffer lines = {.heap = &janus->heap};
    Buffer line = {.heap = &janus->heap};
    Buffer json = {.heap = &janus->heap};
    write_input(&lines, question, values);
    for (const char *next = buffer_text(&lines); *next; next += strcspn(next, "\n") + 1) {
        next += strspn(next, " ");
        buffer_printf(&line, "%s%.*s", line.length ? ", " : "", (int)strcspn(next, "\n"), next);
    }
    write_input_as_json(&json, question, values);
    marker->mark.texts[MARK_INPUT] =
        line.length ? harmless(janus, line.text, "", LONGEST_REPORT) : NULL;
    marker->mark.texts[MARK_INPUT_JSON] = json.length <= LONGEST_JSON ? json.text : NULL;
}

static void blame_text(Marker *marker, Grade grade, Span span, const char *message)
{
    const Source *source = marker->joint.janus.program->source;
    blame(marker, grade, &(Diagnostic){SEVERITY_ERROR, source, span, message, .notes = ""});
}

static void judge_unknown(Marker *marker, const Question *question, const Answer *answer)
{
    const Span heading = question->routine->span;
    if (answer->endless) {
        blame_text(marker, GRADE_TIMEOUT, answer->endless_at,
                   answer->limit
                       ? answer->limit
                       : "this was still running when it was stopped; -t allows more time");
        note_input(marker, question, answer->endless);
    } else if (answer->is_out_of_memory) {
        blame_text(marker, GRADE_TIMEOUT, heading,
                   "a run needed more memory than --max-memory allows");
    } else if (answer->passed > 0) {
        marker->mark.grade = GRADE_PASSED;
    } else if (answer->unfinished > 0) {
        blame_text(marker, GRADE_TIMEOUT, heading, "no run of this test ended in time");
    } else {
        blame_text(marker, GRADE_FAILED, heading,
                   answer->population == POPULATION_NONE
                       ? "no input meets the assumptions of this test"
                       : "no input was found that meets the assumptions of this test");
    }
}

/* A stack starts empty, so it is no input. In a classic program every global is a parameter, but
 * those of the submission start at zero. */
static void narrow_inputs(const Joint *joint, Question *question)
{
    size_t kept = 0;
    for (size_t i = 0; i < question->variations.count; i++) {
        Variation variation = question->variations.items[i];
        const Variable *variable = question->variables.items[variation.variable];
        if (!joint_is_trusted(joint, variable->span))
            variation.range = range_point(0);
        if (variable->type != TYPE_STACK)
            question->variations.items[kept++] = variation;
    }
    question->variations.count = kept;
}

static void mark_in_session(void *context)
{
    Marker *marker = context;
    Janus *janus = &marker->joint.janus;
    const Conditions *conditions = marker->joint.conditions;
    Procedure *test = NULL;
    const Diagnostic *obstacle = joint_load(&marker->joint, marker->test, &test);
    if (obstacle) {
        blame(marker, GRADE_ERROR, obstacle);
        return;
    }
    Question question;
    pose_claim(janus, test, &question);
    narrow_inputs(&marker->joint, &question);
    question.seconds = conditions->seconds;
    question.seed = conditions->seed;
    question.host = conditions->host;
    const Answer answer = verify(&question, &janus->errors);
    marker->mark.samples = answer.passed;
    if (answer.verdict == VERDICT_PROVED) {
        marker->mark.grade = GRADE_PROVED;
    } else if (answer.verdict == VERDICT_REFUTED) {
        blame(marker, GRADE_FAILED, janus->errors.list.items[0]);
        note_input(marker, &question, answer.counterexample);
    } else {
        judge_unknown(marker, &question, &answer);
    }
}

Mark mark_test(const Suite *suite, size_t test, const Submission *submission,
               const Conditions *conditions)
{
    Marker marker = {{suite, submission, conditions}, .test = test};
    Heap *heap = &marker.joint.janus.heap;
    joint_init(&marker.joint);
    if (!heap_try(heap, mark_in_session, &marker))
        marker.mark = (Mark){GRADE_ERROR, .texts[MARK_MESSAGE] =
                                              "it needs more memory than --max-memory allows"};
    for (MarkText i = 0; i < MARK_TEXT_COUNT; i++)
        if (marker.mark.texts[i])
            marker.mark.texts[i] = arena_printf(&suite->janus->arena, "%s", marker.mark.texts[i]);
    heap_release(heap);
    return marker.mark;
}
