// Requests that wait a moment for results that are about to come, to spare a flicker.
#ifndef MX_LSP_SESSION_HELD_REQUESTS_H
#define MX_LSP_SESSION_HELD_REQUESTS_H

#include "lsp/session/request.h"

typedef enum {
    AWAIT_NOTHING,
    AWAIT_SHOWN_RESULTS, // those of C and E, and of the pins
    AWAIT_COSTS,         // those, and then the derived costs
    AWAIT_LIVE_RUNS,     // all of them, of which M's come last, and the costs, but no pin
} Awaited;

bool awaited_has_come(const Document *document, Awaited awaited);

// Keeps the request back, if that is worth it, and returns whether it did.
bool held_requests_add(Request *request, json_t *message, Handler *handle, Awaited awaited);
// Answers those that have no more reason to wait.
void held_requests_catch_up(Document *document);
void held_requests_answer_all(Document *document);
void held_requests_cancel(Document *document, json_t *id);

#endif
