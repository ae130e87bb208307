/* The files of programs/, built into the command for `#include <fft.ja>`. The Makefile generates
 * the table. */
#ifndef JANUS_HOST_SHIPPED_H
#define JANUS_HOST_SHIPPED_H

#include <stddef.h>

typedef struct ShippedProgram {
    const char *name; /* without the folder, as in "fft.ja" */
    const char *text;
} ShippedProgram;

/* Sorted by name. The last entry is all zeros. */
extern const ShippedProgram shipped_programs[];

/* The text of the shipped program with that name, or NULL. */
const char *shipped_text(const char *name, size_t length);

#endif
