/* `janus verify`: poses the question, shows the answer, and saves a counterexample. */
#include <inttypes.h>
#include <string.h>

#include "api/question.h"
#include "cli/interrupts.h"
#include "cli/job.h"
#include "cli/z3.h"
#include "host/terminal.h"
#include "verify/report.h"

static void show_progress(Method method, uint64_t done)
{
    if (done % 64 == 0)
        progress_show("%s: %" PRIu64 " %s", method_name(method), done,
                      method & (METHOD_SYMBOLIC | METHOD_INDUCTION) ? "steps" : "inputs");
}

/* The setting may name the varied variable itself, or a struct that the variable is a field of. */
static void warn_if_overriding(const Question *question, const char *setting)
{
    setting += strspn(setting, " \t");
    const size_t length = strcspn(setting, "=[ \t");
    for (uint32_t i = 0; i < question->routine->parameter_count; i++) {
        const char *const name = question->variables.items[i]->name->text;
        if (variation_of(question, i) && strncmp(name, setting, length) == 0 &&
            (name[length] == '\0' || name[length] == '.')) {
            caution("to replay the counterexample, leave out the --set of '%.*s', which would "
                    "override it",
                    (int)length, setting);
            return;
        }
    }
}

static ExitCode save_counterexample(Job *job, const Question *question, const Answer *answer)
{
    const Words *settings = &job->options->settings;
    for (size_t i = 0; job->options->save && i < settings->count; i++)
        warn_if_overriding(question, settings->items[i]);
    const Store store = counterexample_store(question, answer);
    return job_save(job, &store);
}

/* Only for JSON, since the report in words contains these warnings already. */
static void warn_of_fixtures(const Question *question)
{
    for (size_t i = 0; i < question->fixtures.count; i++) {
        const Fixture fixture = question->fixtures.items[i];
        if (fixture.varied)
            caution("the %s of '%s' stayed fixed, though it is declared in terms of '%s'",
                    fixture.is_size ? "size" : "value",
                    question->variables.items[fixture.variable]->name->text,
                    fixture.varied->name->text);
    }
}

static ExitCode conclude(Job *job, const Question *question, const Answer *answer)
{
    const bool is_refuted = answer->verdict == VERDICT_REFUTED;
    Buffer out = job_buffer(job, stdout);
    progress_clear();
    if (job->options->as_json) {
        warn_of_fixtures(question);
        write_answer_as_json(&out, question, answer,
                             is_refuted ? job->janus.errors.list.items[0]->message : NULL);
    } else {
        write_answer(&out, question, answer);
    }
    job_flush(&out);
    show_faults_and_errors(job);
    if (is_refuted)
        return save_counterexample(job, question, answer) == EXIT_OK ? EXIT_WRONG : EXIT_USAGE;
    return answer->verdict == VERDICT_PROVED ? EXIT_OK : EXIT_UNKNOWN;
}

ExitCode command_verify(Job *job)
{
    const Options *options = job->options;
    const double seconds = options->seconds > 0 ? options->seconds : USUAL_VERIFY_SECONDS;
    set_deadline(1.2 * seconds + 1, EXIT_UNKNOWN);
    const ExitCode code = job_give_values(job);
    if (code != EXIT_OK)
        return code;
    const Request request = {options->procedure,         options->direction,
                             options->variations.items,  options->variations.count,
                             options->assumptions.items, options->assumptions.count};
    Question question;
    const Posing posing = pose_question(&job->janus, &request, &question);
    if (posing != POSED) {
        job_refuse(job);
        return posing == POSING_BAD_OPTION ? EXIT_USAGE : EXIT_WRONG;
    }
    show_warnings(job);
    question.seconds = seconds;
    question.seed = options->seed;
    question.host = (VerifyHost){clock_seconds, show_progress, run_z3};
    const Answer answer = verify(&question, &job->janus.errors);
    cancel_deadline();
    return conclude(job, &question, &answer);
}
