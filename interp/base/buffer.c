/* Appending to a buffer, and draining it. */
#include "base/buffer.h"

#include <stdio.h>
#include <string.h>

enum { DRAIN_AT = 1 << 16 };

char *buffer_reserve(Buffer *buffer, size_t size)
{
    if (buffer->drain && buffer->length >= DRAIN_AT)
        buffer_flush(buffer);
    if (size >= buffer->capacity - buffer->length) {
        if (size > SIZE_MAX / 4 || buffer->length > SIZE_MAX / 4) /* so that no sum wraps */
            heap_exhausted(buffer->heap);
        const size_t capacity = 2 * buffer->length + size + 64;
        buffer->text = heap_resize(buffer->heap, buffer->text, capacity, 1);
        buffer->capacity = capacity;
    }
    return buffer->text + buffer->length;
}

void buffer_append(Buffer *buffer, const char *text, size_t length)
{
    memcpy(buffer_reserve(buffer, length), text, length);
    buffer_truncate(buffer, buffer->length + length);
}

void buffer_add(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

void buffer_repeat(Buffer *buffer, char character, size_t count)
{
    memset(buffer_reserve(buffer, count), character, count);
    buffer_truncate(buffer, buffer->length + count);
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
{
    va_list trial;
    va_copy(trial, arguments);
    const int length = vsnprintf(NULL, 0, format, trial);
    va_end(trial);
    if (length < 0)
        heap_exhausted(buffer->heap);
    vsnprintf(buffer_reserve(buffer, (size_t)length), (size_t)length + 1, format, arguments);
    buffer->length += (size_t)length;
}

const char *buffer_text(const Buffer *buffer)
{
    return buffer->text ? buffer->text : "";
}

void buffer_truncate(Buffer *buffer, size_t length)
{
    buffer->length = length;
    if (buffer->text)
        buffer->text[length] = '\0';
}

bool buffer_flush(Buffer *buffer)
{
    if (buffer->drain && buffer->length && !buffer->drain_failed)
        buffer->drain_failed = !buffer->drain(buffer->drain_context, buffer->text, buffer->length);
    buffer_truncate(buffer, 0);
    return !buffer->drain_failed;
}

void buffer_release(Buffer *buffer)
{
    heap_free(buffer->heap, buffer->text);
    buffer->text = NULL;
    buffer->length = buffer->capacity = 0;
}
