/* The parts of `janus test` that fence a submission in: a folder for its files, and a process for
 * its work. */
#ifndef JANUS_CLI_TEST_H
#define JANUS_CLI_TEST_H

#include "cli/surroundings.h"
#include "course/mark.h"

/* test_files.c */

typedef struct Folder {
    Surroundings *surroundings;
    Arena *arena;
    const char *path; /* without links, and with a final `/`; NULL if there is no folder */
} Folder;

/* Reads a submission, which can then include only shipped programs and files under its folder.
 * The Folder starts with no path, and must last as long as the Submission. */
Submission submission_open(Folder *folder, const char *path);
/* For a submission that came from standard input. It can include only shipped programs. */
Submission submission_without_folder(Folder *folder, JanusFile file);

/* test_workers.c */

typedef struct Tasks {
    size_t count;
    Mark (*mark)(void *context, size_t task);
    void *context;
    double seconds; /* after which a task is ended by force */
    size_t at_once; /* or 0 for as many as there are cores */
} Tasks;

/* Does each task in a process of its own. The marks and their texts are put into the arena. Returns
 * NULL after complaining. */
Mark *run_tasks(const Tasks *tasks, Arena *arena);

#endif
