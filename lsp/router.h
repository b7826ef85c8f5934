// Takes each message to its handler.
#ifndef MX_LSP_ROUTER_H
#define MX_LSP_ROUTER_H

#include "lsp/session/session.h"

// `body` is NULL for a message that was unreadable.
void router_receive(Session *session, const char *body, size_t length, const char *problem);

#endif
