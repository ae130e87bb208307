/* Keeps the first 64 KB of the output, and its last few lines. */
#include "web/face/printout.h"

#include <inttypes.h>
#include <string.h>

#include "base/harmless.h"

enum { HEAD_SIZE = 64 << 10, TAIL_SIZE = 4 << 10 };

/* A NUL shows as nothing on a terminal, and would end a C string here. */
static void append_visible(Buffer *buffer, const char *text, size_t length)
{
    char *const room = buffer_reserve(buffer, length);
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        if (text[i] != '\0')
            room[count++] = text[i];
    buffer_truncate(buffer, buffer->length + count);
}

static void add_to_tail(Printout *printout, const char *text, size_t length)
{
    Buffer *tail = &printout->tail;
    if (printout->overflow == 0)
        printout->first_overflow = printout->step;
    printout->overflow += length;
    append_visible(tail, text, length);
    if (tail->length > 2 * (size_t)TAIL_SIZE) {
        memmove(tail->text, tail->text + tail->length - TAIL_SIZE, TAIL_SIZE);
        buffer_truncate(tail, TAIL_SIZE);
    }
}

void printout_add(Printout *printout, const char *text, size_t length)
{
    Buffer *head = &printout->head;
    if (printout->is_muted)
        return;
    printout->last_printer = printout->step;
    const bool is_full = printout->overflow > 0 || printout->marks.count >= HEAD_SIZE;
    const size_t room = is_full ? 0 : HEAD_SIZE - head->length;
    const size_t kept = length < room ? length : room;
    if (kept > 0) {
        VECTOR_PUSH(head->heap, printout->marks, (PrintMark){printout->step, head->length});
        append_visible(head, text, kept);
    }
    if (kept < length)
        add_to_tail(printout, text + kept, length - kept);
}

static size_t head_length_at(const Printout *printout, uint64_t step)
{
    size_t length = printout->head.length;
    for (size_t i = printout->marks.count; i > 0 && printout->marks.items[i - 1].step > step; i--)
        length = printout->marks.items[i - 1].offset;
    return length;
}

static void write_tail(Buffer *text, const Printout *printout, uint64_t step)
{
    const char *tail = buffer_text(&printout->tail);
    if (step < printout->last_printer) {
        buffer_add(text, "\n[The rest is not shown.]\n");
        return;
    }
    if (printout->overflow > printout->tail.length) {
        const char *const line_end = strchr(tail, '\n');
        tail = line_end && line_end[1] ? line_end + 1 : tail;
        buffer_printf(text, "\n[%" PRIu64 " bytes are not shown.]\n",
                      printout->overflow - strlen(tail));
    }
    buffer_add(text, tail);
}

void printout_write(Buffer *out, const Printout *printout, uint64_t step)
{
    Buffer text = {.heap = out->heap};
    buffer_append(&text, buffer_text(&printout->head), head_length_at(printout, step));
    if (printout->overflow > 0 && step >= printout->first_overflow)
        write_tail(&text, printout, step);
    write_json_string(out, buffer_text(&text));
    buffer_release(&text);
}
