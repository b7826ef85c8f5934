// A formula in sizes. What is no polynomial, such as a logarithm, is an atom: one more variable,
// whose value follows from those before it.
#ifndef MX_COST_BOUNDS_BOUND_H
#define MX_COST_BOUNDS_BOUND_H

#include "cost/algebra/polynomial.h"

// Of x, and a base b. All but a power are whole numbers.
typedef enum {
    ATOM_POSITIVE,  // max(0, x)
    ATOM_STEP,      // 1 if x ≥ 1, else 0
    ATOM_LOG,       // ⌈log x⌉ to the base b, or 0 if x ≤ 1
    ATOM_ROOT,      // ⌊√x⌋, or 0 if x ≤ 0
    ATOM_POWER,     // bˣ, with b > 1
    ATOM_CHOOSE,    // the binomial coefficient C(x + y, x), or 1 unless both are positive
    ATOM_FACTORIAL, // x!, or 1 if x ≤ 0
} AtomKind;

typedef struct {
    AtomKind kind;
    Fraction base;
    Poly x; // both are whole and linear, and mention no atom after ATOM_ROOT
    Poly y;
} Atom;

typedef MX_VECTOR(Atom) Atoms;

typedef struct {
    Poly poly;
    uint32_t sizes; // the variables that come before the atoms
    Atoms atoms;
    bool is_exact;
} Bound;

typedef MX_VECTOR(Bound) BoundList;

bool atom_equal(const Atom *a, const Atom *b);
// Its value if it is of numbers, rounded up unless `is_exact`. False if that is too large.
bool atom_at_most(const Atom *atom, int64_t x, int64_t y, Fraction *value, bool *is_exact);
// Whether it mentions no variable and has a value that fits, and which.
bool atom_is_number(const Atom *atom, Fraction *value);

// The variables that its value depends on, through atoms too.
VarSet bound_vars(const Bound *bound);
Bound bound_copy(MxArena *arena, const Bound *bound);
// Fills in the atoms' values after those of the sizes.
double bound_approximate(const Bound *bound, double values[MOST_VARS]);
// Rounded down. False if it has more than MX_MAX_BOUND_DIGITS.
bool bound_evaluate(const Bound *bound, mpz_t *sizes, mpz_t result);

#endif
