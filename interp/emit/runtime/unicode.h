/* Compiled programs: printing numbers as characters, for %c and %s. */
#ifndef JANUS_RUNTIME_UNICODE_H
#define JANUS_RUNTIME_UNICODE_H

#include "base/encoding.h"
#include "emit/runtime/printing.h"

static inline void print_character(Int number)
{
    const word code = to_index(number);
    const bool is_character = code <= UINT32_MAX && is_unicode((uint32_t)code);
    char bytes[DECODER_WINDOW];
    const char *const end =
        utf8_write(bytes, is_character ? (uint32_t)code : REPLACEMENT_CHARACTER);
    buffer_append(&run->line, bytes, (size_t)(end - bytes));
    consume(number);
}

static inline void print_string(Object array)
{
    for (size_t i = 0; i < cell_count(array) && !equal(load_cell(array, i), N(0)); i++)
        print_character(load_cell(array, i));
}

#endif
