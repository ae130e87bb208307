/* Writes outputs through temporary files, or straight to a descriptor. */
#include "host/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "host/path.h"
#include "host/pending.h"
#include "host/process.h"

/* `-` stands for the descriptor `standard`. */
static bool find_file(const char *path, int standard, struct stat *file)
{
    return (is_dash(path) ? fstat(standard, file) : stat(path, file)) == 0;
}

static bool leads_to(const char *path, int standard, const struct stat *file)
{
    struct stat other;
    return find_file(path, standard, &other) && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

bool spares_input(const char *output, const char *input)
{
    struct stat file;
    if (output == NULL || !find_file(output, STDOUT_FILENO, &file) || !S_ISREG(file.st_mode))
        return true;
    if (!leads_to("-", STDIN_FILENO, &file) && !(input && leads_to(input, STDIN_FILENO, &file)))
        return true;
    return !complain(EXIT_USAGE, "writing '%s' would destroy the input", output);
}

/* An inherited descriptor is never marked close-on-exec. So open_descriptor can use the mark to
 * refuse a name such as /dev/fd/3 when that is a file which this process opened itself. */
static void mark_as_ours(int descriptor)
{
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
}

FILE *scratch_open(void)
{
    FILE *stream = tmpfile();
    if (stream)
        mark_as_ours(fileno(stream));
    else
        complain(EXIT_USAGE, "cannot make a temporary file: %s", strerror(errno));
    return stream;
}

bool copy_stream(FILE *from, FILE *to)
{
    char bytes[BUFSIZ];
    while (!feof(from) && !ferror(from) && !ferror(to))
        fwrite(bytes, 1, fread(bytes, 1, sizeof bytes, from), to);
    return !ferror(from) && !ferror(to) && fflush(to) == 0;
}

static bool cannot_write(Output *output)
{
    complain(EXIT_USAGE, "cannot write '%s': %s", output->path, strerror(errno ? errno : EIO));
    output_discard(output);
    return false;
}

static mode_t usual_mode(void)
{
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* The new file gets the old one's permissions, and its owner and group where that is allowed. */
static FILE *open_temporary(Output *output, const struct stat *existing)
{
    if (existing && access(output->target, W_OK) != 0)
        return NULL;
    char *temporary = path_beside(output->target, ".janus-XXXXXX");
    const int descriptor = pending_create(temporary);
    if (descriptor < 0) {
        free(temporary);
        return NULL;
    }
    output->temporary = temporary;
    mark_as_ours(descriptor);
    if (existing && fchown(descriptor, existing->st_uid, existing->st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, existing->st_gid);
    fchmod(descriptor, existing ? existing->st_mode & 0777 : usual_mode());
    return fdopen(descriptor, "w+b");
}

/* Writing starts where the descriptor stands, so a log file keeps its earlier lines. */
static FILE *open_descriptor(int descriptor)
{
    if (descriptor == STDOUT_FILENO)
        return stdout;
    if (fcntl(descriptor, F_GETFD) != 0 || (fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return NULL;
    }
    flush_stdout(); /* both may lead to one place */
    const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return copy < 0 ? NULL : fdopen(copy, "wb");
}

static FILE *open_target(Output *output)
{
    int descriptor = NO_DESCRIPTOR;
    output->target = follow_links(output->path, &descriptor);
    if (output->target == NULL)
        return NULL;
    if (descriptor != NO_DESCRIPTOR)
        return open_descriptor(descriptor);
    struct stat existing;
    if (stat(output->path, &existing) != 0)
        return open_temporary(output, NULL);
    for (int standard = STDOUT_FILENO; standard <= STDERR_FILENO; standard++)
        if (leads_to("-", standard, &existing))
            return open_descriptor(standard);
    return S_ISREG(existing.st_mode) ? open_temporary(output, &existing)
                                     : fopen(output->path, "wb");
}

bool output_open(Output *output, const char *path)
{
    *output = (Output){.path = path};
    output->stream = is_dash(path) ? stdout : open_target(output);
    if (output->temporary == NULL) {
        free(output->target);
        output->target = NULL;
    }
    return output->stream || cannot_write(output);
}

bool output_check(Output *output)
{
    if (!ferror(output->stream))
        return true;
    if (output->stream != stdout)
        return cannot_write(output);
    flush_stdout(); /* it notes the cause, which process_finish reports */
    return false;
}

bool output_commit(Output *output)
{
    if (output->stream == stdout)
        return true; /* process_finish checks it */
    if (fflush(output->stream) != 0 || ferror(output->stream) ||
        (output->temporary &&
         (fsync(fileno(output->stream)) != 0 || rename(output->temporary, output->target) != 0)))
        return cannot_write(output);
    output_discard(output);
    return true;
}

void output_discard(Output *output)
{
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    if (output->temporary) {
        unlink(output->temporary);
        pending_forget(output->temporary);
    }
    free(output->temporary);
    free(output->target);
    *output = (Output){.path = output->path};
}
