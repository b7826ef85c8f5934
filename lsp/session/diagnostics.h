// Tells the client of a document's diagnostics. Those that core/ide/typing.c excuses wait until the
// user pauses or moves on.
#ifndef MX_LSP_SESSION_DIAGNOSTICS_H
#define MX_LSP_SESSION_DIAGNOSTICS_H

#include "lsp/session/document.h"

// Sends them, unless the client has just these for this version.
void diagnostics_publish(Document *document);
// For a new version, which is always told of.
void diagnostics_follow_program(Document *document);
void diagnostics_follow_edit(Document *document, Change change);
void diagnostics_follow_selection(Document *document, MxSpan selected);
// Sends what was held back, once the user has paused.
void diagnostics_catch_up(Document *document);

#endif
