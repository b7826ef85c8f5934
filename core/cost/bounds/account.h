// The cases of a recurrence: for each ending of each loop, what it adds itself and which of the
// system's loops it calls.
#ifndef MX_COST_BOUNDS_ACCOUNT_H
#define MX_COST_BOUNDS_ACCOUNT_H

#include "cost/bounds/draft.h"
#include "cost/relations/loop.h"

typedef enum {
    QUANTITY_STEPS,
    QUANTITY_NET_STEPS,
    QUANTITY_RESULT,
} Quantity;

typedef struct {
    const Call *call;
    int64_t times; // how often its result counts towards the caller's
} Recursion;

typedef struct {
    const Loop *loop;
    const Ending *ending;
    Draft draft; // its known part is less by what the ending adds
    MX_VECTOR(Recursion) recursions;
} Account;

typedef struct {
    Analysis *analysis;
    System *system;
    Quantity quantity;
    uint32_t result; // which, for QUANTITY_RESULT
    MX_VECTOR(Account) accounts;
    bool is_inexact;
    bool has_alternatives; // something that it calls has several bounds
} Recurrence;

// Fills in the rest from the first four fields. False if something that it calls has no bound.
bool recurrence_draw_up(Recurrence *recurrence);
// How many variables a formula for it has, before any atoms.
uint32_t recurrence_sizes(const Recurrence *recurrence, const Loop *loop);

#endif
