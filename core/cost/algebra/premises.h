// What is known of some whole numbers: a list of linear facts, each of which says that a form is
// not negative. Adding one shares the rest.
#ifndef MX_COST_ALGEBRA_PREMISES_H
#define MX_COST_ALGEBRA_PREMISES_H

#include "cost/algebra/cone.h"

struct Premises {
    const Premises *older; // NULL for the empty list, which has no fact
    Poly fact;
    Cone cone; // of all the points that satisfy the list, and maybe more
};

const Premises *premises_none(Reasoner *reasoner);

// These make claims, so a proof may rely on them. A form that is not whole and linear is never
// proved, and adds nothing when it is assumed.

// NULL if the premises were NULL, or are now contradictory.
const Premises *premises_assume(Reasoner *reasoner, const Premises *premises, Poly fact);
const Premises *premises_assume_zero(Reasoner *reasoner, const Premises *premises, Poly form);
// Assumes each fact, with these values for its variables; or as it stands, for NULL.
const Premises *premises_assume_all(Reasoner *reasoner, const Premises *premises, Polys facts,
                                    const Poly *values);
bool premises_prove(Reasoner *reasoner, const Premises *premises, Poly goal);
// Whether larger ≥ smaller + gap.
bool premises_prove_gap(Reasoner *reasoner, const Premises *premises, Poly larger, Poly smaller,
                        int64_t gap);
// False if the form has no lower bound.
bool premises_prove_least(Reasoner *reasoner, const Premises *premises, Poly form, int64_t *least);
bool premises_prove_most(Reasoner *reasoner, const Premises *premises, Poly form, int64_t *most);
// Rounds the bounds of each variable to whole numbers. NULL if that leaves nothing.
const Premises *premises_rounded(Reasoner *reasoner, const Premises *premises);

// These make no claim, so they serve only to choose what to try.
bool premises_suggest(Reasoner *reasoner, const Premises *premises, Poly goal);
bool premises_least(Reasoner *reasoner, const Premises *premises, Poly form, int64_t *least);
// Whether the form has an upper bound once some variables are given.
bool premises_limit(Reasoner *reasoner, const Premises *premises, Poly form, VarSet given);

#endif
