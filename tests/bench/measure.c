#define _DEFAULT_SOURCE /* NOLINT: for wait4 */
#include "bench/measure.h"

#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/process.h"
#include "host/terminal.h"

extern char **environ;

typedef struct Times {
    double seconds[2][MOST_ROUNDS];
} Times;

_Noreturn static void give_up(const Contender *contender, const char *reason)
{
    exit((int)complain(EXIT_WRONG, "%s %s: %s", contender->command[0], contender->command[1] ? contender->command[1] : "", reason));
}

static double time_process(Contender *contender, FILE *output)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
    struct rusage usage;
    pid_t child = 0;
    int status = 0;
    const double start = clock_seconds();
    if (posix_spawnp(&child, contender->command[0], &actions, NULL, (char *const *)contender->command, environ) != 0 ||
        wait4(child, &status, 0, &usage) != child || status != 0)
        give_up(contender, "it failed");
    const double seconds = clock_seconds() - start;
    posix_spawn_file_actions_destroy(&actions);
    if ((double)usage.ru_maxrss / 1024 > contender->megabytes)
        contender->megabytes = (double)usage.ru_maxrss / 1024;
    return seconds;
}

/* The caller frees the result. */
static char *run_once(Contender *contender, double *forward, double *backward)
{
    static const char marker[] = "seconds ";
    FILE *output = tmpfile();
    if (output == NULL)
        give_up(contender, "there is no room for its output");
    *forward = *backward = time_process(contender, output);
    rewind(output);
    char *result = NULL;
    char line[128];
    if (getline(&result, &(size_t){0}, output) < 0)
        give_up(contender, "it printed nothing");
    if (fgets(line, sizeof line, output) && strncmp(line, marker, strlen(marker)) == 0) {
        char *rest = NULL;
        *forward = strtod(line + strlen(marker), &rest);
        *backward = strtod(rest, NULL);
    }
    fclose(output);
    return result;
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median(double *times, size_t count)
{
    qsort(times, count, sizeof *times, compare_times);
    return times[count / 2];
}

void measure(Contender *contenders, size_t count, size_t rounds)
{
    Times *times = allocate_or_exit(count, sizeof *times);
    char *expected = NULL;
    for (size_t round = 0; round < rounds; round++) {
        for (size_t i = 0; i < count; i++) {
            if (contenders[i].command[0] == NULL)
                continue;
            char *result = run_once(&contenders[i], &times[i].seconds[0][round], &times[i].seconds[1][round]);
            if (expected && strcmp(expected, result) != 0)
                give_up(&contenders[i], "its result differs from the others'");
            free(expected);
            expected = result;
        }
    }
    for (size_t i = 0; i < 2 * count; i++)
        contenders[i / 2].seconds[i % 2] = median(times[i / 2].seconds[i % 2], rounds);
    free(expected);
    free(times);
}
