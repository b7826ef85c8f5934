// Puts what an analysis found into the words of an MxCost.
#ifndef MX_COST_WORDING_WORDING_H
#define MX_COST_WORDING_WORDING_H

#include "cost/relations/loop.h"
#include "cost/wording/formula.h"

typedef struct {
    Analysis *analysis;
    MxArena *arena; // the result's
    const Loop *entry;
    MxCost *cost;
    Measures lettered; // those of the cost's sizes, as measures of the entry's parameters
} Wording;

// sizes.c
// A lettering for some of a loop's parameters, which must be the function's arguments.
Lettering wording_letters(Wording *wording, const Loop *loop, VarSet shown);
// What the source calls one of a function's variables, or NULL if a pattern stands in its place.
const char *wording_variable(const Function *function, uint32_t index);
const char *wording_function(const Function *function);
// "T(n, m)"
const char *wording_call(MxArena *arena, const char *function, MxStrings arguments);
MxPlace wording_place(const Code *site);

// recurrence.c
void wording_add_recurrence(Wording *wording);

// obstacle.c
void wording_add_obstacle(Wording *wording);

#endif
