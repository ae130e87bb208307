/* Text under construction. */
#ifndef JANUS_BASE_BUFFER_H
#define JANUS_BASE_BUFFER_H

#include <stdarg.h>

#include "base/heap.h"

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

/* Passes text on, for example to a stream. Returns false if it could not. */
typedef bool Drain(void *context, const char *text, size_t length);

/* Starts as {.heap = heap}. With a drain, it hands its text over whenever it has a good amount,
 * so that long output takes little memory. */
typedef struct Buffer {
    Heap *heap;
    char *text;
    size_t length, capacity;
    Drain *drain;
    void *drain_context;
    bool drain_failed;
} Buffer;

void buffer_append(Buffer *buffer, const char *text, size_t length);
void buffer_add(Buffer *buffer, const char *text);
void buffer_repeat(Buffer *buffer, char character, size_t count);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Where `size` bytes and a NUL can be written. The caller then raises `length`. */
char *buffer_reserve(Buffer *buffer, size_t size);
/* The text so far, NUL-terminated. */
const char *buffer_text(const Buffer *buffer);
void buffer_truncate(Buffer *buffer, size_t length);
/* Empties the buffer into its drain. Returns false if the drain has ever failed. */
bool buffer_flush(Buffer *buffer);
void buffer_release(Buffer *buffer);

#endif
