// A job that the user asked for, on one version of a document: a run, a page of a trace, a
// measurement. It reports progress, can be cancelled, and is abandoned if the document changes.
#ifndef MX_LSP_SESSION_USER_JOBS_H
#define MX_LSP_SESSION_USER_JOBS_H

#include "lsp/session/document.h"

// The first member of a struct from mx_alloc, which holds the rest of the work's data.
struct UserJob {
    Job base;
    // On the job's thread, which has `program`, `unit`, `arena` and the rest of the struct.
    void (*work)(UserJob *job);
    // On the loop, unless it was abandoned. Returns the result, if there is an id to answer.
    json_t *(*finish)(UserJob *job);
    // On the loop, to cancel it along with what it is for. It must abandon the job. May be NULL.
    void (*on_cancel)(UserJob *job);
    // On the loop, last of all, to free what the rest of the struct owns. May be NULL.
    void (*release)(UserJob *job);

    MxProgram *program;
    MxColumnUnit unit;
    MxArena arena;
    json_t *product; // for `work` to leave JSON in; released with the job

    Session *session;
    Document *document; // NULL once it is abandoned
    UserJob *next;
    json_t *id;
    const char *title;
    bool announced; // its progress starts at once, and not only if it turns out to be slow
    json_t *token;  // for progress, once there is one
    bool reporting; // its progress has begun
    uint64_t next_report;
};

// `id` is the request to answer and `token` the client's for progress; either may be NULL.
void user_job_start(UserJob *job, Document *document, json_t *id, json_t *token);
// Stops it, and fails its request. Its memory lasts until its thread has ended.
void user_job_abandon(UserJob *job, RpcError reason);
void user_job_cancel(UserJob *job);

void user_jobs_abandon(Document *document, RpcError reason);
void user_jobs_cancel_request(Session *session, json_t *id);
void user_jobs_cancel_progress(Session *session, const json_t *token);
// Takes the reply to any request of the server's, and ignores all but those that ask for a token.
void user_jobs_take_reply(Session *session, json_int_t id, bool succeeded);
bool user_jobs_owe_answers(const Document *document);
void user_jobs_report_progress(Session *session);

const char *describe_abandonment(RpcError reason);

#endif
