// The JSON that the command line prints and the server's commands answer with.
#ifndef MX_LSP_WIRE_RESULTS_JSON_H
#define MX_LSP_WIRE_RESULTS_JSON_H

#include "lsp/wire/json.h"
#include "mx/plot.h"
#include "mx/trace.h"

json_t *outcome_to_json(const MxOutcome *outcome);
json_t *state_to_json(const MxState *state);
// The first series, with any others in `against`.
json_t *plot_to_json(const MxPlot *plot);

#endif
