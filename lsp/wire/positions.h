// Between byte offsets and the protocol's positions.
#ifndef MX_LSP_WIRE_POSITIONS_H
#define MX_LSP_WIRE_POSITIONS_H

#include "lsp/wire/json.h"
#include "mx/program.h"

// Each is false if the JSON has the wrong form. A place outside the text is clamped.
bool offset_from_json(const MxLines *lines, MxColumnUnit unit, const json_t *position,
                      uint32_t *offset);
bool span_from_json(const MxLines *lines, MxColumnUnit unit, const json_t *range, MxSpan *span);

json_t *position_json(const MxProgram *program, MxColumnUnit unit, uint32_t offset);
json_t *range_json(const MxProgram *program, MxColumnUnit unit, MxSpan span);

#endif
