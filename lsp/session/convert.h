// From the core's spans and structs to the protocol's JSON.
#ifndef MX_LSP_SESSION_CONVERT_H
#define MX_LSP_SESSION_CONVERT_H

#include "lsp/session/document.h"

// In a document's current version.
json_t *document_position(const Document *document, uint32_t offset);
json_t *document_range(const Document *document, MxSpan span);
json_t *document_location(const Document *document, MxSpan span);
json_t *document_edits(const Document *document, MxEdits edits);
json_t *document_workspace_edit(const Document *document, MxEdits edits);
json_t *document_diagnostic(MxArena *arena, const Document *document,
                            const MxDiagnostic *diagnostic);
// What a lens or an action asks of a trace that opens as a text file, in columns.
enum { TRACE_TEXT_WIDTH = 80 };
json_t *document_command(const Document *document, const MxCommand *command);

const char *command_name(MxCommandKind kind);

#endif
