/* A proof covers only what varies. So its report names the values and sizes that have stayed fixed,
 * where the user might expect them to vary. */
#ifndef JANUS_API_FIXTURES_H
#define JANUS_API_FIXTURES_H

#include "api/session.h"
#include "verify/verify.h"

/* The `main` of extended Janus, whose declarations give starting values. NULL if there is none. */
static inline const Routine *main_routine(const Janus *janus)
{
    const Procedure *main = janus->program->main;
    return main && main->is_main ? main->routines : NULL;
}

/* Adds the fixtures of parameter `i` to a question whose variations are complete. `was_given` says
 * that its value has come from the user's store. */
void note_fixtures(Janus *janus, Question *question, uint32_t i, bool was_given);

#endif
