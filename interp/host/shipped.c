/* Finds a shipped program by its name. */
#include "host/shipped.h"

#include <string.h>

const char *shipped_text(const char *name, size_t length)
{
    for (const ShippedProgram *program = shipped_programs; program->name; program++)
        if (strlen(program->name) == length && memcmp(program->name, name, length) == 0)
            return program->text;
    return NULL;
}
