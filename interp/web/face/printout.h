/* What a run has printed, and at which steps, so that the output can follow the slider. Of a flood,
 * only the beginning and the end are kept. */
#ifndef JANUS_WEB_PRINTOUT_H
#define JANUS_WEB_PRINTOUT_H

#include "base/buffer.h"
#include "base/vector.h"

/* The step that printed the head from this offset on. */
typedef struct PrintMark {
    uint64_t step;
    size_t offset;
} PrintMark;

/* Starts with the heaps of the buffers set, and the rest zero. */
typedef struct Printout {
    /* The caller sets these two before each step. */
    uint64_t step;
    bool is_muted; /* the step has been taken before, so its text is here already */

    Buffer head, tail;
    VECTOR(PrintMark) marks;
    uint64_t overflow;                     /* the bytes that did not fit the head */
    uint64_t first_overflow, last_printer; /* steps */
} Printout;

void printout_add(Printout *printout, const char *text, size_t length);
/* As a JSON string: what has been printed up to and including that step. */
void printout_write(Buffer *out, const Printout *printout, uint64_t step);

#endif
