// Between the core's spans and structs and the protocol's JSON.
#ifndef MX_LSP_CONVERT_H
#define MX_LSP_CONVERT_H

#include "lsp/rpc.h"

// Each is false if the JSON has the wrong form. A place outside the text is clamped.
bool offset_from_json(const MxLines *lines, MxColumnUnit unit, const json_t *position,
                      uint32_t *offset);
bool span_from_json(const MxLines *lines, MxColumnUnit unit, const json_t *range, MxSpan *span);

// As above, in the request's document, and they make the request fail.
bool request_offset(Request *request, const json_t *position, uint32_t *offset);
bool request_span(Request *request, const json_t *range, MxSpan *span);
// The request's `position`.
bool request_cursor(Request *request, uint32_t *offset);

json_t *position_json(const MxProgram *program, MxColumnUnit unit, uint32_t offset);
json_t *range_json(const MxProgram *program, MxColumnUnit unit, MxSpan span);

// In a document's current version.
json_t *document_position(const Document *document, uint32_t offset);
json_t *document_range(const Document *document, MxSpan span);
json_t *document_location(const Document *document, MxSpan span);
json_t *document_edits(const Document *document, MxEdits edits);
json_t *document_workspace_edit(const Document *document, MxEdits edits);
json_t *document_diagnostic(MxArena *arena, const Document *document,
                            const MxDiagnostic *diagnostic);
json_t *document_command(const Document *document, const MxCommand *command);

const char *command_name(MxCommandKind kind);

#endif
