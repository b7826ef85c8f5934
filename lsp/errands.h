// Explicit work on one version of a document: a run, a page of a trace, a measurement. An errand
// reports progress, can be cancelled, and is abandoned if the document changes.
#ifndef MX_LSP_ERRANDS_H
#define MX_LSP_ERRANDS_H

#include "lsp/rpc.h"

// The first member of a struct from mx_alloc, which holds the rest of the work's data.
struct Errand {
    Job job;
    // On the job's thread, which has `program`, `unit`, `arena` and the rest of the struct.
    void (*work)(Errand *errand);
    // On the loop, unless it was abandoned. Returns the result, if there is an id to answer.
    json_t *(*finish)(Errand *errand);
    // On the loop, to cancel it along with what it is for. It must abandon the errand. May be NULL.
    void (*on_cancel)(Errand *errand);

    MxProgram *program;
    MxColumnUnit unit;
    MxArena arena;
    json_t *product; // for `work` to leave JSON in; released with the errand

    Server *server;
    Document *document; // NULL once it is abandoned
    Errand *next;
    json_t *id;
    const char *title;
    bool announced; // its progress starts at once, and not only if it turns out to be slow
    json_t *token;  // for progress, once there is one
    bool reporting;
    uint64_t next_report;
};

// `id` is the request to answer and `token` the client's for progress; either may be NULL.
void errand_start(Errand *errand, Document *document, json_t *id, json_t *token);
// The same, for a request, which it defers.
json_t *errand_start_for(Errand *errand, Request *request);
// Stops it, and fails its request. Its memory lasts until its thread has ended.
void errand_abandon(Errand *errand, RpcError reason);
void errand_cancel(Errand *errand);

void errands_abandon(Document *document, RpcError reason);
void errands_cancel_request(Server *server, json_t *id);
bool errands_owe_answers(const Document *document);
void errands_report_progress(Server *server);

const char *describe_abandonment(RpcError reason);

#endif
