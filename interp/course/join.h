/* Joins a submission to the tests, so that it cannot change what they ask. */
#ifndef JANUS_COURSE_JOIN_H
#define JANUS_COURSE_JOIN_H

#include "course/mark.h"

/* Starts with the first group of fields set, and the rest zero. */
typedef struct Joint {
    const Suite *suite;
    const Submission *submission; /* or NULL */
    const Conditions *conditions;

    Janus janus;
    size_t include_count;
} Joint;

/* Begins the joint's session, whose heap the caller releases. It needs no heap_try. */
void joint_init(Joint *joint);
/* Loads and checks all files, and finds the test in the new session. Returns NULL, or else the
 * reason why the test cannot be run. */
const Diagnostic *joint_load(Joint *joint, size_t test, Procedure **found);
/* Whether the text is in one of the tests' files. */
bool joint_is_trusted(const Joint *joint, Span span);

#endif
