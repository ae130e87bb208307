/* `janus debug`: hands the lines of standard input to the debugger, and shows its answers. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/interrupts.h"
#include "cli/job.h"
#include "cli/prompt.h"
#include "debug/debugger.h"
#include "host/path.h"

static bool must_pause(void)
{
    return take_interrupt() || !has_time_left(NULL);
}

static void show_answer(Job *job, Debugger *debugger)
{
    show_errors(job);
    if (!buffer_flush(debugger->out) || !has_time_left(NULL))
        debugger->is_over = true;
}

/* On a terminal, an empty line repeats a step. */
static void converse(Job *job, Debugger *debugger)
{
    const Prompt prompt = prompt_open();
    Buffer command = {.heap = &job->janus.heap};
    if (prompt.is_interactive)
        puts("Type 'help' for the commands.");
    while (!debugger->is_over) {
        char *line = prompt_read(&prompt);
        const bool was_interrupted = take_interrupt();
        if (line == NULL) {
            fputs(prompt.is_interactive ? "\n" : "", stderr);
            debugger->is_over = !was_interrupted;
            continue;
        }
        if (!prompt.is_interactive || line[strspn(line, " \n")] ||
            !is_repeatable(buffer_text(&command))) {
            buffer_truncate(&command, 0);
            buffer_add(&command, line);
        }
        free(line);
        debugger_obey(debugger, command.text);
        show_answer(job, debugger);
    }
}

/* Only a run that stands at its end has a final store. */
static ExitCode conclude(Job *job, const Debugger *debugger, bool has_failed)
{
    const Options *options = job->options;
    if (job->janus.output.drain_failed)
        return EXIT_USAGE;
    if (!has_time_left(NULL))
        return complain(EXIT_TIMEOUT, "the time that -t allows ran out");
    if (stepper_at_limit(&debugger->stepper, FORWARD))
        return options->as_json ? job_finish(job, JANUS_OK) : job_save(job, &job->janus.store);
    if (options->save)
        caution("the run has not ended, so '%s' was not written", options->save);
    return has_failed ? EXIT_WRONG : EXIT_OK;
}

ExitCode command_debug(Job *job)
{
    const ExitCode code = job_prepare(job);
    if (code != EXIT_OK)
        return code;
    Janus *janus = &job->janus;
    Buffer out = job_buffer(job, job->options->as_json ? stderr : stdout);
    Debugger debugger = {stepper_start(&janus->machine, janus->entry, job->options->direction,
                                       janus->arguments.items),
                         &janus->names, &out, &janus->errors, .must_pause = must_pause};
    if (is_dash(job->path) && !isatty(STDIN_FILENO))
        caution("the program has used up standard input, so no commands can follow");
    catch_interrupts();
    if (job->options->waits_for_error) {
        debugger_move(&debugger, FORWARD, GOAL_LIMIT, 1);
        if (!debugger.is_over && stepper_at_limit(&debugger.stepper, FORWARD))
            return job_finish(job, JANUS_OK);
    }
    const bool has_failed = debugger.has_failed;
    show_faults_and_errors(job);
    if (!debugger.is_over)
        show_position(&debugger);
    show_answer(job, &debugger);
    converse(job, &debugger);
    return conclude(job, &debugger, has_failed);
}
