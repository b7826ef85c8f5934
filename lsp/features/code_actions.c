// Fixes, rewrites and commands, for the place that the user is at.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "mx/ide.h"

#include <string.h>

// A command has no kind, which keeps it in the menu that editors show by default.
static const char *const action_kinds[] = {
    [MX_ACTION_FIX] = "quickfix",
    [MX_ACTION_REWRITE] = "refactor.rewrite",
    [MX_ACTION_EXTRACT] = "refactor.extract",
    [MX_ACTION_COMMAND] = NULL,
};

// Kinds form a hierarchy: "refactor" asks for "refactor.extract" too.
static bool is_wanted(const json_t *only, const char *kind) {
    for (size_t i = 0; kind && i < json_array_size(only); i++) {
        const char *wanted = json_string_value(json_array_get(only, i));
        size_t length = wanted ? strlen(wanted) : 0;
        if (wanted && strncmp(kind, wanted, length) == 0 &&
            (kind[length] == '\0' || kind[length] == '.'))
            return true;
    }
    return json_array_size(only) == 0;
}

static MxActionKinds wanted_kinds(const json_t *only) {
    MxActionKinds kinds = 0;
    for (MxActionKind kind = 0; kind < MX_COUNT(action_kinds); kind++)
        kinds |= is_wanted(only, action_kinds[kind]) ? MX_ACTIONS_OF(kind) : 0;
    return kinds;
}

static json_t *action_literal(Request *request, const MxAction *action) {
    const Document *document = request->document;
    json_t *json = json_pack("{s:o}", "title", json_text(action->title));
    json_set_text(json, "kind", action_kinds[action->kind]);
    if (action->kind == MX_ACTION_COMMAND)
        json_object_set_new(json, "command", document_command(document, &action->command));
    else
        json_object_set_new(json, "edit", document_workspace_edit(document, action->edits));
    if (action->diagnostic)
        json_object_set_new(
            json, "diagnostics",
            json_pack("[o]", document_diagnostic(request->arena, document, action->diagnostic)));
    if (action->diagnostic && request->session->client.preferred_actions)
        json_object_set_new(json, "isPreferred", json_true());
    return json;
}

static json_t *action_command(const Document *document, const MxAction *action) {
    json_t *json = action->kind == MX_ACTION_COMMAND
                       ? document_command(document, &action->command)
                       : json_pack("{s:s, s:[o]}", "command", APPLY_EDIT_COMMAND, "arguments",
                                   document_workspace_edit(document, action->edits));
    json_set_text(json, "title", action->title);
    return json;
}

static void add_action(json_t *array, Request *request, const MxAction *action) {
    const Client *client = &request->session->client;
    if (client->action_literals)
        json_array_append_new(array, action_literal(request, action));
    else if (action->kind == MX_ACTION_COMMAND || client_edits_by_command(client))
        json_array_append_new(array, action_command(request->document, action));
}

json_t *on_code_action(Request *request) {
    MxSpan range;
    if (!request_span(request, json_object_get(request->params, "range"), &range))
        return NULL;
    MxView view = request_view(request);
    MxActionKinds wanted = wanted_kinds(json_path(request->params, "context.only"));
    MxActions actions = mx_actions(request->arena, &view, range, wanted);
    json_t *array = json_array();
    MX_EACH (const MxAction, action, actions)
        add_action(array, request, action);
    return array;
}

json_t *command_apply_edit(Request *request, json_t *edit) {
    if (!json_is_object(edit))
        return request_fail(request, RPC_INVALID_PARAMS,
                            "`" APPLY_EDIT_COMMAND "` takes a workspace edit");
    rpc_request(&request->session->rpc, "workspace/applyEdit", json_pack("{s:O}", "edit", edit));
    return NULL;
}
