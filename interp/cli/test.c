/* `janus test`: has each test of each submission marked, and prints the marks. */
#include "cli/test.h"

#include "cli/interrupts.h"
#include "cli/job.h"
#include "cli/z3.h"
#include "host/path.h"
#include "host/terminal.h"

typedef struct Class {
    Job *job;
    Suite suite;
    Conditions conditions;
    const char **paths; /* of the submissions */
    size_t count;
    JanusFile piped; /* the submission `-`, if there is one */
} Class;

/* This runs in a process of its own. */
static Mark mark_task(void *context, size_t task)
{
    Class *class = context;
    const size_t tests = class->suite.tests.count;
    if (class->count == 0)
        return mark_test(&class->suite, task, NULL, &class->conditions);
    const char *const path = class->paths[task / tests];
    Folder folder = {&class->job->surroundings, &class->job->janus.arena};
    const Submission submission = is_dash(path) ? submission_without_folder(&folder, class->piped)
                                                : submission_open(&folder, path);
    return mark_test(&class->suite, task % tests, &submission, &class->conditions);
}

static ExitCode prepare(Class *class)
{
    Job *job = class->job;
    const char *const input = job->options->input;
    ExitCode code = job_add_files(job);
    if (code != EXIT_OK)
        return code;
    if (!suite_open(&class->suite, &job->janus))
        return job_refuse(job);
    show_warnings(job);
    /* Standard input can be read only once, so no worker may be left to read it. */
    if (input)
        code = job_keep_file(job, input, &class->conditions.input);
    for (size_t i = 0; code == EXIT_OK && i < class->count; i++)
        if (is_dash(class->paths[i]))
            code = job_keep_file(job, "-", &class->piped);
    return code;
}

static ExitCode report(Job *job, const Sheet *sheet)
{
    Buffer printed = {.heap = &job->janus.heap};
    Buffer csv = printed;
    (job->options->as_json ? write_sheet_as_json : write_sheet)(&printed, sheet);
    write_sheet_as_csv(&csv, sheet);
    const ExitCode code = job_report(job, &printed, &csv);
    return code == EXIT_OK && !sheet_is_clean(sheet) ? EXIT_WRONG : code;
}

ExitCode command_test(Job *job)
{
    const Options *options = job->options;
    const double seconds = options->seconds > 0 ? options->seconds : USUAL_TEST_SECONDS;
    Class class = {job, .conditions = {seconds, options->seed, {clock_seconds, .solve = run_z3}},
                   .paths = options->files.items + 1, .count = options->files.count - 1};
    cancel_deadline(); /* -t is for each test */
    const ExitCode code = prepare(&class);
    if (code != EXIT_OK)
        return code;
    Sheet sheet = {&class.suite, class.count ? class.paths : &job->path,
                   .count = class.count ? class.count : 1};
    const Tasks tasks = {sheet.count * class.suite.tests.count, mark_task, &class,
                         1.5 * seconds + 1, (size_t)options->jobs};
    sheet.marks = run_tasks(&tasks, &job->janus.arena);
    return sheet.marks ? report(job, &sheet) : EXIT_USAGE;
}
