/* Reads the files of a submission, and no others. A path counts by where it really leads, after
 * every `..` and link. */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "base/text.h"
#include "cli/test.h"
#include "host/path.h"

enum { LARGEST_FILE = 1 << 24 };

/* With a final `/`; NULL if it does not exist. */
static const char *real_path(Arena *arena, const char *path)
{
    char real[PATH_MAX];
    if (realpath(path, real) == NULL)
        return NULL;
    return arena_printf(arena, "%s%s", real, strcmp(real, "/") == 0 ? "" : "/");
}

static bool is_inside(const Folder *folder, const char *path)
{
    const char *const real = real_path(folder->arena, path);
    return real && folder->path && starts_with(real, folder->path);
}

static JanusFile read_inside(const Folder *folder, const char *path)
{
    struct stat file;
    if (stat(path, &file) == 0 && file.st_size > LARGEST_FILE)
        return (JanusFile){.problem = "it is larger than the limit of 16 MiB for a submission"};
    return surroundings_include(folder->surroundings, path);
}

/* A file that is outside gets the same answer as one that is missing, so that a submission cannot
 * find out which files there are. */
static JanusFile include(void *context, const char *path)
{
    const Folder *folder = context;
    if (is_shipped_path(path))
        return surroundings_include(folder->surroundings, path);
    if (is_inside(folder, path))
        return read_inside(folder, path);
    return (JanusFile){.problem = "the submission's own folder has no such file"};
}

Submission submission_open(Folder *folder, const char *path)
{
    Submission submission = {path, .include = include, .context = folder};
    struct stat file;
    char *const parent = path_beside(path, ".");
    folder->path = real_path(folder->arena, parent);
    free(parent);
    if (stat(path, &file) != 0)
        submission.file.problem = errno == ENOENT ? "there is no such file" : strerror(errno);
    else if (!S_ISREG(file.st_mode))
        submission.file.problem = "it is no regular file";
    else if (!is_inside(folder, path))
        submission.file.problem = "it is a link that leads out of its folder";
    else
        submission.file = read_inside(folder, path);
    return submission;
}

Submission submission_without_folder(Folder *folder, JanusFile file)
{
    return (Submission){"<stdin>", file, include, folder};
}
