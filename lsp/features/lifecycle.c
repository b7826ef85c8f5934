#include "lsp/features/configuration.h"
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "lsp/session/workspace.h"
#include "mx/mx.h"

static json_t *list_commands(const Client *client) {
    json_t *commands = json_array();
    for (MxCommandKind kind = MX_COMMAND_RUN; kind < MX_COMMAND_COUNT; kind++)
        json_array_append_new(commands, json_string(command_name(kind)));
    if (client_edits_by_command(client))
        json_array_append_new(commands, json_string(APPLY_EDIT_COMMAND));
    return commands;
}

static json_t *describe_capabilities(const Client *client) {
    enum { INCREMENTAL_SYNC = 2 };
    static const char *const plain[] = {
        "hoverProvider",           "inlayHintProvider",          "definitionProvider",
        "referencesProvider",      "documentHighlightProvider",  "documentSymbolProvider",
        "workspaceSymbolProvider", "documentFormattingProvider", "foldingRangeProvider",
        "selectionRangeProvider",
    };
    json_t *all = json_pack("{s:s}", "positionEncoding", column_unit_name(client->unit));
    for (size_t i = 0; i < MX_COUNT(plain); i++)
        json_object_set_new(all, plain[i], json_true());
    json_object_set_new(all, "textDocumentSync",
                        json_pack("{s:b, s:i}", "openClose", true, "change", INCREMENTAL_SYNC));
    json_object_set_new(all, "codeLensProvider", json_pack("{s:b}", "resolveProvider", false));
    json_object_set_new(all, "renameProvider",
                        client->prepare_rename ? json_pack("{s:b}", "prepareProvider", true)
                                               : json_true());
    json_object_set_new(all, "completionProvider", json_object());
    json_object_set_new(all, "signatureHelpProvider",
                        json_pack("{s:[s]}", "triggerCharacters", " "));
    json_object_set_new(all, "codeActionProvider", json_true());
    json_object_set_new(
        all, "executeCommandProvider",
        json_pack("{s:o, s:b}", "commands", list_commands(client), "workDoneProgress", true));
    json_object_set_new(all, "semanticTokensProvider",
                        json_pack("{s:o, s:b, s:b}", "legend", semantic_token_legend(), "full",
                                  true, "range", true));
    return all;
}

json_t *on_initialize(Request *request) {
    Session *session = request->session;
    if (!json_is_object(request->params))
        return request_fail(request, RPC_INVALID_PARAMS, "the parameters must be an object");
    session->state = SESSION_RUNNING;
    session->client = client_from_json(json_object_get(request->params, "capabilities"));
    configuration_initialise(session, json_object_get(request->params, "initializationOptions"));
    return json_pack("{s:o, s:{s:s, s:s}}", "capabilities", describe_capabilities(&session->client),
                     "serverInfo", "name", "mx", "version", mx_version());
}

json_t *on_initialized(Request *request) {
    configuration_subscribe(request->session);
    return NULL;
}

json_t *on_shutdown(Request *request) {
    Session *session = request->session;
    session->state = SESSION_SHUT_DOWN;
    session->shutdown_id = json_incref(request->id);
    session->shutdown_time = host_now(session->host);
    request->deferred = true;
    return NULL;
}

json_t *on_exit_notification(Request *request) {
    request->session->exit_requested = true;
    return NULL;
}

json_t *on_cancel_request(Request *request) {
    workspace_cancel_request(request->session, json_object_get(request->params, "id"));
    return NULL;
}

json_t *on_cancel_progress(Request *request) {
    user_jobs_cancel_progress(request->session, json_object_get(request->params, "token"));
    return NULL;
}
