/* Each test has a scratch folder to work in, and a heap for its texts. Both go when it ends. */
#ifndef JANUS_TESTS_SHELL_H
#define JANUS_TESTS_SHELL_H

#include <glob.h>

#include "base/buffer.h"

enum { LONGEST_MESSAGE = 1 << 20 };

/* As ck_assert_msg, without its cost when the condition holds. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg(__VA_ARGS__);                                                             \
    } while (0)

typedef struct Ran {
    int code;
    const char *out, *err;
} Ran;

/* Puts the build first on the PATH, and names the repository in $ROOT and the build in $BUILD. */
void shell_configure(const char *build);
void scratch_begin(void);
void scratch_end(void);

Heap *test_heap(void);
char *formatted(const char *format, ...) PRINTF_LIKE(1, 2);
/* Ends the first line with a NUL and returns it; `text` moves on to the next. */
char *cut_line(char **text);
char *read_text(const char *path);
char *read_repository_file(const char *path);
void write_text(const char *path, const char *text);
Ran shell(const char *format, ...) PRINTF_LIKE(1, 2);

/* Before the tests begin: adds the files that match, by their paths in the repository. */
void find_files(const char *pattern, glob_t *files);

#endif
