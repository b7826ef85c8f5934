// The JSON that the command line prints and the server's commands answer with.
#ifndef MX_LSP_WIRE_RESULTS_JSON_H
#define MX_LSP_WIRE_RESULTS_JSON_H

#include "lsp/wire/json.h"
#include "mx/growth.h"
#include "mx/trace.h"

json_t *outcome_to_json(const MxOutcome *outcome);
json_t *state_to_json(const MxState *state);
json_t *growth_to_json(const MxGrowth *growth);

#endif
