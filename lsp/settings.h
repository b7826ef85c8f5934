#ifndef MX_LSP_SETTINGS_H
#define MX_LSP_SETTINGS_H

#include "lsp/server.h"

// The options of `initialize` replace the defaults, and lie under whatever comes later.
void settings_initialise(Server *server, json_t *options);
// Asks the client for its settings, if it can be asked.
void settings_pull(Server *server);
// Takes the `mx` section, or an object that holds it.
void settings_apply(Server *server, json_t *settings);

#endif
