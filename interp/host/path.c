/* Follows links one at a time. realpath() would fail on a dangling link, and would go past
 * /dev/stderr to the file behind the descriptor. */
#include "host/path.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "host/process.h"

enum { MOST_LINKS = 40, MOST_DESCRIPTOR_DIGITS = 9 };

const char *last_name(const char *path)
{
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_beside(const char *path, const char *name)
{
    const size_t folder = (size_t)(last_name(path) - path);
    const size_t size = strlen(name) + 1;
    char *joined = allocate_or_exit(folder + size, 1);
    memcpy(joined, path, folder);
    memcpy(joined + folder, name, size);
    return joined;
}

static bool is_same_folder(const char *first, const char *second)
{
    char a[PATH_MAX];
    char b[PATH_MAX];
    return realpath(first, a) && realpath(second, b) && strcmp(a, b) == 0;
}

/* /dev/stderr needs no rule of its own, since it is a link into one of these folders. */
static int descriptor_named(const char *path)
{
    const char *const name = last_name(path);
    const size_t digits = strspn(name, "0123456789");
    if (digits == 0 || digits > MOST_DESCRIPTOR_DIGITS || name[digits] != '\0')
        return NO_DESCRIPTOR;
    char *folder = path_beside(path, ".");
    const bool is_descriptor = is_same_folder(folder, "/dev/fd") ||
                               is_same_folder(folder, "/proc/self/fd") ||
                               is_same_folder(folder, "/proc/thread-self/fd");
    free(folder);
    return is_descriptor ? (int)strtol(name, NULL, 10) : NO_DESCRIPTOR;
}

char *follow_links(const char *path, int *descriptor)
{
    char *current = path_beside("", path);
    for (int links = 0; links <= MOST_LINKS; links++) {
        char target[PATH_MAX] = {0};
        *descriptor = descriptor_named(current);
        if (*descriptor != NO_DESCRIPTOR || readlink(current, target, sizeof target - 1) < 0)
            return current;
        char *const next = path_beside(*target == '/' ? "" : current, target);
        free(current);
        current = next;
    }
    free(current);
    errno = ELOOP;
    return NULL;
}
