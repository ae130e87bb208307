/* The interpreter, `janus run --native` and compiled programs against LuaJIT, as whole processes.
 * The cache starts empty, so the first round of --native includes the C compiler's time. */
#include <stdlib.h>
#include <unistd.h>

#include "bench/bench.h"
#include "bench/signal.h"
#include "host/file.h"

enum { LUAJIT, INTERPRETED, NATIVE, COMPILED, CONTENDERS };

/* These runs are so short that one busy second of the machine could spoil all ROUNDS of them. */
enum { SHORT_ROUNDS = 4 * ROUNDS };

static void race(Mean means[CONTENDERS], const char *name, Contender contenders[CONTENDERS],
                 size_t rounds)
{
    measure(contenders, CONTENDERS, rounds);
    const double rival = contenders[LUAJIT].seconds[0];
    printf("%-16s %9.1f", name, 1000 * rival);
    for (int i = INTERPRETED; i < CONTENDERS; i++)
        if (contenders[i].command[0])
            printf(" %12.2f", mean_add(&means[i], rival / contenders[i].seconds[0]));
        else
            printf(" %12s", "");
    printf(" %10.1f %10.0f\n", 1000 * contenders[NATIVE].seconds[0],
           1000 * contenders[NATIVE].first_seconds);
    fflush(stdout);
}

/* Most twins for Lua 5.4 serve LuaJIT too. */
static void race_workload(const Bench *bench, Mean means[CONTENDERS], const char *name,
                          size_t rounds)
{
    const Path program = path_in("tests/bench", name, ".ja");
    const Path own_twin = path_in("tests/bench/luajit", name, ".lua");
    const Path twin =
        access(own_twin.text, F_OK) == 0 ? own_twin : path_in("tests/bench", name, ".lua");
    const Path compiled = path_in(bench->build, "tests/bench/compiled-", name);
    Contender contenders[] = {{{"luajit", twin.text}},
                              {{bench->janus.text, program.text}},
                              {{bench->janus.text, program.text, "--native"}},
                              {{compiled.text}}};
    race(means, name, contenders, rounds);
}

static void write_fft_store(const char *path, const char *log2_size, const char *round_trips)
{
    Output output;
    if (!output_open(&output, path))
        exit(EXIT_USAGE);
    const Tables tables = tables_new((size_t)1 << strtol(log2_size, NULL, 10), FIXPOINT);
    fprintf(output.stream, "log2N = %s\nrounds = %s\n", log2_size, round_trips);
    write_array(output.stream, "tangents", tables.tangents, tables.size / 4);
    write_array(output.stream, "sines", tables.sines, tables.size / 4);
    tables_free(tables);
    if (!output_commit(&output))
        exit(EXIT_USAGE);
}

/* A compiled program reads no store, so it sits this one out. */
static void race_fft(const Bench *bench, Mean means[CONTENDERS], const char *log2_size,
                     const char *round_trips)
{
    const char *const program = "tests/bench/round_trips.ja";
    const Path store = path_in(bench->build, "tests/bench/round_trips", ".store");
    write_fft_store(store.text, log2_size, round_trips);
    Contender contenders[CONTENDERS] = {
        {{"luajit", "tests/bench/luajit/fft.lua", log2_size, round_trips, "untimed"}},
        {{bench->janus.text, program, "--call=round_trips", "--store", store.text}},
        {{bench->janus.text, program, "--call=round_trips", "--store", store.text, "--native"}}};
    char name[32];
    snprintf(name, sizeof name, "fft 2^%s, %s x", log2_size, round_trips);
    race(means, name, contenders, ROUNDS);
}

void race_luajit(const Bench *bench)
{
    Mean means[CONTENDERS] = {{0}};
    printf("\nSpeed against LuaJIT\n%-16s %9s %12s %12s %12s %10s %10s\n", "Workload", "LuaJIT ms",
           "interpreted", "--native", "compiled", "native ms", "first run");
    for (size_t i = 0; i < COUNT_OF(workloads); i++)
        race_workload(bench, means, workloads[i], SHORT_ROUNDS);
    race_fft(bench, means, "16", "20");
    printf("%-26s %12.2f %12.2f %12.2f\n", "Geometric mean", mean_value(means[INTERPRETED]),
           mean_value(means[NATIVE]), mean_value(means[COMPILED]));
    race_workload(bench, means, "start", START_ROUNDS / 10);
}
