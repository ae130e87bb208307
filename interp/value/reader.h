/* The tokens of a store's text, for store_read.c and record_read.c. Space and comments before a
 * token are skipped. A function that returns false has reported an error, except that the `accept`
 * functions and the questions report nothing. */
#ifndef JANUS_VALUE_READER_H
#define JANUS_VALUE_READER_H

#include "value/store.h"

typedef struct Reader {
    const Store *store;
    const Source *source;
    Diagnostics *diagnostics;
    const char *next;

    bool is_json;    /* then quotes hold only names, so "12" is never taken for characters */
    bool is_in_text; /* the items of the current list are characters */
    Buffer name;
    Int number;
    VECTOR(int64_t) written; /* the sizes after the name; 0 for [] */
    VECTOR(int64_t) sizes;   /* of an array: the longest list at each depth */
} Reader;

Reader reader_new(const Store *store, const Source *source, uint32_t offset,
                  Diagnostics *diagnostics);
void reader_release(Reader *reader);

/* From `start` to where the reader is. */
Span reader_span(const Reader *reader, const char *start);
bool reader_fail(Reader *reader, const char *start, const char *format, ...) PRINTF_LIKE(3, 4);
bool reader_expected(Reader *reader, const char *what);
bool reader_too_many_cells(Reader *reader, const char *start);
bool reader_check_depth(Reader *reader, unsigned depth);

/* Returns to an earlier position, which is outside any quotes. */
void reader_go_back(Reader *reader, const char *start);
void reader_skip_space(Reader *reader);
bool reader_at_end(const Reader *reader);
bool reader_accept(Reader *reader, char punctuation);
bool reader_accept_word(Reader *reader, const char *word);
/* Takes `true` or `false` into `number`. */
bool reader_accept_bool(Reader *reader);
/* Takes a `{`, a `[` or the quote that opens a text, and returns the bracket that will close it;
 * else 0. */
char reader_accept_list(Reader *reader);
/* Whether the list has another item. */
bool reader_goes_on(Reader *reader);
bool reader_close_list(Reader *reader, char closer);
/* Takes a name into `name`. It may have dots, or stand in the quotes of JSON. */
bool reader_accept_name(Reader *reader);
/* Takes a name and its `=` or `:`, or else nothing. */
bool reader_accept_label(Reader *reader);

/* Reads an integer or a character into `number`. */
bool reader_integer(Reader *reader, const char *what);
Int reader_take_number(Reader *reader);
/* After a variable's name: reads its sizes into `written`, and then the `=` or `:`. */
bool reader_sizes(Reader *reader);
/* Lets the sizes after the name, if there are any, settle the shape in `sizes`. */
bool reader_apply_sizes(Reader *reader, const char *start, unsigned rank);

/* record_read.c: moves past any nested lists of numbers and bools, with or without labels. */
bool reader_skip_struct(Reader *reader, bool *has_labels);

#endif
