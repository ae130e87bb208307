/* What a session of the `janus` command is given of the world: a stream to print to, the input of
 * `read`, and the files that it may include. */
#ifndef JANUS_CLI_SURROUNDINGS_H
#define JANUS_CLI_SURROUNDINGS_H

#include <stdio.h>

#include "cli/options.h"

enum { IDENTITY_SIZE = 48 };

/* Starts with the first group of fields set, and the rest zero. */
typedef struct Surroundings {
    const Options *options;
    FILE *printed, *input;

    char *included; /* the text of the latest included file */
    char identity[IDENTITY_SIZE];
} Surroundings;

/* The command line's options for a session, with functions that use these surroundings. */
JanusOptions surroundings_connect(Surroundings *surroundings);
void surroundings_release(Surroundings *surroundings);
/* Reads a file as `#include` does. The text lasts until the next call. */
JanusFile surroundings_include(Surroundings *surroundings, const char *path);
/* A JanusFile's identity, which lasts until the next call; NULL if the file cannot be found. */
const char *surroundings_identify(Surroundings *surroundings, const char *path);

#endif
