// What holds of a loop's parameters at every call: a lower bound on each, on its negation, and on
// the difference of each two. A bound gives way a notch at a time, so that it settles soon.
#ifndef MX_COST_RELATIONS_PRECONDITION_H
#define MX_COST_RELATIONS_PRECONDITION_H

#include "cost/relations/tracking.h"

// A zeroed one holds of nothing.
typedef struct {
    uint32_t count;
    int64_t *least; // of xᵢ − xⱼ, in a square whose last x is 0; NULL until there is a call
    Polys facts;    // enough of them to give the rest
} Precondition;

// The strongest that one call meets, as yet without its facts.
Precondition precondition_of_call(Analysis *analysis, const Premises *premises, const Poly *values,
                                  uint32_t count);
bool precondition_equal(const Precondition *a, const Precondition *b);
// Weakens it until it allows what another does. Returns whether that changed it.
bool precondition_admit(Analysis *analysis, Precondition *precondition, const Precondition *call,
                        const Tracking *parameters);

#endif
