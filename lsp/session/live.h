// The runs that nobody asked for: keeps a document's results up with its program.
#ifndef MX_LSP_SESSION_LIVE_H
#define MX_LSP_SESSION_LIVE_H

#include "lsp/session/document.h"

void live_follow_program(Document *document);
// For when a budget or the machine has changed.
void live_start_afresh(Document *document);
// Starts the job that was waiting for the last one to end.
void live_catch_up(Document *document);
// For a document that is closing.
void live_stop(Document *document);

#endif
