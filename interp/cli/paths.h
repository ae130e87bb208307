/* Whether the files that a command line names can be used together. */
#ifndef JANUS_CLI_PATHS_H
#define JANUS_CLI_PATHS_H

#include "cli/options.h"

/* Each returns false after it has complained. */

bool paths_agree(const Options *options);
/* Whether no file that the command writes would replace this input, which may be NULL. */
bool outputs_spare(const Options *options, const char *input);

#endif
