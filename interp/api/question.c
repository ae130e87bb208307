/* Poses a Question: what varies, what is assumed, and what stays fixed. For `janus verify` that
 * comes from the texts of --vary and --assume, and for `janus test` from a procedure's heading. */
#include "api/question.h"

#include <string.h>

#include "api/fixtures.h"
#include "core/query.h"
#include "debug/variables.h"
#include "syntax/parse.h"

/* A part of an option's text. */
typedef struct Text {
    const char *start, *end;
} Text;

/* One --vary, cut into its parts: NAME[SIZE][SIZE]=RANGE. */
typedef struct Wish {
    const char *text;
    const Name *name;
    VECTOR(Text) sizes;
    const char *range; /* or NULL */
} Wish;

typedef struct Poser {
    Janus *janus;
    Question *question;
    VECTOR(Wish) wishes;
    const Variable *scope; /* the last variable that a Formula can name */
} Poser;

static Text trimmed(const char *start, const char *end)
{
    while (start < end && (*start == ' ' || *start == '\t'))
        start++;
    while (end > start && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    return (Text){start, end};
}

static bool malformed(Janus *janus, const char *text)
{
    return session_fail(janus, "--vary needs NAME, NAME=LOW..HIGH or NAME[SIZE], not '%s'", text);
}

/* The `]` that closes the `[` at the start of the text, or NULL. */
static const char *closing_bracket(const char *text)
{
    for (int depth = 0; *text; text++) {
        depth += (*text == '[') - (*text == ']');
        if (depth == 0)
            return text;
    }
    return NULL;
}

static bool read_wish(Poser *poser, const char *text)
{
    Janus *janus = poser->janus;
    const char *next = text + strcspn(text, "[=");
    const Text name = trimmed(text, next);
    Wish wish = {text, names_intern(&janus->names, name.start, (size_t)(name.end - name.start))};
    for (const char *end = NULL; *next == '[' && (end = closing_bracket(next)) != NULL;) {
        VECTOR_PUSH(&janus->heap, wish.sizes, trimmed(next + 1, end));
        next = end + 1 + strspn(end + 1, " \t");
    }
    wish.range = *next == '=' ? next + 1 : NULL;
    VECTOR_PUSH(&janus->heap, poser->wishes, wish);
    return (name.start < name.end && (*next == '=' || *next == '\0')) || malformed(janus, text);
}

/* Whether the name is the variable's own, or that of a struct which the variable is a leaf of. */
static bool covers(const Name *name, const Variable *variable)
{
    return name_covers(name->text, variable->name->text);
}

static bool has_parameter(const Routine *routine, const Name *name)
{
    for (uint32_t i = 0; routine && i < routine->parameter_count; i++)
        if (covers(name, routine->variables.items[i]))
            return true;
    return false;
}

/* Starting values */

/* Zero, with a size of 1 in each dimension that the type leaves open. The dimensions of a struct's
 * field come last, and are part of its type. */
static Value placeholder(Janus *janus, const Variable *variable, unsigned rank)
{
    const unsigned open = member_whole_rank(variable->member, rank);
    int64_t *sizes = arena_allocate(&janus->arena, rank, sizeof *sizes);
    for (unsigned i = 0; i < rank; i++)
        sizes[i] =
            i < open ? 1 : variable->member.record->leaves[variable->member.leaf].sizes[i - open];
    return value_new(&janus->types, variable->type, rank, sizes);
}

/* An array that is given its sizes here needs no starting value from anywhere else. */
static void reserve_arrays(Janus *janus, const Routine *routine, const Wish *wish)
{
    for (uint32_t i = 0; wish->sizes.count > 0 && i < routine->parameter_count; i++) {
        const Variable *variable = routine->variables.items[i];
        const unsigned rank = (unsigned)wish->sizes.count + variable->rank - written_rank(variable);
        if (covers(wish->name, variable) && written_rank(variable) > 0 && rank >= variable->rank &&
            !store_find(&janus->store, written_name(variable)) &&
            !has_parameter(main_routine(janus), variable->name))
            store_put(&janus->store,
                      (StoreEntry){variable->name, placeholder(janus, variable, rank),
                                   .member = variable->member});
    }
}

static void begin_question(Poser *poser, Routine *routine, Direction direction)
{
    Janus *janus = poser->janus;
    *poser->question = (Question){&janus->machine, routine, direction, .methods = METHOD_ALL,
                                  .seconds = USUAL_VERIFY_SECONDS};
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        poser->scope = routine->variables.items[i];
        VECTOR_PUSH(&janus->heap, poser->question->variables, poser->scope);
    }
}

/* Adds a variable that is no parameter. */
static Variable *add_number(Poser *poser, const Name *name, Type type)
{
    Janus *janus = poser->janus;
    Question *question = poser->question;
    Variable *variable = ARENA_NEW(&janus->arena, Variable);
    *variable = (Variable){name, .type = type, .index = (uint32_t)question->variables.count,
                           .leader = variable};
    VECTOR_PUSH(&janus->heap, question->variables, variable);
    VECTOR_PUSH(&janus->heap, question->start, value_new(&janus->types, type, 0, NULL));
    return variable;
}

/* Formulas */

static Formula read_formula(Poser *poser, const char *option, Text text, bool is_condition)
{
    Janus *janus = poser->janus;
    const Source *source =
        source_new(&janus->heap, option, text.start, (size_t)(text.end - text.start));
    const AstExpr *ast = parse_expression_in(janus->ast->dialect, &janus->arena, &janus->names,
                                             source, &janus->errors);
    return (Formula){
        ast ? (is_condition ? check_condition : check_expression)(
                  janus->program, &janus->arena, poser->scope, source, ast, &janus->errors)
            : NULL,
        source};
}

static bool is_scalar(const Expr *expr)
{
    return expr->kind != EXPR_READ || place_rank(&expr->place) == 0;
}

static bool reject(Poser *poser, Formula formula, const char *message)
{
    diagnose(&poser->janus->errors, SEVERITY_ERROR, formula.source, formula.expr->span, "%s",
             message);
    return false;
}

/* The size in `a[]`: a number of its own, which takes every value from 1 up. It has no source. */
static Formula any_size(Poser *poser, const Name *array)
{
    Janus *janus = poser->janus;
    Buffer name = {.heap = &janus->heap};
    buffer_printf(&name, "size(%s)", array->text);
    const Variable *size = add_number(poser, session_name(janus, name.text), TYPE_EXACT);
    buffer_release(&name);
    VECTOR_PUSH(&janus->heap, poser->question->variations,
                (Variation){size->index, range_from(ONE)});
    Expr *read = ARENA_NEW(&janus->arena, Expr);
    *read = (Expr){.kind = EXPR_READ, .type = TYPE_EXACT, .place.variable = size};
    return (Formula){read};
}

static bool has_no_size_yet(const Expr *access, const void *context)
{
    const Poser *poser = context;
    const Variable *variable = access->place.variable;
    for (size_t i = 0; i < poser->wishes.count; i++)
        if (poser->wishes.items[i].sizes.count > 0 && covers(poser->wishes.items[i].name, variable))
            return variation_of(poser->question, variable->index) == NULL;
    return false;
}

static bool read_size(Poser *poser, const Wish *wish, Text text, Formula *size)
{
    *size = text.start == text.end ? any_size(poser, wish->name)
                                   : read_formula(poser, "--vary", text, false);
    if (size->expr == NULL)
        return false;
    if (!type_is_integer(size->expr->type) || !is_scalar(size->expr))
        return reject(poser, *size, "a size must be an integer");
    return !find_access(size->expr, has_no_size_yet, poser) ||
           reject(poser, *size, "this reads an array that has no size yet; put its --vary first");
}

static bool read_assumption(Poser *poser, const char *text)
{
    const Formula formula =
        read_formula(poser, "--assume", (Text){text, text + strlen(text)}, true);
    VECTOR_PUSH(&poser->janus->heap, poser->question->assumptions, formula);
    return formula.expr != NULL;
}

/* Variations */

/* An end that is left out keeps what it was. */
static bool read_end(Heap *heap, Text text, bool *has_end, Int *end)
{
    if (text.start == text.end)
        return true;
    const size_t sign = *text.start == '-' || *text.start == '+';
    Int number = 0;
    if (!int_parse(heap, &number, text.start + sign, (size_t)(text.end - text.start) - sign))
        return false;
    *has_end = true;
    *end = *text.start == '-' ? negative(heap, number) : number;
    return true;
}

static bool read_range(Janus *janus, const Wish *wish, Type type, Range *range)
{
    const Range allowed = range_of_type(&janus->types, type);
    *range = allowed;
    if (wish->range == NULL)
        return type != TYPE_STACK ||
               session_fail(janus,
                            "a stack's depth cannot vary; --vary '%s=LOW..HIGH' varies the items "
                            "that it starts with",
                            wish->name->text);
    const char *const dots = strstr(wish->range, "..");
    if (dots == NULL ||
        !read_end(&janus->heap, trimmed(wish->range, dots), &range->has_low, &range->low) ||
        !read_end(&janus->heap, trimmed(dots + 2, strchr(dots, '\0')), &range->has_high,
                  &range->high))
        return malformed(janus, wish->text);
    if (range_is_empty(*range))
        return session_fail(janus, "the range in --vary '%s' is empty", wish->text);
    if (range_within(*range, allowed))
        return true;
    Buffer name = {.heap = &janus->heap};
    type_write_range(&name, &janus->types, type);
    return session_fail(janus, "the range in --vary '%s' is outside the type %s", wish->text,
                        name.text);
}

static bool vary(Poser *poser, const Wish *wish, const Variable *variable, const Formula *sizes)
{
    Janus *janus = poser->janus;
    Variation variation = {variable->index, .sizes = sizes,
                           .size_count = (unsigned)wish->sizes.count};
    if (variation_of(poser->question, variable->index))
        return session_fail(janus, "--vary names '%s' twice", variable->name->text);
    if (variation.size_count > written_rank(variable))
        return session_fail(janus, "--vary '%s' gives more sizes than '%s' has dimensions",
                            wish->text, wish->name->text);
    if (!read_range(janus, wish, variable->type, &variation.range))
        return false;
    VECTOR_PUSH(&janus->heap, poser->question->variations, variation);
    return true;
}

static bool grant(Poser *poser, const Wish *wish)
{
    const Question *question = poser->question;
    Formula *sizes = arena_allocate(&poser->janus->arena, wish->sizes.count, sizeof *sizes);
    bool ok = true;
    for (size_t i = 0; ok && i < wish->sizes.count; i++)
        ok = read_size(poser, wish, wish->sizes.items[i], &sizes[i]);
    for (size_t i = 0; ok && i < question->variables.count; i++)
        if (covers(wish->name, question->variables.items[i]))
            ok = vary(poser, wish, question->variables.items[i], sizes);
    return ok;
}

static bool get_same_sizes(const Question *question, uint32_t one, uint32_t other)
{
    const Variation *a = variation_of(question, one);
    const Variation *b = variation_of(question, other);
    const unsigned count = a ? a->size_count : 0;
    bool are_same = count == (b ? b->size_count : 0);
    for (unsigned i = 0; are_same && i < count; i++)
        are_same = exprs_same(a->sizes[i].expr, b->sizes[i].expr);
    return are_same;
}

/* Each field of an array of structs is an array of its own, and they must keep one shape. */
static bool check_fields(const Poser *poser)
{
    const Question *question = poser->question;
    for (uint32_t i = 0; i < question->routine->parameter_count; i++) {
        const Member member = question->variables.items[i]->member;
        if (member.leaf > 0 && !get_same_sizes(question, i - 1, i))
            return session_fail(poser->janus,
                                "--vary must give all fields of '%s' the same size, as --vary "
                                "'%s[SIZE]' does",
                                member.whole->text, member.whole->text);
    }
    return true;
}

static bool is_in_a_size(const Poser *poser, const Name *name)
{
    const size_t length = strlen(name->text);
    static const char neighbours[] = "[]() \t+-*/%<>=!&|^~?:";
    for (size_t i = 0; i < poser->wishes.count; i++) {
        const char *next = strchr(poser->wishes.items[i].text, '[');
        for (; next && (next = strstr(next + 1, name->text)) != NULL;)
            if (strchr(neighbours, next[-1]) && strchr(neighbours, next[length]))
                return true;
    }
    return false;
}

/* A name that is no parameter may still stand for a number that sizes are made of. */
static bool find_or_add_variable(Poser *poser, const Wish *wish)
{
    const Question *question = poser->question;
    Suggestion suggestion = {.wanted = wish->name->text};
    for (size_t i = 0; i < question->variables.count; i++) {
        if (covers(wish->name, question->variables.items[i]))
            return true;
        suggestion_consider(&suggestion, question->variables.items[i]->name->text);
    }
    if (wish->sizes.count > 0 || !is_in_a_size(poser, wish->name))
        return session_fail(poser->janus, "'%s' has no variable '%s' to vary%s%s%s",
                            question->routine->name->text, wish->name->text,
                            suggestion.best ? "; did you mean '" : "",
                            suggestion.best ? suggestion.best : "", suggestion.best ? "'?" : "");
    Variable *number = add_number(poser, wish->name, TYPE_INT);
    number->outer = poser->scope;
    poser->scope = number;
    return true;
}

/* Posing */

static Posing pose(Poser *poser, const Request *request)
{
    Janus *janus = poser->janus;
    const Procedure *procedure = session_find_procedure(janus, request->procedure);
    if (procedure == NULL)
        return POSING_BAD_START;
    for (size_t i = 0; i < request->variation_count; i++)
        if (!read_wish(poser, request->variations[i]))
            return POSING_BAD_OPTION;
    for (size_t i = 0; i < poser->wishes.count; i++)
        reserve_arrays(janus, procedure->routines, &poser->wishes.items[i]);
    bool *was_given = arena_allocate(&janus->arena, janus->names.count, sizeof *was_given);
    for (size_t i = 0; i < janus->store.entries.count; i++)
        was_given[janus->store.entries.items[i].name->id] = true;
    if (!session_bind(janus, request->procedure))
        return POSING_BAD_START;

    begin_question(poser, janus->entry, request->direction);
    poser->question->wants_bounds = true;
    for (size_t i = 0; i < janus->arguments.count; i++)
        VECTOR_PUSH(&janus->heap, poser->question->start, janus->arguments.items[i]);
    bool ok = true;
    for (size_t i = 0; ok && i < poser->wishes.count; i++)
        ok = find_or_add_variable(poser, &poser->wishes.items[i]);
    for (size_t i = 0; ok && i < poser->wishes.count; i++)
        ok = grant(poser, &poser->wishes.items[i]);
    ok = ok && check_fields(poser);
    for (size_t i = 0; ok && i < request->assumption_count; i++)
        ok = read_assumption(poser, request->assumptions[i]);
    for (uint32_t i = 0; ok && i < janus->entry->parameter_count; i++)
        note_fixtures(janus, poser->question, i,
                      was_given[written_name(janus->entry->variables.items[i])->id]);
    return ok ? POSED : POSING_BAD_OPTION;
}

Posing pose_question(Janus *janus, const Request *request, Question *question)
{
    Poser poser = {janus, question};
    return pose(&poser, request);
}

void pose_claim(Janus *janus, Procedure *procedure, Question *question)
{
    Poser poser = {janus, question};
    Routine *routine = program_entry(janus->program, procedure, procedure->usual);
    begin_question(&poser, routine ? routine : procedure->routines, FORWARD);
    routine = question->routine;
    question->waits_for_all = true;
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Variable *parameter = routine->variables.items[i];
        VECTOR_PUSH(&janus->heap, question->start, placeholder(janus, parameter, parameter->rank));
    }
    Formula *sizes = NULL;
    for (uint32_t i = 0; i < routine->parameter_count; i++) {
        const Variable *parameter = routine->variables.items[i];
        const Declaration *written = routine->defaults[i];
        const unsigned count = written_rank(parameter);
        if (parameter->member.record == NULL || parameter->member.leaf == 0) {
            sizes = arena_allocate(&janus->arena, count, sizeof *sizes);
            for (unsigned j = 0; j < count; j++)
                sizes[j] = written ? (Formula){written->sizes[j], janus->program->source}
                                   : any_size(&poser, parameter->name);
        }
        VECTOR_PUSH(&janus->heap, question->variations,
                    (Variation){i, range_of_type(&janus->types, parameter->type), sizes, count});
    }
}

Store counterexample_store(const Question *question, const Answer *answer)
{
    Store store = {.types = question->machine->types};
    for (uint32_t i = 0; i < question->routine->parameter_count; i++) {
        const Variable *variable = question->variables.items[i];
        store_put(&store, (StoreEntry){variable->name, .value = answer->counterexample[i],
                                       .member = variable->member});
    }
    return store;
}
