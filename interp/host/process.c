/* Messages, allocation that cannot fail, and the last check of standard output. */
#include "host/process.h"

#include <errno.h>
#include <gmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "host/pending.h"
#include "host/terminal.h"

static const char *process_name = "janus";
static int stdout_error; /* the errno of the first failed write, which stdio forgets */

void flush_stdout(void)
{
    if ((fflush(stdout) != 0 || ferror(stdout)) && stdout_error == 0)
        stdout_error = errno;
}

__attribute__((format(printf, 2, 0))) static void say(const char *kind, const char *format,
                                                      va_list arguments)
{
    progress_clear();
    flush_stdout();
    fprintf(stderr, "%s: %s: ", process_name, kind);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

ExitCode complain(ExitCode code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("error", format, arguments);
    va_end(arguments);
    return code;
}

void caution(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say("warning", format, arguments);
    va_end(arguments);
}

_Noreturn void exit_out_of_memory(void)
{
    pending_remove_all();
    _Exit((int)complain(EXIT_WRONG, "out of memory"));
}

static void *unless_null(void *memory)
{
    if (memory == NULL)
        exit_out_of_memory();
    return memory;
}

void *allocate_or_exit(size_t count, size_t size)
{
    return unless_null(calloc(count ? count : 1, size));
}

void *resize_or_exit(void *memory, size_t count, size_t size)
{
    size_t bytes = 0;
    return unless_null(__builtin_mul_overflow(count, size, &bytes) ? NULL : realloc(memory, bytes));
}

static void *allocate_for_gmp(size_t size)
{
    return unless_null(malloc(size));
}

static void *resize_for_gmp(void *memory, size_t old_size, size_t size)
{
    (void)old_size;
    return unless_null(realloc(memory, size));
}

void process_start(const char *name)
{
    process_name = name;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    mp_set_memory_functions(allocate_for_gmp, resize_for_gmp, NULL);
}

bool write_to_stream(void *stream, const char *text, size_t length)
{
    const bool ok = fwrite(text, 1, length, stream) == length;
    if (!ok && stream == stdout && stdout_error == 0)
        stdout_error = errno;
    return ok;
}

int process_finish(ExitCode code)
{
    flush_stdout();
    if (!ferror(stdout))
        return (int)code;
    if (stdout_error != EPIPE) /* a reader that has seen enough needs no message */
        complain(EXIT_USAGE, "cannot write to standard output: %s",
                 strerror(stdout_error ? stdout_error : EIO));
    return code == EXIT_OK ? EXIT_USAGE : (int)code;
}
