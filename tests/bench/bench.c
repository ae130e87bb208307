/* `make bench`. Run from the top of the repository; docs/performance.md has the method. */
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/vector.h"
#include "bench/measure.h"
#include "bench/signal.h"
#include "host/file.h"

enum { ROUNDS = 7, START_ROUNDS = 300, JANA_ROUNDS = 5, JANA_LOG2_SIZE = 10 };

typedef struct Path {
    char text[PATH_MAX];
} Path;

typedef struct Bench {
    const char *build;
    Path janus;
    double log_sum; /* of the speeds relative to Lua */
    double lowest;
    int count;
} Bench;

static Path path_in(const char *folder, const char *name, const char *extension)
{
    Path path;
    snprintf(path.text, sizeof path.text, "%s/%s%s", folder, name, extension);
    return path;
}

static void print_row(Bench *bench, const char *name, const Contender *janus, const Contender *lua,
                      int part)
{
    printf("%-24s %9.3f %6.1f", name, 1000 * janus->seconds[part], janus->megabytes);
    if (lua->command[0]) {
        const double speed = lua->seconds[part] / janus->seconds[part];
        printf(" %9.3f %6.1f %8.2f", 1000 * lua->seconds[part], lua->megabytes, speed);
        bench->log_sum += log(speed);
        bench->lowest = fmin(bench->lowest, speed);
        bench->count++;
    }
    puts("");
    fflush(stdout);
}

static void run_workload(Bench *bench, const char *name, bool has_twin, size_t rounds)
{
    const Path program = path_in("tests/bench", name, ".ja");
    const Path twin = path_in("tests/bench", name, ".lua");
    Contender pair[] = {{{bench->janus.text, program.text}},
                        {{has_twin ? "lua5.4" : NULL, twin.text}}};
    measure(pair, COUNT_OF(pair), rounds);
    print_row(bench, name, &pair[0], &pair[1], 0);
}

enum { LIBRARY, LUA, TWIN, WORDS, UNBOUNDED, FFT_CONTENDERS };

typedef struct FftRun {
    const char *log2_size, *repeats;
    Contender contenders[FFT_CONTENDERS];
} FftRun;

static void run_fft(Bench *bench, FftRun *run)
{
    static const char *const drivers[] = {
        [LIBRARY] = "library", [TWIN] = "twin", [WORDS] = "words", [UNBOUNDED] = "unbounded"};
    Path paths[FFT_CONTENDERS];
    for (int i = 0; i < FFT_CONTENDERS; i++) {
        paths[i] = path_in(bench->build, "tests/bench/fft-", drivers[i] ? drivers[i] : "");
        run->contenders[i] =
            i == LUA ? (Contender){{"lua5.4", "tests/bench/fft.lua", run->log2_size, run->repeats}}
                     : (Contender){{paths[i].text, run->log2_size, run->repeats}};
    }
    measure(run->contenders, FFT_CONTENDERS, ROUNDS);
    for (int part = 0; part < 2; part++) {
        char name[32];
        snprintf(name, sizeof name, "fft 2^%s %s", run->log2_size, part ? "backward" : "forward");
        print_row(bench, name, &run->contenders[LIBRARY], &run->contenders[LUA], part);
    }
}

static void print_against_twin(const FftRun *run)
{
    const Contender *all = run->contenders;
    const double log2_size = strtod(run->log2_size, NULL);
    printf("2^%-4s %12.1f %12.1f %12.1f %12.2f %14.1f\n", run->log2_size,
           all[LIBRARY].seconds[0] / all[TWIN].seconds[0],
           all[WORDS].seconds[0] / all[TWIN].seconds[0],
           all[UNBOUNDED].seconds[0] / all[TWIN].seconds[0],
           all[LIBRARY].seconds[1] / all[LIBRARY].seconds[0],
           1e9 * all[LIBRARY].seconds[0] / (exp2(log2_size) * log2_size));
}

static void compare_with_c(const Bench *bench)
{
    const Path trivial = path_in(bench->build, "tests/bench/trivial", "");
    Contender pair[] = {{{bench->janus.text, "tests/bench/start.ja"}}, {{trivial.text}}};
    measure(pair, COUNT_OF(pair), START_ROUNDS);
    printf("\nStarting and ending takes %.2f times as long as for a trivial C program.\n",
           pair[0].seconds[0] / pair[1].seconds[0]);
}

static void write_array(FILE *stream, const char *name, const int64_t *values, size_t count)
{
    fprintf(stream, "int %s[%zu] = ", name, count);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s%" PRId64, i ? ", " : "{", values[i]);
    fputs("}\n", stream);
}

/* Jana reads no store, so this is the FFT's procedures with a new main. */
static void write_fft_program(const char *source, const char *path)
{
    size_t length = 0;
    char *text = read_file(source, INT_MAX, &length);
    Output output;
    if (text == NULL || !output_open(&output, path))
        exit(EXIT_USAGE);
    text = resize_or_exit(text, length + 1, 1);
    text[length] = '\0';
    const char *const main = strstr(text, "procedure main");
    const char *const after = main ? strstr(main, "\nprocedure") : NULL;
    const SampleBlock block = bench_signal(JANA_LOG2_SIZE);
    const Tables tables = tables_new(block.size, FIXPOINT);
    fprintf(output.stream, "%.*s%s\nprocedure main()\n", main ? (int)(main - text) : INT_MAX, text,
            after ? after : "");
    write_array(output.stream, "reals", block.reals, block.size);
    write_array(output.stream, "imags", block.imags, block.size);
    write_array(output.stream, "tangents", tables.tangents, block.size / 4);
    write_array(output.stream, "sines", tables.sines, block.size / 4);
    fprintf(output.stream,
            "int log2N = %d\nint p = %d\ncall fft(log2N, reals, imags, tangents, sines, p)\n",
            JANA_LOG2_SIZE, FIXPOINT);
    if (!output_commit(&output))
        exit(EXIT_USAGE);
    tables_free(tables);
    block_free(block);
    free(text);
}

static void race_jana(const Bench *bench, const char *name, const char *program)
{
    Contender pair[] = {{{bench->janus.text, program}}, {{getenv("JANA"), program}}};
    measure(pair, COUNT_OF(pair), JANA_ROUNDS);
    print_row(&(Bench){0}, name, &pair[0], &pair[1], 0);
}

static void compare_with_jana(const Bench *bench)
{
    static const char *const workloads[] = {"million", "big_integers", "start"};
    const char *const sources[] = {"programs/fft.ja", getenv("FFT_PROGRAM")};
    const Path fft = path_in(bench->build, "tests/bench/fft_1024", ".ja");
    printf("\n%-24s %9s %6s %9s %6s %8s\n", "Whole process", "janus ms", "MB", "Jana ms", "MB",
           "speed");
    for (size_t i = 0; i < COUNT_OF(sources) && sources[i]; i++) {
        write_fft_program(sources[i], fft.text);
        race_jana(bench, i ? "FFT_PROGRAM, N = 1024" : "fft.ja, N = 1024", fft.text);
    }
    for (size_t i = 0; i < COUNT_OF(workloads); i++) {
        const Path program = path_in("tests/bench", workloads[i], ".ja");
        race_jana(bench, workloads[i], program.text);
    }
}

int main(int argc, char **argv)
{
    static const char *const workloads[] = {"arrays", "matrix", "recursion", "cipher", "stacks"};
    FftRun ffts[] = {{"10", "200"}, {"16", "4"}, {"20", "1"}};
    process_start("bench");
    if (argc != 2)
        return complain(EXIT_USAGE, "the usage is: bench BUILD");
    Bench bench = {argv[1], path_in(argv[1], "janus", ""), .lowest = INFINITY};
    printf("%-24s %9s %6s %9s %6s %8s\n", "Workload", "janus ms", "MB", "Lua ms", "MB", "speed");
    for (size_t i = 0; i < COUNT_OF(workloads); i++)
        run_workload(&bench, workloads[i], true, ROUNDS);
    run_workload(&bench, "big_integers", false, ROUNDS);
    run_workload(&bench, "start", true, START_ROUNDS);
    for (size_t i = 0; i < COUNT_OF(ffts); i++)
        run_fft(&bench, &ffts[i]);
    printf("Speed against Lua: geometric mean %.2f, lowest %.2f\n",
           exp(bench.log_sum / bench.count), bench.lowest);

    printf("\nThe FFT's time over the native twin's\n%-6s %12s %12s %12s %12s %14s\n", "N",
           "interpreted", "C, -m64", "C, unbounded", "uncall/call", "ns/(N log N)");
    for (size_t i = 0; i < COUNT_OF(ffts); i++)
        print_against_twin(&ffts[i]);
    compare_with_c(&bench);
    if (getenv("JANA"))
        compare_with_jana(&bench);
    return process_finish(EXIT_OK);
}
