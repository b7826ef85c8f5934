// Polynomials with exact coefficients. They never change, and live in an arena.
#ifndef MX_COST_ALGEBRA_POLYNOMIAL_H
#define MX_COST_ALGEBRA_POLYNOMIAL_H

#include "cost/algebra/fraction.h"
#include "mx/arena.h"

// Variables are numbered from 0, and a set of them is a word.
typedef uint32_t Var;
typedef uint64_t VarSet;

enum {
    MOST_VARS = 64,
    MOST_DEGREE = 8,
};

static inline VarSet var_set(Var variable) {
    return (VarSet)1 << variable;
}

static inline VarSet vars_below(Var count) {
    return count >= MOST_VARS ? ~(VarSet)0 : var_set(count) - 1;
}

// A byte for each factor, which is its variable and 1, with the least in the lowest byte. So a
// monomial of higher degree is a larger number, and 0 is the constant one.
typedef uint64_t Monomial;

static inline Monomial monomial_of(Var variable) {
    return variable + 1;
}

static inline Var monomial_first(Monomial monomial) {
    return (Var)(monomial & 0xFF) - 1;
}

static inline Monomial monomial_rest(Monomial monomial) {
    return monomial >> 8;
}

unsigned monomial_degree(Monomial monomial);
VarSet monomial_vars(Monomial monomial);
// Takes out all the factors that are its first variable, and counts them.
unsigned monomial_take_power(Monomial *monomial);
// Their degrees must add up to no more than MOST_DEGREE.
Monomial monomial_multiply(Monomial a, Monomial b);

typedef struct {
    Monomial monomial;
    Fraction coefficient; // never zero
} Summand;

// By increasing monomial. A zeroed one is 0.
typedef struct {
    const Summand *items;
    uint32_t count;
} Poly;

typedef MX_VECTOR(Poly) Polys;

Poly poly_summand(MxArena *arena, Fraction coefficient, Monomial monomial);
Poly poly_constant(MxArena *arena, int64_t number);
Poly poly_variable(MxArena *arena, Var variable);
// `count` variables in a row.
Poly *poly_variables(MxArena *arena, Var first, uint32_t count);

// a + factor × b
Poly poly_add_scaled(MxArena *arena, Poly a, Fraction factor, Poly b);
Poly poly_add(MxArena *arena, Poly a, Poly b);
Poly poly_subtract(MxArena *arena, Poly a, Poly b);
Poly poly_plus(MxArena *arena, Poly a, int64_t number);
Poly poly_times(MxArena *arena, Poly a, int64_t number);
Poly poly_multiply(MxArena *arena, Poly a, Poly b);
// Puts `values[v]` for each variable v of the set, all at once.
Poly poly_replace(MxArena *arena, Poly a, VarSet replaced, const Poly *values);
// Likewise for every variable.
Poly poly_apply(MxArena *arena, Poly a, const Poly *values);
// The least positive multiple whose coefficients are whole.
Poly poly_whole(MxArena *arena, Poly a);
Poly poly_copy(MxArena *arena, Poly a);

Fraction poly_coefficient(Poly a, Monomial monomial);
Poly poly_without_constant(Poly a);
unsigned poly_degree(Poly a);
VarSet poly_vars(Poly a);
bool poly_equal(Poly a, Poly b);
// Whether it has degree 1 at most and whole coefficients, so that it is whole if its variables are.
bool poly_is_whole_linear(Poly a);
bool poly_has_unit_coefficients(Poly a);
// Whether it is a whole number, and which.
bool poly_is_number(Poly a, int64_t *number);
double poly_approximate(Poly a, const double *values);

#endif
