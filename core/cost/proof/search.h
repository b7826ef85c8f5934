// Finds polynomials that meet some obligations, and the certificates that say so. That a goal is a
// sum of products of facts (Handelman's form) is linear in the weights and in the coefficients that
// are sought, so each question is one linear program.
#ifndef MX_COST_PROOF_SEARCH_H
#define MX_COST_PROOF_SEARCH_H

#include "cost/proof/checker.h"

// A monomial that one of the polynomials may have.
typedef struct {
    uint32_t sought;
    Monomial monomial;
    int64_t cost; // of a unit of its coefficient; the total is made least
} Unknown;

typedef MX_VECTOR(Unknown) Unknowns;
typedef MX_VECTOR(Obligation) Obligations;

typedef enum {
    PROOF_NONE,
    PROOF_INEQUALITY,
    PROOF_IDENTITY, // there is nothing to spare
} Proof;

// Adds each monomial's part to `sought`. They are only a guess until `prove` accepts them.
bool search_polynomials(Reasoner *reasoner, Unknowns unknowns, Obligations obligations,
                        Poly *sought);

// These have the checker's word for it.
Proof prove(Reasoner *reasoner, const Obligation *obligation, const Poly *sought);
bool prove_claims(Reasoner *reasoner, Claims claims);

#endif
