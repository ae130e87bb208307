/* Small helpers for NUL-terminated text. */
#ifndef JANUS_BASE_TEXT_H
#define JANUS_BASE_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define TEXT_OF(macro) QUOTED(macro)
#define QUOTED(text) #text

static inline bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The ending of a noun that is counted. */
static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

/* `words` has a space on each side of each word. */
static inline bool is_one_of(const char *word, const char *words)
{
    const size_t length = strlen(word);
    for (const char *at = strstr(words, word); length && at; at = strstr(at + 1, word))
        if (at > words && at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

#endif
