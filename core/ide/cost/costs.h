// What the features read of MxCosts.
#ifndef MX_IDE_COST_COSTS_H
#define MX_IDE_COST_COSTS_H

#include "mx/forecast.h"
#include "mx/live_costs.h"
#include "types/program.h"

// Whether the view shows a cost for an item, now or when it has been derived.
bool costs_cover(const MxView *view, const Item *item);
// NULL until then.
const MxCost *costs_of_function(const MxView *view, const Item *item);
// NULL unless the item's run went over its budget, and a bound says by how much.
const MxForecast *costs_forecast(const MxView *view, const Item *item);

#endif
