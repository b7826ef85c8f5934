// Shows a trace or a plot as a text file, to a client that cannot draw it.
#ifndef MX_LSP_FEATURES_TEXT_VIEWS_H
#define MX_LSP_FEATURES_TEXT_VIEWS_H

#include "lsp/session/session.h"

// `name` is the file's, and is ours, never the user's. `headline` sums the text up, or is NULL.
void text_view_show(Session *session, const char *name, const char *headline, const char *text);

#endif
