#ifndef MX_COST_GROWTH_H
#define MX_COST_GROWTH_H

#include "mx/growth.h"
#include "types/program.h"

// Whether a function's arguments can all be made, and one of them has a size.
bool growth_is_measurable(const MxProgram *program, Type *type);

// The type of the file's definition of a name, or NULL if it has none.
Type *growth_type_of(const MxProgram *program, const char *name);

// In both, `unfinished` is NULL or a run beyond the points that gave no value. Its cost is at least
// the steps that it took, and a fit must allow for that.

// The polynomial through every point, if one of low degree is. Gives its degree too.
const char *fit_polynomial(MxArena *arena, MxPoints points, const MxPoint *unfinished,
                           unsigned *degree);
MxGrowthClass fit_class(MxPoints points, const MxPoint *unfinished);
// The class's own function of n, such as n log₂ n. Not for the last two classes.
double growth_class_at(MxGrowthClass growth_class, double n);

#endif
