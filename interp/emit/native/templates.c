/* The C for the usual case of each instruction of vm/opcodes.h. A template has these blanks:
 *
 *     $a $b $c     a register;  $A and $B are the register after a or b, which is an array's size
 *     #a #b #c     a register that must hold a small Int
 *     $=           the register a, where it is given a value
 *     $?           makes sure that `t` is small, if a later instruction needs the register a to be
 *     $!           the start of a NEED: a condition follows, and the run stops here if it is false
 *     $>           the start of a jump: a condition follows
 *     $k $n $o     the fields k, c and op, as numbers;  $r is the register that k names
 *     $i $w        the fields is_inside and stays_small
 *     $p $s        the padding and the signedness of the word type;  $m is the modulus of a field
 *
 * `t`, `cell` and `stack` are scratch variables. Nothing else changes before the last NEED. */
#include "emit/native/translator.h"

#define INDEX(array, size, offset)                                                                 \
    "$!$i || is_inside((Word)#c + (Word)" offset ", " size ")); "                                  \
    "cell = element(" array ", (Word)#c + (Word)" offset "); "
#define SMALL(operation, x, y) "$!" operation "(" x ", " y ", &t)); $= = t;"
#define EXACT(operation, x, y) "$!" operation "(" x ", " y ", &t) || $w); $= = t;"
#define CHANGE(operation, y)                                                                       \
    "$!int_is_small(*cell) && " operation "(*cell, " y ", &t)); *cell = known_small(t);"
#define WORDS(x, op, y) "(Cell)((Word)" x " " op " (Word)" y ");"

static const char *const templates[] = {
    [OPCODE_CONSTANT] = "$= = $k;",
    [OPCODE_MOVE] = "$= = $b;",
    [OPCODE_COPY] = "$= = #b;",
    [OPCODE_DROP] = "(void)#a;",
    [OPCODE_RETIRE] = "$!#a == $b);",
    [OPCODE_ADDRESS] = "$= = ADDRESS_OF(&$b);",
    [OPCODE_LOAD] = "t = *AT($b); $? $= = t;",
    [OPCODE_GET] = INDEX("$b", "$B", "$k") "t = *cell; $? $= = t;",
    [OPCODE_GET_OTHER] = INDEX("$b", "$B", "0") "$!cell != AT($r)); t = *cell; $? $= = t;",
    [OPCODE_ELEMENT] = INDEX("$b", "$B", "$k") "$= = ADDRESS_OF(cell);",
    [OPCODE_SIZE] = "$= = int_small($b);",

    [OPCODE_SWAP] = "t = $b; $b = $a; $= = t;",
    [OPCODE_SWAP_ELEMENT] = INDEX("$b", "$B", "$k") "t = *cell; $? *cell = $a; $= = t;",
    [OPCODE_SWAP_CELL] = "t = *AT($b); $? *AT($b) = $a; $= = t;",
    [OPCODE_SWAP_INDIRECT] = "t = *AT($b); *AT($b) = *AT($a); *AT($a) = t;",

    [OPCODE_ADD] = EXACT("sum", "#b", "#c"),
    [OPCODE_ADD_K] = EXACT("sum", "#b", "$k"),
    [OPCODE_SUBTRACT] = EXACT("difference", "#b", "#c"),
    [OPCODE_MULTIPLY] = EXACT("product", "#b", "#c"),
    [OPCODE_MULTIPLY_K] = EXACT("product", "#b", "$k"),
    [OPCODE_DIVIDE] = SMALL("quotient", "#b", "#c"),
    [OPCODE_DIVIDE_K] = SMALL("quotient", "#b", "$k"),
    [OPCODE_REMAINDER] = SMALL("rest", "#b", "#c"),
    [OPCODE_REMAINDER_K] = SMALL("rest", "#b", "$k"),
    [OPCODE_SHIFT_LEFT] = SMALL("shifted_left", "#b", "#c"),
    [OPCODE_SHIFT_RIGHT] = SMALL("shifted_right", "#b", "#c"),
    [OPCODE_SHIFT_RIGHT_K] = SMALL("shifted_right", "#b", "$k"),
    [OPCODE_AND] = "$= = #b & #c;",
    [OPCODE_AND_K] = "$= = #b & $k;",
    [OPCODE_OR] = "$= = #b | #c;",
    [OPCODE_XOR] = "$= = #b ^ #c;",

    [OPCODE_WORD_ADD] = "$= = " WORDS("$b", "+", "$c"),
    [OPCODE_WORD_ADD_K] = "$= = " WORDS("$b", "+", "$k"),
    [OPCODE_WORD_SUBTRACT] = "$= = " WORDS("$b", "-", "$c"),
    [OPCODE_WORD_MULTIPLY] = "$= = " WORDS("$b", "*", "($c >> $k)"),
    [OPCODE_WORD_MULTIPLY_K] = "$= = " WORDS("$b", "*", "$k"),
    [OPCODE_WORD_DIVIDE] = "$!word_division($b, $o, $c, $p, $s, &t)); $= = t;",
    [OPCODE_WORD_SHIFT] = "$!is_inside((Word)#c, 64)); $= = $o == OP_SHIFT_RIGHT ? "
                          "word_shift_right($b, $c / 2, $s) & $k : " WORDS("$b", "<<", "($c / 2)"),
    [OPCODE_WORD_SHIFT_RIGHT_K] = "$= = word_shift_right($b, $n, false) & $k;",
    [OPCODE_SIGNED_SHIFT_RIGHT_K] = "$= = word_shift_right($b, $n, true) & $k;",
    [OPCODE_WORD_AND] = "$= = $b & $c;",
    [OPCODE_WORD_AND_K] = "$= = $b & $k;",
    [OPCODE_WORD_OR] = "$= = $b | $c;",
    [OPCODE_WORD_XOR] = "$= = $b ^ $c;",
    [OPCODE_WORD_XOR_K] = "$= = $b ^ $k;",
    [OPCODE_FRACTION] =
        "$= = " WORDS("fraction_product((int32_t)($b >> 32), (int32_t)($c >> 32))", "<<", "32"),
    [OPCODE_INT_TO_WORD] = "$= = " WORDS("int_small_value(#b)", "<<", "$k"),
    [OPCODE_WORD_TO_INT] = "$!word_to_int($b, $p, $s, &t)); $= = t;",

    [OPCODE_ADD_TO] = "cell = AT($a); " CHANGE("sum", "#b"),
    [OPCODE_ADD_K_TO] = "cell = AT($a); " CHANGE("sum", "$k"),
    [OPCODE_SUBTRACT_FROM] = "cell = AT($a); " CHANGE("difference", "#b"),
    [OPCODE_XOR_INTO] = "$!int_is_small(*AT($a))); *AT($a) ^= #b;",
    [OPCODE_MULTIPLY_INTO] = "cell = AT($a); $!#b != 0); " CHANGE("product", "#b"),
    [OPCODE_DIVIDE_INTO] = "cell = AT($a); $!#b > 0 && *cell % #b == 0); " CHANGE("quotient", "#b"),
    [OPCODE_WORD_ADD_TO] = "*AT($a) = " WORDS("*AT($a)", "+", "$b"),
    [OPCODE_WORD_SUBTRACT_FROM] = "*AT($a) = " WORDS("*AT($a)", "-", "$b"),
    [OPCODE_WORD_XOR_INTO] = "*AT($a) ^= $b;",
    [OPCODE_ADD_TO_ELEMENT] = INDEX("$a", "$A", "$k") CHANGE("sum", "#b"),
    [OPCODE_SUBTRACT_FROM_ELEMENT] = INDEX("$a", "$A", "$k") CHANGE("difference", "#b"),

    [OPCODE_DEPTH] = "$= = int_small(depth(STACK_AT($b)));",
    [OPCODE_TOP] = "stack = STACK_AT($b); $!depth(stack) > 0); "
                   "t = stack->items[stack->count - 1]; $? $= = t;",

    [OPCODE_JUMP] = "$>true);",
    [OPCODE_IF_EQUAL] = "$>#a == #b);",
    [OPCODE_IF_UNEQUAL] = "$>#a != #b);",
    [OPCODE_IF_LESS] = "$>#a < #b);",
    [OPCODE_IF_AT_MOST] = "$>#a <= #b);",
    [OPCODE_IF_LESS_K] = "$>#a < $k);",
    [OPCODE_IF_AT_MOST_K] = "$>#a <= $k);",
    [OPCODE_IF_GREATER_K] = "$>#a > $k);",
    [OPCODE_IF_AT_LEAST_K] = "$>#a >= $k);",
    [OPCODE_IF_SAME] = "$>$a == $b);",
    [OPCODE_IF_DIFFERENT] = "$>$a != $b);",
    [OPCODE_IF_SAME_K] = "$>$a == $k);",
    [OPCODE_IF_DIFFERENT_K] = "$>$a != $k);",
    [OPCODE_IF_SIGNED_LESS] = "$>$a < $b);",
    [OPCODE_IF_SIGNED_AT_MOST] = "$>$a <= $b);",
    [OPCODE_IF_UNSIGNED_LESS] = "$>(Word)$a < (Word)$b);",
    [OPCODE_IF_UNSIGNED_AT_MOST] = "$>(Word)$a <= (Word)$b);",

    [OPCODE_STEP_THEN_TEST] = EXACT("sum", "#a", "$k") " $>$a != #b);",
    [OPCODE_TEST_THEN_STEP] = "if (#a != #b) { " EXACT("sum", "#a", "$k") " $>true); }",
    [OPCODE_WORD_STEP_THEN_TEST] = "$= = " WORDS("$a", "+", "$k") " $>$a != $b);",
    [OPCODE_WORD_TEST_THEN_STEP] = "if ($a != $b) { $= = " WORDS("$a", "+", "$k") " $>true); }",
    [OPCODE_PAUSE] = NULL, /* the last opcode, which gives the table its size */
};

#define PUSH(item, load)                                                                           \
    "stack = STACK_AT($b); $!can_push(stack)); " load " stack->items[stack->count++] = t; " item   \
    " = 0;"
#define POP(item, convert, target)                                                                 \
    "stack = STACK_AT($b); $!" item " == 0 && can_pop(stack)); "                                   \
    "t = stack->items[stack->count - 1]; " convert " stack->count--; " target " = t;"
#define FROM_WORD(item) "$!word_to_int(" item ", $p, $s, &t));"
#define TO_WORD "$!int_to_word(t, $p, $s, &t));"

static const char *stack_template(const Types *types, const Instr *instr)
{
    /* For an Int or a word, which is in a register or at an address. */
    static const char *const pushes[2][2] = {
        {PUSH("$=", "t = $a;"), PUSH("*AT($a)", "t = *AT($a);")},
        {PUSH("$=", FROM_WORD("$a")), PUSH("*AT($a)", FROM_WORD("*AT($a)"))}};
    static const char *const pops[2][2] = {
        {POP("$a", "$?", "$="), POP("*AT($a)", "", "*AT($a)")},
        {POP("$a", TO_WORD, "$="), POP("*AT($a)", TO_WORD, "*AT($a)")}};
    const bool is_word = type_is_word(types, instr->type);
    if (instr->k && !is_word)
        return NULL;
    return (instr->opcode == OPCODE_PUSH ? pushes : pops)[is_word][instr->c != 0];
}

const char *instr_template(const Types *types, const Instr *instr)
{
    const Domain *domain = &types->domains[instr->type];
    const bool has_small_prime = domain->kind == DOMAIN_FIELD && int_is_small(domain->modulus);
    switch (instr->opcode) {
    case OPCODE_PUSH:
    case OPCODE_POP: return stack_template(types, instr);
    case OPCODE_COMPUTE:
        if (has_small_prime)
            return "$!in_field(#b, $o, #c, $m, &t)); $= = t;";
        if (instr->op == OP_POWER && type_is_word(types, instr->type))
            return "$!#c >= 0); $= = " WORDS("wrapping_power((Word)($b >> $p), (Word)$c / 2)", "<<",
                                             "$p");
        return instr->op == OP_POWER && domain->kind == DOMAIN_UNBOUNDED
                   ? SMALL("power", "#b", "#c")
                   : NULL;
    case OPCODE_UPDATE: /* `*=` has a check of its own, that the factor is not 0 */
        return has_small_prime ? "cell = AT($a); $!($o != OP_MULTIPLY || #b != 0) && "
                                 "in_field(*cell, $o, #b, $m, &t)); *cell = t;"
                               : NULL;
    default: return templates[instr->opcode];
    }
}
