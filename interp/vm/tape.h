/* The integers that `read` takes and `write` gives.
 *
 * The inverse of `write` is `read`, so an uncall takes new input. The debugger and the prover need
 * something else, which is to take a step back as if it had never run. For them a tape can be
 * rewound: the inverse of a `read` then returns its number to the input, and the inverse of a
 * `write` takes back the number that was written. */
#ifndef JANUS_VM_TAPE_H
#define JANUS_VM_TAPE_H

#include "base/encoding.h"
#include "base/vector.h"
#include "value/integer.h"

/* Gives up to `size` more bytes of the input, and returns how many: 0 at its end. */
typedef size_t TapeSource(void *context, char *bytes, size_t size);

typedef enum TapeState {
    TAPE_NUMBER,
    TAPE_ENDED,
    TAPE_NO_INTEGER, /* `word` is no integer */
    TAPE_TOO_LONG,   /* `word` has more bits than the limit */
} TapeState;

/* Starts with the first group of fields set, and the rest zero. */
typedef struct Tape {
    Heap *heap;
    uint64_t max_bits;
    TapeSource *source; /* or NULL, for an empty input */
    void *context;

    bool can_rewind;   /* set before the run: all numbers are then kept */
    bool is_rewinding; /* the statements that run now undo earlier ones */
    VECTOR(Int) numbers;
    size_t position; /* in `numbers`, of the next one to be read */
    VECTOR(Int) written;

    Decoder decoder;
    Buffer bytes, text; /* what is not yet decoded, and what is */
    size_t next;        /* in `text` */
    bool has_ended;
    Buffer word;         /* the latest word, until it is accepted as a number */
    uint64_t lines_read; /* before that word */
} Tape;

/* Finds the number at an index of `numbers`, reading on as far as that needs. It is borrowed. */
TapeState tape_number(Tape *tape, size_t index, Int *number);
/* The number that a STMT_READ would take now. */
TapeState tape_peek(Tape *tape, Int *number);
/* Removes the number that tape_peek has found. */
void tape_take(Tape *tape);
/* Gives a number to the tape, for a STMT_WRITE. Unless the tape is rewinding, it is printed. */
void tape_give(Tape *tape, Int number, Buffer *output);
/* Goes back to before the first read and the first write, on a tape that can be rewound. */
void tape_restart(Tape *tape);

#endif
