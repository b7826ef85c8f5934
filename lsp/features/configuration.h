// How settings come from the client: with `initialize`, pushed, or pulled.
#ifndef MX_LSP_FEATURES_CONFIGURATION_H
#define MX_LSP_FEATURES_CONFIGURATION_H

#include "lsp/session/session.h"

// The options of `initialize` replace the defaults, and lie under whatever comes later.
void configuration_initialise(Session *session, json_t *options);
// Asks for the settings, and to be told of changes, if the client can be asked.
void configuration_subscribe(Session *session);
// Takes the result of any request of the server's, and ignores all but the latest pull's.
void configuration_take_reply(Session *session, json_int_t id, const json_t *result);

#endif
