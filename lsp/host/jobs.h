// Work off the event loop, each job on a thread of its own.
#ifndef MX_LSP_HOST_JOBS_H
#define MX_LSP_HOST_JOBS_H

#include "lsp/host/host.h"
#include "mx/run.h"

#include <stdatomic.h>

// Explicit runs can take a gibibyte each, so further ones wait their turn.
enum { MAX_HEAVY_JOBS = 4 };

typedef struct Job Job;

typedef struct {
    Host *host;
    Job *first;
} Jobs;

// The job's thread may use whatever the job owns until `work` returns. All else is the loop's.
struct Job {
    void (*work)(Job *job);
    void (*woken)(Job *job); // on the loop, some time after job_wake; may be NULL
    void (*done)(Job *job);  // on the loop, exactly once, even if `work` never ran; frees the job
    bool heavy;

    atomic_bool cancelled;
    atomic_bool finished;
    atomic_uint_fast64_t steps; // for showing progress

    Jobs *jobs;
    Job *next;
    bool started;
    HostThread *thread;
};

// Calls `woken` and `done` where they are due, and starts the jobs whose turn has come.
void jobs_catch_up(Jobs *jobs);
// Cancels every job, and waits for each to end.
void jobs_close(Jobs *jobs);

void job_submit(Jobs *jobs, Job *job);
void job_cancel(Job *job);
// From the job's thread.
void job_wake(Job *job);
// The budget, with a poll that follows the job.
MxBudget job_budget(Job *job, MxBudget budget);

#endif
