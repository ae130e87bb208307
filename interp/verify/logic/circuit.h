/* Decides facts about bounded numbers bit by bit. That suits programs in which arithmetic
 * meets `^` and `&`, such as adders and checksums. */
#ifndef JANUS_VERIFY_LOGIC_CIRCUIT_H
#define JANUS_VERIFY_LOGIC_CIRCUIT_H

#include "verify/logic/facts.h"

/* Whether it sees that the condition follows from the facts. */
bool circuit_proves(const Facts *facts, Term condition);

#endif
