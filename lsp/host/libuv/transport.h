// Messages in on stdin and out on stdout, whatever those are connected to.
#ifndef MX_LSP_HOST_LIBUV_TRANSPORT_H
#define MX_LSP_HOST_LIBUV_TRANSPORT_H

#include "lsp/wire/framing.h"
#include "mx/text.h"

#include <uv.h>

// Past this much output that the client has yet to read, its messages wait. It is generous, since a
// client that writes everything before it reads would wait for ever.
#define MAX_UNREAD_BYTES (32 * MX_MIB)

enum { READ_BYTES = 64 * 1024 };

typedef struct {
    Framing framing;
    // The input has ended, or the output can take no more. Called with the framing's context.
    void (*on_end)(void *context);

    bool closing;

    union uv_any_handle input;
    char buffer[READ_BYTES];
    MxSpan unfed; // what the framing has yet to take of the buffer

    uv_pipe_t output;
    bool output_is_stream;
    size_t unread_bytes;
    bool lost_output;
    uv_timer_t failure_notice;
} Transport;

// Set the framing's callback and `on_end` first.
void transport_open(Transport *transport, uv_loop_t *loop);
// Takes the arena, which holds the JSON text of a message.
void transport_send(Transport *transport, MxArena arena, const MxText *body);
// Stops reading at once, and closes the output when it has drained, however late the client reads.
void transport_close(Transport *transport);

#endif
