/* Pastes the run-time support into the output. Most of it is the interpreter's own source. */
#include <string.h>

#include "base/text.h"
#include "emit/emitter.h"
#include "emit/native/translator.h"

/* The build makes these strings from the files that SUPPORT lists in the Makefile. */
extern const char embedded_heap_h[], embedded_heap_c[], embedded_buffer_h[], embedded_buffer_c[],
    embedded_vector_h[], embedded_encoding_h[], embedded_encoding_c[], embedded_characters_h[],
    embedded_characters_c[], embedded_operator_h[], embedded_word_h[], embedded_fault_h[],
    embedded_digits_h[], embedded_integer_h[], embedded_integer_c[], embedded_domain_h[],
    embedded_domain_c[], embedded_stack_h[], embedded_stack_c[], embedded_tape_h[],
    embedded_tape_c[], embedded_run_h[], embedded_deep_h[], embedded_words_h[],
    embedded_unbounded_h[], embedded_bounded_h[], embedded_objects_h[], embedded_wide_h[],
    embedded_printing_h[], embedded_structs_h[], embedded_unicode_h[], embedded_input_h[],
    embedded_foreign_stack_h[], embedded_foreign_h[], embedded_small_h[], embedded_native_h[],
    embedded_instructions_h[];

static bool is_prototype(const char *line, size_t length)
{
    return strchr(" #/}\n", *line) == NULL && memchr(line, '(', length) &&
           !starts_with(line, "static") && !starts_with(line, "typedef") &&
           !starts_with(line, "extern");
}

/* A function that is first declared static stays so, which keeps a library's names to itself. */
static void paste_lines(Buffer *code, const char *source, bool hides_prototypes)
{
    buffer_add(code, "\n");
    while (*source) {
        const size_t length = strcspn(source, "\n") + 1;
        if (hides_prototypes && is_prototype(source, length))
            buffer_add(code, "static ");
        if (!starts_with(source, "#include \""))
            buffer_append(code, source, length);
        source += length;
    }
}

static void paste(Buffer *code, const char *source)
{
    paste_lines(code, source, false);
}

static void paste_module(Buffer *code, const char *header, const char *source)
{
    paste_lines(code, header, true);
    paste(code, source);
}

void write_stack_type(Buffer *out)
{
    paste(out, embedded_foreign_stack_h);
}

void write_small_support(Buffer *out)
{
    paste(out, embedded_small_h);
}

static void paste_text_support(const bool *needs, Buffer *code)
{
    paste(code, embedded_printing_h);
    if (needs[SUPPORT_STRUCTS])
        paste(code, embedded_structs_h);
    if (needs[SUPPORT_CHARACTERS] || needs[SUPPORT_INPUT])
        paste_module(code, embedded_encoding_h, embedded_encoding_c);
    if (needs[SUPPORT_CHARACTERS])
        paste(code, embedded_unicode_h);
    if (needs[SUPPORT_INPUT]) {
        paste(code, embedded_vector_h);
        paste_module(code, embedded_characters_h, embedded_characters_c);
        paste_module(code, embedded_tape_h, embedded_tape_c);
        paste(code, embedded_input_h);
    }
}

void write_support(const Emitter *emitter, Buffer *code)
{
    const bool *const needs = emitter->needs;
    paste_module(code, embedded_heap_h, embedded_heap_c);
    paste_module(code, embedded_buffer_h, embedded_buffer_c);
    paste(code, embedded_operator_h);
    paste(code, embedded_word_h);
    paste(code, embedded_fault_h);
    paste(code, embedded_digits_h);
    paste(code, embedded_run_h);
    paste(code, embedded_words_h);
    if (needs[SUPPORT_DEEP_STACK])
        paste(code, embedded_deep_h);
    if (needs[SUPPORT_GMP]) {
        paste_module(code, embedded_integer_h, embedded_integer_c);
        paste_module(code, embedded_domain_h, embedded_domain_c);
    }
    paste(code, needs[SUPPORT_GMP] ? embedded_unbounded_h : embedded_bounded_h);
    paste_module(code, embedded_stack_h, embedded_stack_c);
    paste(code, embedded_objects_h);
    if (needs[SUPPORT_WIDE])
        paste(code, embedded_wide_h);
    paste_text_support(needs, code);
    if (emitter->options->as_library || emitter->externals.count > 0) {
        write_stack_type(code);
        paste(code, embedded_foreign_h);
    }
}

void write_native_support(Buffer *code)
{
    const char *const headers[] = {embedded_heap_h,    embedded_buffer_h,      embedded_operator_h,
                                   embedded_integer_h, embedded_stack_h,       embedded_word_h,
                                   embedded_native_h,  embedded_instructions_h};
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        paste(code, headers[i]);
}
