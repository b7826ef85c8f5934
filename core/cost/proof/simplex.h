// Linear programs, solved exactly: find x with A x = b that makes c · x least.
#ifndef MX_COST_PROOF_SIMPLEX_H
#define MX_COST_PROOF_SIMPLEX_H

#include "cost/algebra/fraction.h"
#include "cost/algebra/reasoner.h"

#define RIGHT_SIDE UINT32_MAX

// Of A, or of b in the column RIGHT_SIDE. No place has two.
typedef struct {
    uint32_t row;
    uint32_t column;
    Fraction value;
} Coefficient;

typedef struct {
    uint32_t rows;
    uint32_t columns;
    uint32_t free;        // so many of the first columns may be negative, and no other may
    const int64_t *costs; // of those; the others cost nothing
    MX_VECTOR(Coefficient) entries;
} LinearProgram;

// A value for each column. NULL if there is none, or finding it takes too much work or too large a
// number. If the cost has no least value, this gives some solution.
const Fraction *simplex_solve(Reasoner *reasoner, const LinearProgram *program);

#endif
