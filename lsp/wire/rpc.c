#include "lsp/wire/rpc.h"

static void send_json(Rpc *rpc, json_t *message) {
    MxArena arena = {0};
    MxText body = mx_text(&arena);
    json_append(&body, message);
    json_decref(message);
    rpc->send(rpc->context, arena, &body);
}

void rpc_respond(Rpc *rpc, json_t *id, json_t *result) {
    send_json(rpc, json_pack("{s:s, s:O, s:o?}", "jsonrpc", "2.0", "id", id, "result", result));
}

void rpc_respond_error(Rpc *rpc, json_t *id, RpcError error, const char *message) {
    send_json(rpc, json_pack("{s:s, s:O?, s:{s:i, s:o}}", "jsonrpc", "2.0", "id", id, "error",
                             "code", error, "message", json_text(message)));
}

void rpc_notify(Rpc *rpc, const char *method, json_t *params) {
    send_json(rpc,
              json_pack("{s:s, s:s, s:o*}", "jsonrpc", "2.0", "method", method, "params", params));
}

json_int_t rpc_request(Rpc *rpc, const char *method, json_t *params) {
    send_json(rpc, json_pack("{s:s, s:I, s:s, s:o*}", "jsonrpc", "2.0", "id",
                             ++rpc->last_request_id, "method", method, "params", params));
    return rpc->last_request_id;
}

void rpc_show_message(Rpc *rpc, MessageType type, const char *message) {
    rpc_notify(rpc, "window/showMessage",
               json_pack("{s:i, s:o}", "type", type, "message", json_text(message)));
}

MxText rpc_begin_result(MxArena *arena, json_t *id) {
    MxText body = mx_text(arena);
    mx_text_add(&body, "{\"jsonrpc\":\"2.0\",\"id\":");
    json_append(&body, id);
    mx_text_add(&body, ",\"result\":");
    return body;
}

void rpc_send_result(Rpc *rpc, MxText *body) {
    mx_text_add(body, "}");
    rpc->send(rpc->context, *body->arena, body);
}
