#include "lsp/rpc.h"

#include "lsp/documents.h"
#include "lsp/live.h"
#include "lsp/settings.h"

#include <string.h>

void rpc_respond(Server *server, json_t *id, json_t *result) {
    transport_send(&server->transport,
                   json_pack("{s:s, s:O, s:o?}", "jsonrpc", "2.0", "id", id, "result", result));
}

void rpc_respond_error(Server *server, json_t *id, RpcError error, const char *message) {
    transport_send(&server->transport,
                   json_pack("{s:s, s:O?, s:{s:i, s:o}}", "jsonrpc", "2.0", "id", id, "error",
                             "code", error, "message", json_text(message)));
}

void rpc_notify(Server *server, const char *method, json_t *params) {
    transport_send(&server->transport, json_pack("{s:s, s:s, s:o*}", "jsonrpc", "2.0", "method",
                                                 method, "params", params));
}

json_int_t rpc_request(Server *server, const char *method, json_t *params) {
    transport_send(&server->transport,
                   json_pack("{s:s, s:I, s:s, s:o*}", "jsonrpc", "2.0", "id",
                             ++server->last_request_id, "method", method, "params", params));
    return server->last_request_id;
}

void rpc_show_message(Server *server, MessageType type, const char *message) {
    rpc_notify(server, "window/showMessage",
               json_pack("{s:i, s:o}", "type", type, "message", json_text(message)));
}

json_t *request_answer_with_text(Request *request, const MxText *result) {
    MxArena arena = {0};
    MxText body = mx_text(&arena);
    mx_text_add(&body, "{\"jsonrpc\":\"2.0\",\"id\":");
    json_append(&body, request->id);
    mx_text_add(&body, ",\"result\":");
    mx_text_reserve(&body, result->length + 1);
    mx_text_add_bytes(&body, result->bytes, result->length);
    mx_text_add(&body, "}");
    transport_send_text(&request->server->transport, arena, &body);
    request->deferred = true;
    return NULL;
}

json_t *request_fail(Request *request, RpcError error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    request->error = error;
    request->message = mx_vsprintf(request->arena, format, arguments);
    va_end(arguments);
    return NULL;
}

static bool is_allowed_now(Request *request, const char *name) {
    ServerState state = request->server->state;
    bool initializing = strcmp(name, "initialize") == 0;
    if (strcmp(name, "exit") == 0)
        return true;
    if (state == SERVER_NEW && !initializing)
        request_fail(request, RPC_NOT_INITIALIZED, "the server is not initialized");
    else if (state == SERVER_RUNNING && initializing)
        request_fail(request, RPC_INVALID_REQUEST, "the server is initialized already");
    else if (state == SERVER_SHUT_DOWN)
        request_fail(request, RPC_INVALID_REQUEST, "the server has shut down");
    return !request->error;
}

// Returns whether the handler should run now.
static bool find_document(Request *request, const Method *method, json_t *message, bool may_hold) {
    json_t *uri = json_path(request->params, "textDocument.uri");
    if (!json_is_string(uri))
        return request_fail(request, RPC_INVALID_PARAMS, "`textDocument.uri` must be a string");
    request->document = document_find(request->server, uri);
    if (!request->document || (method->flags & METHOD_NOTIFICATION))
        return request->document != NULL;
    request->program = document_analyse(request->document);
    request->deferred =
        may_hold && (method->flags & METHOD_SHOWS_RESULTS) && live_hold(request->document, message);
    return !request->deferred;
}

static json_t *route(Request *request, json_t *message, bool is_new) {
    const char *name = json_string_value(json_object_get(message, "method"));
    if (is_new && !is_allowed_now(request, name))
        return NULL;
    const Method *method = method_named(name);
    if (!method || !(method->flags & METHOD_NOTIFICATION) != !!request->id)
        return request_fail(request, RPC_METHOD_NOT_FOUND, "there is no %s `%s`",
                            request->id ? "request" : "notification", name);
    if ((method->flags & METHOD_ON_DOCUMENT) && !find_document(request, method, message, is_new))
        return NULL;
    return method->handle(request);
}

static void handle(Server *server, json_t *message, bool is_new) {
    MxArena arena = {0};
    Request request = {.server = server,
                       .id = json_object_get(message, "id"),
                       .params = json_object_get(message, "params"),
                       .arena = &arena};
    json_t *result = route(&request, message, is_new);
    if (request.id && request.error)
        rpc_respond_error(server, request.id, request.error, request.message);
    else if (request.id && !request.deferred)
        rpc_respond(server, request.id, result);
    else if (request.error == RPC_INVALID_PARAMS) // a notification has no other way to fail
        rpc_notify(
            server, "window/logMessage",
            json_pack("{s:i, s:o}", "type", MESSAGE_ERROR, "message", json_text(request.message)));
    mx_arena_free(&arena);
}

void rpc_resume(Server *server, json_t *message) {
    handle(server, message, false);
}

static void classify(Server *server, json_t *message) {
    json_t *id = json_object_get(message, "id");
    bool valid_id = json_is_number(id) || json_is_string(id);
    json_t *method = json_object_get(message, "method");
    if (json_is_string(method) && (!id || valid_id))
        handle(server, message, true);
    else if (method || !(json_object_get(message, "result") || json_object_get(message, "error")))
        rpc_respond_error(server, valid_id ? id : NULL, RPC_INVALID_REQUEST,
                          "this is not a JSON-RPC request");
    else if (json_is_integer(id) && json_integer_value(id) == server->configuration_request_id)
        settings_apply(server, json_array_get(json_object_get(message, "result"), 0));
}

void rpc_receive(Server *server, const char *body, size_t length, const char *problem) {
    if (server->state == SERVER_STOPPED)
        return;
    json_error_t error;
    json_t *message = body ? json_parse_leniently(body, length, &error) : NULL;
    if (message)
        classify(server, message);
    else
        rpc_respond_error(server, NULL, RPC_PARSE_ERROR, body ? error.text : problem);
    json_decref(message);
}
