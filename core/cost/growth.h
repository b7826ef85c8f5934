#ifndef MX_COST_GROWTH_H
#define MX_COST_GROWTH_H

#include "mx/growth.h"
#include "types/program.h"

// Whether a type takes one Int, or one list that can hold integers.
bool growth_is_measurable(Type *type);

// The polynomial through every point, if one of low degree is. Gives its degree too.
const char *fit_polynomial(MxArena *arena, MxPoints points, unsigned *degree);
MxGrowthClass fit_class(MxPoints points);
// The class's own function of n, such as n log₂ n. Not for the last two classes.
double growth_class_at(MxGrowthClass growth_class, double n);

#endif
