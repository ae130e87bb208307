/* Reads the command line of `janus`. Two tables, of the options and of the commands, drive both the
 * reading and the help. */
#include "cli/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "base/vector.h"
#include "host/arguments.h"

enum {
    RUN = 1 << COMMAND_RUN,
    TRACE = 1 << COMMAND_TRACE,
    DEBUG = 1 << COMMAND_DEBUG,
    VERIFY = 1 << COMMAND_VERIFY,
    COMPILE = 1 << COMMAND_COMPILE,
    INVERT = 1 << COMMAND_INVERT,
    CHECK = 1 << COMMAND_CHECK,
    TEST = 1 << COMMAND_TEST,
    COST = 1 << COMMAND_COST,
    FMT = 1 << COMMAND_FMT,
    LSP = 1 << COMMAND_LSP,
    RUNNING = RUN | TRACE | DEBUG | VERIFY | COST,
    LIMITED = RUNNING | COMPILE | TEST,
    ALL = (1 << COMMAND_NONE) - 1,
    PAGE = 1 << COMMAND_NONE, /* the playground, which has no files */
};

enum { MOST_JOBS = 256 };

typedef enum Option {
    OPTION_BACKWARD,
    OPTION_CALL,
    OPTION_UNCALL,
    OPTION_STORE,
    OPTION_SET,
    OPTION_SAVE,
    OPTION_JSON,
    OPTION_NATIVE,
    OPTION_WITH,
    OPTION_DIALECT,
    OPTION_INPUT,
    OPTION_VARY,
    OPTION_ASSUME,
    OPTION_SEED,
    OPTION_JOBS,
    OPTION_RESULT,
    OPTION_SWEEP,
    OPTION_PLOT,
    OPTION_CSV,
    OPTION_DEPTH,
    OPTION_OUTPUT,
    OPTION_LIBRARY,
    OPTION_PREFIX,
    OPTION_CHECK,
    OPTION_STDIO,
    OPTION_BITS,
    OPTION_PRIME,
    OPTION_TIME,
    OPTION_MAX_DEPTH,
    OPTION_MAX_CELLS,
    OPTION_MAX_BITS,
    OPTION_MAX_MEMORY,
    OPTION_INVERT,
    OPTION_COMPILE,
    OPTION_HEADER,
    OPTION_DEBUG,
    OPTION_ON_ERROR,
    OPTION_HELP,
    OPTION_VERSION,
} Option;

static const OptionSpec specs[] = {
    [OPTION_BACKWARD] = {0, "backward", NULL, RUNNING | PAGE, "run the inverse"},
    [OPTION_CALL] = {0, "call", "P", RUNNING | PAGE, "run only the procedure P"},
    [OPTION_UNCALL] = {0, "uncall", "P", RUNNING | PAGE, "run only the inverse of P"},
    [OPTION_STORE] = {0, "store", "FILE", RUNNING, "read starting values"},
    [OPTION_SET] = {0, "set", "NAME=VALUE", RUNNING | PAGE, "give one starting value"},
    [OPTION_SAVE] = {0, "save", "FILE", RUNNING, "write the final store, or a counterexample"},
    [OPTION_JSON] = {0, "json", NULL, RUNNING | CHECK | TEST, "print the result as JSON"},
    [OPTION_NATIVE] = {0, "native", NULL, RUN, "run as machine code, made by the C compiler"},
    [OPTION_WITH] = {0, "with", "FILE", ALL, "also read this file, as #include would"},
    [OPTION_DIALECT] = {0, "dialect", "NAME", ALL | PAGE,
                        "classic or extended, in place of a guess"},
    [OPTION_INPUT] = {0, "input", "FILE", ALL, "the input of 'read' (standard input)"},
    [OPTION_VARY] = {0, "vary", "NAME[=LOW..HIGH]", VERIFY | PAGE,
                     "the inputs to cover; an array as NAME[SIZE]"},
    [OPTION_ASSUME] = {0, "assume", "EXPR", VERIFY | PAGE, "only the inputs on which this holds"},
    [OPTION_SEED] = {0, "seed", "N", VERIFY | TEST | PAGE, "choose other random samples"},
    [OPTION_JOBS] = {0, "jobs", "N", TEST, "run N tests at a time (one for each core)"},
    [OPTION_RESULT] = {0, "result", "NAME", COST | PAGE,
                       "a variable that the program is meant to change"},
    [OPTION_SWEEP] = {0, "sweep", "NAME=LOW..HIGH", COST | PAGE,
                      "a run for each value; or NAME=A,B,C"},
    [OPTION_PLOT] = {0, "plot", NULL, COST, "draw the sweep"},
    [OPTION_CSV] = {0, "csv", "FILE", TEST | COST, "also write the table as CSV"},
    [OPTION_DEPTH] = {0, "depth", "N", TRACE, "show calls deeper than N as single steps"},
    [OPTION_OUTPUT] = {'o', "output", "FILE", COMPILE | INVERT, "write to a file"},
    [OPTION_LIBRARY] = {0, "library", NULL, COMPILE, "leave out main, and write a header too"},
    [OPTION_PREFIX] = {0, "prefix", "TEXT", COMPILE, "begin the name of each C function with TEXT"},
    [OPTION_CHECK] = {0, "check", NULL, FMT, "change nothing, and fail if a file would change"},
    [OPTION_STDIO] = {0, "stdio", NULL, LSP, "has no effect, but editors pass it"},
    [OPTION_BITS] = {'m', NULL, "[N]", ALL | PAGE, "int wraps at N bits (32)"},
    [OPTION_PRIME] = {'p', NULL, "[N]", ALL | PAGE, "int is the field of the prime N (2147483647)"},
    [OPTION_TIME] = {'t', NULL, "N", ALL | PAGE, "stop after N seconds"},
    [OPTION_MAX_DEPTH] = {0, "max-depth", "N", LIMITED | PAGE,
                          "limit on nested calls (" TEXT_OF(JANUS_DEFAULT_MAX_DEPTH) ")"},
    [OPTION_MAX_CELLS] = {0, "max-cells", "N", LIMITED | PAGE,
                          "limit on one array or stack (" TEXT_OF(JANUS_DEFAULT_MAX_CELLS) ")"},
    [OPTION_MAX_BITS] = {0, "max-bits", "N", LIMITED | PAGE,
                         "limit on one integer (" TEXT_OF(JANUS_DEFAULT_MAX_BITS) ")"},
    [OPTION_MAX_MEMORY] = {0, "max-memory", "BYTES", ALL | PAGE, "limit on memory (4G)"},
    [OPTION_INVERT] = {'i', NULL, NULL, INVERT | COMPILE, "invert; with -c, compile the inverse"},
    [OPTION_COMPILE] = {'c', NULL, NULL, COMPILE, "compile"},
    [OPTION_HEADER] = {'h', NULL, "[=HEADER]", COMPILE, "make the C include this header"},
    [OPTION_DEBUG] = {'d', NULL, NULL, DEBUG, "debug"},
    [OPTION_ON_ERROR] = {'e', NULL, NULL, DEBUG, "run, and debug only on an error"},
    [OPTION_HELP] = {0, "help", NULL, ALL | PAGE, "show this help"},
    [OPTION_VERSION] = {0, "version", NULL, ALL, "show the version"},
};

static const struct {
    const char *name, *summary;
} commands[] = {
    [COMMAND_RUN] = {"run", "Run main, then print the store"},
    [COMMAND_CHECK] = {"check", "Report every static error and warning, in one or more files"},
    [COMMAND_INVERT] = {"invert", "Print the program with each procedure but main inverted"},
    [COMMAND_TRACE] = {"trace", "Run, printing each step and the values that it changed"},
    [COMMAND_DEBUG] = {"debug", "Step forward and backward"},
    [COMMAND_VERIFY] = {"verify",
                        "Prove or refute that a procedure never fails on a set of inputs"},
    [COMMAND_COMPILE] = {"compile", "Print the program as C"},
    [COMMAND_TEST] = {"test", "Prove or sample each test_ procedure, once for each submission"},
    [COMMAND_COST] = {"cost", "Run, and count updates, calls, space and garbage"},
    [COMMAND_FMT] = {"fmt", "Rewrite one or more files in the standard layout"},
    [COMMAND_LSP] = {"lsp", "Serve an editor, by the Language Server Protocol"},
};

typedef struct Reader {
    Options *options;
    uint64_t given; /* a bit for each Option */
} Reader;

static bool has(const Reader *reader, Option option)
{
    return reader->given >> option & 1;
}

/* With a value, -h names a header, as it does in Jana. Without one, it asks for help. */
static bool has_bare_h(const Reader *reader)
{
    return has(reader, OPTION_HEADER) && reader->options->header == NULL;
}

static bool add_word(Words *words, const char *word)
{
    words->items = resize_or_exit(words->items, words->count + 1, sizeof *words->items);
    words->items[words->count++] = word;
    return true;
}

static bool is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool take_operand(Reader *reader, const char *word)
{
    Options *options = reader->options;
    const bool is_first = options->command == COMMAND_NONE && options->files.count == 0;
    if (is_first && strcmp(word, "help") == 0 && !is_regular_file(word)) {
        reader->given |= UINT64_C(1) << OPTION_HELP;
        return true;
    }
    for (Command command = 0; is_first && command < COMMAND_NONE; command++) {
        if (strcmp(word, commands[command].name) == 0) {
            options->command = command;
            return true;
        }
    }
    return add_word(&options->files, word);
}

static bool take_procedure(Options *options, Option option, const char *name)
{
    if (options->procedure)
        return !complain(EXIT_USAGE, "only one --call or --uncall can be given");
    options->procedure = name;
    options->direction = option == OPTION_CALL ? FORWARD : BACKWARD;
    return true;
}

static bool take_sweep(Options *options, const char *text)
{
    if (options->sweep)
        return !complain(EXIT_USAGE, "only one --sweep can be given");
    options->sweep = text;
    return true;
}

static bool take_seconds(Options *options, const char *text)
{
    char *end = NULL;
    options->seconds = strtod(text, &end);
    return (*end == '\0' && options->seconds > 0) ||
           !complain(EXIT_USAGE, "-t needs a number of seconds above 0, not '%s'", text);
}

static bool take_bits(Options *options, const char *text)
{
    uint64_t bits = 0;
    const bool ok = read_count(&specs[OPTION_BITS], text, 1, JANUS_LARGEST_BITS, &bits);
    options->janus.bits = (unsigned)bits;
    return ok;
}

static bool take_dialect(Options *options, const char *name)
{
    options->janus.dialect = strcmp(name, "classic") == 0 ? JANUS_CLASSIC : JANUS_EXTENDED;
    return options->janus.dialect == JANUS_CLASSIC || strcmp(name, "extended") == 0 ||
           !complain(EXIT_USAGE, "--dialect is 'classic' or 'extended', not '%s'", name);
}

static bool take(void *context, int index, const char *value)
{
    Reader *reader = context;
    Options *options = reader->options;
    if (index == OPERAND)
        return take_operand(reader, value);
    const OptionSpec *spec = &specs[index];
    const Option option = (Option)index;
    JanusOptions *janus = &options->janus;
    reader->given |= UINT64_C(1) << option;
    switch (option) {
    case OPTION_CALL:
    case OPTION_UNCALL: return take_procedure(options, option, value);
    case OPTION_STORE: return add_word(&options->stores, value);
    case OPTION_SET:
        return strchr(value, '=')
                   ? add_word(&options->settings, value)
                   : !complain(EXIT_USAGE, "--set needs NAME=VALUE, not '%s'", value);
    case OPTION_VARY: return add_word(&options->variations, value);
    case OPTION_ASSUME: return add_word(&options->assumptions, value);
    case OPTION_RESULT: return add_word(&options->results, value);
    case OPTION_SWEEP: return take_sweep(options, value);
    case OPTION_CSV: options->csv = value; return true;
    case OPTION_JOBS: return read_count(spec, value, 1, MOST_JOBS, &options->jobs);
    case OPTION_WITH: return add_word(&options->companions, value);
    case OPTION_DIALECT: return take_dialect(options, value);
    case OPTION_INPUT: options->input = value; return true;
    case OPTION_SAVE: options->save = value; return true;
    case OPTION_PREFIX: options->prefix = value; return true;
    case OPTION_OUTPUT: options->output = value; return true;
    case OPTION_HEADER: options->header = value ? value + (*value == '=') : NULL; return true;
    case OPTION_PRIME: janus->prime = value ? value : "2147483647"; return true;
    case OPTION_BITS: return take_bits(options, value ? value : "32");
    case OPTION_TIME: return take_seconds(options, value);
    case OPTION_SEED: return read_count(spec, value, 0, UINT64_MAX, &options->seed);
    case OPTION_DEPTH: return read_count(spec, value, 0, UINT64_MAX, &options->depth);
    case OPTION_MAX_DEPTH: return read_count(spec, value, 1, UINT64_MAX, &janus->max_depth);
    case OPTION_MAX_CELLS: return read_count(spec, value, 1, UINT64_MAX, &janus->max_cells);
    case OPTION_MAX_BITS: return read_count(spec, value, 64, UINT64_MAX, &janus->max_bits);
    case OPTION_MAX_MEMORY: return read_count(spec, value, 1, UINT64_MAX, &janus->max_memory);
    default: return true;
    }
}

static const char *operands_of(Command command)
{
    switch (command) {
    case COMMAND_CHECK:
    case COMMAND_FMT: return "FILE... ";
    case COMMAND_TEST: return "FILE [SUBMISSION...] ";
    case COMMAND_LSP: return "";
    default: return "FILE ";
    }
}

static void print_help(Command command)
{
    if (command == COMMAND_NONE) {
        puts("Usage: janus [COMMAND] FILE [OPTION...]\n"
             "Runs programs in Janus, the reversible language. The FILE - is standard "
             "input.\n\nCommands, of which the first is the default:");
        for (size_t i = 0; i < COUNT_OF(commands); i++)
            printf("  %-9s%s\n", commands[i].name, commands[i].summary);
        printf("  %-9s%s\n", "help", "Show this help, or that of one command");
    } else {
        printf("Usage: janus %s %s[OPTION...]\n%s.\n", commands[command].name, operands_of(command),
               commands[command].summary);
    }
    puts("\nOptions:");
    print_options(specs, COUNT_OF(specs), command == COMMAND_NONE ? ALL : 1U << command);
    if (command == COMMAND_TEST)
        puts("\nHere -t is the time for each test (1), and the limits are smaller: 1000000 calls,\n"
             "4M cells, 4M bits and 256M of memory. 'read' reads only what --input names.");
    puts("\nExit codes: 0 success or proved; 1 a wrong program or data, a limit, or refuted;\n"
         "2 wrong usage or an unusable file; 3 neither proved nor refuted; 124 out of time.");
}

/* `janus test` alone runs a program in a file that is called `test`, if there is one. */
static void take_command_as_file(Options *options)
{
    if (options->command == COMMAND_NONE || options->command == COMMAND_LSP ||
        options->files.count > 0 || !is_regular_file(commands[options->command].name))
        return;
    add_word(&options->files, commands[options->command].name);
    options->command = COMMAND_NONE;
}

static Command implied_command(const Reader *reader)
{
    return has(reader, OPTION_COMPILE)                                 ? COMMAND_COMPILE
           : has(reader, OPTION_INVERT)                                ? COMMAND_INVERT
           : has(reader, OPTION_DEBUG) || has(reader, OPTION_ON_ERROR) ? COMMAND_DEBUG
                                                                       : COMMAND_RUN;
}

static bool refuse_command(const char *word)
{
    Suggestion suggestion = {.wanted = word};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        suggestion_consider(&suggestion, commands[i].name);
    if (suggestion.best)
        return !complain(EXIT_USAGE, "there is no command '%s'; did you mean '%s'?", word,
                         suggestion.best);
    return !complain(EXIT_USAGE, "there is no command '%s'; 'janus --help' lists them", word);
}

static bool check_files(const Options *options, bool has_command)
{
    const Words *files = &options->files;
    if (files->count == 0)
        return !complain(EXIT_USAGE, "no program was named; 'janus --help' shows the usage");
    if (files->count > 1 && !(1U << options->command & (CHECK | TEST | FMT))) {
        if (!has_command && access(files->items[0], F_OK) != 0 && !strchr(files->items[0], '.') &&
            atoi(files->items[0]) == 0) /* NOLINT(cert-err34-c): only for a hint */
            return refuse_command(files->items[0]);
        return !complain(EXIT_USAGE, "expected one program, but found '%s' and '%s'%s",
                         files->items[0], files->items[1],
                         options->janus.bits || options->janus.prime
                             ? "; -m and -p take their number without a space"
                             : "");
    }
    return true;
}

static void settle_entry(const Reader *reader)
{
    Options *options = reader->options;
    if (has(reader, OPTION_BACKWARD))
        options->direction = opposite(options->direction);
    if (options->procedure == NULL)
        options->procedure = "main";
}

static const Options no_options = {.command = COMMAND_NONE, .prefix = "", .depth = UINT64_MAX};

bool options_read(Options *options, int argc, char **argv, ExitCode *code)
{
    *options = no_options;
    Reader reader = {options, 0};
    *code = EXIT_USAGE;
    if (!read_arguments(argc, argv, specs, COUNT_OF(specs), take, &reader))
        return false;
    if (has_bare_h(&reader) && options->files.count > 1)
        return !complain(EXIT_USAGE, "-h alone asks for help; a header is named as -h=FILE");
    const bool wants_help = has(&reader, OPTION_HELP) || has_bare_h(&reader);
    if (wants_help || has(&reader, OPTION_VERSION)) {
        if (wants_help)
            print_help(options->command);
        else
            puts("janus " JANUS_VERSION);
        *code = EXIT_OK;
        return false;
    }
    take_command_as_file(options);
    const bool has_command = options->command != COMMAND_NONE;
    if (!has_command)
        options->command = implied_command(&reader);
    settle_entry(&reader);
    options->as_json = has(&reader, OPTION_JSON);
    options->as_plot = has(&reader, OPTION_PLOT);
    options->is_native = has(&reader, OPTION_NATIVE);
    options->as_library = has(&reader, OPTION_LIBRARY);
    options->only_checks = has(&reader, OPTION_CHECK);
    options->inverts = has(&reader, OPTION_INVERT);
    options->waits_for_error = has(&reader, OPTION_ON_ERROR);
    if (options->command == COMMAND_LSP && options->files.count > 0)
        return !complain(EXIT_USAGE, "'lsp' takes no file; an editor starts it, and sends it text");
    if (options->command == COMMAND_LSP)
        add_word(&options->files, "-");
    return check_options(specs, COUNT_OF(specs), reader.given, 1U << options->command,
                         commands[options->command].name) &&
           check_files(options, has_command);
}

bool options_read_for_page(Options *options, int argc, char **argv)
{
    *options = no_options;
    Reader reader = {options, 0};
    if (!read_arguments(argc, argv, specs, COUNT_OF(specs), take, &reader))
        return false;
    if (has(&reader, OPTION_HELP) || has_bare_h(&reader)) {
        print_options(specs, COUNT_OF(specs), PAGE);
        return false;
    }
    if (!check_options(specs, COUNT_OF(specs), reader.given, PAGE, "playground"))
        return false;
    if (options->command != COMMAND_NONE || options->files.count > 0)
        return !complain(EXIT_USAGE, "'%s' is no option; --help lists them",
                         options->files.count ? options->files.items[0]
                                              : commands[options->command].name);
    settle_entry(&reader);
    return true;
}

void options_release(Options *options)
{
    free(options->files.items);
    free(options->companions.items);
    free(options->stores.items);
    free(options->settings.items);
    free(options->variations.items);
    free(options->assumptions.items);
    free(options->results.items);
}
