/* What both commands set up for the whole process, and how they end. */
#ifndef JANUS_HOST_PROCESS_H
#define JANUS_HOST_PROCESS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum ExitCode {
    EXIT_OK = 0,
    EXIT_WRONG = 1, /* the program or its data, or a limit */
    EXIT_USAGE = 2, /* or a file that cannot be read or written */
    EXIT_UNKNOWN = 3,
    EXIT_TIMEOUT = 124,
} ExitCode;

/* After this, a failed write or a failed allocation in GMP gives an error message. Otherwise a
 * signal would end the process. */
void process_start(const char *name);
/* Use this in place of fflush(stdout), so that process_finish can say why a write has failed. */
void flush_stdout(void);
/* The code to exit with: this one, unless standard output could not be written. */
int process_finish(ExitCode code);

/* Writes `NAME: error: text` to standard error, and returns `code`. That is never EXIT_OK, so
 * `!complain(...)` is false, and `ok || !complain(...)` both tests and reports. */
ExitCode complain(ExitCode code, const char *format, ...) __attribute__((format(printf, 2, 3)));
void caution(const char *format, ...) __attribute__((format(printf, 1, 2)));

_Noreturn void exit_out_of_memory(void);
/* These two exit if there is no memory. The first fills its memory with zeros. */
void *allocate_or_exit(size_t count, size_t size);
void *resize_or_exit(void *memory, size_t count, size_t size);

/* A JanusWriter, whose context is a FILE. */
bool write_to_stream(void *stream, const char *text, size_t length);

#endif
