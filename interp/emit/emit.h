/* From the core form to one C11 file, with a forward and a reverse function for each routine. */
#ifndef JANUS_EMIT_EMIT_H
#define JANUS_EMIT_EMIT_H

#include "check/program.h"

#define HEADER_START "/* The procedures of "

typedef struct EmitOptions {
    bool inverts;        /* compile what `janus invert` prints */
    bool as_library;     /* no main, and a public function for each procedure and direction */
    const char *include; /* a header that declares the external functions, or NULL */
    const char *prefix;  /* of the names of functions */
    uint64_t max_depth, max_memory;
} EmitOptions;

/* `header` is written only for a library. Returns false after reporting to `errors`. */
bool emit_program(Program *program, const EmitOptions *options, Buffer *code, Buffer *header,
                  Diagnostics *errors);

#endif
