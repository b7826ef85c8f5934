// The costs that an editor shows without being asked: each function's bound, and a forecast for
// each run that went over its budget.
//
// As in mx/live.h, MxCosts belongs to the thread that answers the editor, and mx_derive may be
// called on another.
#ifndef MX_LIVE_COSTS_H
#define MX_LIVE_COSTS_H

#include "mx/live.h"

// One item's bound or forecast.
typedef struct MxDerivation MxDerivation;
void mx_derivation_free(MxDerivation *derivation);

MxCosts *mx_costs_new(void);
void mx_costs_free(MxCosts *costs);
// Takes ownership. A derivation for another version or other settings does no harm.
void mx_costs_add(MxCosts *costs, MxDerivation *derivation);

typedef struct {
    uint32_t item;
    bool is_forecast;
    uint64_t steps; // that its run took, if so
} MxCostTask;

typedef MX_VECTOR(MxCostTask) MxCostTasks;

// Drops what the view has no use for, and lists what it lacks: forecasts, and then the functions
// from `offset` on, wrapping around. The view's results must have settled.
MxCostTasks mx_costs_plan(MxArena *arena, const MxView *view, uint32_t offset);

// NULL if the live budget's poll cancels it.
MxDerivation *mx_derive(const MxProgram *program, MxCostTask task, const MxSettings *settings);

// All of that on this thread, for a view that has results but no costs yet.
MxCosts *mx_costs_compute(MxView view);

#endif
