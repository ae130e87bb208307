/* Gives each test a scratch folder, and runs shell commands in it. */
#include "support/shell.h"

#include <check.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "host/file.h"

enum { LONGEST_PATH_LIST = 1 << 15 };

static char root[PATH_MAX];
static char folder[PATH_MAX]; /* of the build */

static char scratch[PATH_MAX];
static Heap heap = {.limit = SIZE_MAX};

void shell_configure(const char *build)
{
    char path[LONGEST_PATH_LIST];
    if (realpath(build, folder) == NULL || getcwd(root, sizeof root) == NULL)
        abort();
    snprintf(path, sizeof path, "%s:%s", folder, getenv("PATH"));
    setenv("PATH", path, true);
    setenv("ROOT", root, true);
    setenv("BUILD", folder, true);
    setenv("CC", "cc", false);
    setenv("LC_ALL", "C", true);
}

Heap *test_heap(void)
{
    return &heap;
}

static char *vformatted(const char *format, va_list arguments) PRINTF_LIKE(1, 0);

static char *vformatted(const char *format, va_list arguments)
{
    Buffer text = {.heap = &heap};
    buffer_vprintf(&text, format, arguments);
    return text.text;
}

char *formatted(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = vformatted(format, arguments);
    va_end(arguments);
    return text;
}

char *cut_line(char **text)
{
    char *const line = *text;
    *text += strcspn(line, "\n");
    if (**text)
        *(*text)++ = '\0';
    return line;
}

static int run_in_shell(const char *command)
{
    const int status = system(command); /* NOLINT(cert-env33-c): the commands are the tests' own */
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void scratch_begin(void)
{
    snprintf(scratch, sizeof scratch, "%s/janus-test-XXXXXX",
             getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    ck_assert(mkdtemp(scratch) && chdir(scratch) == 0);
    ck_assert(symlink(formatted("%s/programs", root), "programs") == 0);
    ck_assert(symlink(folder, "build") == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

void scratch_end(void)
{
    enum { OPEN_FOLDERS = 16 };
    ck_assert(chdir(root) == 0);
    ck_assert(nftw(scratch, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0);
    heap_release(&heap);
}

char *read_text(const char *path)
{
    size_t length = 0;
    char *bytes = read_file(path, INT_MAX, &length);
    EXPECT(bytes, "cannot read %s", path);
    Buffer text = {.heap = &heap};
    buffer_append(&text, bytes, length);
    free(bytes);
    return text.text;
}

void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "wb");
    EXPECT(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
}

Ran shell(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *const command = vformatted(format, arguments);
    va_end(arguments);
    const int code = run_in_shell(formatted("(%s\n) </dev/null >.out 2>.err", command));
    return (Ran){code, read_text(".out"), read_text(".err")};
}

void find_files(const char *pattern, glob_t *files)
{
    if (glob(pattern, files->gl_pathc ? GLOB_APPEND : 0, NULL, files) != 0) {
        fprintf(stderr, "no file matches %s\n", pattern);
        abort();
    }
}

char *read_repository_file(const char *path)
{
    return read_text(formatted("%s/%s", root, path));
}
