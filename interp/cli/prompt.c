/* Reads the debugger's commands, through libedit if it is installed. */
#include "cli/prompt.h"

#include <dlfcn.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "host/process.h"

#define PROMPT "(janus) "

/* While libedit reads a line, it turns off the terminal's own echo and editing. */
static struct termios usual_modes;
static volatile sig_atomic_t is_editing;

/* Linking libedit and what it needs would nearly double the time that every run takes to start,
 * so it is loaded only here. */
static void load_libedit(Prompt *prompt)
{
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so",
                                        "libedit.dylib"};
    void *library = NULL;
    for (size_t i = 0; library == NULL && i < sizeof names / sizeof *names; i++)
        library = dlopen(names[i], RTLD_NOW);
    void *edit = library ? dlsym(library, "readline") : NULL;
    void *remember = library ? dlsym(library, "add_history") : NULL;
    if (edit == NULL || remember == NULL)
        return;
    memcpy(&prompt->edit, &edit, sizeof edit);
    memcpy(&prompt->remember, &remember, sizeof remember);
    setlocale(LC_CTYPE, "");
}

Prompt prompt_open(void)
{
    Prompt prompt = {.is_interactive = isatty(STDIN_FILENO)};
    if (prompt.is_interactive && isatty(STDOUT_FILENO) &&
        tcgetattr(STDIN_FILENO, &usual_modes) == 0)
        load_libedit(&prompt);
    return prompt;
}

char *prompt_read(const Prompt *prompt)
{
    char *line = NULL;
    flush_stdout();
    if (prompt->edit) {
        is_editing = true;
        line = prompt->edit(PROMPT);
        is_editing = false;
        if (line && *line)
            prompt->remember(line);
        return line;
    }
    if (prompt->is_interactive)
        fputs(PROMPT, stderr);
    size_t size = 0;
    if (getline(&line, &size, stdin) >= 0)
        return line;
    free(line);
    return NULL;
}

void prompt_abandon(void)
{
    if (!is_editing)
        return;
    tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
    (void)!write(STDOUT_FILENO, "\n", 1);
}
