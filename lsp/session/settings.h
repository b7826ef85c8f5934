// Reads the client's settings, in any of the shapes that editors give them.
#ifndef MX_LSP_SESSION_SETTINGS_H
#define MX_LSP_SESSION_SETTINGS_H

#include "lsp/wire/json.h"
#include "mx/live.h"

// Whether there is anything of ours in it, as opposed to another tool's alone.
bool settings_are_ours(const json_t *given);
// Changes those that are given, and appends to `warnings` a string for each bad value.
void settings_read(const json_t *given, MxSettings *settings, json_t *warnings);

#endif
