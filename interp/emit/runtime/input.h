/* Compiled programs: `read`. The interpreter's tape splits standard input into numbers. */
#ifndef JANUS_RUNTIME_INPUT_H
#define JANUS_RUNTIME_INPUT_H

#include "emit/runtime/printing.h"
#include "vm/tape.h"

/* Stops at the end of a line, since whoever gives the input may wait for an answer to it. */
static size_t read_line(void *context, char *bytes, size_t size)
{
    (void)context;
    fflush(stdout);
    size_t count = 0;
    for (int byte = 0; count < size && byte != '\n' && (byte = getchar()) != EOF;)
        bytes[count++] = (char)byte;
    return count;
}

/* The tape outlasts the run, so that the next call of a library finds the rest of the line. */
static inline void read_into(Object place, Where at)
{
    static Heap heap = {.limit = MAX_MEMORY};
    static Tape tape = {.heap = &heap, .max_bits = MAX_INPUT_BITS, .source = read_line};
    heap.escape = &run->escape;
    check(equal(load_cell(place, 0), N(0)), at, "only a place that is 0 can be read into");
    Int number = 0;
    const TapeState state = tape_peek(&tape, &number);
    check(state != TAPE_ENDED, at, "the input has ended, so there is no number to read");
    check(state != TAPE_NO_INTEGER, at, "the next word of the input is no integer");
    check(state != TAPE_TOO_LONG, at,
          "the next number of the input is larger than the limit on integer size");
    check(fits(place, number), at, "the next number of the input does not fit the place's type");
    store_cell(place, 0, number);
    tape_take(&tape);
}

#endif
