/* Z3, as a program on the PATH. */
#ifndef JANUS_CLI_Z3_H
#define JANUS_CLI_Z3_H

#include "base/buffer.h"

/* Adds what Z3 prints to `answer`. Returns false if Z3 could not be started. */
bool run_z3(const char *script, double seconds, Buffer *answer);

#endif
