// An obligation in the making: one path, and the atoms that its formulas have brought in.
#ifndef MX_COST_BOUNDS_DRAFT_H
#define MX_COST_BOUNDS_DRAFT_H

#include "cost/abstract/path.h"
#include "cost/bounds/bound.h"
#include "cost/proof/search.h"

// An atom of the path's variables.
typedef struct {
    Atom atom;
    Var variable;
} Occurrence;

typedef struct {
    Analysis *analysis;
    Path path;
    MX_VECTOR(Occurrence) occurrences; // each mentions only those before it
    VarSet fractional;                 // variables that need not be whole, and are in no premise
    Obligation obligation;             // its facts are, for now, those that are no premises
    bool is_too_large;
} Draft;

Draft draft_new(Analysis *analysis, Path path);
// One that can grow without changing the original.
Draft draft_fork(const Draft *draft);
Var draft_new_variable(Draft *draft, bool is_whole);
void draft_add_fact(Draft *draft, Poly fact);
// The values of all the variables that a bound needs, given those of its sizes.
const Poly *draft_values(Draft *draft, const Bound *bound, VarSet needed, const Poly *sizes);
Poly draft_apply(Draft *draft, const Bound *bound, const Poly *sizes);
// Adds an obligation for each case that the atoms split it into.
void draft_finish(Draft draft, Obligations *obligations);

// lemmas.c: what is true of atoms, each lemma under conditions that the premises must prove.
// For a logarithm or a root, on its own and against those before it.
void lemmas_add_linear(Draft *draft, const Occurrence *occurrence);
// For the atoms that grow faster than any polynomial. This may define some of their variables.
void lemmas_add_steep(Draft *draft);
// Whether the premises show that the logarithm of `smaller` is below that of `larger`.
bool lemmas_divide(Reasoner *reasoner, const Premises *premises, int64_t base, Poly larger,
                   Poly smaller);

#endif
