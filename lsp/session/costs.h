// Keeps a document's derived costs up with its program, once its values have come.
#ifndef MX_LSP_SESSION_COSTS_H
#define MX_LSP_SESSION_COSTS_H

#include "lsp/session/document.h"

// For when the program or a setting has changed.
void costs_restart(Document *document);
// Starts the job whose turn has come. Returns whether the client should ask for lenses again.
bool costs_catch_up(Document *document);
bool costs_are_settled(const Document *document);
void costs_note_lenses_sent(Document *document);
// For a document that is closing.
void costs_stop(Document *document);

#endif
