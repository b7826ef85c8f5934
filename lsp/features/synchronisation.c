// The client's documents, as they change.
#include "lsp/features/handlers.h"
#include "lsp/session/workspace.h"

json_t *on_did_open(Request *request) {
    json_t *uri = json_path(request->params, "textDocument.uri");
    const json_t *text = json_path(request->params, "textDocument.text");
    if (!json_is_string(uri) || !json_is_string(text))
        return request_fail(request, RPC_INVALID_PARAMS, "didOpen needs a `uri` and a `text`");
    document_set_version(workspace_open(request->session, uri, text),
                         json_path(request->params, "textDocument.version"));
    return NULL;
}

json_t *on_did_change(Request *request) {
    const json_t *changes = json_object_get(request->params, "contentChanges");
    if (!json_is_array(changes))
        return request_fail(request, RPC_INVALID_PARAMS, "`contentChanges` must be an array");
    if (json_array_size(changes) > 0 && !workspace_edit(request->document, changes))
        request_fail(request, RPC_INVALID_PARAMS, "a change needs a `text` and a valid `range`");
    document_set_version(request->document, json_path(request->params, "textDocument.version"));
    return NULL;
}

json_t *on_did_close(Request *request) {
    json_t *cleared = json_pack("{s:O, s:[]}", "uri", request->document->uri, "diagnostics");
    workspace_close(request->document);
    rpc_notify(&request->session->rpc, "textDocument/publishDiagnostics", cleared);
    return NULL;
}
