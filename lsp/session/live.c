#include "lsp/session/live.h"

#include <stdlib.h>

enum {
    // How long after an edit a request may wait for results. A client that takes refreshes will be
    // told of later ones, and any other has only this answer.
    PATIENCE_MS = 15,
    PATIENCE_WITHOUT_REFRESH_MS = 250,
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

    // It fills these in order, and the loop reads as many as the count says.
    MxResult **finished; // has room for every task
    atomic_size_t finished_count;
    size_t collected_count;
};

static void hand_over(void *context, MxResult *result) {
    LiveJob *live = context;
    live->finished[atomic_load(&live->finished_count)] = result;
    atomic_fetch_add(&live->finished_count, 1);
    job_wake(&live->job);
}

static void evaluate(Job *job) {
    LiveJob *live = (LiveJob *)job;
    mx_worker_run(live->worker, live->program, live->agenda, &live->settings, hand_over, live);
}

static void collect(Job *job) {
    LiveJob *live = (LiveJob *)job;
    size_t count = atomic_load(&live->finished_count);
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
        rpc_show_message(&document->session->rpc, MESSAGE_ERROR,
                         "mx: there is no memory for a thread to evaluate on.");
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
                      .settings = document->session->settings,
                      .agenda = agenda,
                      .finished = MX_NEW_ARRAY(&arena, MxResult *, agenda.tasks.count)};
    live->arena = arena;
    live->settings.live = job_budget(&live->job, live->settings.live);
    document->worker = NULL;
    document->live = live;
    job_submit(&document->session->jobs, &live->job);
}

// The worker serves one job at a time, so a new one waits for the old to notice its cancellation.
static void restart(Document *document) {
    const Client *client = &document->session->client;
    document->patient_until =
        host_now(document->session->host) +
        (client_takes_refreshes(client) ? PATIENCE_MS : PATIENCE_WITHOUT_REFRESH_MS);
    document->changed = true;
    document->live_is_stale = true;
    if (document->live)
        job_cancel(&document->live->job);
    else
        start(document);
}

void live_follow_program(Document *document) {
    mx_results_adopt(document->results, document->program);
    restart(document);
}

static void discard_worker(Document *document) {
    if (document->live)
        document->live->outdated = true;
    if (document->worker)
        mx_worker_free(document->worker);
    document->worker = NULL;
}

void live_start_afresh(Document *document) {
    discard_worker(document);
    mx_results_clear(document->results);
    restart(document);
}

void live_stop(Document *document) {
    discard_worker(document);
    if (document->live) {
        document->live->document = NULL;
        job_cancel(&document->live->job);
    }
}

void live_catch_up(Document *document) {
    if (document->live_is_stale && !document->live)
        start(document);
}
