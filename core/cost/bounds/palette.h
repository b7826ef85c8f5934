// What a loop's formula may be made of. These are guesses, from how its sizes change at its calls
// and from the formulas of what it calls, and a bad one can only lose a bound.
#ifndef MX_COST_BOUNDS_PALETTE_H
#define MX_COST_BOUNDS_PALETTE_H

#include "cost/bounds/account.h"

typedef enum {
    ROLE_PLAIN,  // sizes, and maxima of them
    ROLE_LOG,    // and whatever else measures so short a recursion
    ROLE_EUCLID, // the logarithms of two numbers that take turns to shrink
    ROLE_ROOT,
    ROLE_SPLIT, // a power of a logarithm, such as Karatsuba's n^1.585
    ROLE_CHOOSE,
    ROLE_POWER,
    ROLE_FACTORIAL,
    ROLE_COUNT,
} Role;

typedef struct {
    Bound frame; // the sizes and atoms, with no polynomial as yet
    VarSet roles[ROLE_COUNT];
    bool is_explosive; // no polynomial will do
} Palette;

Palette palette_for(const Recurrence *recurrence, const Loop *loop);
// Gives the atom's variable, or 0 if there is no room for it.
Poly palette_add(MxArena *arena, Palette *palette, Role role, Atom atom);

// inherit.c
// Adds atoms that can pay for those that the loop's paths already have.
void palette_inherit(const Recurrence *recurrence, const Loop *loop, Palette *palette);
// A simple form in the first `count` variables that is at least this one; or 0 if there is none.
Poly form_above(Reasoner *reasoner, const Premises *premises, uint32_t count, Poly form);

// samples.c
typedef struct {
    double values[MOST_VARS];
} Sample;

typedef MX_VECTOR(Sample) Samples;

// Large and ordinary values for the palette's variables. The best formula is least on these.
Samples palette_samples(const Recurrence *recurrence, const Loop *loop, const Palette *palette);

#endif
