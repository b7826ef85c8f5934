#include "lsp/live.h"

#include "lsp/convert.h"
#include "lsp/documents.h"
#include "lsp/pins.h"

#include <stdlib.h>

enum {
    // How long after an edit a request may wait for results. A client that takes refreshes will be
    // told of later ones, and any other has only this answer.
    PATIENCE_MS = 15,
    PATIENCE_WITHOUT_REFRESH_MS = 250,
    // Between refreshes while results are still coming.
    REFRESH_INTERVAL_MS = 100,
    // A file of stray bytes can have a million, and an editor would choke on them.
    MAX_PUBLISHED_DIAGNOSTICS = 2000,
};

struct LiveJob {
    Job job;
    Document *document; // NULL once it has closed
    bool outdated;      // the settings have changed, so the results and the worker are no use

    // The job's thread has these.
    MxProgram *program;
    MxWorker *worker;
    MxSettings settings;
    MxArena arena;
    MxAgenda agenda;

    uv_mutex_t lock;
    MxResult **finished;   // under `lock`; has room for every task
    size_t finished_count; // under `lock`
    size_t collected_count;
};

static void hand_over(void *context, MxResult *result) {
    LiveJob *live = context;
    uv_mutex_lock(&live->lock);
    live->finished[live->finished_count++] = result;
    uv_mutex_unlock(&live->lock);
    job_wake(&live->job);
}

static void evaluate(Job *job) {
    LiveJob *live = (LiveJob *)job;
    mx_worker_run(live->worker, live->program, live->agenda, &live->settings, hand_over, live);
}

static void collect(Job *job) {
    LiveJob *live = (LiveJob *)job;
    uv_mutex_lock(&live->lock);
    size_t count = live->finished_count;
    uv_mutex_unlock(&live->lock);
    for (; live->collected_count < count; live->collected_count++) {
        MxResult *result = live->finished[live->collected_count];
        if (!live->document || live->outdated) {
            mx_result_free(result);
            continue;
        }
        // M's results come last, and show only in a hover.
        live->document->changed |= !mx_results_settled(live->document->results);
        mx_results_add(live->document->results, result);
    }
}

static void finish(Job *job) {
    LiveJob *live = (LiveJob *)job;
    Document *document = live->document;
    collect(job);
    if (document && !live->outdated)
        document->worker = live->worker;
    else
        mx_worker_free(live->worker);
    if (document)
        document->live = NULL;
    if (document && !job->started && !atomic_load(&job->cancelled))
        rpc_show_message(document->server, MESSAGE_ERROR,
                         "mx: there is no memory for a thread to evaluate on.");
    uv_mutex_destroy(&live->lock);
    mx_program_release(live->program);
    mx_arena_free(&live->arena);
    free(live);
}

static void start(Document *document) {
    MxArena arena = {0};
    MxAgenda agenda = mx_results_missing(&arena, document->results);
    document->live_is_stale = false;
    if (agenda.tasks.count == 0)
        return;
    LiveJob *live = mx_alloc(sizeof *live);
    *live = (LiveJob){.job = {.work = evaluate, .woken = collect, .done = finish},
                      .document = document,
                      .program = mx_program_retain(document->program),
                      .worker = document->worker ? document->worker : mx_worker_new(),
                      .settings = document->server->settings,
                      .agenda = agenda,
                      .finished = MX_NEW_ARRAY(&arena, MxResult *, agenda.tasks.count)};
    live->arena = arena;
    live->settings.live = job_budget(&live->job, live->settings.live);
    uv_mutex_init(&live->lock);
    document->worker = NULL;
    document->live = live;
    job_submit(&document->server->jobs, &live->job);
}

// The worker serves one job at a time, so a new one waits for the old to notice its cancellation.
static void restart(Document *document) {
    const Client *client = &document->server->client;
    uv_update_time(&document->server->loop);
    document->patient_until =
        server_now(document->server) +
        (client->hint_refresh || client->lens_refresh ? PATIENCE_MS : PATIENCE_WITHOUT_REFRESH_MS);
    document->changed = true;
    document->live_is_stale = true;
    if (document->live)
        job_cancel(&document->live->job);
    else
        start(document);
}

static void publish_diagnostics(Document *document) {
    MxArena arena = {0};
    MxView view = document_view(&arena, document);
    MxDiagnostics diagnostics = mx_live_diagnostics(&arena, &view);
    json_t *array = json_array();
    MX_EACH (const MxDiagnostic, diagnostic, diagnostics)
        if (json_array_size(array) < MAX_PUBLISHED_DIAGNOSTICS)
            json_array_append_new(array, document_diagnostic(&arena, document, diagnostic));
    mx_arena_free(&arena);
    if (!json_equal(array, document->published))
        rpc_notify(document->server, "textDocument/publishDiagnostics",
                   json_pack("{s:O, s:O*, s:O}", "uri", document->uri, "version", document->version,
                             "diagnostics", array));
    json_decref(document->published);
    document->published = array;
}

void live_follow_program(Document *document) {
    mx_results_adopt(document->results, document->program);
    restart(document);
    pins_update(document);
    json_decref(document->published);
    document->published = NULL;
    publish_diagnostics(document);
}

static void discard_worker(Document *document) {
    if (document->live)
        document->live->outdated = true;
    if (document->worker)
        mx_worker_free(document->worker);
    document->worker = NULL;
}

void live_follow_settings(Document *document, bool live_differs, bool run_differs) {
    document_analyse(document);
    document->changed = true;
    if (live_differs) {
        discard_worker(document);
        mx_results_clear(document->results);
        restart(document);
    }
    if (run_differs)
        pins_forget_outcomes(document);
}

void live_stop(Document *document) {
    discard_worker(document);
    if (document->live) {
        document->live->document = NULL;
        job_cancel(&document->live->job);
    }
}

static bool is_complete(const Document *document) {
    return mx_results_settled(document->results) && pins_are_settled(document);
}

static bool is_worth_waiting(const Document *document, const json_t *message) {
    const Method *method = method_named(json_string_value(json_object_get(message, "method")));
    bool incomplete =
        method->flags & METHOD_SHOWS_M ? document->live != NULL : !is_complete(document);
    return incomplete && server_now(document->server) < document->patient_until;
}

bool live_hold(Document *document, json_t *message) {
    return is_worth_waiting(document, message) && json_array_append(document->held, message) == 0;
}

static void release(Document *document, bool all) {
    json_t *held = document->held;
    document->held = json_array();
    for (size_t i = 0; i < json_array_size(held); i++)
        if (all || !live_hold(document, json_array_get(held, i)))
            rpc_resume(document->server, json_array_get(held, i));
    json_decref(held);
}

void live_release_held(Document *document) {
    release(document, true);
}

void live_cancel_held(Document *document, json_t *id) {
    for (size_t i = 0; i < json_array_size(document->held); i++) {
        if (json_equal(json_object_get(json_array_get(document->held, i), "id"), id)) {
            rpc_respond_error(document->server, id, RPC_CANCELLED, "cancelled");
            json_array_remove(document->held, i);
            return;
        }
    }
}

// Returns whether the client should be told of a change now.
static bool catch_up_with(Document *document) {
    Server *server = document->server;
    document_analyse(document);
    if (document->live_is_stale && !document->live)
        start(document);
    if (document->changed)
        pins_update(document);
    uint64_t due = MX_MAX(server->next_refresh, document->patient_until);
    bool announce = document->changed && (is_complete(document) || server_now(server) >= due);
    if (announce) {
        document->changed = false;
        publish_diagnostics(document);
    } else if (document->changed) {
        server_wake_by(server, due);
    }
    release(document, false);
    if (json_array_size(document->held) > 0)
        server_wake_by(server, document->patient_until);
    return announce;
}

void live_catch_up(Server *server) {
    bool refresh = false;
    for (Document *document = server->documents; document; document = document->next)
        refresh |= catch_up_with(document);
    if (!refresh || server->state != SERVER_RUNNING)
        return;
    server->next_refresh = server_now(server) + REFRESH_INTERVAL_MS;
    if (server->client.lens_refresh)
        rpc_request(server, "workspace/codeLens/refresh", NULL);
    if (server->client.hint_refresh)
        rpc_request(server, "workspace/inlayHint/refresh", NULL);
}
