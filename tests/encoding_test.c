/* However a program, a store or a signal was saved, it gives the clean file's result. */
#include <string.h>

#include "suites.h"
#include "support/loaded.h"

/* Each is a filter from UTF-8. */
static const char *const savings[] = {
    "cat",
    "{ printf '\\357\\273\\277'; cat; }",
    "{ printf '\\377\\376'; iconv -f UTF-8 -t UTF-16LE; }",
    "{ printf '\\376\\377'; iconv -f UTF-8 -t UTF-16BE; }",
    "iconv -f UTF-8 -t UTF-16LE",
    "iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t UTF-32",
    "iconv -f UTF-8 -t LATIN1",
    "awk '{ printf \"%s\\r\\n\", $0 }'",
    "awk '{ printf \"%s\\r\\n\", $0 }' | iconv -f UTF-8 -t UTF-16",
    "tr '\\n' '\\r'",
    "tr ' ' '\\t'",
    "sed \"s/ /$(printf '\\302\\240')/g\"",
    "tr ' ' '\\240'",
    "printf %s \"$(cat)\"",
};

static void save(const char *name, const char *text, const char *saving)
{
    write_text("clean", text);
    ck_assert_int_eq(shell("(%s) < clean > %s", saving, name).code, 0);
}

START_TEST(programs_and_stores)
{
    save("p.ja",
         "// S\u00F8ren's\nprocedure main()\n  int \u00E6ble\n  int a[2]\n  print(\"bl\u00E5\")\n  "
         "\u00E6ble += a[1]\n",
         savings[_i]);
    save("s.store", "// v\u00E6rdi\n\u00E6ble = 1\na[2] = {3, 4}\n", savings[_i]);
    const Ran ran = shell("janus p.ja --store s.store");
    ck_assert_str_eq(ran.err, "");
    ck_assert_str_eq(ran.out, "bl\u00E5\na[2] = {3, 4}\n\u00E6ble = 5\n");
}
END_TEST

START_TEST(columns_count_characters)
{
    save("p.ja", "procedure main()\n\n int \u00E6\u00F8\u00E5 = 1 / 0\n", savings[_i]);
    ck_assert_ptr_nonnull(strstr(shell("janus p.ja").err, "p.ja:3:12: error: division by zero"));
}
END_TEST

/* Long enough that characters and line ends straddle the reader's chunks. */
START_TEST(signals_and_spectra)
{
    Buffer signal = {.heap = test_heap()};
    Buffer clean = {.heap = test_heap()};
    buffer_add(&signal, "M\u00E5ling\nre; im\n");
    for (int i = 0; i < 3000; i++) {
        buffer_printf(&signal, "%d; %d,0 # \u00E5\n", i * 37 % 1001, -i);
        buffer_printf(&clean, "%d,%d\n", i * 37 % 1001, -i);
    }
    save("signal.txt", signal.text, savings[_i]);
    save("spectrum.csv", shell("janus-fft forward signal.txt --size 64 -o -").out, savings[_i]);
    const Ran ran = shell("janus-fft inverse spectrum.csv -o -");
    ck_assert_str_eq(ran.err, "");
    ck_assert(strcmp(ran.out, clean.text) == 0);
}
END_TEST

void add_encoding_tests(TCase *tests)
{
    tcase_add_loop_test(tests, programs_and_stores, 0, COUNT_OF(savings));
    tcase_add_loop_test(tests, columns_count_characters, 0, COUNT_OF(savings));
    tcase_add_loop_test(tests, signals_and_spectra, 0, COUNT_OF(savings));
}
