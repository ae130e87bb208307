/* Random expressions. Each random choice is a statement of its own, so that a seed gives the same
 * program whatever order a compiler evaluates arguments in. */
#include "support/generating.h"

int pick_symbol(Generator *generator, Type type, unsigned least_rank, Symbols excluded)
{
    excluded = slips(generator) ? 0 : excluded;
    int picked = -1;
    for (unsigned i = 0, seen = 0; i < generator->count; i++)
        if (generator->scope[i].type == type && generator->scope[i].rank >= least_rank &&
            !(excluded >> i & 1) && choice(generator, ++seen) == 0)
            picked = (int)i;
    return picked;
}

static const char *random_index(Generator *generator, unsigned depth)
{
    if (depth == 0 || choice(generator, 2))
        return formatted("%u", slips(generator) ? 3 : choice(generator, 3));
    const char *index = random_integer(generator, PICK(generator, generator->types), depth - 1);
    return slips(generator) ? index : formatted("%s %% 3", index);
}

const char *random_place(Generator *generator, int symbol, unsigned rank, unsigned depth)
{
    const char *place = generator->scope[symbol].name;
    for (unsigned i = rank; i < generator->scope[symbol].rank; i++)
        place = formatted("%s[%s]", place, random_index(generator, depth));
    return place;
}

const char *random_literal(Generator *generator)
{
    static const char *const edges[] = {
        "127",
        "128",
        "255",
        "-128",
        "65535",
        "0x7FFFFFFF",
        "0x80000000",
        "4294967295",
        "4611686018427387903",
        "4611686018427387904",
        "-4611686018427387904",
        "9223372036854775807",
        "-9223372036854775808",
        "18446744073709551615",
        "0x10000000000000001",
        "-340282366920938463463374607431768211456",
    };
    static const char *const others[] = {"'a'", "'\\n'", "'é'", "SEVEN", "LARGE"};
    if (choice(generator, 12) == 0)
        return PICK(generator, others);
    return choice(generator, 6) ? formatted("%d", (int)choice(generator, 14) - 4)
                                : PICK(generator, edges);
}

static const char *random_read(Generator *generator, Type type, unsigned rank, unsigned depth)
{
    const int symbol = pick_symbol(generator, type, rank, generator->hidden);
    if (symbol < 0)
        return NULL;
    generator->read |= UINT64_C(1) << symbol;
    return random_place(generator, symbol, rank, depth);
}

static const char *random_operand(Generator *generator, Type type, unsigned depth)
{
    const unsigned kind = choice(generator, 16);
    const char *text = kind < 11    ? random_read(generator, type, 0, depth)
                       : kind == 11 ? random_read(generator, type, 1, depth)
                       : kind == 12 ? random_read(generator, TYPE_STACK, 0, 0)
                                    : NULL;
    if (text == NULL)
        return random_literal(generator);
    return kind < 11 ? text
                     : formatted("%s(%s)", kind == 12 && slips(generator) ? "top" : "size", text);
}

static const char *random_count(Generator *generator, unsigned depth)
{
    static const char *const counts[] = {"0",  "1",  "2",  "3",  "7",  "8", "31",
                                         "32", "61", "62", "63", "64", "70"};
    if (choice(generator, 3))
        return PICK(generator, counts);
    return formatted("((u8) %s %% %s)",
                     random_integer(generator, PICK(generator, generator->types), depth),
                     generator->seed % 2 ? "5" : "67");
}

const char *random_integer(Generator *generator, Type type, unsigned depth)
{
    static const char *const total[] = {"+", "-", "*", "&", "|", "^", "+", "-"};
    static const char *const divisors[] = {"2", "3", "4", "5", "-1", "-3", "1"};
    if (depth == 0 || choice(generator, 4) == 0)
        return random_operand(generator, type, depth);
    const unsigned kind = choice(generator, 16);
    if (kind == 0)
        return formatted("((%s) %s)", type_name(type),
                         random_integer(generator, PICK(generator, generator->types), depth - 1));
    const char *const left = random_integer(generator, type, depth - 1);
    switch (kind) {
    case 1: return formatted("(%s%s)", choice(generator, 2) ? "-" : "~", left);
    case 2: return formatted("(%s << %s)", left, random_count(generator, depth - 1));
    case 3: return formatted("(%s >> %s)", left, random_count(generator, depth - 1));
    case 4: return formatted("(%s ** %u)", left, choice(generator, 4));
    case 5: return formatted("(%s / %s)", left, PICK(generator, divisors));
    case 6: return formatted("(%s %% %s)", left, PICK(generator, divisors));
    case 14:
        return formatted("(%s %s %s)", left, generator->seed % 2 ? "+" : "*",
                         random_condition(generator, depth - 1));
    default: break;
    }
    const char *const right = random_integer(generator, type, depth - 1);
    if (kind == 15)
        return formatted("(%s ? %s : %s)", random_condition(generator, depth - 1), left, right);
    if (kind > 7)
        return formatted("(%s %s %s)", left, PICK(generator, total), right);
    const char *const op = choice(generator, 2) ? "/" : "%";
    return formatted("(%s %s (%s | %d))", left, op, right, !slips(generator));
}

/* Compares two arrays, stacks or structs. Returns NULL if there are none. */
static const char *random_equality(Generator *generator)
{
    const unsigned kind = choice(generator, 4);
    const char *const op = choice(generator, 2) ? "=" : "!=";
    if (kind == 0 && generator->struct_leaves && !(generator->hidden & generator->struct_leaves)) {
        generator->read |= generator->struct_leaves;
        return formatted("(r %s rs[2])", op);
    }
    const Type type = kind == 1 ? TYPE_STACK : PICK(generator, generator->types);
    const char *const left = random_read(generator, type, type != TYPE_STACK, 0);
    const char *const right = random_read(generator, type, type != TYPE_STACK, 0);
    return left && right ? formatted("(%s %s %s)", left, op, right) : NULL;
}

const char *random_condition(Generator *generator, unsigned depth)
{
    static const char *const relations[] = {"<", "<=", ">", ">=", "=", "!="};
    static const char *const connectives[] = {"&&", "||", "&&", "||", "=", "!=", "&", "|", "^"};
    const unsigned kind = choice(generator, 13);
    const char *left = kind == 0    ? random_read(generator, TYPE_BOOL, 0, 0)
                       : kind == 1  ? random_read(generator, TYPE_STACK, 0, 0)
                       : kind == 12 ? random_equality(generator)
                                    : NULL;
    if (left)
        return kind != 1 ? left : formatted("(!empty(%s) && top(%s) > 1)", left, left);
    if (depth > 0 && kind < 5) {
        left = random_condition(generator, depth - 1);
        const char *const right = random_condition(generator, depth - 1);
        return formatted("(%s%s %s %s)", kind == 2 ? "!" : "", left, PICK(generator, connectives),
                         right);
    }
    const Type type = PICK(generator, generator->types);
    left = random_integer(generator, type, depth);
    const char *const right = random_integer(generator, type, depth);
    return formatted("(%s %s %s)", left, PICK(generator, relations), right);
}
