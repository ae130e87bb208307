/* The language cases and the shipped programs, on the interpreter, in both directions. */
#include <string.h>

#include "suites.h"
#include "support/case.h"

static void expect_error(const Case *each, Ran ran)
{
    const char *line = first_error(ran.err);
    EXPECT(ran.code == 1 && line, "%s: exit code %d\n%s", each->path, ran.code, ran.err);
    line = formatted("%.*s", (int)strcspn(line, "\n"), line);
    EXPECT(strstr(line, formatted("case.ja:%d:", each->error_line)) && strstr(line, each->error),
           "%s:\n%s", each->path, ran.err);
}

static void expect_round_trip(const Case *each)
{
    const char *const run = formatted("janus case.ja %s", each->flags);
    const Ran ran = shell("%s --backward --store final --save start && %s --store start --save "
                          "again && cmp final again",
                          run, run);
    EXPECT(ran.code == 0, "%s, backward and forward again:\n%s", each->path, ran.err);
}

START_TEST(case_on_the_interpreter)
{
    const Case each = read_case(_i);
    const Ran ran = shell("janus case.ja %s --save final", each.flags);
    const bool states_output = *each.out || strstr(each.path, "cases/");
    EXPECT(!states_output || strcmp(ran.out, each.out) == 0, "%s printed\n%s%s", each.path, ran.out,
           ran.err);
    EXPECT(strstr(ran.err, each.says), "%s:\n%s", each.path, ran.err);
    if (each.error_line) {
        expect_error(&each, ran);
    } else {
        EXPECT(ran.code == 0 && (*each.says || *ran.err == '\0'), "%s:\n%s", each.path, ran.err);
        expect_round_trip(&each);
        const Ran again = shell("janus -i case.ja | janus -i - | janus - %s", each.flags);
        EXPECT(strcmp(again.out, ran.out) == 0, "%s, inverted twice:\n%s%s", each.path, again.out,
               again.err);
    }
}
END_TEST

void add_case_tests(TCase *tests)
{
    tcase_add_loop_test(tests, case_on_the_interpreter, 0, count_cases());
}
