#include "lsp/errands.h"

#include "lsp/handlers.h"

#include <stdlib.h>

// Most errands end before the first report is due, and so never flash one.
enum { REPORT_INTERVAL_MS = 150 };

const char *describe_abandonment(RpcError reason) {
    return reason == RPC_CONTENT_MODIFIED ? "the document has changed" : "cancelled";
}

static void send_progress(const Errand *errand, json_t *value) {
    rpc_notify(errand->server, "$/progress",
               json_pack("{s:O, s:o}", "token", errand->token, "value", value));
}

static void begin_progress(Errand *errand) {
    Server *server = errand->server;
    if (!errand->token) {
        errand->token = json_sprintf("mx/%" JSON_INTEGER_FORMAT, server->last_request_id + 1);
        rpc_request(server, "window/workDoneProgress/create",
                    json_pack("{s:O}", "token", errand->token));
    }
    errand->reporting = true;
    send_progress(errand, json_pack("{s:s, s:s, s:b}", "kind", "begin", "title", errand->title,
                                    "cancellable", true));
}

static void report_progress(Errand *errand) {
    MxArena arena = {0};
    if (!errand->reporting)
        begin_progress(errand);
    send_progress(errand, json_pack("{s:s, s:s, s:b}", "kind", "report", "message",
                                    mx_counted(&arena, atomic_load(&errand->job.steps), "step"),
                                    "cancellable", true));
    mx_arena_free(&arena);
}

void errands_report_progress(Server *server) {
    for (Errand *errand = server->errands; errand; errand = errand->next) {
        if (!errand->token && !server->client.progress)
            continue;
        if (server_now(server) >= errand->next_report) {
            report_progress(errand);
            errand->next_report = server_now(server) + REPORT_INTERVAL_MS;
        }
        server_wake_by(server, errand->next_report);
    }
}

static void detach(Errand *errand) {
    Errand **link = &errand->server->errands;
    while (*link != errand)
        link = &(*link)->next;
    *link = errand->next;
    if (errand->reporting)
        send_progress(errand, json_pack("{s:s}", "kind", "end"));
}

static void work(Job *job) {
    Errand *errand = (Errand *)job;
    errand->work(errand);
}

static void done(Job *job) {
    Errand *errand = (Errand *)job;
    if (errand->document && !job->started) {
        rpc_show_message(errand->server, MESSAGE_ERROR,
                         "mx: there is no memory for a thread to run on.");
        errand_cancel(errand);
    } else if (errand->document) {
        detach(errand);
        json_t *result = errand->finish(errand);
        if (errand->id)
            rpc_respond(errand->server, errand->id, result);
    }
    json_decref(errand->id);
    json_decref(errand->token);
    json_decref(errand->product);
    mx_program_release(errand->program);
    mx_arena_free(&errand->arena);
    free(errand);
}

void errand_start(Errand *errand, Document *document, json_t *id, json_t *token) {
    Server *server = document->server;
    errand->job.work = work;
    errand->job.done = done;
    errand->program = mx_program_retain(document->program);
    errand->unit = server->client.unit;
    errand->server = server;
    errand->document = document;
    errand->id = json_incref(id);
    errand->token = json_is_string(token) || json_is_integer(token) ? json_incref(token) : NULL;
    errand->next_report = server_now(server) + REPORT_INTERVAL_MS;
    errand->next = server->errands;
    server->errands = errand;
    if (errand->token || (errand->announced && server->client.progress))
        begin_progress(errand);
    job_submit(&server->jobs, &errand->job);
}

json_t *errand_start_for(Errand *errand, Request *request) {
    request->deferred = true;
    errand_start(errand, request->document, request->id,
                 json_object_get(request->params, "workDoneToken"));
    return NULL;
}

void errand_abandon(Errand *errand, RpcError reason) {
    detach(errand);
    errand->document = NULL;
    job_cancel(&errand->job);
    if (errand->id)
        rpc_respond_error(errand->server, errand->id, reason, describe_abandonment(reason));
}

void errand_cancel(Errand *errand) {
    if (errand->on_cancel)
        errand->on_cancel(errand);
    else
        errand_abandon(errand, RPC_CANCELLED);
}

void errands_abandon(Document *document, RpcError reason) {
    for (Errand *errand = document->server->errands; errand; errand = errand->next)
        if (errand->document == document)
            errand_abandon(errand, reason);
}

void errands_cancel_request(Server *server, json_t *id) {
    for (Errand *errand = server->errands; errand; errand = errand->next)
        if (json_equal(errand->id, id))
            errand_cancel(errand);
}

bool errands_owe_answers(const Document *document) {
    for (const Errand *errand = document->server->errands; errand; errand = errand->next)
        if (errand->document == document && errand->id)
            return true;
    return false;
}

json_t *on_cancel_progress(Request *request) {
    for (Errand *errand = request->server->errands; errand; errand = errand->next)
        if (json_equal(errand->token, json_object_get(request->params, "token")))
            errand_cancel(errand);
    return NULL;
}
