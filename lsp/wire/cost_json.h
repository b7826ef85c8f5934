// A derived cost as JSON, for the command line and the server alike.
#ifndef MX_LSP_WIRE_COST_JSON_H
#define MX_LSP_WIRE_COST_JSON_H

#include "lsp/wire/json.h"
#include "mx/cost.h"

// The program gives the line of each term and of the obstacle, counted from 1.
json_t *cost_to_json(const MxCost *cost, const MxProgram *program);
json_t *call_cost_to_json(const MxCallCost *call, const MxProgram *program);

#endif
