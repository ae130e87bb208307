/* The one job of this instance, and the steps that all kinds of job share. */
#ifndef JANUS_WEB_JOB_H
#define JANUS_WEB_JOB_H

#include "api/session.h"
#include "cli/options.h"
#include "web/face/face.h"
#include "web/face/printout.h"

typedef struct PageJob {
    JanusFile texts[TEXT_COUNT];
    Options options;
    Janus janus;
    double deadline; /* at which the session's `keep_going` says no */

    Heap heap; /* for what follows, which does not count toward the program's limit */
    Printout printout;
    Buffer answer;
} PageJob;

typedef void Work(PageJob *job);

/* Reads the options, sets up the session, and then goes on as job_continue does. */
const char *job_begin(Work *work);
/* Lets the work add keys to the answer. Then it adds the session's errors as "problems", and, if
 * the program cannot run, the reasons as "mistakes". */
const char *job_continue(Work *work);

/* If one of these returns false, the "problems" or the "mistakes" will say why. */

/* Reads the program, whose mistakes are then among the findings. */
bool job_read_program(PageJob *job);
/* Reads it, and refuses it if it has errors. */
bool job_load_program(PageJob *job);
/* Loads it, and reads --set and the starting values. */
bool job_load_values(PageJob *job);

/* Begins a key of the answer. The caller writes its value to the buffer that is returned. */
Buffer *answer_key(PageJob *job, const char *key);
void answer_text(PageJob *job, const char *key, const char *text);
/* Adds a list of the diagnostics that are at least this severe. */
void answer_diagnostics(PageJob *job, const char *key, const Diagnostics *diagnostics,
                        Severity least);

#endif
