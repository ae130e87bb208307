/* Finds the name that a misspelling was most likely meant to be. */
#include <string.h>

#include "base/names.h"

enum { LONGEST_SUGGESTION = 48 };

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static int fold_case(char character)
{
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

/* How many insertions, deletions, replacements and exchanges of neighbours turn `a` into `b`.
 * A difference of case is free. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
    size_t cost[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0)
                best = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                             cost[i - 1][j - 1] + (fold_case(a[i - 1]) != fold_case(b[j - 1])));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate)
{
    const size_t wanted_length = strlen(suggestion->wanted);
    const size_t length = strlen(candidate);
    if (wanted_length > LONGEST_SUGGESTION || length > LONGEST_SUGGESTION)
        return;
    const size_t distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    const size_t longer = length > wanted_length ? length : wanted_length;
    if (distance <= longer / 3 && (suggestion->best == NULL || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}
