// Says what a run that went over its budget would have taken.
#ifndef MX_FORECAST_H
#define MX_FORECAST_H

#include "mx/cost.h"

typedef struct {
    const char *call;   // "fib 90"; NULL if no bound explains the run
    bool is_whole;      // that call is all that was run
    const char *amount; // "at most 2.7 × 10²⁰ steps", or "3,000,031 steps" if it is exact
    double steps;       // infinite if that is too large
} MxForecast;

// Whether a forecast could add to what an outcome says.
bool mx_forecast_is_wanted(const MxOutcome *outcome);

// Of the calls that the expression at `span` is sure to make, finds the one with the largest bound,
// if that is over `steps`. The budget is for evaluating each call's arguments.
MxForecast mx_forecast(MxArena *arena, const MxProgram *program, MxSpan span, MxMachine machine,
                       uint64_t steps, MxBudget budget);

// "`fib 90` needs at most 2.7 × 10²⁰ steps."
const char *mx_forecast_sentence(MxArena *arena, const MxForecast *forecast);

#endif
