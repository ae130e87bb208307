/* Reads a command line with getopt_long, and explains its mistakes. */
#include "host/arguments.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_OPTIONS = 64, FIRST_LONG_CODE = 256, LONGEST_SPELLING = 48, GETOPT_OPERAND = 1 };

typedef struct Spelling {
    char text[LONGEST_SPELLING];
} Spelling;

static Spelling spell(const OptionSpec *spec)
{
    Spelling spelling;
    if (spec->name)
        snprintf(spelling.text, sizeof spelling.text, "--%s", spec->name);
    else
        snprintf(spelling.text, sizeof spelling.text, "-%c", spec->letter);
    return spelling;
}

static int argument_rule(const OptionSpec *spec)
{
    return spec->value == NULL     ? no_argument
           : spec->value[0] == '[' ? optional_argument
                                   : required_argument;
}

static void describe_to_getopt(const OptionSpec *specs, size_t count, char *letters,
                               struct option *names)
{
    *letters++ = '-'; /* operands come in their order */
    *letters++ = ':'; /* the messages are ours */
    for (size_t i = 0; i < count; i++) {
        const int rule = argument_rule(&specs[i]);
        if (specs[i].name)
            *names++ = (struct option){specs[i].name, rule, NULL, FIRST_LONG_CODE + (int)i};
        if (specs[i].letter == 0)
            continue;
        *letters++ = specs[i].letter;
        for (int colons = 0; colons < (rule != no_argument) + (rule == optional_argument); colons++)
            *letters++ = ':';
    }
}

static int index_of(const OptionSpec *specs, size_t count, int code)
{
    for (size_t i = 0; i < count; i++)
        if (code == FIRST_LONG_CODE + (int)i || (code && code == specs[i].letter))
            return (int)i;
    return OPERAND;
}

static void explain_mistake(const OptionSpec *specs, size_t count, int code, const char *argument)
{
    const int option = index_of(specs, count, optopt);
    if (code == ':')
        complain(EXIT_USAGE, "%s needs a value: %s", spell(&specs[option]).text,
                 specs[option].value);
    else if (option != OPERAND)
        complain(EXIT_USAGE, "%s takes no value", spell(&specs[option]).text);
    else if (optopt)
        complain(EXIT_USAGE, "there is no option '-%c'; --help lists them", optopt);
    else
        complain(EXIT_USAGE, "there is no option '%s'; --help lists them", argument);
}

bool read_arguments(int argc, char **argv, const OptionSpec *specs, size_t count, OptionTaker *take,
                    void *context)
{
    char letters[3 * MOST_OPTIONS + 3] = {0};
    struct option names[MOST_OPTIONS + 1] = {{0}};
    describe_to_getopt(specs, count, letters, names);
    for (int code = 0; (code = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
        const int option = index_of(specs, count, code);
        if (option == OPERAND && code != GETOPT_OPERAND) {
            explain_mistake(specs, count, code, argv[optind - 1]);
            return false;
        }
        if (!take(context, option, optarg))
            return false;
    }
    for (; optind < argc; optind++)
        if (!take(context, OPERAND, argv[optind]))
            return false;
    return true;
}

bool check_options(const OptionSpec *specs, size_t count, uint64_t given, unsigned command,
                   const char *command_name)
{
    for (size_t i = 0; i < count; i++) {
        if ((given >> i & 1) && !(specs[i].commands & command)) {
            complain(EXIT_USAGE, "'%s' has no option %s", command_name, spell(&specs[i]).text);
            return false;
        }
    }
    return true;
}

void print_options(const OptionSpec *specs, size_t count, unsigned commands)
{
    enum { HELP_COLUMN = 26 };
    for (const OptionSpec *spec = specs; spec < specs + count; spec++) {
        if (!(spec->commands & commands))
            continue;
        int width = printf("  ");
        if (spec->letter && spec->name)
            width += printf("-%c, ", spec->letter);
        width += printf("%s%s%s", spell(spec).text, spec->value && spec->name ? " " : "",
                        spec->value ? spec->value : "");
        printf("%*s %s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 0, "", spec->help);
    }
}

bool read_count(const OptionSpec *spec, const char *text, uint64_t low, uint64_t high,
                uint64_t *count)
{
    static const char units[] = "KMG";
    char *end = NULL;
    errno = 0;
    *count = strtoull(text, &end, 10);
    const char *const unit = *end ? strchr(units, *end) : NULL;
    const uint64_t scale = unit ? UINT64_C(1) << 10 * (unit - units + 1) : 1;
    if (isdigit((unsigned char)*text) && errno == 0 && end[unit != NULL] == '\0' &&
        !__builtin_mul_overflow(*count, scale, count) && *count >= low && *count <= high)
        return true;
    if (high == UINT64_MAX)
        complain(EXIT_USAGE, "%s needs a whole number of at least %" PRIu64 ", not '%s'",
                 spell(spec).text, low, text);
    else
        complain(EXIT_USAGE, "%s needs a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                 spell(spec).text, low, high, text);
    return false;
}
