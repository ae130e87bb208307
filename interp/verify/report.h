/* An answer, in a few sentences or as JSON. */
#ifndef JANUS_VERIFY_REPORT_H
#define JANUS_VERIFY_REPORT_H

#include "verify/verify.h"

enum { WIDEST_QUOTE = 60 }; /* in characters of the program's text */

/* report.c */

const char *verdict_name(Verdict verdict);
const char *method_name(Method method);
const char *rule_name(Rule rule);
/* Whether the report gives bounds for this parameter. */
bool has_bounds(const Question *question, const Answer *answer, uint32_t parameter);

void write_answer(Buffer *out, const Question *question, const Answer *answer);

/* report_inputs.c */

void write_range(Buffer *out, Range range);
/* The lines that say what varies, what is assumed and what stays fixed. */
void write_question(Buffer *out, const Question *question);
/* A counterexample or an endless input: an indented line for each varied parameter. */
void write_input(Buffer *out, const Question *question, const Value *values);
/* Like write_input, but without the arrays. */
void write_numbers(Buffer *out, const Question *question, const Value *values);

/* report_json.c */

/* What write_input writes, as an object. */
void write_input_as_json(Buffer *out, const Question *question, const Value *values);
/* `error` is the message of a counterexample, or NULL. */
void write_answer_as_json(Buffer *out, const Question *question, const Answer *answer,
                          const char *error);

#endif
