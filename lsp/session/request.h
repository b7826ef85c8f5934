// A request or notification as its handler sees it. Each request gets one response.
#ifndef MX_LSP_SESSION_REQUEST_H
#define MX_LSP_SESSION_REQUEST_H

#include "lsp/session/user_jobs.h"

typedef struct {
    Session *session;
    json_t *id; // NULL for a notification
    json_t *params;
    MxArena *arena;           // lasts for this message
    Document *document;       // for a method that is about one
    const MxProgram *program; // that document's

    RpcError error;
    const char *message;
    bool deferred; // the response is not for request_finish to send
} Request;

// Returns the result, or NULL for null.
typedef json_t *Handler(Request *request);

// A request for a message, which must outlast it.
Request request_begin(Session *session, MxArena *arena, json_t *message);
// Sends the result or the error, unless the response is deferred. Takes the reference.
void request_finish(Request *request, json_t *result);

// These three return NULL, for a handler to return in turn.
json_t *request_fail(Request *request, RpcError error, const char *format, ...) MX_PRINTF(3, 4);
// For JSON that is written out already, after rpc_begin_result.
json_t *request_answer_with_text(Request *request, MxText *body);
// Leaves the answer to a job.
json_t *request_start_job(Request *request, UserJob *job);

MxView request_view(const Request *request);

// Each reads a place in the request's document, or makes the request fail and is false.
bool request_offset(Request *request, const json_t *position, uint32_t *offset);
bool request_span(Request *request, const json_t *range, MxSpan *span);
// The request's `position`.
bool request_cursor(Request *request, uint32_t *offset);

#endif
