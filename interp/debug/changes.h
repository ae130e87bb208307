/* Lists of changed values, such as `x = 1, a[2] = 5`. */
#ifndef JANUS_DEBUG_CHANGES_H
#define JANUS_DEBUG_CHANGES_H

#include "value/value.h"

void list_value(Buffer *list, const Types *types, const char *name, Value value);
/* Adds nothing if the two are equal, and only a few cells of a large array. */
void list_changes(Buffer *list, const Types *types, const char *name, Value before, Value after);

#endif
