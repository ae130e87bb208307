/* From tree back to text. Comments and the original layout are not kept. */
#ifndef JANUS_SYNTAX_PRINT_H
#define JANUS_SYNTAX_PRINT_H

#include "syntax/ast.h"

/* Backward, each procedure but `main` is printed as its inverse, under its own name. */
void print_program(Buffer *out, const AstProgram *program, Direction direction);

#endif
