#include "lsp/session/costs.h"

#include <stdlib.h>

// A refresh makes the client fetch every lens of the file. So while a job lasts, the first comes
// after this long, and the waits then double.
enum { FIRST_REFRESH_MS = 200 };

struct CostJob {
    Job job;
    Document *document; // NULL once it has closed
    uint64_t refresh_time;
    uint64_t refresh_interval;

    // The job's thread has these.
    MxProgram *program;
    MxSettings settings;
    MxArena arena;
    MxCostTasks tasks;

    // It fills these in the order of the tasks, and the loop reads as many as the count says.
    MxDerivation **finished;
    atomic_size_t finished_count;
    size_t collected_count;
};

static void derive(Job *job) {
    CostJob *work = (CostJob *)job;
    for (size_t i = 0; i < work->tasks.count; i++) {
        work->finished[i] = mx_derive(work->program, work->tasks.items[i], &work->settings);
        if (!work->finished[i])
            return;
        atomic_store(&work->finished_count, i + 1);
        job_wake(job);
    }
}

static void collect(Job *job) {
    CostJob *work = (CostJob *)job;
    Document *document = work->document;
    size_t count = atomic_load(&work->finished_count);
    for (; work->collected_count < count; work->collected_count++) {
        MxDerivation *derivation = work->finished[work->collected_count];
        if (!document) {
            mx_derivation_free(derivation);
            continue;
        }
        mx_costs_add(document->costs.known, derivation);
        if (work->tasks.items[work->collected_count].is_forecast)
            document->changed = true;
        else
            document->costs.has_news = true;
    }
}

static void finish(Job *job) {
    CostJob *work = (CostJob *)job;
    collect(job);
    if (work->document)
        work->document->costs.job = NULL;
    mx_program_release(work->program);
    mx_arena_free(&work->arena);
    free(work);
}

static void start(Document *document) {
    Session *session = document->session;
    MxArena arena = {0};
    MxView view = document_view(document);
    // The function that is being typed comes first.
    MxCostTasks tasks = mx_costs_plan(&arena, &view, document->diagnostics.typed.start);
    document->costs.is_stale = false;
    if (tasks.count == 0)
        return;
    CostJob *work = mx_alloc(sizeof *work);
    *work = (CostJob){.job = {.work = derive, .woken = collect, .done = finish},
                      .document = document,
                      .refresh_time = host_now(session->host) + FIRST_REFRESH_MS,
                      .refresh_interval = FIRST_REFRESH_MS,
                      .program = mx_program_retain(document->program),
                      .settings = session->settings,
                      .tasks = tasks,
                      .finished = MX_NEW_ARRAY(&arena, MxDerivation *, tasks.count)};
    work->arena = arena;
    work->settings.live = job_budget(&work->job, work->settings.live);
    document->costs.job = work;
    job_submit(&session->jobs, &work->job);
}

void costs_restart(Document *document) {
    document->costs.is_stale = !mx_program_is_prelude(document->program);
    if (document->costs.job)
        job_cancel(&document->costs.job->job);
}

static bool is_time_to_refresh(CostJob *work, Host *host) {
    if (host_now(host) < work->refresh_time) {
        host_wake_by(host, work->refresh_time);
        return false;
    }
    work->refresh_interval *= 2;
    work->refresh_time = host_now(host) + work->refresh_interval;
    return true;
}

bool costs_catch_up(Document *document) {
    Costs *costs = &document->costs;
    if (costs->is_stale && !costs->job && mx_results_settled(document->results))
        start(document);
    bool refresh = costs->are_awaited && costs->has_news &&
                   (!costs->job || is_time_to_refresh(costs->job, document->session->host));
    costs->are_awaited &= !refresh;
    return refresh;
}

bool costs_are_settled(const Document *document) {
    return !document->costs.is_stale && !document->costs.job;
}

void costs_note_lenses_sent(Document *document) {
    document->costs.are_awaited = !costs_are_settled(document);
    document->costs.has_news = false;
}

void costs_stop(Document *document) {
    if (document->costs.job) {
        document->costs.job->document = NULL;
        job_cancel(&document->costs.job->job);
    }
}
