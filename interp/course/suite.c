/* Reads the tests by themselves, so that no submission has a say in which tests there are. */
#include "base/text.h"
#include "course/mark.h"

/* Stands between the loader and the session's own includer, and counts. */
static JanusFile count_include(void *context, const char *path)
{
    Suite *suite = context;
    const JanusOptions *options = &suite->janus->options;
    suite->include_count++;
    return options->include(options->context, path);
}

bool suite_open(Suite *suite, Janus *janus)
{
    *suite = (Suite){janus};
    if (janus->loader.include) {
        janus->loader.include = count_include;
        janus->loader.context = suite;
    }
    if (!session_check(janus))
        return false;
    suite->name_count = janus->names.count;
    const Program *program = janus->program;
    for (size_t i = 0; i < program->procedures.count; i++)
        if (starts_with(program->procedures.items[i].ast->name->text, "test_"))
            VECTOR_PUSH(&janus->heap, suite->tests, &program->procedures.items[i]);
    if (suite->tests.count > 0)
        return true;
    diagnose(&janus->errors, SEVERITY_ERROR, program->source, (Span){0},
             "there are no tests: no procedure has a name that starts with 'test_'");
    diagnostics_note(&janus->errors, "the tests come first: janus test TESTS.ja SUBMISSION.ja");
    return false;
}
