/* Connects a session to the texts of the page, and wraps each answer. */
#include "web/face/job.h"

#include <stdio.h>
#include <string.h>

#include "base/harmless.h"
#include "host/shipped.h"
#include "host/terminal.h"

/* A browser gives a page less memory than a process has, and a worker a much smaller stack. */
enum { PAGE_MEMORY = 512 << 20, PAGE_NESTING = 500, MOST_DIAGNOSTICS = 100 };

static PageJob the_job;

char *face_text(Text text, size_t length)
{
    char *const room = allocate_or_exit(length + 1, 1);
    the_job.texts[text] = (JanusFile){room, .length = length};
    return room;
}

static bool print(void *context, const char *text, size_t length)
{
    printout_add(&((PageJob *)context)->printout, text, length);
    return true;
}

static bool keep_going(void *context)
{
    const PageJob *job = context;
    return job->deadline == 0 || clock_seconds() < job->deadline;
}

static JanusFile include(void *context, const char *path)
{
    (void)context;
    if (!is_shipped_path(path))
        return (JanusFile){.problem = "the playground has no files but the shipped programs, "
                                      "which are included with < and >"};
    const char *const text = shipped_text(path + 1, strlen(path) - 2);
    return text ? (JanusFile){text, .length = strlen(text)}
                : (JanusFile){.problem = "no shipped program has that name"};
}

static bool read_options(PageJob *job)
{
    static char command[] = "janus";
    const JanusFile line = job->texts[TEXT_OPTIONS];
    char **words = allocate_or_exit(line.length + 2, sizeof *words);
    int count = 0;
    words[count++] = command;
    for (size_t at = 0; at < line.length; at += strlen(line.text + at) + 1)
        words[count++] = (char *)line.text + at;
    return options_read_for_page(&job->options, count, words);
}

const char *job_begin(Work *work)
{
    PageJob *job = &the_job;
    process_start("options");
    if (!read_options(job))
        return NULL;
    JanusOptions settings = job->options.janus;
    settings.max_memory = settings.max_memory ? settings.max_memory : PAGE_MEMORY;
    settings.max_nesting = PAGE_NESTING;
    settings.print = print;
    settings.keep_going = keep_going;
    settings.include = include;
    settings.context = job;
    session_init(&job->janus, &settings);
    session_give_input(&job->janus, job->texts[TEXT_INPUT]);
    job->heap.limit = SIZE_MAX;
    job->answer.heap = job->printout.head.heap = job->printout.tail.heap = &job->heap;
    return job_continue(work);
}

static void answer(void *context)
{
    PageJob *job = &the_job;
    Work *const *work = context;
    buffer_truncate(&job->answer, 0);
    job->heap.escape = job->janus.heap.escape;
    (*work)(job);
    if (job->janus.findings.error_count > 0)
        answer_diagnostics(job, "mistakes", &job->janus.findings, SEVERITY_FAULT);
    answer_diagnostics(job, "problems", &job->janus.errors, SEVERITY_WARNING);
    diagnostics_release(&job->janus.errors);
    buffer_add(&job->answer, "}");
}

const char *job_continue(Work *work)
{
    static char exhausted[48];
    if (heap_try(&the_job.janus.heap, answer, &work))
        return the_job.answer.text;
    snprintf(exhausted, sizeof exhausted, "{\"exhausted\": %zu}", the_job.janus.heap.limit);
    return exhausted;
}

bool job_read_program(PageJob *job)
{
    if (!session_configure(&job->janus) ||
        !session_add_file(&job->janus, job->texts[TEXT_NAME].text, job->texts[TEXT_PROGRAM]))
        return false;
    session_check(&job->janus);
    return true;
}

bool job_load_program(PageJob *job)
{
    return job_read_program(job) && job->janus.findings.error_count == 0;
}

bool job_load_values(PageJob *job)
{
    const Words *settings = &job->options.settings;
    const JanusFile values = job->texts[TEXT_VALUES];
    bool ok = job_load_program(job);
    for (size_t i = 0; ok && i < settings->count; i++)
        ok = session_read_store(&job->janus, "--set", settings->items[i],
                                strlen(settings->items[i]));
    return ok && session_read_store(&job->janus, "starting values", values.text, values.length);
}

Buffer *answer_key(PageJob *job, const char *key)
{
    buffer_printf(&job->answer, "%s\"%s\": ", job->answer.length ? ", " : "{", key);
    return &job->answer;
}

void answer_text(PageJob *job, const char *key, const char *text)
{
    write_json_string(answer_key(job, key), text);
}

static void write_diagnostic(PageJob *job, const Diagnostic *diagnostic)
{
    Buffer *out = &job->answer;
    Buffer report = {.heap = &job->heap};
    const bool is_error = diagnostic->severity != SEVERITY_WARNING;
    const bool is_own =
        diagnostic->source && strcmp(source_file(diagnostic->source, diagnostic->span.start)->name,
                                     job->texts[TEXT_NAME].text) == 0;
    diagnostic_write(&report, diagnostic, is_error, false);
    buffer_printf(out, "{\"isOwn\": %s, \"report\": ", is_own ? "true" : "false");
    write_json_string(out, report.text);
    buffer_add(out, ", \"details\": ");
    diagnostic_write_json(out, diagnostic, is_error);
    buffer_add(out, "}");
    buffer_release(&report);
}

void answer_diagnostics(PageJob *job, const char *key, const Diagnostics *diagnostics,
                        Severity least)
{
    size_t count = 0;
    buffer_add(answer_key(job, key), "[");
    for (size_t i = 0; i < diagnostics->list.count && count < MOST_DIAGNOSTICS; i++) {
        if (diagnostics->list.items[i]->severity < least)
            continue;
        buffer_add(&job->answer, count++ ? ", " : "");
        write_diagnostic(job, diagnostics->list.items[i]);
    }
    buffer_add(&job->answer, "]");
}
