/* The marks of a class: as text, as JSON and as CSV. */
#include <inttypes.h>
#include <string.h>

#include "base/harmless.h"
#include "base/text.h"
#include "course/mark.h"
#include "course/table.h"

const char *grade_name(Grade grade)
{
    static const char *const names[] = {"proved", "passed", "failed", "timeout", "error"};
    return names[grade];
}

static bool is_good(const Mark *mark)
{
    return mark->grade == GRADE_PROVED || mark->grade == GRADE_PASSED;
}

static size_t test_count(const Sheet *sheet)
{
    return sheet->suite->tests.count;
}

static const Mark *marks_of(const Sheet *sheet, size_t submission)
{
    return &sheet->marks[submission * test_count(sheet)];
}

static size_t count_good(const Mark *marks, size_t count)
{
    size_t good = 0;
    for (size_t i = 0; i < count; i++)
        good += is_good(&marks[i]);
    return good;
}

bool sheet_is_clean(const Sheet *sheet)
{
    const size_t count = sheet->count * test_count(sheet);
    return count_good(sheet->marks, count) == count;
}

const char *mark_explanation(const Mark *mark)
{
    return mark->texts[mark->texts[MARK_REPORT] ? MARK_REPORT : MARK_MESSAGE];
}

/* An error in the file is the same for every test, and is explained only once. */
static bool repeats_error(const Mark *marks, size_t test)
{
    for (size_t i = 0; i < test && marks[test].grade == GRADE_ERROR; i++)
        if (marks[i].grade == GRADE_ERROR &&
            strcmp(mark_explanation(&marks[i]), mark_explanation(&marks[test])) == 0)
            return true;
    return false;
}

/* One submission */

/* The indent keeps a submission's own text from looking like a result. */
static void write_indented(Buffer *out, const char *text)
{
    while (*text) {
        const size_t length = strcspn(text, "\n");
        buffer_printf(out, "    %.*s\n", (int)length, text);
        text += length + (text[length] == '\n');
    }
}

static void write_list(Buffer *out, const Sheet *sheet)
{
    for (size_t i = 0; i < test_count(sheet); i++) {
        const Mark *mark = &sheet->marks[i];
        buffer_printf(out, "%-8s %s", grade_name(mark->grade), test_name(sheet->suite, i));
        if (mark->grade == GRADE_PASSED)
            buffer_printf(out, ", on %" PRIu64 " sample%s", mark->samples, plural(mark->samples));
        if (mark->texts[MARK_INPUT])
            buffer_printf(out, ", with %s", mark->texts[MARK_INPUT]);
        buffer_add(out, "\n");
        if (!is_good(mark) && !repeats_error(sheet->marks, i))
            write_indented(out, mark_explanation(mark));
    }
}

/* Several submissions */

static void tabulate(Buffer *out, const Sheet *sheet, TableWriter *write)
{
    const size_t columns = 1 + test_count(sheet);
    Table table = {{out->heap}, columns, .text_columns = columns};
    table_add(&table, "file");
    for (size_t i = 0; i < test_count(sheet); i++)
        table_add(&table, "%s", test_name(sheet->suite, i));
    for (size_t i = 0; i < sheet->count; i++) {
        table_add(&table, "%s", sheet->names[i]);
        for (size_t j = 0; j < test_count(sheet); j++)
            table_add(&table, "%s", grade_name(marks_of(sheet, i)[j].grade));
    }
    write(out, &table);
}

static void write_remark(Buffer *out, const Mark *mark, const char *test)
{
    buffer_printf(out, "    %s: %s", test, grade_name(mark->grade));
    if (mark->texts[MARK_INPUT])
        buffer_printf(out, ", with %s", mark->texts[MARK_INPUT]);
    buffer_add(out, "\n        ");
    if (mark->texts[MARK_FILE])
        buffer_printf(out, "%s:%" PRIu32 ": ", mark->texts[MARK_FILE], mark->line);
    buffer_printf(out, "%s\n", mark->texts[MARK_MESSAGE]);
}

/* The table comes last, where it stays on the screen. */
static void write_class(Buffer *out, const Sheet *sheet)
{
    size_t clean = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        const Mark *marks = marks_of(sheet, i);
        if (count_good(marks, test_count(sheet)) == test_count(sheet)) {
            clean++;
            continue;
        }
        write_harmless(out, sheet->names[i], "", SIZE_MAX);
        buffer_add(out, ":\n");
        for (size_t j = 0; j < test_count(sheet); j++)
            if (!is_good(&marks[j]) && !repeats_error(marks, j))
                write_remark(out, &marks[j], test_name(sheet->suite, j));
    }
    buffer_add(out, clean < sheet->count ? "\n" : "");
    tabulate(out, sheet, table_write);
    buffer_printf(out, "%zu of %zu submissions met every test.\n", clean, sheet->count);
}

void write_sheet(Buffer *out, const Sheet *sheet)
{
    (sheet->count == 1 ? write_list : write_class)(out, sheet);
}

void write_sheet_as_csv(Buffer *out, const Sheet *sheet)
{
    tabulate(out, sheet, table_write_csv);
}

/* JSON */

static void write_member(Buffer *out, const char *key, const char *text)
{
    if (text == NULL)
        return;
    buffer_printf(out, ", \"%s\": ", key);
    write_json_string(out, text);
}

static void write_mark(Buffer *out, const char *file, const char *test, const Mark *mark)
{
    buffer_add(out, "{\"file\": ");
    write_json_string(out, file);
    write_member(out, "test", test);
    write_member(out, "result", grade_name(mark->grade));
    if (mark->grade == GRADE_PASSED)
        buffer_printf(out, ", \"samples\": %" PRIu64, mark->samples);
    if (mark->texts[MARK_INPUT_JSON])
        buffer_printf(out, ", \"input\": %s", mark->texts[MARK_INPUT_JSON]);
    write_member(out, "error", mark->texts[MARK_MESSAGE]);
    write_member(out, "error_file", mark->texts[MARK_FILE]);
    if (mark->line > 0)
        buffer_printf(out, ", \"line\": %" PRIu32, mark->line);
    write_member(out, "report", mark->texts[MARK_REPORT]);
    buffer_add(out, "}");
}

void write_sheet_as_json(Buffer *out, const Sheet *sheet)
{
    buffer_add(out, "[");
    for (size_t i = 0; i < sheet->count; i++) {
        for (size_t j = 0; j < test_count(sheet); j++) {
            buffer_add(out, i + j > 0 ? ",\n " : "");
            write_mark(out, sheet->names[i], test_name(sheet->suite, j), &marks_of(sheet, i)[j]);
        }
    }
    buffer_add(out, "]\n");
}
