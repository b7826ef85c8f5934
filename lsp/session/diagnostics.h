// Tells the client of a document's diagnostics.
#ifndef MX_LSP_SESSION_DIAGNOSTICS_H
#define MX_LSP_SESSION_DIAGNOSTICS_H

#include "lsp/session/document.h"

// Sends them, unless the client has just these for this version.
void diagnostics_publish(Document *document);

#endif
