// The open documents. Every event comes in here and flows one way: to a document's text, then to
// its live runs and pins, then to the client.
#ifndef MX_LSP_SESSION_WORKSPACE_H
#define MX_LSP_SESSION_WORKSPACE_H

#include "lsp/session/document.h"

Document *workspace_find(const Session *session, const json_t *uri);
// Replaces any document that has this URI.
Document *workspace_open(Session *session, json_t *uri, const json_t *text);
// Applies the protocol's array of content changes. False at the first that is malformed.
bool workspace_edit(Document *document, const json_t *changes);
// Answers whatever was waiting on it, and frees it.
void workspace_close(Document *document);
void workspace_close_all(Session *session);

// Brings the program up to date with the edits so far, and returns it.
const MxProgram *workspace_analyse(Document *document);
void workspace_configure(Session *session, MxSettings settings);

// An id that is found nowhere has had its response already.
void workspace_cancel_request(Session *session, json_t *id);
bool workspace_owes_answers(const Session *session);

// Analyses what was edited, publishes diagnostics, answers held requests, and asks for refreshes.
void workspace_catch_up(Session *session);

#endif
