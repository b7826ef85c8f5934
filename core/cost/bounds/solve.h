// Solves the recurrences of loops. Each formula that comes from here has passed the checker, as has
// all that it rests on.
#ifndef MX_COST_BOUNDS_SOLVE_H
#define MX_COST_BOUNDS_SOLVE_H

#include "cost/bounds/bound.h"
#include "cost/relations/loop.h"

// Bounds on the steps of a loop's body, in its parameters, however it ends. Each of them holds.
// With none, the analysis has stopped.
BoundList solve_steps(Analysis *analysis, Loop *loop);
// Those that have been found and are worth showing, if any.
BoundList solved_steps(const Loop *loop);
// A bound for the calls that return, in its parameters and results; or NULL. It can give credit
// for what a call uses up, as when adding 1 to a counter clears many bits.
const Bound *solve_net_steps(Analysis *analysis, Loop *loop);
// A bound on one of its results, in its parameters; or NULL.
const Bound *solve_result(Analysis *analysis, Loop *loop, uint32_t result);

#endif
