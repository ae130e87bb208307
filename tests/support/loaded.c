/* Loads a program into the library, and collects what it prints. */
#include "support/loaded.h"

#include <check.h>
#include <string.h>

#include "format/format.h"

static bool collect(void *buffer, const char *text, size_t length)
{
    buffer_append(buffer, text, length);
    return true;
}

Janus *load_program(const char *text, JanusOptions options, Buffer *printed)
{
    if (printed) {
        *printed = (Buffer){.heap = test_heap()};
        options.print = collect;
        options.context = printed;
    }
    Janus *janus = janus_open(&options);
    EXPECT(janus_load(janus, "test.ja", text, strlen(text)) == JANUS_OK, "%s\n%s", text,
           janus_message(janus));
    return janus;
}

char *store_text(Janus *janus)
{
    Buffer text = {.heap = test_heap()};
    EXPECT(janus_write_store(janus, JANUS_STORE, collect, &text) == JANUS_OK, "%s",
           janus_message(janus));
    return text.text;
}

bool refuse_to_go_on(void *context)
{
    (void)context;
    return false;
}

const char *inverted(const char *text, JanusOptions options)
{
    Janus *janus = load_program(text, options, NULL);
    Buffer out = {.heap = test_heap()};
    format_inverse(&out, janus->ast);
    janus_close(janus);
    return out.text;
}
