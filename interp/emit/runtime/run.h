/* Compiled programs: the state of a run, and how it fails.
 *
 * The files of this folder are pasted into the C that `janus compile` prints, after the settings
 * that settings.h stands in for. */
#ifndef JANUS_RUNTIME_RUN_H
#define JANUS_RUNTIME_RUN_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "emit/runtime/settings.h"

/* Without optimisation, inlining would only make the build slow and the frames large. */
#ifdef __OPTIMIZE__
#define HOT static inline __attribute__((always_inline, unused))
#else
#define HOT static __attribute__((unused))
#endif
#define COLD static __attribute__((noinline, cold, unused))
#define RARELY(condition) __builtin_expect(!!(condition), 0)

enum { LONGEST_ERROR = 2048, FAILED = 2, OUTGROWN = 3 };

/* "LINE:COLUMN" in the first file of the source, or "@FILE:LINE:COLUMN" in another. */
typedef const char *Where;

typedef struct Run {
    void (*body)(void *context);
    void *context;
    char *error; /* empty until the run fails */
    jmp_buf escape;
    Heap heap;
    Buffer line; /* being printed */
    struct Numbers *numbers;
    bool is_small;                       /* in the first attempt, which runtime/small.h explains */
    uint64_t lines_ended, lines_written; /* the second attempt does not write a line again */
    size_t stack_size;                   /* of the thread that runtime/deep.h starts */
    uintptr_t stack_floor;               /* a call below this address would overflow that stack */
} Run;

static _Thread_local Run *run;

COLD _Noreturn void fail(Where at, const char *message)
{
    const bool has_file = at && *at == '@';
    snprintf(run->error, LONGEST_ERROR, "%s%s%s: error: %s", has_file ? "" : SOURCE_NAME,
             at && !has_file ? ":" : "", at ? at + has_file : "", message);
    longjmp(run->escape, FAILED);
}

COLD _Noreturn void outgrow(void)
{
    longjmp(run->escape, OUTGROWN);
}

HOT void check(bool holds, Where at, const char *message)
{
    if (RARELY(!holds))
        fail(at, message);
}

/* Before a call that may recurse; `leave` comes after it. Toward the limit on memory, the caller's
 * frame counts for as many bytes as it takes in the interpreter. */
HOT void enter(uint64_t depth, size_t frame_bytes, Where at)
{
    check(depth < MAX_DEPTH, at, "calls are nested deeper than the limit");
    run->heap.used += frame_bytes;
    if (RARELY(run->heap.used > MAX_MEMORY ||
               (uintptr_t)__builtin_frame_address(0) < run->stack_floor))
        heap_exhausted(&run->heap);
}

HOT void leave(size_t frame_bytes)
{
    run->heap.used -= frame_bytes;
}

static void start_again(void)
{
    heap_release(&run->heap);
    run->line = (Buffer){.heap = &run->heap};
    run->numbers = NULL;
    run->is_small = false;
    run->lines_ended = 0;
    run->body(run->context);
}

/* Everything that the run allocates goes with its heap, however it ends. */
static void *execute(void *this_run)
{
    Run *const outer = run;
    run = this_run;
    run->heap = (Heap){.limit = MAX_MEMORY, .escape = &run->escape};
    run->line.heap = &run->heap;
    run->is_small = STARTS_SMALL;
    switch (setjmp(run->escape)) {
    case 0: run->body(run->context); break;
    case OUTGROWN: start_again(); break;
    case FAILED: break;
    default: snprintf(run->error, LONGEST_ERROR, "%s: error: out of memory", SOURCE_NAME); break;
    }
    heap_release(&run->heap);
    run = outer;
    return NULL;
}

/* Returns NULL, or the error, which lasts until this thread's next run. */
static inline const char *run_with(void *(*executor)(void *), void (*body)(void *), void *context)
{
    static _Thread_local char kept[LONGEST_ERROR];
    char error[LONGEST_ERROR];
    *error = '\0';
    executor(&(Run){.body = body, .context = context, .error = error});
    return *error ? memcpy(kept, error, sizeof error) : NULL;
}

/* The exit code of a program that was given an argument. */
static inline int refuse_argument(char *const *arguments)
{
    fprintf(stderr,
            "%s: error: unknown argument '%s'; a compiled program takes none, and only runs "
            "forward from its declared values\n",
            arguments[0], arguments[1]);
    return 2;
}

/* Prints the run's error, if there is one, and returns the program's exit code. */
static inline int conclude(const char *error)
{
    const bool is_written = fflush(stdout) == 0 && !ferror(stdout);
    if (error || !is_written)
        fprintf(stderr, "%s\n", is_written ? error : "error: the output could not be written");
    return !is_written ? 2 : error != NULL;
}

#endif
