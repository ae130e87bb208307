/* Runs the system's C compiler, without a shell. */
#include <errno.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/native.h"

extern char **environ;

#define SPACES " \t\n"

void write_compiler_command(Buffer *command)
{
    const char *const named = getenv("CC");
    buffer_add(command, named && named[strspn(named, SPACES)] ? named : "cc");
    buffer_add(command, " -std=gnu11 -O3 -funroll-loops -fno-tree-vectorize");
    buffer_add(command, " -w -fPIC -shared -pipe -x c -");
}

/* The compiler reads the source as its standard input, and cannot write to standard output, since
 * both of ours belong to the Janus program. Returns 0 or an errno. */
static int run_compiler(char *const *words, FILE *source, int *status)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(source), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t child = 0;
    const int error = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return error ? error : waitpid(child, status, 0) == child ? 0 : errno;
}

static bool compile_file(char *const *words, FILE *source)
{
    int status = 0;
    const int error = run_compiler(words, source, &status);
    if (error)
        complain(EXIT_USAGE,
                 "--native needs a C compiler, but '%s' cannot be run: %s\n"
                 "Install gcc or clang, name a compiler in the variable CC, or leave out --native.",
                 words[0], strerror(error));
    else if (status != 0)
        complain(EXIT_USAGE, "the C compiler '%s' failed; without --native, none is needed",
                 words[0]);
    return error == 0 && status == 0;
}

bool compile_shared_object(const char *command, const Buffer *code, const char *path)
{
    Heap *heap = code->heap;
    Buffer line = {.heap = heap};
    Buffer output = {.heap = heap};
    VECTOR(char *) words = {0};
    buffer_printf(&line, "%s -o", command);
    buffer_add(&output, path);
    char *rest = NULL;
    for (char *word = strtok_r(line.text, SPACES, &rest); word;
         word = strtok_r(NULL, SPACES, &rest))
        VECTOR_PUSH(heap, words, word);
    VECTOR_PUSH(heap, words, output.text);
    VECTOR_PUSH(heap, words, NULL);

    FILE *source = scratch_open();
    if (source == NULL)
        return false;
    const bool is_written = write_to_stream(source, code->text, code->length) &&
                            fseek(source, 0, SEEK_SET) == 0 &&
                            lseek(fileno(source), 0, SEEK_SET) == 0;
    if (!is_written)
        complain(EXIT_USAGE, "cannot write a temporary file: %s", strerror(errno));
    const bool is_compiled = is_written && compile_file(words.items, source);
    fclose(source);
    return is_compiled;
}
