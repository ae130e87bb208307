/* What a Janus handle holds, and the steps from text to a finished run. The public functions wrap
 * these, and the `janus` command uses them directly. All need a heap_try around them. */
#ifndef JANUS_API_SESSION_H
#define JANUS_API_SESSION_H

#include "janus.h"
#include "syntax/load.h"
#include "value/store.h"
#include "vm/machine.h"

struct Janus {
    Heap heap;
    JanusOptions options;
    Types types;
    Arena arena;
    Names names;

    Loader loader;
    const AstProgram *ast;
    Program *program;
    Occurrences *occurrences; /* which session_check fills, unless this is NULL */
    Diagnostics findings;     /* about the program, before any run */
    Diagnostics errors;       /* of the latest step */

    Store store;
    VECTOR(Source *) store_sources; /* of values that are not yet bound, oldest first */
    bool keeps_unused;              /* a given value that a run does not use lasts for later runs */
    Routine *entry;
    VECTOR(Value) arguments; /* views of the store, one for each of the entry's parameters */
    Machine machine;
    Tape tape;
    JanusFile input; /* what is left of the text that session_give_input was given */

    Buffer output;
    Buffer message;
    bool is_exhausted;
};

/* This one needs no heap_try. */
void session_init(Janus *janus, const JanusOptions *options);
/* Makes `read` read this text, in place of the options' input. It needs no heap_try either. */
void session_give_input(Janus *janus, JanusFile input);
/* Sets the meaning of `int`. Returns false if the options are wrong. */
bool session_configure(Janus *janus);
/* The first file is the program. Each later one is read as if the first included it. */
bool session_add_file(Janus *janus, const char *name, JanusFile file);
/* Parses and checks the files. Returns false if the program cannot run; `findings` or `errors` then
 * say why. */
bool session_check(Janus *janus);
/* Adds a program of one file, and checks it. */
bool session_load(Janus *janus, const char *name, const char *text, size_t length);
bool session_read_store(Janus *janus, const char *name, const char *text, size_t length);
/* Frees each of the `store_sources` that no entry of the store refers to any more. */
void session_free_sources(Janus *janus);
/* The procedure of that name, where "main" is the entry of either dialect. NULL after an error. */
Procedure *session_find_procedure(Janus *janus, const char *name);
/* Gives each of the procedure's variables its starting value, and makes it the entry. */
bool session_bind(Janus *janus, const char *procedure);
JanusStatus session_run(Janus *janus, Direction direction);
/* Ends the machine's run, which has had this outcome. */
JanusStatus session_conclude(Janus *janus, Outcome outcome);

/* given.c: the values that the user gives, for bind.c. Each reports why it returns false. */
bool given_check_names(Janus *janus, const Procedure *procedure);
/* Replaces each value that was given for a whole struct by a value for each of its leaves. The
 * struct is the procedure's variable of that name, or else main's. */
bool given_split_structs(Janus *janus, const Procedure *procedure);
/* Does so before a procedure is chosen, for each name that has one struct type in all of them. */
bool given_split_known_structs(Janus *janus);
/* Gives a value, which is the entry's or a copy of it, the variable's type. */
bool given_convert(Janus *janus, const StoreEntry *entry, Value *value, const Variable *variable);
/* Drops the given values that the run has no variable for, unless `keeps_unused`. */
void given_forget_unused(Janus *janus);

/* Reports an error that has no position, and returns false. */
bool session_fail(Janus *janus, const char *format, ...) PRINTF_LIKE(2, 3);
const Name *session_name(Janus *janus, const char *text);

#endif
