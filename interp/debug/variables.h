/* What the debugger, the measuring of costs and the playground all ask about variables. */
#ifndef JANUS_DEBUG_VARIABLES_H
#define JANUS_DEBUG_VARIABLES_H

#include "base/text.h"
#include "core/core.h"
#include "value/value.h"

typedef VECTOR(const Variable *) Scope;

/* The variables that a gap can see. The innermost is first, so popping gives them in the order of
 * their declarations. The caller frees the items. */
static inline Scope scope_at(Heap *heap, const Gap *gap)
{
    Scope scope = {0};
    for (const Variable *variable = gap->scope; variable; variable = variable->outer)
        VECTOR_PUSH(heap, scope, variable);
    return scope;
}

/* A name covers itself, and the name of a struct covers its fields: `p` covers `p.x`. */
static inline bool name_covers(const char *name, const char *other)
{
    return starts_with(other, name) && (other[strlen(name)] == '\0' || other[strlen(name)] == '.');
}

#endif
