#include "lsp/session/user_jobs.h"

#include <stdlib.h>

// Most jobs end before the first report is due, and so never flash one.
enum { REPORT_INTERVAL_MS = 150 };

const char *describe_abandonment(RpcError reason) {
    return reason == RPC_CONTENT_MODIFIED ? "the document has changed" : "cancelled";
}

static void send_progress(Session *session, json_t *token, json_t *value) {
    rpc_notify(&session->rpc, "$/progress",
               json_pack("{s:O, s:o}", "token", token, "value", value));
}

static void send_begin(Session *session, json_t *token, const char *title) {
    send_progress(
        session, token,
        json_pack("{s:s, s:s, s:b}", "kind", "begin", "title", title, "cancellable", true));
}

static void send_end(Session *session, json_t *token) {
    send_progress(session, token, json_pack("{s:s}", "kind", "end"));
}

static void begin_progress(UserJob *job) {
    job->reporting = true;
    send_begin(job->session, job->token, job->title);
}

static json_t *token_for(json_int_t request_id) {
    return json_sprintf("mx/%" JSON_INTEGER_FORMAT, request_id);
}

// A token of ours may be used only once the client has accepted it.
static void ask_for_token(UserJob *job) {
    Session *session = job->session;
    job->token = token_for(session->rpc.last_request_id + 1);
    json_set_text(session->awaited_tokens, json_string_value(job->token), job->title);
    rpc_request(&session->rpc, "window/workDoneProgress/create",
                json_pack("{s:O}", "token", job->token));
}

static void use_token(Session *session, json_t *token, const char *title) {
    UserJob *job = session->user_jobs;
    while (job && (job->reporting || !json_equal(job->token, token)))
        job = job->next;
    if (job) {
        begin_progress(job);
        return;
    }
    // Its job is over, but Helix spins from a token's creation until its end.
    send_begin(session, token, title);
    send_end(session, token);
}

void user_jobs_take_reply(Session *session, json_int_t id, bool succeeded) {
    json_t *token = token_for(id);
    const json_t *title = json_object_get(session->awaited_tokens, json_string_value(token));
    if (title && succeeded)
        use_token(session, token, json_string_value(title));
    json_object_del(session->awaited_tokens, json_string_value(token));
    json_decref(token);
}

static void report_progress(UserJob *job) {
    MxArena arena = {0};
    send_progress(job->session, job->token,
                  json_pack("{s:s, s:s, s:b}", "kind", "report", "message",
                            mx_counted(&arena, atomic_load(&job->base.steps), "step"),
                            "cancellable", true));
    mx_arena_free(&arena);
}

void user_jobs_report_progress(Session *session) {
    for (UserJob *job = session->user_jobs; job; job = job->next) {
        if (!job->reporting && (job->token || !session->client.progress))
            continue;
        if (host_now(session->host) >= job->next_report) {
            if (job->reporting)
                report_progress(job);
            else
                ask_for_token(job);
            job->next_report = host_now(session->host) + REPORT_INTERVAL_MS;
        }
        host_wake_by(session->host, job->next_report);
    }
}

static void detach(UserJob *job) {
    UserJob **link = &job->session->user_jobs;
    while (*link != job)
        link = &(*link)->next;
    *link = job->next;
    if (job->reporting)
        send_end(job->session, job->token);
}

static void work(Job *base) {
    UserJob *job = (UserJob *)base;
    job->work(job);
}

static void done(Job *base) {
    UserJob *job = (UserJob *)base;
    if (job->document && !base->started) {
        rpc_show_message(&job->session->rpc, MESSAGE_ERROR,
                         "mx: there is no memory for a thread to run on.");
        user_job_cancel(job);
    } else if (job->document) {
        detach(job);
        json_t *result = job->finish(job);
        if (job->id)
            rpc_respond(&job->session->rpc, job->id, result);
    }
    if (job->release)
        job->release(job);
    json_decref(job->id);
    json_decref(job->token);
    json_decref(job->product);
    mx_program_release(job->program);
    mx_arena_free(&job->arena);
    free(job);
}

void user_job_start(UserJob *job, Document *document, json_t *id, json_t *token) {
    Session *session = document->session;
    job->base.work = work;
    job->base.done = done;
    job->program = mx_program_retain(document->program);
    job->unit = session->client.unit;
    job->session = session;
    job->document = document;
    job->id = json_incref(id);
    job->token = json_is_string(token) || json_is_integer(token) ? json_incref(token) : NULL;
    job->next_report = host_now(session->host) + REPORT_INTERVAL_MS;
    job->next = session->user_jobs;
    session->user_jobs = job;
    if (job->token)
        begin_progress(job);
    else if (job->announced && session->client.progress)
        ask_for_token(job);
    job_submit(&session->jobs, &job->base);
}

void user_job_abandon(UserJob *job, RpcError reason) {
    detach(job);
    job->document = NULL;
    job_cancel(&job->base);
    if (job->id)
        rpc_respond_error(&job->session->rpc, job->id, reason, describe_abandonment(reason));
}

void user_job_cancel(UserJob *job) {
    if (job->on_cancel)
        job->on_cancel(job);
    else
        user_job_abandon(job, RPC_CANCELLED);
}

void user_jobs_abandon(Document *document, RpcError reason) {
    for (UserJob *job = document->session->user_jobs; job; job = job->next)
        if (job->document == document)
            user_job_abandon(job, reason);
}

void user_jobs_cancel_request(Session *session, json_t *id) {
    for (UserJob *job = session->user_jobs; job; job = job->next)
        if (json_equal(job->id, id))
            user_job_cancel(job);
}

bool user_jobs_owe_answers(const Document *document) {
    for (const UserJob *job = document->session->user_jobs; job; job = job->next)
        if (job->document == document && job->id)
            return true;
    return false;
}

void user_jobs_cancel_progress(Session *session, const json_t *token) {
    for (UserJob *job = session->user_jobs; job; job = job->next)
        if (json_equal(job->token, token))
            user_job_cancel(job);
}
