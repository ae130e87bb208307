/* From bytecode to the C of a shared object, for `janus run --native`. vm/native.h explains how
 * that object and the interpreter share a run. */
#ifndef JANUS_EMIT_NATIVE_TRANSLATE_H
#define JANUS_EMIT_NATIVE_TRANSLATE_H

#include "vm/machine.h"

/* The name of an array in the object, with a `NativeCode *` or NULL for each unit. */
#define NATIVE_TABLE "janus_native_units"

/* The units are those of machine_list_units. The text holds nothing but what the bytecode says, so
 * equal texts can share one object. */
void translate_units(const Machine *machine, const Units *units, Buffer *code);

#endif
