/* A language case is a program whose comments say what must happen:
 *
 *     // flags: -m8        options for the run
 *     // out: x = 1        the next line of standard output
 *     // error: text       exit code 1, and an error at this line that contains the text
 *     // says: text        standard error contains the text
 */
#ifndef JANUS_TESTS_CASE_H
#define JANUS_TESTS_CASE_H

#include "support/shell.h"

typedef struct Case {
    const char *path;
    const char *flags, *out, *says;
    const char *error;
    int error_line; /* or 0 */
} Case;

/* Those in tests/cases/, and the shipped programs. */
int count_cases(void);
/* Also copies it to case.ja. */
Case read_case(int index);

/* From the start of the first line that reports an error; NULL if none does. */
const char *first_error(const char *messages);

#endif
