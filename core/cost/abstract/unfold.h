// Looks inside a value, as a pattern does.
#ifndef MX_COST_ABSTRACT_UNFOLD_H
#define MX_COST_ABSTRACT_UNFOLD_H

#include "cost/abstract/abstract.h"

// What the path has found the value to be, or else the value itself.
const Abstract *abstract_as_found(const Path *path, const Abstract *value);

// Assumes that a summary has this constructor, and gives it as built. NULL if it cannot have it.
const Abstract *abstract_unfold(Analysis *analysis, Path *path, const Abstract *summary,
                                const Variant *variant);

#endif
