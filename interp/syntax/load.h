/* Gathers the files of a program, and parses them into one tree. It opens no file itself. */
#ifndef JANUS_SYNTAX_LOAD_H
#define JANUS_SYNTAX_LOAD_H

#include "janus.h"
#include "syntax/parse.h"

#define MAX_FILES 1000
#define MAX_INCLUDE_DEPTH 100

/* What is known of a file besides its text. */
typedef struct LoadedFile {
    const char *path;     /* with no `.` or `..` that can be left out */
    const char *identity; /* or NULL */
    unsigned depth;       /* 0 unless it was included */
    Span directive;       /* the first `#include` of it, if there is one */
} LoadedFile;

/* The caller sets `syntax`, `include` and `context`, and leaves the rest zero. At that point the
 * syntax has no source, and its dialect may be unknown. */
typedef struct Loader {
    Syntax syntax;
    JanusIncluder *include; /* or NULL */
    void *context;

    Source *source;
    VECTOR(LoadedFile) files; /* one for each file of the source, in the same order */
    size_t size;              /* of all of them, in bytes */
} Loader;

/* Whether the path has the form `<fft.ja>`, which names a program that ships with janus. */
bool is_shipped_path(const char *path);

/* Adds a file, unless it is there already. The first is the program's own, and the others are read
 * as if it included them. Returns NULL, or else the limit that is in the way. */
const char *loader_add(Loader *loader, const char *path, JanusFile file);
/* Adds all that the files include, and parses everything. */
AstProgram *loader_parse(Loader *loader);

#endif
