/* Random statements and procedures. What a test or a local reads is frozen until its other end. */
#include "support/generator.h"

#include <string.h>

#include "support/generating.h"
#include "support/loaded.h"

enum { EXPRESSION_DEPTH = 2, MOST_BITS = 2048 };

static void random_block(Generator *generator, unsigned depth);

static const char *declared(Symbol symbol)
{
    return formatted("%s %s%s", type_name(symbol.type), symbol.name,
                     &"[3][3]"[6 - 3 * symbol.rank]);
}

static Symbol add_symbol(Generator *generator, Type type, unsigned rank, bool is_read_only)
{
    const Symbols bit = UINT64_C(1) << generator->count;
    const Symbol symbol = {formatted("v%u", generator->count), type, rank, is_read_only};
    generator->frozen = is_read_only ? generator->frozen | bit : generator->frozen & ~bit;
    return generator->scope[generator->count++] = symbol;
}

/* A place to change, or NULL if there is none. The rest of the statement will not read it. */
static const char *random_target(Generator *generator, Type type, unsigned rank)
{
    const int symbol = pick_symbol(generator, type, rank, generator->frozen | generator->read);
    if (symbol < 0)
        return NULL;
    generator->hidden |= UINT64_C(1) << symbol;
    return random_place(generator, symbol, rank, 1);
}

static void frozen_block(Generator *generator, unsigned depth)
{
    const Symbols frozen = generator->frozen;
    generator->frozen |= generator->read | generator->hidden;
    random_block(generator, depth);
    generator->frozen = frozen;
}

static void random_update(Generator *generator, Type type, unsigned depth)
{
    static const char *const updates[] = {"+=", "-=", "+=", "-=", "^="};
    const char *const target = random_target(generator, type, 0);
    if (target == NULL)
        return;
    if (type == TYPE_BOOL) {
        SAY(generator, "%s ^= %s\n", target, random_condition(generator, 1));
        return;
    }
    const char *const value = random_integer(generator, type, EXPRESSION_DEPTH);
    if (choice(generator, type == TYPE_INT ? 20 : 80) == 0) {
        SAY(generator, "%s *= %s | 1\n", target, value);
        frozen_block(generator, depth);
        SAY(generator, "%s /= %s | 1\n", target, value);
    } else {
        SAY(generator, "%s %s %s\n", target, slips(generator) ? "/=" : PICK(generator, updates),
            value);
    }
}

static void random_swap(Generator *generator, Type type)
{
    const unsigned rank = type_is_integer(type) && choice(generator, 4) == 0;
    const char *const first = random_target(generator, type, rank);
    const char *const second = random_target(generator, type, rank);
    if (first && second)
        SAY(generator, "%s <=> %s\n", first, second);
}

static void random_push(Generator *generator, Type type, unsigned depth)
{
    const char *const stack = random_target(generator, TYPE_STACK, 0);
    const char *item = choice(generator, 2) ? random_target(generator, type, 0) : NULL;
    item = item ? item : formatted("+%s", random_integer(generator, type, 1));
    if (stack == NULL)
        return;
    SAY(generator, "%s(%s, %s)\n", slips(generator) ? "pop" : "push", item, stack);
    if (choice(generator, 2)) {
        frozen_block(generator, depth);
        SAY(generator, "pop(%s, %s)\n", item, stack);
    }
}

static void random_if(Generator *generator, unsigned depth)
{
    const char *const condition = random_condition(generator, 1);
    const Symbols read = generator->read;
    SAY(generator, "if %s then\n", condition);
    frozen_block(generator, depth);
    if (choice(generator, 2)) {
        SAY(generator, "else\n");
        generator->read = read;
        frozen_block(generator, depth);
    }
    SAY(generator, "fi %s%s\n", choice(generator, 3) ? "" : "!!", condition);
}

/* A counted loop, whose step is at either end of its `do` or `loop` part, or in the middle. */
static void random_loop(Generator *generator, Type type, unsigned depth)
{
    static const int steps[] = {1, 1, -1, 2};
    const char *const base = choice(generator, 3) ? "0" : random_integer(generator, type, 1);
    const int step = PICK(generator, steps);
    const int rounds = 1 + (int)choice(generator, 3);
    const char *const end =
        formatted("%s + %d", base, step * rounds + (slips(generator) && step == 2));
    const Symbol counter = add_symbol(generator, type, 0, true);
    const unsigned shape = choice(generator, 9);
    const Symbols read = generator->read;
    if (shape > 5) {
        SAY(generator, "iterate %s = %s by %s%d to %s\n", declared(counter), base,
            shape == 6 ? formatted("0 * %s + ", base) : "", step, end);
        frozen_block(generator, depth);
        SAY(generator, "end\n");
    } else {
        const char *const advance = formatted("%s += %d\n", counter.name, step);
        SAY(generator, "local %s = %s\nfrom %s = %s\n", declared(counter), base, counter.name,
            base);
        for (unsigned part = 0; part < 2; part++) {
            if (shape % 2 != part && choice(generator, 2))
                continue;
            SAY(generator, "%s\n%s", part ? "loop" : "do", shape == part ? advance : "");
            generator->read = read;
            frozen_block(generator, depth);
            SAY(generator, "%s%s", shape > 1 && shape % 2 == part ? advance : "",
                shape == 4 + part ? "skip\n" : "");
        }
        SAY(generator, "until %s = %s\ndelocal %s = %s\n", counter.name, end, declared(counter),
            end);
    }
    generator->count--;
}

static const char *random_items(Generator *generator)
{
    return choice(generator, 2)
               ? "nil"
               : formatted("{%s, 2}",
                           random_integer(generator, PICK(generator, generator->types), 1));
}

static void random_local(Generator *generator, Type type, unsigned depth)
{
    const unsigned rank =
        type_is_integer(type) && choice(generator, 3) == 0 ? 1 + choice(generator, 2) : 0;
    const char *const value = type == TYPE_STACK ? random_items(generator)
                              : type == TYPE_BOOL
                                  ? random_condition(generator, 1)
                                  : random_integer(generator, type, EXPRESSION_DEPTH);
    const char *const braced =
        rank == 0 ? value : formatted(rank == 1 ? "{1, %s}" : "{{2}, {%s}}", value);
    const Symbol local = add_symbol(generator, type, rank, true);
    const bool is_computed = type_is_integer(type) && choice(generator, 2);
    const char *const cell = formatted("%s%s", local.name, &"[1][2]"[6 - 3 * rank]);
    const bool is_ancilla = !is_computed && choice(generator, 3) == 0;
    if (is_computed)
        SAY(generator, "local %s = 0\n%s += %s\n", declared(local), cell, value);
    else if (is_ancilla)
        SAY(generator, "if true then\n%s %s = %s\n", choice(generator, 2) ? "ancilla" : "constant",
            declared(local), braced);
    else
        SAY(generator, "local %s = %s\n", declared(local), braced);
    frozen_block(generator, depth);
    if (is_computed)
        SAY(generator, "%s -= %s\ndelocal %s\n", cell, value, declared(local));
    else if (is_ancilla)
        SAY(generator, "fi true\n");
    else
        SAY(generator, "delocal %s = %s\n", declared(local), braced);
    generator->count--;
}

static const char *random_argument(Generator *generator, Symbol parameter)
{
    if (!parameter.is_read_only) {
        const Symbols hidden = generator->hidden;
        const Symbols read = generator->read;
        generator->read |= choice(generator, 4) ? hidden : 0; /* else it may be an alias */
        const char *const place = random_target(generator, parameter.type, parameter.rank);
        generator->read &= read | ~hidden;
        return place;
    }
    if (parameter.rank == 0 && type_is_integer(parameter.type))
        return random_integer(generator, parameter.type, choice(generator, 2));
    const int symbol = pick_symbol(generator, parameter.type, parameter.rank, generator->hidden);
    generator->read |= symbol < 0 ? 0 : UINT64_C(1) << symbol;
    return symbol < 0 ? NULL : random_place(generator, symbol, parameter.rank, 1);
}

static void random_call(Generator *generator)
{
    if (generator->procedure_count == 0)
        return;
    const unsigned callee = choice(generator, generator->procedure_count);
    const Signature *signature = &generator->procedures[callee];
    const char *arguments = formatted("%u", choice(generator, 3));
    for (unsigned i = 0; i < signature->count; i++) {
        const char *const argument = random_argument(generator, signature->parameters[i]);
        if (argument == NULL)
            return;
        arguments = formatted("%s, %s", arguments, argument);
    }
    SAY(generator, "%s p%u(%s)\n", choice(generator, 3) ? "call" : "uncall", callee, arguments);
}

static void random_struct_statement(Generator *generator, unsigned depth)
{
    const unsigned kind = generator->struct_leaves ? choice(generator, 3) : 3;
    if (kind == 0 && !(generator->frozen & generator->struct_leaves)) {
        SAY(generator, "r <=> rs[%s]\n", slips(generator) ? "rs[2].n % 3" : "2");
    } else if (kind == 1) {
        const Symbol copy = add_symbol(generator, generator->types[0], 0, true);
        generator->scope[generator->count - 1].name = formatted("%s[1].n", copy.name);
        generator->read = generator->struct_leaves;
        SAY(generator, "local Record %s[] = {{1}, r}\n", copy.name);
        frozen_block(generator, depth);
        SAY(generator, "delocal Record %s[2] = {{1, {{0}}}, r}\n", copy.name);
        generator->count--;
    } else if (kind == 2) {
        SAY(generator, "show(%s)\n", choice(generator, 2) ? "r, rs[0]" : "rs");
    }
}

static void random_stream_statement(Generator *generator, Type type)
{
    const char *const place = generator->has_streams ? random_target(generator, type, 0) : NULL;
    if (place && !slips(generator))
        SAY(generator, "write %s\n", place);
    if (place)
        SAY(generator, "read %s\n", place);
}

static void random_output(Generator *generator, Type type)
{
    const char *const value = random_integer(generator, type, 1);
    if (choice(generator, 2))
        SAY(generator, "printf(\"%%d\", %s)\n", value);
    else
        SAY(generator,
            "if true then constant char text[] = \"ok é\" printf(\"%%s %%c\", text, (u8) %s %% 26 "
            "+ 65) fi true\n",
            value);
}

static void random_statement(Generator *generator, unsigned depth)
{
    const Type integer = PICK(generator, generator->types);
    const unsigned other = choice(generator, 12);
    const Type any = other == 0 ? TYPE_BOOL : other == 1 ? TYPE_STACK : integer;
    generator->hidden = generator->read = 0;
    switch (choice(generator, depth > 0 ? 19 : 10)) {
    case 0:
    case 1: random_swap(generator, any); break;
    case 2:
    case 3:
    case 4: random_call(generator); break;
    case 5:
        if (slips(generator)) /* in `body`, an assumption would change the prover's question */
            SAY(generator, "%s %s\n", generator->struct_leaves ? "assert" : "assume",
                random_condition(generator, 1));
        else if (other < 4)
            random_output(generator, integer);
        else
            random_stream_statement(generator, integer);
        break;
    case 18: random_struct_statement(generator, depth - 1); break;
    case 10:
    case 11: random_if(generator, depth - 1); break;
    case 12:
    case 13: random_loop(generator, integer, depth - 1); break;
    case 14:
    case 15: random_local(generator, any, depth - 1); break;
    case 16:
    case 17: random_push(generator, integer, depth - 1); break;
    default: random_update(generator, any == TYPE_STACK ? integer : any, 0); break;
    }
    generator->hidden = generator->read = 0;
}

static void random_block(Generator *generator, unsigned depth)
{
    for (unsigned count = choice(generator, 3) + depth; count > 0; count--)
        random_statement(generator, depth);
}

/* Some call themselves, as deep as their first argument says. */
static void random_procedure(Generator *generator)
{
    Signature *signature = &generator->procedures[generator->procedure_count];
    const char *arguments = "";
    generator->count = 0;
    signature->count = 2 + choice(generator, MOST_PARAMETERS - 1);
    SAY(generator, "procedure p%u(u8 fuel", generator->procedure_count);
    for (unsigned i = 0; i < signature->count; i++) {
        const unsigned kind = choice(generator, 12);
        const Type type = kind == 0 ? TYPE_STACK : generator->types[kind % 4 == 1];
        signature->parameters[i] =
            add_symbol(generator, type, kind > 8, i > 0 && choice(generator, 3) == 0);
        SAY(generator, ", %s", declared(signature->parameters[i]));
        arguments = formatted("%s, %s", arguments, signature->parameters[i].name);
    }
    SAY(generator, ")\n");
    random_block(generator, 1);
    if (choice(generator, 3) == 0)
        SAY(generator, "if fuel > 0 then call p%u(fuel - 1%s) fi fuel > 0\n",
            generator->procedure_count, arguments);
    generator->procedure_count++;
}

static void add_leaves(Generator *generator, const char *record)
{
    const Symbol leaves[] = {{"n", generator->types[0]},
                             {"inner.cells", generator->types[1], .rank = 1},
                             {"inner.size", TYPE_BOOL}};
    for (size_t i = 0; i < COUNT_OF(leaves); i++) {
        generator->struct_leaves |= UINT64_C(1) << generator->count;
        add_symbol(generator, leaves[i].type, leaves[i].rank, false);
        generator->scope[generator->count - 1].name = formatted("%s.%s", record, leaves[i].name);
    }
}

static void random_main(Generator *generator)
{
    static const unsigned ranks[] = {0, 0, 1, 2};
    const char *parameters = "";
    const char *arguments = "";
    generator->count = 0;
    for (size_t i = 0; i < 3 * COUNT_OF(ranks); i++)
        add_symbol(generator, generator->types[i % 3], ranks[i / 3], false);
    for (int i = 0; i < 4; i++)
        add_symbol(generator, i % 2 ? TYPE_BOOL : TYPE_STACK, 0, false);
    add_symbol(generator, TYPE_BOOL, 1, false);
    SAY(generator, "procedure main()\n");
    for (unsigned i = 0; i < generator->count; i++) {
        const Symbol symbol = generator->scope[i];
        const char *const value = random_literal(generator);
        SAY(generator, "%s", declared(symbol));
        if (type_is_integer(symbol.type))
            SAY(generator,
                symbol.rank == 0   ? " = %s"
                : symbol.rank == 1 ? " = {2, %s, 5}"
                                   : " = {{1}, {%s, 3}}",
                value);
        SAY(generator, "\n");
        parameters = formatted("%s%s%s", parameters, i ? ", " : "", declared(symbol));
        arguments = formatted("%s%s%s", arguments, i ? ", " : "", symbol.name);
    }
    SAY(generator, "Record r = {3, {{4, 5}, true}}\nRecord rs[3] = {{}, r}\n");
    SAY(generator, "call body(%s, r, rs)\nprocedure body(%s, Record r, Record rs[])\n", arguments,
        parameters);
    add_leaves(generator, "r");
    add_leaves(generator, "rs[2]");
    random_block(generator, 3);
}

static size_t repeat_input(void *context, char *bytes, size_t size)
{
    (void)context;
    const size_t length = sizeof RANDOM_INPUT_LINE - 1;
    memcpy(bytes, RANDOM_INPUT_LINE, size < length ? size : length);
    return size < length ? size : length;
}

static RandomProgram any_program(uint64_t seed, unsigned slip_odds, bool has_streams)
{
    static const unsigned widths[] = {0, 0, 0, 0, 0, 0, 0, 0, 5, 8, 13, 32, 63, 64, 100};
    static const char *const primes[] = {"11", "65537", "2147483647",
                                         "170141183460469231731687303715884105727"};
    Generator generator = {seed, slip_odds, .has_streams = has_streams, .out.heap = test_heap()};
    if (choice(&generator, 10) == 0)
        return (RandomProgram){random_classic_text(&generator), {.input = repeat_input}, ""};
    RandomProgram program = {.options = {.bits = PICK(&generator, widths),
                                         .max_bits = MOST_BITS,
                                         .input = repeat_input}};
    if (program.options.bits == 0 && choice(&generator, 5) == 0)
        program.options.prime = PICK(&generator, primes);
    program.flags = formatted("--max-bits %d %s", MOST_BITS,
                              program.options.bits    ? formatted("-m%u", program.options.bits)
                              : program.options.prime ? formatted("-p%s", program.options.prime)
                                                      : "");
    for (size_t i = 0; i < COUNT_OF(generator.types); i++)
        generator.types[i] =
            choice(&generator, 2) ? TYPE_INT : (Type)(TYPE_I8 + choice(&generator, 8));
    SAY(&generator,
        "#define SEVEN 3 + 4\n#define LARGE SEVEN << 60\n"
        "struct Record { %s n, Inner inner }\nstruct Inner { %s cells[3]; bool size; };\n",
        type_name(generator.types[0]), type_name(generator.types[1]));
    for (unsigned count = choice(&generator, MOST_PROCEDURES + 1); count > 0; count--)
        random_procedure(&generator);
    random_main(&generator);
    program.text = generator.out.text;
    return program;
}

/* A slip may make a loop endless. */
static bool ends_soon(RandomProgram program, Direction direction)
{
    program.options.keep_going = refuse_to_go_on;
    Janus *janus = load_program(program.text, program.options, NULL);
    janus->machine.style = CODE_PLAIN;
    const JanusStatus status = (direction == FORWARD ? janus_call : janus_uncall)(janus, "main");
    janus_close(janus);
    return status != JANUS_STOPPED;
}

static RandomProgram ending_program(uint64_t seed, unsigned slip_odds, bool has_streams)
{
    const RandomProgram program = any_program(seed, slip_odds, has_streams);
    return ends_soon(program, FORWARD) && ends_soon(program, BACKWARD)
               ? program
               : ending_program(random_next(&seed), slip_odds, has_streams);
}

RandomProgram random_program(uint64_t seed, unsigned slip_odds)
{
    return ending_program(seed, slip_odds, false);
}

RandomProgram random_program_with_streams(uint64_t seed, unsigned slip_odds)
{
    return ending_program(seed, slip_odds, true);
}
