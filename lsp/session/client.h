// What the client said that it can do.
#ifndef MX_LSP_SESSION_CLIENT_H
#define MX_LSP_SESSION_CLIENT_H

#include "lsp/wire/json.h"
#include "lsp/wire/markup.h"

typedef struct {
    MxColumnUnit unit;
    Markup hover_markup;
    bool lens_refresh;
    bool hint_refresh;
    bool configuration;
    bool progress;
    bool show_document;
    bool snippets;
    bool related_information;
    bool nested_symbols;
    bool label_offsets;
    bool pins;  // it marks the expressions that have pinned results
    bool views; // it draws the stepper and the growth plot itself
} Client;

Client client_from_json(const json_t *capabilities);
const char *column_unit_name(MxColumnUnit unit);

#endif
