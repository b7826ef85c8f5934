#include "lsp/session/request.h"

#include "lsp/session/pins.h"
#include "lsp/wire/positions.h"

Request request_begin(Session *session, MxArena *arena, json_t *message) {
    return (Request){.session = session,
                     .id = json_object_get(message, "id"),
                     .params = json_object_get(message, "params"),
                     .arena = arena};
}

void request_finish(Request *request, json_t *result) {
    Rpc *rpc = &request->session->rpc;
    if (request->id && request->error)
        rpc_respond_error(rpc, request->id, request->error, request->message);
    else if (request->id && !request->deferred)
        rpc_respond(rpc, request->id, result);
    else if (request->error == RPC_INVALID_PARAMS) // a notification has no other way to fail
        rpc_notify(
            rpc, "window/logMessage",
            json_pack("{s:i, s:o}", "type", MESSAGE_ERROR, "message", json_text(request->message)));
}

json_t *request_fail(Request *request, RpcError error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    request->error = error;
    request->message = mx_vsprintf(request->arena, format, arguments);
    va_end(arguments);
    return NULL;
}

json_t *request_answer_with_text(Request *request, MxText *body) {
    rpc_send_result(&request->session->rpc, body);
    request->deferred = true;
    return NULL;
}

json_t *request_start_job(Request *request, UserJob *job) {
    request->deferred = true;
    user_job_start(job, request->document, request->id,
                   json_object_get(request->params, "workDoneToken"));
    return NULL;
}

MxView request_view(const Request *request) {
    return pins_view(request->arena, request->document);
}

bool request_offset(Request *request, const json_t *position, uint32_t *offset) {
    if (offset_from_json(mx_program_lines(request->program), request->session->client.unit,
                         position, offset))
        return true;
    request_fail(request, RPC_INVALID_PARAMS, "a position needs a `line` and a `character`");
    return false;
}

bool request_span(Request *request, const json_t *range, MxSpan *span) {
    if (span_from_json(mx_program_lines(request->program), request->session->client.unit, range,
                       span))
        return true;
    request_fail(request, RPC_INVALID_PARAMS, "a range needs a `start` and an `end` position");
    return false;
}

bool request_cursor(Request *request, uint32_t *offset) {
    return request_offset(request, json_object_get(request->params, "position"), offset);
}
