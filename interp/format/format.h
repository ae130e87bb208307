/* Programs as text: in the one layout, and inverted. Both keep every comment. */
#ifndef JANUS_FORMAT_FORMAT_H
#define JANUS_FORMAT_FORMAT_H

#include "syntax/load.h"

/* Formats the loader's first file, which has not been parsed yet, and whose bytes are `original`.
 * The result has the same encoding and line ends. After a syntax error this writes nothing and
 * returns false, and the loader's diagnostics say why. */
bool format_file(Buffer *out, Loader *loader, JanusFile original);

/* Writes all the files of a program as one, with each procedure but `main` turned into its inverse
 * under its own name. The program has no syntax errors. */
void format_inverse(Buffer *out, const AstProgram *program);

/* Writes what undoes one statement. Returns false if no statement does. */
bool format_inverse_statement(Buffer *out, const AstProgram *program, const AstStmt *stmt);

/* Formats the draft of an inverse, in the dialect of `like`. Its structs need not be declared.
 * Returns false, and writes nothing, if the draft cannot be parsed. */
bool format_draft(Buffer *out, const Buffer *text, const AstProgram *like);

#endif
