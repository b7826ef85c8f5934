// The event loop, and the server's start and end.
#include "lsp/lsp.h"

#include "lsp/documents.h"
#include "lsp/errands.h"
#include "lsp/live.h"
#include "lsp/text_views.h"

#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

// A script may send its requests and `shutdown` together, and should still get real answers.
enum { SHUTDOWN_GRACE_MS = 300 };

static void stop(Server *server) {
    server->exit_status = server->state == SERVER_SHUT_DOWN ? 0 : 1;
    server->state = SERVER_STOPPED;
    while (server->documents)
        document_close(server->documents);
    jobs_close(&server->jobs);
    uv_close((uv_handle_t *)&server->before_waiting, NULL);
    uv_close((uv_handle_t *)&server->alarm, NULL);
    transport_close(&server->transport);
}

void server_request_exit(Server *server) {
    server->exit_requested = true;
    if (!server->shutdown_id && server->state != SERVER_STOPPED)
        stop(server);
}

void server_shut_down(Server *server, json_t *id) {
    server->state = SERVER_SHUT_DOWN;
    server->shutdown_id = id;
    server->shutdown_deadline = server_now(server) + SHUTDOWN_GRACE_MS;
}

static bool owes_answers(const Server *server) {
    for (const Document *document = server->documents; document; document = document->next)
        if (document_owes_answers(document))
            return true;
    return false;
}

static void finish_shutdown(Server *server) {
    if (owes_answers(server) && server_now(server) < server->shutdown_deadline) {
        server_wake_by(server, server->shutdown_deadline);
        return;
    }
    while (server->documents)
        document_close(server->documents);
    rpc_respond(server, server->shutdown_id, NULL);
    json_decref(server->shutdown_id);
    server->shutdown_id = NULL;
    if (server->exit_requested)
        stop(server);
}

// Everything that follows from messages and results happens here, once the loop has no more input.
static void catch_up(uv_prepare_t *handle) {
    Server *server = handle->data;
    uv_timer_stop(&server->alarm);
    live_catch_up(server);
    errands_report_progress(server);
    if (server->shutdown_id)
        finish_shutdown(server);
}

static void on_alarm(uv_timer_t *alarm) {
    (void)alarm;
}

void server_wake_by(Server *server, uint64_t time) {
    uint64_t delay = time - MX_MIN(time, server_now(server));
    if (!uv_is_active((uv_handle_t *)&server->alarm) || delay < uv_timer_get_due_in(&server->alarm))
        uv_timer_start(&server->alarm, on_alarm, delay, 0);
}

static void on_message(void *server, const char *body, size_t length, const char *problem) {
    rpc_receive(server, body, length, problem);
}

static void on_end(void *server) {
    server_request_exit(server);
}

// glibc learns from one large run to keep that much memory for good. Fixed thresholds stop that.
static void return_memory_promptly(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 1 * MX_MIB);
    mallopt(M_TRIM_THRESHOLD, 2 * MX_MIB);
#endif
}

int lsp_serve(void) {
    return_memory_promptly();
    Server *server = mx_alloc(sizeof *server);
    server->settings = mx_default_settings();
    server->transport.framing = (Framing){.deliver = on_message, .context = server};
    server->transport.on_end = on_end;
    json_object_seed(0); // before any thread can race to do it

    uv_loop_init(&server->loop);
    uv_timer_init(&server->loop, &server->alarm);
    uv_prepare_init(&server->loop, &server->before_waiting);
    server->before_waiting.data = server;
    uv_prepare_start(&server->before_waiting, catch_up);
    jobs_open(&server->jobs, &server->loop);
    transport_open(&server->transport, &server->loop);
    uv_run(&server->loop, UV_RUN_DEFAULT);
    uv_loop_close(&server->loop);

    int status = server->exit_status;
    text_views_remove(server);
    framing_destroy(&server->transport.framing);
    json_decref(server->initial_settings);
    free(server);
    return status;
}
