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
    bool configuration_registration;
    bool versioned_edits;
    bool apply_edit;
    bool progress;
    bool show_document;
    bool snippets;
    bool related_information;
    bool fading;
    bool action_literals;
    bool preferred_actions;
    bool prepare_rename;
    bool nested_symbols;
    bool label_offsets;
    bool pins;            // it marks the expressions that have pinned results
    bool views;           // it draws the stepper and the growth plot itself
    bool cost_view;       // and the cost view
    bool virtual_prelude; // it can open a `mx-prelude:` document
} Client;

enum { DIAGNOSTIC_TAG_UNNECESSARY = 1 };

Client client_from_json(const json_t *capabilities);

// Any other asks for lenses and hints only after an edit, so it must be told of results in
// messages.
static inline bool client_takes_refreshes(const Client *client) {
    return client->hint_refresh || client->lens_refresh;
}

// A client that knows code actions only as commands needs one that sends it the edit.
static inline bool client_edits_by_command(const Client *client) {
    return !client->action_literals && client->apply_edit;
}

const char *column_unit_name(MxColumnUnit unit);

#endif
