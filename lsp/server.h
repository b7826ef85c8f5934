// The server's state. All of it belongs to the event loop's thread; jobs.h says what a job may use.
#ifndef MX_LSP_SERVER_H
#define MX_LSP_SERVER_H

#include "lsp/jobs.h"
#include "lsp/markup.h"
#include "lsp/transport.h"
#include "mx/live.h"

typedef struct Server Server;
typedef struct Document Document;
typedef struct Pin Pin;
typedef struct Errand Errand;
typedef struct LiveJob LiveJob;

// What the client said that it can do.
typedef struct {
    MxColumnUnit unit;
    Markup hover_markup;
    bool lens_refresh;
    bool hint_refresh;
    bool configuration;
    bool progress;
    bool show_document;
    bool snippets;
    bool related_information;
    bool nested_symbols;
    bool label_offsets;
    bool views; // it draws the stepper and the growth plot itself
} Client;

struct Document {
    Server *server;
    Document *next;
    json_t *uri; // an opaque key, echoed as it came
    json_t *version;

    // Edits wait here, so that a burst of them is analysed once. Empty while `program` is current.
    MxArena draft_arena;
    MxText draft;
    bool edited;
    MxProgram *program;

    MxResults *results;
    MxWorker *worker;       // NULL while a job has it
    LiveJob *live;          // that job
    bool live_is_stale;     // it must start again when that job has ended
    uint64_t patient_until; // the time after which requests stop waiting for results
    json_t *held;           // the requests that are waiting
    json_t *published;      // the diagnostics last sent for this version, or NULL
    bool changed;           // lenses and hints differ from when the client was last told

    Pin *pins;
    MxSpan selection;
    MxSpan traced; // what the stepper shows; follows edits
};

typedef enum {
    SERVER_NEW,
    SERVER_RUNNING,
    SERVER_SHUT_DOWN,
    SERVER_STOPPED,
} ServerState;

struct Server {
    uv_loop_t loop;
    Transport transport;
    Jobs jobs;
    uv_prepare_t before_waiting;
    uv_timer_t alarm;

    ServerState state;
    json_t *shutdown_id; // until that is answered
    uint64_t shutdown_deadline;
    bool exit_requested;
    int exit_status;

    Client client;
    MxSettings settings;
    json_t *initial_settings;

    Document *documents;
    Errand *errands;
    json_int_t last_request_id;
    json_int_t configuration_request_id;
    uint64_t next_refresh;
    char *scratch_directory; // for text views, or NULL
    unsigned text_views;
};

// Ends the process, once the last messages are out.
void server_request_exit(Server *server);
// Answers `shutdown` once the requests before it have had a moment to finish. Takes the reference.
void server_shut_down(Server *server, json_t *id);
// Makes sure that the loop turns again by this time.
void server_wake_by(Server *server, uint64_t time);

static inline uint64_t server_now(const Server *server) {
    return uv_now(&server->loop);
}

#endif
