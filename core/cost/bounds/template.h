// Tries formulas of one form after another, slowest growing first, until the recurrence has a
// solution of that form.
#ifndef MX_COST_BOUNDS_TEMPLATE_H
#define MX_COST_BOUNDS_TEMPLATE_H

#include "cost/bounds/account.h"

// Adds to a list for each of the system's loops, or returns false.
bool templates_solve(const Recurrence *recurrence, BoundList *solutions);

#endif
