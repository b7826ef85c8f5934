#ifndef MX_LSP_SESSION_SETTINGS_H
#define MX_LSP_SESSION_SETTINGS_H

#include "lsp/session/session.h"

// The options of `initialize` replace the defaults, and lie under whatever comes later.
void settings_initialise(Session *session, json_t *options);
// Asks the client for its settings, if it can be asked.
void settings_pull(Session *session);
// Takes the `mx` section, or an object that holds it.
void settings_apply(Session *session, json_t *settings);

#endif
