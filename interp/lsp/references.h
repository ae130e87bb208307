/* The search for all the uses of one declaration.
 *
 * A file does not know who includes it. So the uses of a procedure, constant, struct or field are
 * sought in each program that starts at an open document, at an included file, or at a .ja file in
 * the folder of the declaration or of the request. */
#ifndef JANUS_LSP_REFERENCES_H
#define JANUS_LSP_REFERENCES_H

#include "lsp/server.h"

typedef struct Search {
    Server *server;
    Cursor cursor;
    Occurrence sought;
    const char *identity;            /* of the file that declares it */
    uint32_t offset;                 /* of the declaration, in that file */
    const char *old_name, *new_name; /* the latter only for a rename */
    bool wants_declaration;
    /* Unless NULL, it is called for each program that has the declaration, with the occurrences
     * sorted. */
    void (*inspect)(const struct Search *search, Analysis *analysis);
    json_t *found;    /* for each URI, an object of ranges by their offsets */
    Strings searched; /* identities */
} Search;

/* Needs `cursor` and `sought`, and fills `found`. */
void search_everywhere(Search *search);
/* For each URI, an array of objects with a range and one more field. Without a `value`, that field
 * holds the URI. */
json_t *places_by_uri(const Search *search, const char *field, const char *value);
/* By position, for qsort and bsearch. */
int compare_occurrences(const void *left, const void *right);

#endif
