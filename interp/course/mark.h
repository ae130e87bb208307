/* Marks submissions against a file of tests. docs/teachers.md describes the results.
 *
 *     session_add_file(janus, "tests.ja", file);
 *     Suite suite;
 *     if (!suite_open(&suite, janus))
 *         ...show janus->findings and janus->errors...
 *     Sheet sheet = {&suite, &submission.name, 1, marks};
 *     for (size_t i = 0; i < suite.tests.count; i++)
 *         marks[i] = mark_test(&suite, i, &submission, &conditions);
 *     write_sheet(out, &sheet);
 *
 * A submission is not trusted. Each test gets a new session, in which the submission cannot change
 * what the test asks, and in which its memory is limited. Its time is limited only while it runs,
 * and not while it is being checked, so the caller should be able to end the work from outside.
 *
 * These functions need a heap_try around them, on the heap of the suite's session. What they
 * return lasts as long as that session. */
#ifndef JANUS_COURSE_MARK_H
#define JANUS_COURSE_MARK_H

#include "api/session.h"
#include "verify/verify.h"

enum { USUAL_TEST_SECONDS = 1 };

/* The tests, as they read without any submission. */
typedef struct Suite {
    Janus *janus;
    VECTOR(const Procedure *) tests;
    size_t include_count; /* how often its files say `#include` */
    uint32_t name_count;  /* its files mention the names whose ids are below this */
} Suite;

typedef struct Submission {
    const char *name;
    JanusFile file;         /* if it has a problem, every test is marked as an error */
    JanusIncluder *include; /* or NULL; it is asked only for what the submission includes */
    void *context;
} Submission;

typedef struct Conditions {
    double seconds; /* for one test */
    uint64_t seed;
    VerifyHost host;
    JanusFile input; /* what `read` reads, from its start in every run */
} Conditions;

typedef enum Grade {
    GRADE_PROVED,
    GRADE_PASSED,
    GRADE_FAILED,
    GRADE_TIMEOUT,
    GRADE_ERROR,
    GRADE_COUNT,
} Grade;

typedef enum MarkText {
    MARK_MESSAGE,    /* one line that says what went wrong */
    MARK_FILE,       /* the file in which it went wrong */
    MARK_INPUT,      /* the input on which it went wrong, as one line */
    MARK_INPUT_JSON, /* that input as an object */
    MARK_REPORT,     /* the whole diagnostic, with its line of source and its notes */
    MARK_TEXT_COUNT,
} MarkText;

typedef struct Mark {
    Grade grade;
    uint64_t samples; /* that passed */
    uint32_t line;    /* in MARK_FILE, or 0 */
    /* Each is NULL if it does not apply. They are short, and have no control characters but the
     * line ends and tabs of the report. */
    const char *texts[MARK_TEXT_COUNT];
} Mark;

/* The marks of a class: those of the first submission, then those of the second, and so on. */
typedef struct Sheet {
    const Suite *suite;
    const char *const *names; /* of the submissions, or else of the tests' own file */
    size_t count;
    const Mark *marks;
} Sheet;

/* suite.c */

/* Checks the files that the session has been given, in place of session_check, and finds the
 * tests in them. Returns false if there are errors, or no tests. */
bool suite_open(Suite *suite, Janus *janus);

/* mark.c */

/* Without a submission, the suite must have all the procedures that the test calls. */
Mark mark_test(const Suite *suite, size_t test, const Submission *submission,
               const Conditions *conditions);

/* sheet.c */

const char *grade_name(Grade grade);
/* The mark's report, or else its message. NULL if the test was proved or has passed. */
const char *mark_explanation(const Mark *mark);
/* Whether every test of every submission was proved or has passed. */
bool sheet_is_clean(const Sheet *sheet);
/* A list for one submission, or a table for several; and then what went wrong. */
void write_sheet(Buffer *out, const Sheet *sheet);
void write_sheet_as_json(Buffer *out, const Sheet *sheet);
void write_sheet_as_csv(Buffer *out, const Sheet *sheet);

static inline const char *test_name(const Suite *suite, size_t test)
{
    return suite->tests.items[test]->ast->name->text;
}

#endif
