/* janus.h, as a client uses it. */
#include <string.h>

#include "suites.h"
#include "support/generator.h"
#include "support/loaded.h"

static const char PROGRAM[] =
    "procedure twice(int x) x *= 2\n"
    "procedure shift(u8 a[], u8 by') iterate int i = 0 to size(a) - 1 a[i] += by' end\n"
    "procedure spin(int x) from x = 0 loop x += 1 until x < 0\n"
    "procedure talk(stack s) push(7, s) show(s)\n"
    "procedure main() int x = 4 call twice(x)\n";

static void expect_status(Janus *janus, JanusStatus found, JanusStatus expected,
                          const char *message)
{
    ck_assert_int_eq(found, expected);
    EXPECT(strstr(janus_message(janus), message), "%s", janus_message(janus));
}

START_TEST(values_go_in_and_come_out)
{
    Janus *janus = load_program(PROGRAM, (JanusOptions){0}, NULL);
    int64_t x = 0;
    int64_t cells[3] = {1, 2, 255};
    ck_assert(janus_call(janus, "twice") == JANUS_OK && janus_get(janus, "x", &x) == JANUS_OK);
    ck_assert_int_eq(x, 8);
    ck_assert(janus_set(janus, "x", INT64_MIN) == JANUS_OK &&
              janus_uncall(janus, "twice") == JANUS_OK);
    ck_assert(janus_get(janus, "x", &x) == JANUS_OK && x == INT64_MIN / 2);
    ck_assert(janus_set_array(janus, "a", cells, 3) == JANUS_OK &&
              janus_set(janus, "by'", 3) == JANUS_OK);
    ck_assert(janus_call(janus, "shift") == JANUS_OK &&
              janus_get_array(janus, "a", cells, 3) == JANUS_OK);
    ck_assert(cells[0] == 4 && cells[1] == 5 && cells[2] == 2);
    ck_assert(janus_count(janus, "a") == 3 && janus_count(janus, "nothing") == 0);
    janus_close(janus);
}
END_TEST

START_TEST(mistakes_are_explained_and_lose_nothing)
{
    Janus *janus = load_program(PROGRAM, (JanusOptions){0}, NULL);
    int64_t x = 0;
    expect_status(janus, janus_load(janus, "again", "", 0), JANUS_MISUSE, "only one program");
    expect_status(janus, janus_get(janus, "x", &x), JANUS_ERROR, "has no 'x'");
    expect_status(janus, janus_call(janus, "twise"), JANUS_ERROR, "did you mean 'twice'");
    expect_status(janus, janus_set_array(janus, "x", &x, 0), JANUS_ERROR, "from 1 to");
    janus_set(janus, "x", INT64_MAX);
    expect_status(janus, janus_uncall(janus, "twice"), JANUS_ERROR,
                  "test.ja:1:24: error: the division leaves");
    ck_assert(janus_get(janus, "x", &x) == JANUS_OK && x == INT64_MAX);
    ck_assert(janus_call(janus, "twice") == JANUS_OK);
    expect_status(janus, janus_get(janus, "x", &x), JANUS_ERROR, "beyond 64 bits");
    expect_status(janus, janus_get_array(janus, "x", &x, 2), JANUS_ERROR, "has 1 cells, not 2");
    ck_assert(janus_call(janus, "talk") == JANUS_OK);
    expect_status(janus, janus_get(janus, "s", &x), JANUS_ERROR, "is a stack");
    ck_assert_str_eq(store_text(janus), "s = <7]\nx = 18446744073709551614\n");
    janus_close(janus);

    janus = janus_open(NULL);
    expect_status(janus, janus_call(janus, "main"), JANUS_MISUSE, "no program");
    expect_status(janus, janus_load(janus, "bad.ja", "procedure main() x", 18), JANUS_ERROR,
                  "bad.ja:1:");
    expect_status(janus, janus_call(janus, "main"), JANUS_ERROR, "bad.ja:1:");
    janus_close(janus);
}
END_TEST

START_TEST(wrong_options_are_refused)
{
    static const JanusOptions wrong[] = {
        {.bits = 8, .prime = "7"}, {.prime = "9"}, {.max_bits = 5}, {.bits = 1U << 30}};
    Janus *janus = janus_open(&wrong[_i]);
    expect_status(janus, janus_load(janus, "test.ja", PROGRAM, sizeof PROGRAM - 1), JANUS_MISUSE,
                  "error");
    janus_close(janus);
}
END_TEST

static bool refuse_text(void *context, const char *text, size_t length)
{
    (void)text;
    (void)length;
    return refuse_to_go_on(context);
}

START_TEST(the_client_can_stop_a_run)
{
    Janus *janus = load_program(
        PROGRAM, (JanusOptions){.keep_going = refuse_to_go_on, .print = refuse_text}, NULL);
    janus_set(janus, "x", 0);
    expect_status(janus, janus_call(janus, "spin"), JANUS_STOPPED, "test.ja:3:");
    expect_status(janus, janus_call(janus, "talk"), JANUS_WRITE_FAILED, "could not be written");
    expect_status(janus, janus_write_store(janus, JANUS_JSON, refuse_text, NULL),
                  JANUS_WRITE_FAILED, "written");
    janus_close(janus);
}
END_TEST

/* The second entry makes `both` alias its parameters, after it was compiled without that check. */
START_TEST(a_new_entry_outdates_old_code)
{
    static const char text[] = "procedure both(int p[], int q[]) p[0] += q[0]\n"
                               "procedure rows(int m[]) call both(m[0], m[0])\n"
                               "procedure main() int p[1] int q[1] int m[1] call both(p, q) if "
                               "false then call rows(m) fi false";
    Janus *janus = load_program(text, (JanusOptions){0}, NULL);
    ck_assert(janus_call(janus, "both") == JANUS_OK);
    ck_assert(janus_read_store(janus, "m", "m = {{1}}", 9) == JANUS_OK);
    expect_status(janus, janus_call(janus, "rows"), JANUS_ERROR, "the same cell");
    janus_close(janus);
}
END_TEST

/* Under the sanitizers, this shows that memory may end at any allocation. */
START_TEST(memory_may_run_out_anywhere)
{
    enum { STEP = 997 };
    const RandomProgram program = random_program((uint64_t)_i, 1000);
    JanusOptions options = program.options;
    JanusStatus status = JANUS_NO_MEMORY;
    for (options.max_memory = 1; status == JANUS_NO_MEMORY; options.max_memory += STEP) {
        Janus *janus = janus_open(&options);
        janus_load(janus, "test.ja", program.text, strlen(program.text));
        status = janus_call(janus, "main");
        EXPECT((status == JANUS_NO_MEMORY) ==
                   (strstr(janus_message(janus), "out of memory") != NULL),
               "%s", janus_message(janus));
        janus_close(janus);
    }
    ck_assert_uint_gt(options.max_memory, (uint64_t)10 * STEP);
}
END_TEST

START_TEST(a_cell_takes_eight_bytes)
{
    enum { CELLS = 1000000, SLACK = 100000 };
    Janus *janus = load_program(
        formatted("procedure main() int a[%d] iterate int i = 0 to size(a) - 1 a[i] += i end",
                  CELLS),
        (JanusOptions){.max_memory = 8 * CELLS + SLACK}, NULL);
    ck_assert_int_eq(janus_call(janus, "main"), JANUS_OK);
    janus_close(janus);
}
END_TEST

void add_library_tests(TCase *tests)
{
    tcase_add_test(tests, values_go_in_and_come_out);
    tcase_add_test(tests, mistakes_are_explained_and_lose_nothing);
    tcase_add_loop_test(tests, wrong_options_are_refused, 0, 4);
    tcase_add_test(tests, the_client_can_stop_a_run);
    tcase_add_test(tests, a_new_entry_outdates_old_code);
    tcase_add_loop_test(tests, memory_may_run_out_anywhere, 0, 3);
    tcase_add_test(tests, a_cell_takes_eight_bytes);
}
