/* The jobs that have one answer: decoding a file, checking, inverting, verifying, testing, and
 * measuring costs. */
#include <inttypes.h>
#include <string.h>

#include "api/question.h"
#include "base/harmless.h"
#include "course/cost.h"
#include "course/mark.h"
#include "format/format.h"
#include "host/terminal.h"
#include "verify/report.h"
#include "web/face/job.h"

/* There is no solver, since a page cannot start Z3. */
static const VerifyHost page_host = {.clock = clock_seconds};

static void decode(PageJob *job)
{
    const JanusFile file = job->texts[TEXT_PROGRAM];
    const Source *source = source_new(&job->heap, "", file.text, file.length);
    buffer_printf(answer_key(job, "isText"), "%s",
                  strlen(source->text) == source->files.items->span.end ? "true" : "false");
    answer_text(job, "text", source->text);
}

static void answer_dialect(PageJob *job)
{
    answer_text(job, "dialect", program_is_classic(job->janus.program) ? "classic" : "extended");
}

static void check(PageJob *job)
{
    if (!job_read_program(job))
        return;
    answer_dialect(job);
    answer_diagnostics(job, "findings", &job->janus.findings, SEVERITY_WARNING);
}

static void invert(PageJob *job)
{
    Buffer inverse = {.heap = &job->heap};
    if (!job_load_program(job))
        return;
    format_inverse(&inverse, job->janus.ast);
    answer_dialect(job);
    answer_text(job, "inverse", buffer_text(&inverse));
}

static void answer_counterexample(PageJob *job, const Question *question, const Answer *answer)
{
    const Store store = counterexample_store(question, answer);
    Buffer text = {.heap = &job->heap};
    store_write(&text, &store, STYLE_STORE);
    answer_text(job, "counterexample", buffer_text(&text));
}

static void prove(PageJob *job)
{
    const Options *options = &job->options;
    const Request request = {options->procedure,         options->direction,
                             options->variations.items,  options->variations.count,
                             options->assumptions.items, options->assumptions.count};
    Question question;
    if (!job_load_values(job) || pose_question(&job->janus, &request, &question) != POSED)
        return;
    question.seconds = options->seconds > 0 ? options->seconds : USUAL_VERIFY_SECONDS;
    question.seed = options->seed;
    question.host = page_host;
    const Answer answer = verify(&question, &job->janus.errors);
    Buffer report = {.heap = &job->heap};
    write_answer(&report, &question, &answer);
    answer_text(job, "verdict", verdict_name(answer.verdict));
    answer_text(job, "report", buffer_text(&report));
    buffer_add(answer_key(job, "missesSolver"), answer.solver == SOLVER_MISSING ? "true" : "false");
    if (answer.verdict == VERDICT_REFUTED)
        answer_counterexample(job, &question, &answer);
}

static void write_mark(Buffer *out, const char *name, const Mark *mark)
{
    const char *const input = mark->texts[MARK_INPUT];
    const char *const report = mark_explanation(mark);
    buffer_printf(out, "{\"result\": \"%s\", \"samples\": %" PRIu64 ", \"test\": ",
                  grade_name(mark->grade), mark->samples);
    write_json_string(out, name);
    buffer_add(out, ", \"input\": ");
    write_json_string(out, input ? input : "");
    buffer_add(out, ", \"report\": ");
    write_json_string(out, report ? report : "");
    buffer_add(out, "}");
}

/* The program of an exercise is a submission. Any other program has its own tests. */
static void test(PageJob *job)
{
    Janus *janus = &job->janus;
    const Options *options = &job->options;
    const bool is_exercise = job->texts[TEXT_TESTS].length > 0;
    const Submission program = {job->texts[TEXT_NAME].text, job->texts[TEXT_PROGRAM],
                                janus->options.include, job};
    const Conditions conditions = {options->seconds > 0 ? options->seconds : USUAL_TEST_SECONDS,
                                   options->seed, page_host, job->texts[TEXT_INPUT]};
    Suite suite;
    if (!session_configure(janus) ||
        !session_add_file(janus, is_exercise ? "tests.ja" : program.name,
                          is_exercise ? job->texts[TEXT_TESTS] : program.file) ||
        !suite_open(&suite, janus))
        return;
    buffer_add(answer_key(job, "marks"), "[");
    for (size_t i = 0; i < suite.tests.count; i++) {
        const Mark mark = mark_test(&suite, i, is_exercise ? &program : NULL, &conditions);
        buffer_add(&job->answer, i ? ", " : "");
        write_mark(&job->answer, test_name(&suite, i), &mark);
    }
    buffer_add(&job->answer, "]");
}

static void cost(PageJob *job)
{
    const Options *options = &job->options;
    const CostRequest request = {options->procedure, options->direction, options->results.items,
                                 options->results.count};
    Buffer report = {.heap = &job->heap};
    Sweep sweep;
    job->deadline = options->seconds > 0 ? clock_seconds() + options->seconds : 0;
    if (!sweep_plan(&job->janus, options->sweep, &sweep) || !job_load_values(job))
        return;
    sweep_measure(&job->janus, &request, &sweep);
    if (sweep.finished == 0)
        return;
    write_costs(&report, &sweep);
    answer_text(job, "report", report.text);
}

const char *face_decode(void)
{
    return job_begin(decode);
}

const char *face_check(void)
{
    return job_begin(check);
}

const char *face_invert(void)
{
    return job_begin(invert);
}

const char *face_verify(void)
{
    return job_begin(prove);
}

const char *face_test(void)
{
    return job_begin(test);
}

const char *face_cost(void)
{
    return job_begin(cost);
}
