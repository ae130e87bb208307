/* How the interpreter and machine code take turns in one run. Both sides include this file.
 *
 * emit/native/translate.c turns each unit of bytecode into a C function, which does only the usual
 * case of each instruction: small integers, and checks that pass. At any other case it stores its
 * registers in the frame and stops, before that instruction. The interpreter goes on from there,
 * and calls the function again at the next NATIVE instruction. So big integers, printing, limits
 * and every error message remain the interpreter's work. */
#ifndef JANUS_VM_NATIVE_H
#define JANUS_VM_NATIVE_H

#include <stdint.h>

enum {
    NATIVE_RETURNED = -1,
    NATIVE_NESTING =
        128, /* a deeper call goes through the interpreter, which empties the C stack */
};

/* The functions call each other without making frames. If one stops, so does each of its callers,
 * and the interpreter then makes their frames from `stops`. */
typedef struct NativeRun {
    int64_t fuel;
    const int64_t *registers_end;
    int32_t stop_count;
    int32_t stops[NATIVE_NESTING]; /* where each callee has stopped, the innermost first */
} NativeRun;

/* Runs from the NATIVE instruction with the index `entry`, and nests at most `room` calls. Returns
 * the index of the instruction before which it has stopped, or NATIVE_RETURNED. */
typedef int32_t NativeCode(NativeRun *run, int64_t *frame, int32_t entry, int32_t room);

#endif
