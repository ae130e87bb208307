/* Builds one program from the tests and a submission. The language already leaves out a
 * submission's `main`, refuses a second procedure, struct or constant of one name, and takes an
 * `assume` outside the test as an assertion. This file closes three other ways to change a test:
 *
 * - A submission cannot replace a file of the tests, since all their files are loaded first.
 * - It may not define a constant or a struct that the tests mention and leave undefined.
 * - It cannot give a test's array more dimensions, since the ranks come from the tests alone. */
#include "course/join.h"

/* These limits are smaller than those of a run, since a whole class is marked at once. */
enum {
    USUAL_MAX_MEMORY = 1 << 28,
    USUAL_MAX_DEPTH = 1000000,
    USUAL_MAX_CELLS = 1 << 22,
    USUAL_MAX_BITS = 1 << 22,
};

static const char *identity_of_tests(const Suite *suite)
{
    const char *const identity = suite->janus->loader.files.items->identity;
    return identity ? identity : "the tests";
}

/* The loader asks for the includes of the tests first. All those files have been added already, so
 * each gets the identity of the first file, and the loader skips it as a repeat. */
static JanusFile include(void *context, const char *path)
{
    Joint *joint = context;
    const Submission *submission = joint->submission;
    if (joint->include_count++ < joint->suite->include_count)
        return (JanusFile){.identity = identity_of_tests(joint->suite)};
    return submission && submission->include
               ? submission->include(submission->context, path)
               : (JanusFile){.problem = "no files can be included here"};
}

static uint64_t given_or(uint64_t given, uint64_t usual)
{
    return given ? given : usual;
}

void joint_init(Joint *joint)
{
    JanusOptions options = joint->suite->janus->options;
    options.max_memory = given_or(options.max_memory, USUAL_MAX_MEMORY);
    options.max_depth = given_or(options.max_depth, USUAL_MAX_DEPTH);
    options.max_cells = given_or(options.max_cells, USUAL_MAX_CELLS);
    options.max_bits = given_or(options.max_bits, USUAL_MAX_BITS);
    options.print = NULL;
    options.keep_going = NULL;
    options.include = include;
    options.context = joint;
    session_init(&joint->janus, &options);
    session_give_input(&joint->janus, joint->conditions->input);
}

bool joint_is_trusted(const Joint *joint, Span span)
{
    const Source *source = joint->janus.program->source;
    return source_file(source, span.start) <
           source->files.items + joint->suite->janus->loader.files.count;
}

static bool add_files(Joint *joint)
{
    const Loader *tests = &joint->suite->janus->loader;
    const Submission *submission = joint->submission;
    bool ok = session_configure(&joint->janus);
    for (size_t i = 0; ok && i < tests->files.count; i++) {
        const SourceFile *file = &tests->source->files.items[i];
        ok = session_add_file(&joint->janus, file->name,
                              (JanusFile){tests->source->text + file->span.start,
                                          file->span.end - file->span.start,
                                          .identity = i ? tests->files.items[i].identity
                                                        : identity_of_tests(joint->suite)});
    }
    if (ok && submission && submission->file.problem)
        return session_fail(&joint->janus, "cannot read the file: %s", submission->file.problem);
    return ok && (submission == NULL ||
                  session_add_file(&joint->janus, submission->name, submission->file));
}

static const Diagnostic *first_error(const Diagnostics *diagnostics)
{
    Diagnostic *const *diagnostic = diagnostics->list.items;
    while ((*diagnostic)->severity != SEVERITY_ERROR)
        diagnostic++;
    return *diagnostic;
}

/* Definitions */

static bool has_variable(const Program *program, const Name *name)
{
    for (size_t i = 0; i < program->routines.count; i++)
        for (size_t j = 0; j < program->routines.items[i]->variables.count; j++)
            if (written_name(program->routines.items[i]->variables.items[j]) == name)
                return true;
    return false;
}

/* Whether the tests mention the name, but have no constant and no variable of that name. */
static bool is_left_open(const Suite *suite, const Name *foreign)
{
    const Name *name = session_name(suite->janus, foreign->text);
    const Program *program = suite->janus->program;
    return name->id < suite->name_count && !meaning_of(program, name).constant &&
           !has_variable(program, name);
}

static const Diagnostic *check_definition(Joint *joint, const Name *name, Span span)
{
    Janus *janus = &joint->janus;
    if (joint_is_trusted(joint, span) || !is_left_open(joint->suite, name))
        return NULL;
    return diagnose(&janus->errors, SEVERITY_ERROR, janus->program->source, span,
                    "the tests use the name '%s', so a submission may not define it", name->text);
}

static const Diagnostic *check_definitions(Joint *joint)
{
    const AstProgram *ast = joint->janus.ast;
    const Diagnostic *error = NULL;
    for (const AstDefine *next = ast->defines.first; next && !error; next = next->next)
        error = check_definition(joint, next->name, next->name_span);
    for (const AstStruct *next = ast->structs.first; next && !error; next = next->next)
        error = check_definition(joint, next->name, next->name_span);
    return error;
}

/* Faults in the test */

/* The routines of the tests that a test reaches. */
typedef struct Reach {
    Joint *joint;
    bool *is_reached; /* by a routine's index */
    VECTOR(const Routine *) pending;
} Reach;

static void reach_routine(Reach *reach, const Routine *routine)
{
    if (reach->is_reached[routine->index] || !joint_is_trusted(reach->joint, routine->span))
        return;
    reach->is_reached[routine->index] = true;
    VECTOR_PUSH(&reach->joint->janus.heap, reach->pending, routine);
}

static const Diagnostic *find_fault_in_block(Reach *reach, Block block)
{
    const Diagnostic *fault = NULL;
    for (uint32_t i = 0; i < block.count && !fault; i++) {
        const Stmt *stmt = &block.stmts[i];
        if (stmt->kind == STMT_CALL) {
            reach_routine(reach, stmt->call.callee);
        } else if (stmt->kind == STMT_ASSERT && stmt->condition->kind == EXPR_FAULT) {
            fault = stmt->condition->fault;
        } else if (stmt->kind == STMT_IF || stmt->kind == STMT_LOOP) {
            fault = find_fault_in_block(reach, stmt->flow.first);
            fault = fault ? fault : find_fault_in_block(reach, stmt->flow.second);
        }
    }
    return fault;
}

/* Finds a faulty statement that the test can reach in the tests' own files, such as a call of a
 * procedure that the submission lacks, or has with other parameters. */
static const Diagnostic *find_fault(Joint *joint, const Routine *test)
{
    Janus *janus = &joint->janus;
    Reach reach = {joint,
                   arena_allocate(&janus->arena, janus->program->routines.count, sizeof(bool))};
    const Diagnostic *fault = NULL;
    for (reach_routine(&reach, test); reach.pending.count > 0 && !fault;)
        fault = find_fault_in_block(&reach, VECTOR_POP(reach.pending)->bodies[FORWARD]);
    return fault;
}

/* The checker ignores a parameter's size that makes no sense, but a test must mean what it says. */
static const Diagnostic *check_sizes(Janus *janus, const Procedure *test, const Routine *routine)
{
    for (uint32_t i = 0; i < test->parameter_count; i++) {
        const AstDecl *parameter = test->parameters[i];
        if (routine->defaults[i] || parameter->sizes.count == 0 ||
            parameter->sizes.first->kind == AST_OPEN_SIZE)
            continue;
        return diagnose(&janus->errors, SEVERITY_ERROR, janus->program->source, parameter->span,
                        "each size of '%s' must be made of numbers, constants of the tests, and "
                        "integer parameters",
                        declared_name(parameter)->text);
    }
    return NULL;
}

const Diagnostic *joint_load(Joint *joint, size_t test, Procedure **found)
{
    Janus *janus = &joint->janus;
    if (!add_files(joint))
        return first_error(&janus->errors);
    if (!session_check(janus))
        return first_error(&janus->findings);
    const Diagnostic *error = check_definitions(joint);
    if (error)
        return error;

    const Procedure *alone = joint->suite->tests.items[test];
    Procedure *procedure =
        program_find(janus->program, session_name(janus, alone->ast->name->text));
    for (uint32_t i = 0; i < alone->parameter_count; i++)
        procedure->usual[i] = alone->usual[i];
    const Routine *routine = program_entry(janus->program, procedure, procedure->usual);
    if (routine == NULL) {
        session_fail(janus, "the submission calls the test itself, in too many ways");
        return first_error(&janus->errors);
    }
    *found = procedure;
    error = check_sizes(janus, procedure, routine);
    return error ? error : find_fault(joint, routine);
}
