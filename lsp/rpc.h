// JSON-RPC: routes each message to its handler, and sees that each request gets one response.
#ifndef MX_LSP_RPC_H
#define MX_LSP_RPC_H

#include "lsp/server.h"

typedef enum {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_NOT_INITIALIZED = -32002,
    RPC_CANCELLED = -32800,
    RPC_CONTENT_MODIFIED = -32801,
    RPC_REQUEST_FAILED = -32803,
} RpcError;

typedef struct {
    Server *server;
    json_t *id; // NULL for a notification
    json_t *params;
    MxArena *arena;           // lasts for this message
    Document *document;       // for a method that is about one
    const MxProgram *program; // that document's

    RpcError error;
    const char *message;
    bool deferred; // the response is not for the router to send
} Request;

// Returns the result, or NULL for null.
typedef json_t *Handler(Request *request);

typedef enum {
    METHOD_NOTIFICATION = 1 << 0,
    METHOD_ON_DOCUMENT = 1 << 1,   // its `textDocument` must be open, or the result is null
    METHOD_SHOWS_RESULTS = 1 << 2, // it waits a moment for evaluation, to spare a flicker
    METHOD_SHOWS_M = 1 << 3,       // for all the live runs, of which M's come last, and for no pin
} MethodFlag;

typedef struct {
    const char *name;
    Handler *handle;
    unsigned flags;
} Method;

const Method *method_named(const char *name);

void rpc_receive(Server *server, const char *body, size_t length, const char *problem);
// Handles a request that was held back.
void rpc_resume(Server *server, json_t *message);

// Answers with JSON that is written out already. Returns NULL, for a handler to return in turn.
json_t *request_answer_with_text(Request *request, const MxText *result);
// Makes the request fail. Returns NULL, for a handler to return in turn.
json_t *request_fail(Request *request, RpcError error, const char *format, ...) MX_PRINTF(3, 4);

// These take the reference to a result or to parameters, which may be NULL; never to an id.
void rpc_respond(Server *server, json_t *id, json_t *result);
void rpc_respond_error(Server *server, json_t *id, RpcError error, const char *message);
void rpc_notify(Server *server, const char *method, json_t *params);
// Returns the id.
json_int_t rpc_request(Server *server, const char *method, json_t *params);

typedef enum {
    MESSAGE_ERROR = 1,
    MESSAGE_WARNING = 2,
    MESSAGE_INFO = 3,
} MessageType;

void rpc_show_message(Server *server, MessageType type, const char *message);

#endif
