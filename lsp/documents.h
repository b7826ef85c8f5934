// The open documents, and their text.
#ifndef MX_LSP_DOCUMENTS_H
#define MX_LSP_DOCUMENTS_H

#include "lsp/rpc.h"

Document *document_find(const Server *server, const json_t *uri);
// Brings the program up to date with the edits so far, and returns it.
const MxProgram *document_analyse(Document *document);
// The document must be analysed.
MxView document_view(MxArena *arena, Document *document);
bool document_owes_answers(const Document *document);
// Answers whatever was waiting on it, and frees it.
void document_close(Document *document);

// Moves a span along with an edit that put `length` bytes in the place of `replaced`. False if the
// edit left nothing of it.
bool span_follow_edit(MxSpan *span, MxSpan replaced, uint32_t length);

#endif
