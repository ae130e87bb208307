/* A program in the library, for tests that run in this process. */
#ifndef JANUS_TESTS_LOADED_H
#define JANUS_TESTS_LOADED_H

#include "api/session.h"
#include "support/shell.h"

/* The test fails unless the program loads. What it prints is added to `printed`, unless that is
 * NULL. */
Janus *load_program(const char *text, JanusOptions options, Buffer *printed);
char *store_text(Janus *janus);
/* As `keep_going`, stops a run after some tens of thousands of jumps. */
bool refuse_to_go_on(void *context);
/* The text that `janus invert` prints for the program. */
const char *inverted(const char *text, JanusOptions options);

#endif
