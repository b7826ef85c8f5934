// The prelude as a document that the client can open.
#ifndef MX_LSP_SESSION_PRELUDE_H
#define MX_LSP_SESSION_PRELUDE_H

#include "lsp/session/session.h"

#define PRELUDE_URI "mx-prelude:/prelude.mx"

// The `Location` of a span of mx_prelude(). NULL if that needs a file and none can be written;
// `problem` then says why.
json_t *prelude_location(MxArena *arena, Session *session, MxSpan span, const char **problem);

#endif
