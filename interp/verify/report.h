/* An answer, in a few sentences or as JSON. */
#ifndef JANUS_VERIFY_REPORT_H
#define JANUS_VERIFY_REPORT_H

#include "verify/verify.h"

const char *method_name(Method method);
void write_answer(Buffer *out, const Question *question, const Answer *answer);
/* `error` is the message of a counterexample, or NULL. */
void write_answer_as_json(Buffer *out, const Question *question, const Answer *answer,
                          const char *error);

#endif
