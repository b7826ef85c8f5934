// Every method that the server handles.
#ifndef MX_LSP_FEATURES_METHODS_H
#define MX_LSP_FEATURES_METHODS_H

#include "lsp/session/held_requests.h"

typedef enum {
    METHOD_NOTIFICATION = 1 << 0,
    METHOD_ON_DOCUMENT = 1 << 1, // its `textDocument` must be open, or the result is null
} MethodFlag;

typedef struct {
    const char *name;
    Handler *handle;
    unsigned flags;
    Awaited awaited;
} Method;

const Method *method_named(const char *name);

#endif
