/* Errors and warnings: collecting them, and writing them with the source line and a caret. */
#ifndef JANUS_BASE_DIAGNOSTIC_H
#define JANUS_BASE_DIAGNOSTIC_H

#include "base/source.h"
#include "base/vector.h"

typedef enum Severity {
    SEVERITY_WARNING,
    SEVERITY_FAULT, /* in one statement: an error only if the run reaches it */
    SEVERITY_ERROR,
} Severity;

/* An edit that mends the mistake: `text` in place of `span`, which may be empty. */
typedef struct Repair {
    Span span;
    const char *text; /* NULL if there is no repair */
} Repair;

typedef struct Diagnostic {
    Severity severity;
    const Source *source; /* or NULL, when no text is to blame */
    Span span;
    const char *message;
    const char *notes; /* lines, each ending in a newline */
    bool is_limit;     /* a limit was reached, so the program may well be right */
    Repair repair;
} Diagnostic;

/* Starts as {.arena.heap = heap}. */
typedef struct Diagnostics {
    Arena arena;
    VECTOR(Diagnostic *) list;
    size_t error_count;
} Diagnostics;

Diagnostic *diagnose(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                     const char *format, ...) PRINTF_LIKE(5, 6);
Diagnostic *vdiagnose(Diagnostics *diagnostics, Severity severity, const Source *source, Span span,
                      const char *format, va_list arguments) PRINTF_LIKE(5, 0);
/* Adds a line of explanation to the newest diagnostic. */
void diagnostics_note(Diagnostics *diagnostics, const char *format, ...) PRINTF_LIKE(2, 3);
/* Gives the newest diagnostic a repair. */
void diagnostics_repair(Diagnostics *diagnostics, Span span, const char *format, ...)
    PRINTF_LIKE(3, 4);
/* Puts the list in source order, and drops repeats. */
void diagnostics_tidy(Diagnostics *diagnostics);
void diagnostics_release(Diagnostics *diagnostics);

bool diagnostic_same(const Diagnostic *a, const Diagnostic *b);
void diagnostic_write(Buffer *out, const Diagnostic *diagnostic, bool as_error, bool colour);
/* As an object with file, line, column, end_line, end_column, severity, message and notes. */
void diagnostic_write_json(Buffer *out, const Diagnostic *diagnostic, bool as_error);

#endif
