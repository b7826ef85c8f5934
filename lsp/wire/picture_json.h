// What the stepper draws, as docs/protocol.md describes it.
#ifndef MX_LSP_WIRE_PICTURE_JSON_H
#define MX_LSP_WIRE_PICTURE_JSON_H

#include "lsp/wire/json.h"
#include "mx/overview.h"
#include "mx/refine.h"

json_t *picture_to_json(const MxPicture *picture);
json_t *overview_to_json(const MxOverview *overview);
json_t *lockstep_row_to_json(const MxRefineCell *cells, size_t count);
// Takes the reference to `rows`.
json_t *lockstep_to_json(const MxRefinement *refinement, json_t *rows);

#endif
