/* `janus-fft`: reads the command line, and runs the command. */
#include <math.h>
#include <stdio.h>

#include "base/vector.h"
#include "fft/commands.h"
#include "host/arguments.h"
#include "host/file.h"

/* A bit for each command, with which an option names the commands that take it. */
enum { CHECK = 1, FORWARD = 2, INVERSE = 4, FILTER = 8, PLOT = 16, ALL = 31 };

typedef struct Command {
    const char *name;
    unsigned bit;
    ExitCode (*run)(const Request *request);
    const char *usage, *summary;
} Command;

static const Command commands[] = {
    {"check", CHECK, command_check, "[PROGRAM.ja]",
     "Cross-check the transforms, or a program's fft, against native C"},
    {"forward", FORWARD, command_forward, "SIGNAL -o SPECTRUM.csv",
     "Transform a sound file, or a table of numbers"},
    {"inverse", INVERSE, command_inverse, "SPECTRUM.csv -o SIGNAL",
     "Uncall the transform; the output's extension picks its format"},
    {"filter", FILTER, command_filter, "SIGNAL --keep LOW..HIGH -o SIGNAL",
     "Keep a band of frequencies: transform, weigh the bins, and uncall"},
    {"plot", PLOT, command_plot, "[SIGNAL] [-o PLOT.svg]",
     "Draw a signal, by default the paper's, and its spectrum"},
};

typedef enum Option {
    OPTION_OUTPUT,
    OPTION_TRANSFORM,
    OPTION_SIZE,
    OPTION_KEEP,
    OPTION_RATE,
    OPTION_SCALE,
    OPTION_COLUMNS,
    OPTION_CHANNELS,
    OPTION_DECIMAL,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} Option;

static const OptionSpec specs[] = {
    [OPTION_OUTPUT] = {'o', "output", "FILE", ALL - CHECK, "where to write; - is standard output"},
    [OPTION_TRANSFORM] = {0, "transform", "NAME", ALL - CHECK,
                          "paper, dft, unitary or dct (dft; for filter, unitary)"},
    [OPTION_SIZE] = {0, "size", "N", ALL - CHECK,
                     "the block length, a power of two (1024; filter may use more)"},
    [OPTION_KEEP] = {0, "keep", "LOW..HIGH", FILTER, "the band to keep, in Hz"},
    [OPTION_RATE] = {0, "rate", "HZ", ALL - CHECK, "samples per second, which text does not state"},
    [OPTION_SCALE] = {0, "scale", "S", FORWARD | FILTER | PLOT,
                      "multiply fractional samples by S, and round"},
    [OPTION_COLUMNS] = {0, "columns", "LIST", FORWARD | FILTER | PLOT,
                        "the columns to read, by name or from 1, such as 2,3"},
    [OPTION_CHANNELS] = {0, "channels", "N", FORWARD | FILTER | PLOT,
                         "how many channels a table's columns or rows hold"},
    [OPTION_DECIMAL] = {0, "decimal", "MARK", FORWARD | FILTER | PLOT,
                        "a table's decimal mark: point or comma"},
    [OPTION_HELP] = {'h', "help", NULL, ALL, "show this help"},
    [OPTION_VERSION] = {0, "version", NULL, ALL, "show the version"},
};

enum { COMMAND_COUNT = COUNT_OF(commands), LONGEST_NUMBER = 64 };

typedef struct CommandLine {
    const Command *command;
    Request request;
    uint64_t given; /* a bit for each Option */
} CommandLine;

static bool take_operand(CommandLine *line, const char *word)
{
    if (line->command && line->request.input)
        return !complain(EXIT_USAGE,
                         "expected one input, but found '%s' and '%s'; -o names the output",
                         line->request.input, word);
    if (line->command)
        return (line->request.input = word) != NULL;
    for (const Command *command = commands; command < commands + COMMAND_COUNT; command++)
        if (strcmp(word, command->name) == 0)
            line->command = command;
    return line->command ||
           !complain(EXIT_USAGE, "there is no command '%s'; 'janus-fft --help' lists them", word);
}

static bool read_real(const char *text, size_t length, double *value)
{
    char copy[LONGEST_NUMBER];
    char *end = NULL;
    snprintf(copy, sizeof copy, "%.*s", (int)length, text);
    *value = strtod(copy, &end);
    return length > 0 && (size_t)(end - copy) == length && isfinite(*value) && *value >= 0;
}

static bool take_band(Request *request, const char *text)
{
    const char *const dots = strstr(text, "..");
    request->has_band = dots && read_real(text, (size_t)(dots - text), &request->low) &&
                        read_real(dots + 2, strlen(dots + 2), &request->high) &&
                        request->low <= request->high;
    return request->has_band ||
           !complain(EXIT_USAGE, "--keep needs a band in Hz, such as 300..3400, not '%s'", text);
}

static bool take_mark(Mark *mark, const char *text)
{
    const bool is_point = strcmp(text, "point") == 0 || strcmp(text, ".") == 0;
    *mark = is_point ? MARK_POINT : MARK_COMMA;
    return is_point || strcmp(text, "comma") == 0 || strcmp(text, ",") == 0 ||
           !complain(EXIT_USAGE, "--decimal is point or comma, not '%s'", text);
}

static bool take(void *context, int option, const char *value)
{
    CommandLine *line = context;
    Request *request = &line->request;
    if (option == OPERAND)
        return take_operand(line, value);
    line->given |= UINT64_C(1) << option;
    switch ((Option)option) {
    case OPTION_OUTPUT: request->output = value; return true;
    case OPTION_TRANSFORM:
        request->kind = transform_named(value);
        return request->kind ||
               !complain(EXIT_USAGE, "--transform is paper, dft, unitary or dct, not '%s'", value);
    case OPTION_SIZE:
        return read_count(&specs[option], value, SMALLEST_SIZE, LARGEST_SIZE, &request->size) &&
               ((request->size & (request->size - 1)) == 0 ||
                !complain(EXIT_USAGE, "--size needs a power of two, not %s", value));
    case OPTION_KEEP: return take_band(request, value);
    case OPTION_RATE: return read_count(&specs[option], value, 1, INT32_MAX, &request->rate);
    case OPTION_SCALE:
        return (read_real(value, strlen(value), &request->signal.scale) &&
                request->signal.scale > 0) ||
               !complain(EXIT_USAGE, "--scale needs a number above 0, not '%s'", value);
    case OPTION_COLUMNS: request->signal.columns = value; return true;
    case OPTION_CHANNELS:
        return read_count(&specs[option], value, 1, MOST_CHANNELS, &request->signal.channels);
    case OPTION_DECIMAL: return take_mark(&request->signal.mark, value);
    default: return true;
    }
}

static void print_help(const Command *only)
{
    puts("Reversible integer transforms, computed by Janus programs.\n\nUsage:");
    for (const Command *command = commands; command < commands + COMMAND_COUNT; command++)
        if (only == NULL || only == command)
            printf("  janus-fft %s %s\n      %s\n", command->name, command->usage,
                   command->summary);
    puts("\nOptions:");
    print_options(specs, OPTION_COUNT, only ? only->bit : ALL);
}

static ExitCode run(const CommandLine *line)
{
    const Command *command = line->command;
    const Request *request = &line->request;
    if (line->given >> OPTION_HELP & 1) {
        print_help(command);
        return EXIT_OK;
    }
    if (line->given >> OPTION_VERSION & 1) {
        puts("janus-fft " JANUS_VERSION);
        return EXIT_OK;
    }
    if (command == NULL)
        return complain(EXIT_USAGE, "no command was named; 'janus-fft --help' lists them");
    if (!check_options(specs, OPTION_COUNT, line->given, command->bit, command->name))
        return EXIT_USAGE;
    if ((command->bit & (FORWARD | INVERSE | FILTER) && !(request->input && request->output)) ||
        (command->bit == FILTER && !request->has_band))
        return complain(EXIT_USAGE, "the usage is: janus-fft %s %s", command->name, command->usage);
    /* Only `filter` may replace its input, since it writes the same kind of file. */
    if (!spares_input(request->output, command->bit == FILTER ? NULL : request->input))
        return EXIT_USAGE;
    return command->run(request);
}

int main(int argc, char **argv)
{
    process_start("janus-fft");
    CommandLine line = {0};
    const bool ok = read_arguments(argc, argv, specs, OPTION_COUNT, take, &line);
    return process_finish(ok ? run(&line) : EXIT_USAGE);
}
