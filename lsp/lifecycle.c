#include "lsp/convert.h"
#include "lsp/errands.h"
#include "lsp/handlers.h"
#include "lsp/live.h"
#include "lsp/pins.h"
#include "lsp/settings.h"
#include "mx/mx.h"

#include <string.h>

static const char *const unit_names[] = {
    [MX_UNIT_UTF8] = "utf-8", [MX_UNIT_UTF16] = "utf-16", [MX_UNIT_CHARACTER] = "utf-32"};

// The client lists them in its order of preference.
static MxColumnUnit choose_unit(const json_t *offered) {
    for (size_t i = 0; i < json_array_size(offered); i++) {
        const char *name = json_string_value(json_array_get(offered, i));
        for (size_t unit = 0; name && unit < MX_COUNT(unit_names); unit++)
            if (strcmp(name, unit_names[unit]) == 0)
                return (MxColumnUnit)unit;
    }
    return MX_UNIT_UTF16;
}

static bool can(const json_t *capabilities, const char *path) {
    return json_is_true(json_path(capabilities, path));
}

static bool is_string(const json_t *json, const char *wanted) {
    return json_is_string(json) && strcmp(json_string_value(json), wanted) == 0;
}

static Markup choose_markup(const json_t *capabilities) {
    const json_t *formats = json_path(capabilities, "textDocument.hover.contentFormat");
    if (!is_string(json_array_get(formats, 0), "markdown"))
        return MARKUP_PLAIN;
    return is_string(json_path(capabilities, "general.markdown.parser"), "marked")
               ? MARKUP_RENDERED_MARKDOWN
               : MARKUP_MARKDOWN;
}

static Client read_client(const json_t *capabilities) {
    const json_t *text = json_object_get(capabilities, "textDocument");
    return (Client){
        .unit = choose_unit(json_path(capabilities, "general.positionEncodings")),
        .hover_markup = choose_markup(capabilities),
        .lens_refresh = can(capabilities, "workspace.codeLens.refreshSupport"),
        .hint_refresh = can(capabilities, "workspace.inlayHint.refreshSupport"),
        .configuration = can(capabilities, "workspace.configuration"),
        .progress = can(capabilities, "window.workDoneProgress"),
        .show_document = can(capabilities, "window.showDocument.support"),
        .snippets = can(text, "completion.completionItem.snippetSupport"),
        .related_information = can(text, "publishDiagnostics.relatedInformation"),
        .nested_symbols = can(text, "documentSymbol.hierarchicalDocumentSymbolSupport"),
        .label_offsets =
            can(text, "signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
        .views = can(capabilities, "experimental.mxViews"),
    };
}

static json_t *describe_capabilities(const Client *client) {
    enum { INCREMENTAL_SYNC = 2 };
    static const char *const plain[] = {
        "hoverProvider",           "inlayHintProvider",          "definitionProvider",
        "referencesProvider",      "documentHighlightProvider",  "documentSymbolProvider",
        "workspaceSymbolProvider", "documentFormattingProvider", "foldingRangeProvider",
        "selectionRangeProvider",
    };
    json_t *commands = json_array();
    for (MxCommandKind kind = MX_COMMAND_RUN; kind < MX_COMMAND_COUNT; kind++)
        json_array_append_new(commands, json_string(command_name(kind)));

    json_t *all = json_pack("{s:s}", "positionEncoding", unit_names[client->unit]);
    for (size_t i = 0; i < MX_COUNT(plain); i++)
        json_object_set_new(all, plain[i], json_true());
    json_object_set_new(all, "textDocumentSync",
                        json_pack("{s:b, s:i}", "openClose", true, "change", INCREMENTAL_SYNC));
    json_object_set_new(all, "codeLensProvider", json_pack("{s:b}", "resolveProvider", false));
    json_object_set_new(all, "renameProvider", json_pack("{s:b}", "prepareProvider", true));
    json_object_set_new(all, "completionProvider", json_object());
    json_object_set_new(all, "signatureHelpProvider",
                        json_pack("{s:[s]}", "triggerCharacters", " "));
    json_object_set_new(all, "codeActionProvider", json_true());
    json_object_set_new(all, "executeCommandProvider",
                        json_pack("{s:o, s:b}", "commands", commands, "workDoneProgress", true));
    json_object_set_new(all, "semanticTokensProvider",
                        json_pack("{s:o, s:b, s:b}", "legend", semantic_token_legend(), "full",
                                  true, "range", true));
    return all;
}

json_t *on_initialize(Request *request) {
    Server *server = request->server;
    if (!json_is_object(request->params))
        return request_fail(request, RPC_INVALID_PARAMS, "the parameters must be an object");
    server->state = SERVER_RUNNING;
    server->client = read_client(json_object_get(request->params, "capabilities"));
    settings_initialise(server, json_object_get(request->params, "initializationOptions"));
    return json_pack("{s:o, s:{s:s, s:s}}", "capabilities", describe_capabilities(&server->client),
                     "serverInfo", "name", "mx", "version", mx_version());
}

json_t *on_initialized(Request *request) {
    settings_pull(request->server);
    return NULL;
}

json_t *on_shutdown(Request *request) {
    request->deferred = true;
    server_shut_down(request->server, json_incref(request->id));
    return NULL;
}

json_t *on_exit_notification(Request *request) {
    server_request_exit(request->server);
    return NULL;
}

// An id that is found nowhere has had its response already.
json_t *on_cancel_request(Request *request) {
    json_t *id = json_object_get(request->params, "id");
    for (Document *document = request->server->documents; document; document = document->next) {
        live_cancel_held(document, id);
        pins_cancel_request(document, id);
    }
    errands_cancel_request(request->server, id);
    return NULL;
}
