// The server's state. All of it belongs to the event loop; jobs.h says what a job may use.
#ifndef MX_LSP_SESSION_SESSION_H
#define MX_LSP_SESSION_SESSION_H

#include "lsp/host/jobs.h"
#include "lsp/session/client.h"
#include "lsp/session/measurements.h"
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

// Where the settings came from.
typedef struct {
    MxSettings initial;
    json_int_t pull_id; // of the latest `workspace/configuration`
    bool pushed;        // the client has pushed settings, and has not withdrawn them
    json_t *warnings;   // about the latest ones
} Configuration;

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
    Configuration configuration;

    Document *documents;
    Measurements measurements;
    UserJob *user_jobs;
    json_t *awaited_tokens; // the title of each progress token that the client has yet to accept
    uint64_t next_refresh;
};

#endif
