// The server's state. All of it belongs to the event loop; jobs.h says what a job may use.
#ifndef MX_LSP_SESSION_SESSION_H
#define MX_LSP_SESSION_SESSION_H

#include "lsp/host/jobs.h"
#include "lsp/session/client.h"
#include "lsp/wire/rpc.h"
#include "mx/live.h"

typedef struct Session Session;
typedef struct Document Document;
typedef struct UserJob UserJob;

typedef enum {
    SESSION_NEW,
    SESSION_RUNNING,
    SESSION_SHUT_DOWN,
} SessionState;

struct Session {
    Host *host;
    Rpc rpc;
    Jobs jobs;

    SessionState state;
    json_t *shutdown_id; // until that is answered
    uint64_t shutdown_time;
    bool exit_requested;

    Client client;
    MxSettings settings;
    json_t *initial_settings;

    Document *documents;
    UserJob *user_jobs;
    json_int_t configuration_request_id;
    uint64_t next_refresh;
};

#endif
