/* What is shown only to a person at a terminal, and the clock that paces it. */
#ifndef JANUS_HOST_TERMINAL_H
#define JANUS_HOST_TERMINAL_H

#include <stdbool.h>
#include <stdio.h>

bool wants_colour(FILE *stream);
/* The width of standard output, or 80 if that is not a terminal. */
int terminal_columns(void);
/* Seconds since some fixed moment. */
double clock_seconds(void);

/* One line on standard error, rewritten a few times a second once work has lasted a while. */
void progress_show(const char *format, ...) __attribute__((format(printf, 1, 2)));
void progress_clear(void);

#endif
