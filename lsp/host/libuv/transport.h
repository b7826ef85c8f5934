// Messages in on stdin and out on stdout, whatever those are connected to.
#ifndef MX_LSP_HOST_LIBUV_TRANSPORT_H
#define MX_LSP_HOST_LIBUV_TRANSPORT_H

#include "lsp/wire/framing.h"
#include "mx/text.h"

#include <uv.h>

enum { READ_BYTES = 64 * 1024 };

typedef struct {
    Framing framing;
    // The input has ended, or the output can take no more. Called with the framing's context.
    void (*on_end)(void *context);

    union uv_any_handle input;
    uv_pipe_t output;
    bool output_is_stream;
    bool closing;
    size_t pending_writes;
    uv_timer_t patience; // for the last writes
    char buffer[READ_BYTES];
} Transport;

// Set the framing's callback and `on_end` first.
void transport_open(Transport *transport, uv_loop_t *loop);
// Takes the arena, which holds the JSON text of a message.
void transport_send(Transport *transport, MxArena arena, const MxText *body);
// Stops reading at once, and closes the output when it has drained.
void transport_close(Transport *transport);

#endif
