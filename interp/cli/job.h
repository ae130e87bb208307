/* One command at work on one program, and the steps that the commands share. */
#ifndef JANUS_CLI_JOB_H
#define JANUS_CLI_JOB_H

#include "api/session.h"
#include "cli/surroundings.h"
#include "host/file.h"

typedef struct Job {
    const Options *options;
    const char *path;
    size_t *reported; /* by `check --json`, in all files so far */
    Surroundings surroundings;
    Janus janus;
    char *file_text; /* here, so that it is freed if memory runs out */
    bool has_warned; /* of the faults in statements */
    ExitCode code;
} Job;

/* A buffer that drains into the stream. */
static inline Buffer job_buffer(Job *job, FILE *stream)
{
    return (Buffer){&job->janus.heap, .drain = write_to_stream, .drain_context = stream};
}

/* Empties and releases such a buffer. */
static inline void job_flush(Buffer *buffer)
{
    buffer_flush(buffer);
    buffer_release(buffer);
}

/* One file each. */
ExitCode command_run(Job *job);
ExitCode command_check(Job *job);
ExitCode command_invert(Job *job);
ExitCode command_trace(Job *job);
ExitCode command_debug(Job *job);
ExitCode command_verify(Job *job);
ExitCode command_compile(Job *job);
ExitCode command_test(Job *job);
ExitCode command_cost(Job *job);
ExitCode command_fmt(Job *job);
ExitCode command_lsp(Job *job);

/* job.c. A function that does not return EXIT_OK has reported why. From job_add_files to
 * job_prepare, each begins by calling the one before it. */

/* Gives the session the program's files, and does not check them. */
ExitCode job_add_files(Job *job);
/* Checks the program, whose errors are then among the session's findings. */
ExitCode job_read(Job *job);
/* Refuses a program that has errors. */
ExitCode job_load(Job *job);
/* Reads --store and --set. */
ExitCode job_give_values(Job *job);
/* Gives the entry its starting values. */
ExitCode job_prepare(Job *job);

/* Gives the session the files of --with. */
ExitCode job_add_companions(Job *job);
/* Reads a file into the session's arena. */
ExitCode job_keep_file(Job *job, const char *path, JanusFile *file);
/* Reports why the session has refused a step, and returns EXIT_WRONG. */
ExitCode job_refuse(Job *job);

/* results.c */

/* Reports how a run has ended. If it has succeeded, saves and prints the store. */
ExitCode job_finish(Job *job, JanusStatus status);
/* Writes the file of --save, if there is one. */
ExitCode job_save(Job *job, const Store *store);
/* Prints a report, and writes the file of --csv if there is one. With `--csv -`, the CSV takes the
 * place of the report. */
ExitCode job_report(Job *job, const Buffer *printed, const Buffer *csv);

/* messages.c */

/* How many errors a command other than `check` shows. */
enum { MOST_ERRORS = 20 };

void show_warnings(Job *job);
/* The faults in statements that the run has not reached, as warnings; then the errors. */
void show_faults_and_errors(Job *job);
void show_errors(Job *job);
/* Everything, with faults as errors. Returns whether there were any errors. */
bool show_all_findings(Job *job, size_t most);

#endif
