// The judge of every proof. It shares no arithmetic with the search, and uses GMP's fractions.
//
// A proof shows that a goal is not negative by writing it as a sum of products of facts, none of
// which is negative either, with weights that are positive. Checking it is multiplying out.
#ifndef MX_COST_PROOF_CHECKER_H
#define MX_COST_PROOF_CHECKER_H

#include "cost/algebra/hull.h"

// weight × one of the polynomials that are sought, with these values for its variables.
typedef struct {
    Poly weight;
    uint32_t sought; // which
    const Poly *arguments;
    uint32_t count;
} Use;

// Where the facts and definitions hold, the known part and the uses must add up to 0 or more.
typedef struct {
    Polys facts;
    Definitions definitions;
    Poly known;
    MX_VECTOR(Use) uses;
} Obligation;

typedef struct {
    Fraction weight;
    uint32_t count;
    uint16_t facts[MOST_DEGREE]; // their indices
} Product;

typedef MX_VECTOR(Product) Certificate;

// With an empty certificate, the sum is exactly 0.
bool certificate_holds(const Obligation *obligation, const Poly *sought, Certificate certificate);

#endif
