// Looks for costly inputs at one small size, where runs are cheap.
#ifndef MX_COST_INPUTS_SEARCH_H
#define MX_COST_INPUTS_SEARCH_H

#include "cost/inputs/probe.h"

typedef struct {
    Inputs worst;     // a few, the costliest first. None if no input gave a value
    const char *note; // about an input that was left out because it may never end, or NULL
} Findings;

// It is seeded, so it always finds the same.
Findings search_inputs(Probe *probe);

#endif
