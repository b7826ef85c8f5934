// Formulas, as a textbook would print them.
#ifndef MX_COST_WORDING_FORMULA_H
#define MX_COST_WORDING_FORMULA_H

#include "cost/bounds/bound.h"
#include "mx/text.h"

// What each variable is: a letter or some such text, or else an atom.
typedef struct {
    MxArena *arena;
    const char *letters[MOST_VARS];
    const Atom *atoms[MOST_VARS];
} Lettering;

void lettering_add_atoms(Lettering *lettering, const Bound *bound);

// "27.5n² + 36.5n + 11"
const char *formula_text(const Lettering *lettering, Poly poly);
// "n ≥ 2", "k ≤ n − 1": that a linear form, which is no constant, is not negative.
const char *formula_fact(const Lettering *lettering, Poly form);
// "1.62", "10/3"
const char *formula_number(MxArena *arena, Fraction number);
// "ⁿ", or "^(n + m)" if that cannot be raised.
const char *formula_exponent(MxArena *arena, const char *exponent);
const char *formula_list(MxArena *arena, MxStrings items, const char *separator);
// The one formula, or "min(…)" of those that differ.
const char *formula_least(MxArena *arena, MxStrings formulas, const char *separator);

// class.c: the summands that grow fastest, without their coefficients. "n log n", "n^2"; or "n²".
const char *formula_class(const Lettering *lettering, Poly poly, bool is_plain);

#endif
