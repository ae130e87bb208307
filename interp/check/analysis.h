/* What must be known across calls: which parameters may share cells, which statements change which
 * variables, and which routines recurse. The answers are kept in the core form; see query.h. */
#ifndef JANUS_CHECK_ANALYSIS_H
#define JANUS_CHECK_ANALYSIS_H

#include "check/program.h"

/* May be run again after routines are added. */
void analyse_program(Program *program);

#endif
