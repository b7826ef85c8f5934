// Makes a value from a form, a recipe and a size.
#ifndef MX_COST_INPUTS_MAKER_H
#define MX_COST_INPUTS_MAKER_H

#include "cost/inputs/recipe.h"
#include "lower/lower.h"
#include "mx/growth.h"

// It lives in the arena, where the collector leaves it alone. NO_VALUE if it would be too large.
Value make_value(MxArena *arena, Linker linker, const Form *form, Recipe recipe, uint64_t size,
                 MxArgumentSize *measured);

#endif
