#include "lsp/features/configuration.h"

#include "lsp/features/handlers.h"
#include "lsp/session/settings.h"
#include "lsp/session/workspace.h"

// Clients send all settings again when any changes, and a warning is wanted only once.
static void show_new_warnings(Session *session, json_t *warnings) {
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *warning = json_string_value(json_array_get(warnings, i));
        if (!json_array_has_text(session->configuration.warnings, warning))
            rpc_show_message(&session->rpc, MESSAGE_WARNING, warning);
    }
    json_decref(session->configuration.warnings);
    session->configuration.warnings = warnings;
}

static void apply(Session *session, const json_t *given) {
    MxSettings settings = session->configuration.initial;
    json_t *warnings = json_array();
    settings_read(given, &settings, warnings);
    show_new_warnings(session, warnings);
    workspace_configure(session, settings);
}

static void pull(Session *session) {
    if (session->client.configuration)
        session->configuration.pull_id =
            rpc_request(&session->rpc, "workspace/configuration",
                        json_pack("{s:[{s:s}]}", "items", "section", "mx"));
}

void configuration_initialise(Session *session, json_t *options) {
    session->configuration.initial = mx_default_settings();
    apply(session, options);
    session->configuration.initial = session->settings;
}

void configuration_subscribe(Session *session) {
    if (session->client.configuration_registration)
        rpc_request(&session->rpc, "client/registerCapability",
                    json_pack("{s:[{s:s, s:s}]}", "registrations", "id", "mx/settings", "method",
                              "workspace/didChangeConfiguration"));
    pull(session);
}

void configuration_take_reply(Session *session, json_int_t id, const json_t *result) {
    const json_t *section = json_array_get(result, 0);
    if (id != session->configuration.pull_id || !section)
        return;
    // A client that pushes dotted keys finds no `mx` section among them, and answers with null.
    if (json_is_object(section) || !session->configuration.pushed)
        apply(session, section);
}

json_t *on_did_change_configuration(Request *request) {
    Session *session = request->session;
    const json_t *settings = json_object_get(request->params, "settings");
    if (settings_are_ours(settings)) {
        session->configuration.pushed = true;
        apply(session, settings);
        return NULL;
    }
    if (json_object_size(settings) == 0)
        session->configuration.pushed = false;
    pull(session);
    return NULL;
}
