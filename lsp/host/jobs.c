#include "lsp/host/jobs.h"

static void run_on_thread(void *argument) {
    Job *job = argument;
    job->work(job);
    atomic_store(&job->finished, true);
    job_wake(job);
}

static void start(Job *job) {
    job->thread = host_thread_start(job->jobs->host, run_on_thread, job);
    job->started = job->thread != NULL;
    if (!job->started) {
        atomic_store(&job->finished, true);
        job_wake(job);
    }
}

static bool is_waiting(const Job *job) {
    return !job->started && !atomic_load(&job->finished) && !atomic_load(&job->cancelled);
}

static void start_waiting(Jobs *jobs) {
    size_t heavy = 0;
    for (Job *job = jobs->first; job; job = job->next) {
        if (is_waiting(job) && (!job->heavy || heavy < MAX_HEAVY_JOBS))
            start(job);
        heavy += job->heavy && job->started;
    }
}

static void retire(Job **link) {
    Job *job = *link;
    *link = job->next;
    if (job->started)
        host_thread_join(job->thread);
    job->done(job);
}

// A callback may submit more jobs, which join the end of the list.
void jobs_catch_up(Jobs *jobs) {
    for (Job **link = &jobs->first; *link;) {
        Job *job = *link;
        if (atomic_load(&job->finished) || (!job->started && atomic_load(&job->cancelled))) {
            retire(link);
            continue;
        }
        if (job->woken)
            job->woken(job);
        link = &job->next;
    }
    start_waiting(jobs);
}

void jobs_close(Jobs *jobs) {
    for (Job *job = jobs->first; job; job = job->next)
        job_cancel(job);
    while (jobs->first)
        retire(&jobs->first);
}

void job_submit(Jobs *jobs, Job *job) {
    Job **link = &jobs->first;
    while (*link)
        link = &(*link)->next;
    job->jobs = jobs;
    *link = job;
    start_waiting(jobs);
}

void job_cancel(Job *job) {
    atomic_store(&job->cancelled, true);
    job_wake(job);
}

void job_wake(Job *job) {
    host_wake(job->jobs->host);
}

static bool poll_job(void *context, uint64_t steps) {
    Job *job = context;
    atomic_store_explicit(&job->steps, steps, memory_order_relaxed);
    host_thread_yield(job->jobs->host);
    return atomic_load_explicit(&job->cancelled, memory_order_relaxed);
}

MxBudget job_budget(Job *job, MxBudget budget) {
    budget.poll = poll_job;
    budget.context = job;
    return budget;
}
