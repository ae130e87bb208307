/* Writes text that a stranger chose, such as a file's name or a submission's error, so that it
 * stays text in a terminal, in JSON and in a spreadsheet. The text need not be valid UTF-8. */
#ifndef JANUS_BASE_HARMLESS_H
#define JANUS_BASE_HARMLESS_H

#include "base/buffer.h"

/* Each control character becomes a `?`, unless it is among `spared`. After `most` characters, the
 * rest becomes `...`. */
void write_harmless(Buffer *out, const char *text, const char *spared, size_t most);
/* A JSON string, in which control characters are escaped. */
void write_json_string(Buffer *out, const char *text);
/* A cell of CSV that a spreadsheet takes as text, and never as a formula or a number. */
void write_csv_text(Buffer *out, const char *text);

#endif
