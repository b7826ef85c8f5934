// The server's start and end, and what it does on each turn of its host's loop.
#include "lsp/lsp.h"

#include "lsp/router.h"
#include "lsp/session/user_jobs.h"
#include "lsp/session/workspace.h"

#include <stdlib.h>

// A script may send its requests and `shutdown` together, and should still get real answers.
enum { SHUTDOWN_GRACE_MS = 300 };

typedef struct {
    Session session;
    bool stopped;
} Server;

static void stop_if_asked(Server *server) {
    Session *session = &server->session;
    if (!session->exit_requested || session->shutdown_id || server->stopped)
        return;
    server->stopped = true;
    workspace_close_all(session);
    jobs_close(&session->jobs);
    host_stop(session->host);
}

static void finish_shutdown(Session *session) {
    uint64_t deadline = session->shutdown_time + SHUTDOWN_GRACE_MS;
    if (workspace_owes_answers(session) && host_now(session->host) < deadline) {
        host_wake_by(session->host, deadline);
        return;
    }
    workspace_close_all(session);
    rpc_respond(&session->rpc, session->shutdown_id, NULL);
    json_decref(session->shutdown_id);
    session->shutdown_id = NULL;
}

// Everything that follows from messages and results happens here, once the loop has no more input.
static void catch_up(void *context) {
    Server *server = context;
    Session *session = &server->session;
    jobs_catch_up(&session->jobs);
    workspace_catch_up(session);
    user_jobs_report_progress(session);
    if (session->shutdown_id)
        finish_shutdown(session);
    stop_if_asked(server);
}

static void receive(void *context, const char *body, size_t length, const char *problem) {
    Server *server = context;
    if (!server->stopped)
        router_receive(&server->session, body, length, problem);
    stop_if_asked(server);
}

static void hang_up(void *context) {
    Server *server = context;
    server->session.exit_requested = true;
    stop_if_asked(server);
}

static void send_to_host(void *host, MxArena arena, const MxText *body) {
    host_send(host, arena, body);
}

static void *open_server(Host *host) {
    json_object_seed(0); // before any job can race to do it
    Server *server = mx_alloc(sizeof *server);
    server->session = (Session){.host = host,
                                .rpc = {.send = send_to_host, .context = host},
                                .jobs = {.host = host},
                                .awaited_tokens = json_object(),
                                .settings = mx_default_settings()};
    return server;
}

static int close_server(void *context) {
    Server *server = context;
    int status = server->session.state == SESSION_SHUT_DOWN ? 0 : 1;
    json_decref(server->session.configuration.warnings);
    json_decref(server->session.awaited_tokens);
    measurements_free(&server->session.measurements);
    free(server);
    return status;
}

int lsp_serve(void) {
    static const Service service = {open_server, receive, hang_up, catch_up, close_server};
    return host_serve(&service);
}
