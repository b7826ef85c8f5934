// Shows a trace or a plot as a text file, to a client that cannot draw it.
#ifndef MX_LSP_FEATURES_TEXT_VIEWS_H
#define MX_LSP_FEATURES_TEXT_VIEWS_H

#include "lsp/session/session.h"

// `name` is the file's, and is ours, never the user's. `headline` sums the text up, or is NULL.
void text_view_show(Session *session, const char *name, const char *headline, const char *text);

// Shows a command's answer, which has a `headline` and a `text`, or else only a `message`. `method`
// is the notification for a client that draws it, or NULL.
void view_show(Session *session, const char *name, const char *method, json_t *answer);

#endif
