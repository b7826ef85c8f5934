// JSON-RPC: the messages that the server sends.
#ifndef MX_LSP_WIRE_RPC_H
#define MX_LSP_WIRE_RPC_H

#include "lsp/wire/json.h"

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
    // Takes the arena, which holds the JSON text of a message.
    void (*send)(void *context, MxArena arena, const MxText *body);
    void *context;
    json_int_t last_request_id;
} Rpc;

// These take the reference to a result or to parameters, which may be NULL; never to an id.
void rpc_respond(Rpc *rpc, json_t *id, json_t *result);
void rpc_respond_error(Rpc *rpc, json_t *id, RpcError error, const char *message);
void rpc_notify(Rpc *rpc, const char *method, json_t *params);
// For a large result, which the caller writes straight into the message between these two. Sending
// takes the arena.
MxText rpc_begin_result(MxArena *arena, json_t *id);
void rpc_send_result(Rpc *rpc, MxText *body);
// Returns the id.
json_int_t rpc_request(Rpc *rpc, const char *method, json_t *params);

typedef enum {
    MESSAGE_ERROR = 1,
    MESSAGE_WARNING = 2,
    MESSAGE_INFO = 3,
} MessageType;

void rpc_show_message(Rpc *rpc, MessageType type, const char *message);

#endif
