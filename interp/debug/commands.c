/* The debugger's commands: their names, their arguments and their help. */
#include <string.h>

#include "base/text.h"
#include "debug/debugger.h"

enum { MOST_NAMES = 4 };

/* A command with an argument has `obey`, and one without has `act`. One that has neither moves the
 * run, by its heading and its goal. */
typedef struct DebugCommand {
    const char *names[MOST_NAMES]; /* the short one, the usual one, and what other debuggers say */
    const char *arguments, *help;
    Direction heading;
    Goal goal;
    void (*obey)(Debugger *debugger, char *text);
    void (*act)(Debugger *debugger);
} DebugCommand;

static bool read_count(Debugger *debugger, const char *text, uint64_t *count)
{
    *count = 1;
    return *text == '\0' || read_positive(debugger, text, UINT64_MAX, count);
}

static void go(Debugger *debugger, const DebugCommand *command, const char *text)
{
    uint64_t count = 0;
    if (read_count(debugger, text, &count))
        debugger_go(debugger, command->heading, command->goal, count);
}

/* NOLINTBEGIN(readability-non-const-parameter): the type of `obey` */
static void up(Debugger *debugger, char *text)
{
    uint64_t count = 0;
    if (read_count(debugger, text, &count))
        select_frame(debugger, true, count);
}

static void down(Debugger *debugger, char *text)
{
    uint64_t count = 0;
    if (read_count(debugger, text, &count))
        select_frame(debugger, false, count);
}

static void unwatch(Debugger *debugger, char *text)
{
    delete_watch(debugger, text);
}
/* NOLINTEND(readability-non-const-parameter) */

static void watch(Debugger *debugger, char *text)
{
    if (*text)
        add_watch(debugger, text);
    else if (debugger->watches.count == 0)
        buffer_add(debugger->out, "No watches.\n");
    for (size_t i = 0; *text == '\0' && i < debugger->watches.count; i++)
        buffer_printf(debugger->out, "Watching %s.\n", debugger->watches.items[i].name);
}

/* As in Jana, plain names may be separated by spaces alone. */
static void print(Debugger *debugger, char *text)
{
    const char *const separators = strpbrk(text, "+-*/%<>=!&|^~()[]?#\\") ? "," : SPACES ",";
    if (*text == '\0')
        show_store(debugger);
    for (const char *word = NULL;
         debugger->errors->error_count == 0 && (word = next_word(&text, separators)) != NULL;)
        show_expression(debugger, word);
}

static void quit(Debugger *debugger)
{
    debugger->is_over = true;
}

static void show_help(Debugger *debugger);

static const DebugCommand commands[] = {
    {{"n", "next", "step"}, "[N]", "one step forward, into any call", FORWARD, GOAL_STEP},
    {{"r", "reverse", "reverse-step", "back"}, "[N]", "one step back", BACKWARD, GOAL_STEP},
    {{"o", "over"}, "[N]", "one step forward, over any call", FORWARD, GOAL_OVER},
    {{"ro", "reverse-over"}, "[N]", "one step back, over any call", BACKWARD, GOAL_OVER},
    {{"u", "out", "finish"}, "[N]", "forward until this call has returned", FORWARD, GOAL_OUT},
    {{"ru", "reverse-out", "reverse-finish"},
     "[N]",
     "back to before this call",
     BACKWARD,
     GOAL_OUT},
    {{"f", "forward", "continue", "c"},
     "",
     "run to a breakpoint, a watch, an error or the end",
     FORWARD,
     GOAL_LIMIT},
    {{"b", "backward", "reverse-continue", "rc"},
     "",
     "the same, toward the start",
     BACKWARD,
     GOAL_LIMIT},
    {{"", "run"}, "", "go back to the start, and run from there", .act = debugger_restart},
    {{"a", "add", "break"},
     "[WHERE [if EXPR]]",
     "stop at a line or a procedure, or list the stops",
     .obey = add_breakpoints},
    {{"d", "delete", "clear"},
     "[WHERE]",
     "delete breakpoints, or all of them",
     .obey = delete_breakpoints},
    {{"w", "watch"}, "[PLACE]", "stop when a place changes, or list the watches", .obey = watch},
    {{"uw", "unwatch"}, "[PLACE]", "delete a watch, or all of them", .obey = unwatch},
    {{"p", "print"}, "EXPR, ...", "show the values of expressions", .obey = print},
    {{"ls", "list"},
     "[WHERE]",
     "show the source around a line, or around this one",
     .obey = list_locations},
    {{"s", "store", "locals"}, "", "show all variables in scope", .act = show_store},
    {{"l", "line", "frame"}, "", "show the next statement", .act = show_position},
    {{"bt", "where", "backtrace"},
     "",
     "show the chain of calls, with their directions",
     .act = show_chain},
    {{"", "up"}, "[N]", "look at the caller's variables", .obey = up},
    {{"", "down"}, "[N]", "look at the callee's variables again", .obey = down},
    {{"h", "help"}, "", "show this help", .act = show_help},
    {{"q", "quit", "exit"}, "", "leave the debugger", .act = quit},
};

static void show_help(Debugger *debugger)
{
    enum { HELP_COLUMN = 30 };
    for (const DebugCommand *command = commands; command < commands + COUNT_OF(commands);
         command++) {
        const char *const other = command->names[2];
        const bool fits = other && strlen(command->names[1]) + strlen(other) < HELP_COLUMN / 2;
        Buffer usage = {.heap = debugger->out->heap};
        buffer_printf(&usage, "%s%s%s %s", command->names[1], fits ? ", " : "", fits ? other : "",
                      command->arguments);
        buffer_printf(debugger->out, "  %-3s%-*s%s\n", command->names[0], HELP_COLUMN, usage.text,
                      command->help);
        buffer_release(&usage);
    }
}

static const DebugCommand *find_command(const char *word, size_t length)
{
    for (const DebugCommand *command = commands; command < commands + COUNT_OF(commands); command++)
        for (size_t i = 0; i < MOST_NAMES && command->names[i] && length > 0; i++)
            if (strncmp(word, command->names[i], length) == 0 && command->names[i][length] == '\0')
                return command;
    return NULL;
}

/* Suggests a command that begins with the word, or else one that is spelt much like it. */
static void suggest_command(Debugger *debugger, const char *word)
{
    Suggestion suggestion = {.wanted = word};
    const char *longer = NULL;
    for (const DebugCommand *command = commands; command < commands + COUNT_OF(commands);
         command++) {
        for (size_t i = 1; i < MOST_NAMES && command->names[i]; i++) {
            suggestion_consider(&suggestion, command->names[i]);
            longer =
                longer == NULL && starts_with(command->names[i], word) ? command->names[i] : longer;
        }
    }
    buffer_printf(debugger->out, "There is no command '%s'; ", word);
    if (longer || suggestion.best)
        buffer_printf(debugger->out, "did you mean '%s'?\n", longer ? longer : suggestion.best);
    else
        buffer_add(debugger->out, "'help' lists them.\n");
}

bool is_repeatable(const char *line)
{
    line += strspn(line, SPACES);
    const DebugCommand *command = find_command(line, strcspn(line, SPACES));
    return command && !command->obey && !command->act;
}

void debugger_obey(Debugger *debugger, const char *line)
{
    Buffer copy = {.heap = debugger->out->heap};
    buffer_add(&copy, line);
    while (copy.length > 0 && strchr(SPACES, copy.text[copy.length - 1]))
        buffer_truncate(&copy, copy.length - 1);
    char *text = copy.text;
    const char *const word = next_word(&text, SPACES);
    const DebugCommand *command = word ? find_command(word, strlen(word)) : NULL;
    text += strspn(text, SPACES);
    if (command && *text && *command->arguments == '\0')
        buffer_printf(debugger->out, "'%s' takes no argument; %s.\n", word,
                      strcmp(word, "b") == 0 ? "it runs backward, and 'break' adds a breakpoint"
                                             : "'help' lists the commands");
    else if (command && command->act)
        command->act(debugger);
    else if (command && command->obey)
        command->obey(debugger, text);
    else if (command)
        go(debugger, command, text);
    else if (word)
        suggest_command(debugger, word);
    buffer_release(&copy);
}
