/* Where a path really leads. */
#ifndef JANUS_HOST_PATH_H
#define JANUS_HOST_PATH_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

enum { NO_DESCRIPTOR = -1 };

/* `-` names standard input or standard output. */
static inline bool is_dash(const char *path)
{
    return strcmp(path, "-") == 0;
}

/* Follows symbolic links to the name that they end at, whether or not a file has that name. It
 * stops early at a name such as /dev/fd/3, and then sets `descriptor`. The caller frees the result,
 * which is NULL, with errno set, if the links form a circle. */
char *follow_links(const char *path, int *descriptor);
/* The name of the file, without its folders. */
const char *last_name(const char *path);
/* The path of `name` in the folder that holds `path`. The caller frees it. */
char *path_beside(const char *path, const char *name);

#endif
