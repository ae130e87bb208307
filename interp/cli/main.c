/* `janus`: reads the command line, and gives each file to the command. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/interrupts.h"
#include "cli/job.h"
#include "cli/paths.h"
#include "host/pending.h"

static void work(void *context)
{
    static ExitCode (*const commands[])(Job *) = {
        [COMMAND_RUN] = command_run,         [COMMAND_CHECK] = command_check,
        [COMMAND_INVERT] = command_invert,   [COMMAND_TRACE] = command_trace,
        [COMMAND_DEBUG] = command_debug,     [COMMAND_VERIFY] = command_verify,
        [COMMAND_COMPILE] = command_compile, [COMMAND_TEST] = command_test,
        [COMMAND_COST] = command_cost,       [COMMAND_FMT] = command_fmt,
        [COMMAND_LSP] = command_lsp,
    };
    Job *job = context;
    job->code = commands[job->options->command](job);
}

static ExitCode work_on(Job job)
{
    const JanusOptions settings = surroundings_connect(&job.surroundings);
    session_init(&job.janus, &settings);
    if (!heap_try(&job.janus.heap, work, &job)) {
        pending_remove_all();
        job.code = complain(EXIT_WRONG,
                            "out of memory; the limit is %zu bytes, or what the system allows, and "
                            "--max-memory raises it",
                            job.janus.heap.limit);
    }
    heap_release(&job.janus.heap);
    surroundings_release(&job.surroundings);
    free(job.file_text);
    return job.code;
}

static ExitCode work_on_all(const Options *options)
{
    const Surroundings surroundings = {options, options->as_json ? stderr : stdout,
                                       .input = input_open(options->input ? options->input : "-")};
    if (surroundings.input == NULL)
        return EXIT_USAGE;
    ExitCode code = EXIT_OK;
    size_t reported = 0;
    const size_t programs = options->command == COMMAND_TEST ? 1 : options->files.count;
    for (size_t i = 0; i < programs; i++) {
        const ExitCode result = work_on(
            (Job){options, options->files.items[i], &reported, .surroundings = surroundings});
        code = result > code ? result : code;
    }
    if (options->command == COMMAND_CHECK && options->as_json)
        puts(reported ? "]" : "[]");
    input_close(surroundings.input);
    return code;
}

/* A closed standard input is an error only for a run that reads it. Its descriptor is filled with
 * one that cannot be read either, so that no file which is opened later takes its place. */
static void hold_standard_input(void)
{
    if (fcntl(STDIN_FILENO, F_GETFD) < 0)
        (void)!open("/dev/null", O_WRONLY);
}

int main(int argc, char **argv)
{
    process_start("janus");
    hold_standard_input();
    Options options;
    ExitCode code = EXIT_OK;
    if (options_read(&options, argc, argv, &code) && paths_agree(&options)) {
        if (options.seconds > 0)
            set_deadline(options.seconds, EXIT_TIMEOUT);
        code = work_on_all(&options);
    }
    options_release(&options);
    return process_finish(code);
}
