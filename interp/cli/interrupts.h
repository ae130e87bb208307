/* The deadline that -t sets, and Ctrl-C in the debugger. */
#ifndef JANUS_CLI_INTERRUPTS_H
#define JANUS_CLI_INTERRUPTS_H

#include <stdbool.h>

/* Work that does not notice the deadline, such as one huge multiplication, is cut off soon after
 * it with this exit code. */
void set_deadline(double seconds, int exit_code);
void cancel_deadline(void);
/* A `keep_going` for the library. */
bool has_time_left(void *unused);

void catch_interrupts(void);
/* Whether Ctrl-C has been pressed since the last call. */
bool take_interrupt(void);

#endif
