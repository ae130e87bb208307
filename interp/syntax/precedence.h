/* How tightly operators bind. The grammars state the same levels for Bison. */
#ifndef JANUS_SYNTAX_PRECEDENCE_H
#define JANUS_SYNTAX_PRECEDENCE_H

#include "syntax/ast.h"

/* Higher binds tighter. The level of `?:` is 0. */
static inline int precedence(Operator op)
{
    switch (op) {
    case OP_POWER: return 7;
    case OP_MULTIPLY:
    case OP_DIVIDE:
    case OP_REMAINDER: return 6;
    case OP_ADD:
    case OP_SUBTRACT: return 5;
    case OP_SHIFT_LEFT:
    case OP_SHIFT_RIGHT: return 4;
    default: return operator_compares(op) ? 3 : operator_is_logical(op) ? 1 : 2;
    }
}

/* C splits three of Janus's levels; this is an operator's rank within its level there. */
static inline int c_sublevel(Operator op)
{
    switch (op) {
    case OP_OR:
    case OP_BIT_OR:
    case OP_EQUAL:
    case OP_NOT_EQUAL: return 0;
    case OP_XOR: return 1;
    default: return 2;
    }
}

/* Whether this is `a op1 b op2 c`, and C would read it as `a op1 (b op2 c)`. */
static inline bool c_groups_differently(const AstExpr *binary)
{
    const AstExpr *left = binary->binary.left;
    return left->kind == AST_BINARY && !left->is_parenthesized &&
           precedence(left->binary.op) == precedence(binary->binary.op) &&
           c_sublevel(left->binary.op) < c_sublevel(binary->binary.op);
}

#endif
