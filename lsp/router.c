#include "lsp/router.h"

#include "lsp/features/configuration.h"
#include "lsp/features/methods.h"
#include "lsp/session/workspace.h"

#include <string.h>

static bool is_allowed_now(Request *request, const char *name) {
    SessionState state = request->session->state;
    bool initializing = strcmp(name, "initialize") == 0;
    if (strcmp(name, "exit") == 0)
        return true;
    if (state == SESSION_NEW && !initializing)
        request_fail(request, RPC_NOT_INITIALIZED, "the server is not initialized");
    else if (state == SESSION_RUNNING && initializing)
        request_fail(request, RPC_INVALID_REQUEST, "the server is initialized already");
    else if (state == SESSION_SHUT_DOWN)
        request_fail(request, RPC_INVALID_REQUEST, "the server has shut down");
    return !request->error;
}

// Returns whether the handler should run now.
static bool find_document(Request *request, const Method *method, json_t *message) {
    json_t *uri = json_path(request->params, "textDocument.uri");
    if (!json_is_string(uri))
        return request_fail(request, RPC_INVALID_PARAMS, "`textDocument.uri` must be a string");
    request->document = workspace_find(request->session, uri);
    if (!request->document || (method->flags & METHOD_NOTIFICATION))
        return request->document != NULL;
    request->program = workspace_analyse(request->document);
    return !held_requests_add(request, message, method->handle, method->awaited);
}

static json_t *route(Request *request, json_t *message) {
    const char *name = json_string_value(json_object_get(message, "method"));
    if (!is_allowed_now(request, name))
        return NULL;
    const Method *method = method_named(name);
    if (!method || !(method->flags & METHOD_NOTIFICATION) != !!request->id)
        return request_fail(request, RPC_METHOD_NOT_FOUND, "there is no %s `%s`",
                            request->id ? "request" : "notification", name);
    if ((method->flags & METHOD_ON_DOCUMENT) && !find_document(request, method, message))
        return NULL;
    return method->handle(request);
}

static void handle(Session *session, json_t *message) {
    MxArena arena = {0};
    Request request = request_begin(session, &arena, message);
    request_finish(&request, route(&request, message));
    mx_arena_free(&arena);
}

// `result` is NULL if the client answered with an error.
static void take_reply(Session *session, json_int_t id, const json_t *result) {
    configuration_take_reply(session, id, result);
    user_jobs_take_reply(session, id, result != NULL);
}

static void classify(Session *session, json_t *message) {
    json_t *id = json_object_get(message, "id");
    bool valid_id = json_is_number(id) || json_is_string(id);
    json_t *method = json_object_get(message, "method");
    if (json_is_string(method) && (!id || valid_id))
        handle(session, message);
    else if (method || !(json_object_get(message, "result") || json_object_get(message, "error")))
        rpc_respond_error(&session->rpc, valid_id ? id : NULL, RPC_INVALID_REQUEST,
                          "this is not a JSON-RPC request");
    else if (json_is_integer(id))
        take_reply(session, json_integer_value(id), json_object_get(message, "result"));
}

void router_receive(Session *session, const char *body, size_t length, const char *problem) {
    json_error_t error;
    json_t *message = body ? json_parse_leniently(body, length, &error) : NULL;
    if (message)
        classify(session, message);
    else
        rpc_respond_error(&session->rpc, NULL, RPC_PARSE_ERROR, body ? error.text : problem);
    json_decref(message);
}
