/* The symbolic methods, as the rest of the verifier sees them. Each leaves leads and hints in the
 * inquiry. None sets the verdict, since a proof also needs an input that is in the set. */
#ifndef JANUS_VERIFY_PROVE_H
#define JANUS_VERIFY_PROVE_H

#include "verify/inquiry.h"

typedef struct Proof {
    Argument argument;
    Range *bounds; /* of each parameter's final values; they hold if the proof is complete */
} Proof;

static inline bool proof_is_complete(Proof proof)
{
    return proof.argument.open_count == 0 && proof.argument.obstacle == NULL;
}

/* induction/induction.c */
Proof prove_by_induction(Inquiry *inquiry, bool asks_z3);

/* symbolic/explore.c */
Proof prove_each_path(Inquiry *inquiry, bool asks_z3);
/* For a routine that is already proved: tighter bounds, or NULL. */
Range *bound_each_path(Inquiry *inquiry);

/* induction/guide.c */

/* Narrows the domains and the sizes by the assumptions, and may find that no input meets them. */
void open_guide(Inquiry *inquiry);
/* Sets the inquiry's lead to random values that meet the assumptions, if it finds some. */
bool guide_sample(Inquiry *inquiry);
void close_guide(Inquiry *inquiry);

#endif
