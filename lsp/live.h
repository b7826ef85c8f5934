// Schedules live evaluation, and tells the client what comes of it.
#ifndef MX_LSP_LIVE_H
#define MX_LSP_LIVE_H

#include "lsp/rpc.h"

void live_follow_program(Document *document);
void live_follow_settings(Document *document, bool live_differs, bool run_differs);
// For a document that is closing.
void live_stop(Document *document);

// Keeps a request back if results are about to come. Returns whether it did.
bool live_hold(Document *document, json_t *message);
void live_release_held(Document *document);
void live_cancel_held(Document *document, json_t *id);

// Analyses what was edited, publishes diagnostics, answers held requests, and asks for refreshes.
void live_catch_up(Server *server);

#endif
