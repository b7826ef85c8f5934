// Work off the event loop, each job on a thread of its own.
//
// libuv's pool would not do: its stacks depend on RLIMIT_STACK, and exit() waits for its jobs.
#ifndef MX_LSP_JOBS_H
#define MX_LSP_JOBS_H

#include "mx/run.h"

#include <stdatomic.h>
#include <uv.h>

// Explicit runs can take a gibibyte each, so further ones wait their turn.
enum { MAX_HEAVY_JOBS = 4 };

typedef struct Job Job;

typedef struct {
    uv_async_t wake;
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
    uv_thread_t thread;
};

void jobs_open(Jobs *jobs, uv_loop_t *loop);
// Cancels every job, and waits for each to end.
void jobs_close(Jobs *jobs);

void job_submit(Jobs *jobs, Job *job);
void job_cancel(Job *job);
// From the job's thread.
void job_wake(Job *job);
// The budget, with a poll that follows the job.
MxBudget job_budget(Job *job, MxBudget budget);

#endif
