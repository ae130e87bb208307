/* Turns what a user asks about a loaded program into a Question. Every front end does this:
 *
 *     Question question;
 *     if (pose_question(janus, &request, &question) != POSED)
 *         ...show janus->findings and janus->errors...
 *     question.host.clock = ...;
 *     const Answer answer = verify(&question, &janus->errors);
 *     write_answer(out, &question, &answer);
 *
 * Like the rest of the session, these need a heap_try around them. A Question lasts until the
 * session's store is next bound. */
#ifndef JANUS_API_QUESTION_H
#define JANUS_API_QUESTION_H

#include "api/session.h"
#include "verify/verify.h"

enum { USUAL_VERIFY_SECONDS = 40 };

typedef struct Request {
    const char *procedure;
    Direction direction;
    const char *const *variations; /* the texts of --vary */
    size_t variation_count;
    const char *const *assumptions; /* and of --assume */
    size_t assumption_count;
} Request;

typedef enum Posing {
    POSED,
    POSING_BAD_START,  /* the procedure or its starting values are at fault */
    POSING_BAD_OPTION, /* a variation or an assumption is */
} Posing;

/* For `janus verify`. It binds the procedure to the values in the store, as session_bind does. */
Posing pose_question(Janus *janus, const Request *request, Question *question);

/* For `janus test`: every parameter takes every value of its type. An array has its written sizes,
 * or else any, and a stack starts empty. Neither the store nor `main` is used. */
void pose_claim(Janus *janus, Procedure *procedure, Question *question);

/* A store of the counterexample's values, which it only borrows. The answer must be a refutation.
 */
Store counterexample_store(const Question *question, const Answer *answer);

#endif
