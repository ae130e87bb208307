/* Runs Z3 as a child process. The script is in a temporary file, so that writing cannot block. */
#include "cli/z3.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/terminal.h"

enum { POLL_MILLISECONDS = 50, CHUNK = 1 << 14, LONGEST_LIMIT = 1000000 };

extern char **environ;

/* Z3 gets a limit on time of its own, so that it ends even if this process is killed first. */
static bool start(pid_t *child, int input, int output, double seconds)
{
    char name[] = "z3";
    char from_input[] = "-in";
    char memory[] = "-memory:2048";
    char time[32];
    snprintf(time, sizeof time, "-T:%d",
             seconds < LONGEST_LIMIT ? (int)seconds + 1 : LONGEST_LIMIT);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    const int error = posix_spawnp(child, name, &actions, NULL,
                                   (char *[]){name, from_input, memory, time, NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error == 0;
}

static void collect(int pipe_end, double seconds, Buffer *answer)
{
    const double start_time = clock_seconds();
    for (ssize_t count = 1; count > 0 && clock_seconds() < start_time + seconds;) {
        progress_show("z3: %.0f s", clock_seconds() - start_time);
        if (poll(&(struct pollfd){pipe_end, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0)
            continue;
        count = read(pipe_end, buffer_reserve(answer, CHUNK), CHUNK);
        buffer_truncate(answer, answer->length + (count > 0 ? (size_t)count : 0));
    }
}

bool run_z3(const char *script, double seconds, Buffer *answer)
{
    FILE *input = tmpfile();
    int ends[2];
    pid_t child = 0;
    bool has_started = false;
    if (input && fputs(script, input) >= 0 && fseek(input, 0, SEEK_SET) == 0 && pipe(ends) == 0) {
        has_started = start(&child, fileno(input), ends[1], seconds);
        close(ends[1]);
        if (has_started) {
            collect(ends[0], seconds, answer);
            kill(child, SIGKILL);
            waitpid(child, NULL, 0);
        }
        close(ends[0]);
    }
    if (input)
        fclose(input);
    return has_started;
}
