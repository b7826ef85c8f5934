#include "lsp/host/libuv/transport.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

// A client that has stopped reading must not keep the server alive.
enum { LAST_WRITES_MS = 500 };

typedef struct {
    uv_write_t request;
    MxArena arena;
} Write;

static void end(Transport *transport) {
    if (!transport->closing)
        transport->on_end(transport->framing.context);
}

static void lend_buffer(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
    (void)suggested;
    Transport *transport = handle->data;
    *buffer = uv_buf_init(transport->buffer, sizeof transport->buffer);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer) {
    Transport *transport = stream->data;
    if (count >= 0) {
        framing_feed(&transport->framing, buffer->base, (size_t)count);
        return;
    }
    uv_read_stop(stream);
    end(transport);
}

// A file cannot be polled, but nor does it keep a read waiting.
static void read_file(uv_idle_t *idle) {
    Transport *transport = idle->data;
    ssize_t count = read(STDIN_FILENO, transport->buffer, sizeof transport->buffer);
    if (count > 0) {
        framing_feed(&transport->framing, transport->buffer, (size_t)count);
    } else if (count == 0 || errno != EINTR) {
        uv_idle_stop(idle);
        end(transport);
    }
}

static bool is_stream(uv_handle_type type) {
    return type == UV_NAMED_PIPE || type == UV_TCP;
}

static void open_input(Transport *transport, uv_loop_t *loop) {
    union uv_any_handle *input = &transport->input;
    uv_handle_type type = uv_guess_handle(STDIN_FILENO);
    if (is_stream(type)) {
        uv_pipe_init(loop, &input->pipe, false);
        uv_pipe_open(&input->pipe, STDIN_FILENO);
    } else if (type != UV_TTY || uv_tty_init(loop, &input->tty, STDIN_FILENO, true) != 0) {
        uv_idle_init(loop, &input->idle);
    }
    input->handle.data = transport;
    if (input->handle.type == UV_IDLE)
        uv_idle_start(&input->idle, read_file);
    else
        uv_read_start(&input->stream, lend_buffer, on_read);
}

void transport_open(Transport *transport, uv_loop_t *loop) {
    signal(SIGPIPE, SIG_IGN);
    open_input(transport, loop);
    uv_timer_init(loop, &transport->patience);
    uv_pipe_init(loop, &transport->output, false);
    transport->patience.data = transport->output.data = transport;
    transport->output_is_stream = is_stream(uv_guess_handle(STDOUT_FILENO)) &&
                                  uv_pipe_open(&transport->output, STDOUT_FILENO) == 0;
}

static void close_output(uv_timer_t *patience) {
    Transport *transport = patience->data;
    if (uv_is_closing((uv_handle_t *)patience))
        return;
    uv_close((uv_handle_t *)patience, NULL);
    uv_close((uv_handle_t *)&transport->output, NULL);
}

static void on_broken_output(uv_timer_t *patience) {
    end(patience->data);
}

// The sender may be in the middle of anything, so the server hears of a failure later.
static void note_failure(Transport *transport) {
    if (!transport->closing)
        uv_timer_start(&transport->patience, on_broken_output, 0, 0);
}

static void free_write(Write *write) {
    mx_arena_free(&write->arena);
    free(write);
}

static void on_written(uv_write_t *request, int status) {
    Transport *transport = request->handle->data;
    free_write((Write *)request);
    transport->pending_writes--;
    if (status < 0)
        note_failure(transport);
    if (transport->closing && transport->pending_writes == 0)
        close_output(&transport->patience);
}

static bool write_all(uv_buf_t buffer) {
    while (buffer.len > 0) {
        ssize_t count = write(STDOUT_FILENO, buffer.base, buffer.len);
        if (count < 0 && errno != EINTR && errno != EAGAIN)
            return false;
        buffer.base += MX_MAX(count, 0);
        buffer.len -= (size_t)MX_MAX(count, 0);
    }
    return true;
}

// A stream is written without waiting: a client that writes before it reads would deadlock.
void transport_send(Transport *transport, MxArena arena, const MxText *body) {
    if (transport->closing) {
        mx_arena_free(&arena);
        return;
    }
    Write *write = mx_alloc(sizeof *write);
    write->arena = arena;
    MxText header = mx_text(&write->arena);
    mx_text_printf(&header, "Content-Length: %zu\r\n\r\n", body->length);
    uv_buf_t parts[] = {uv_buf_init(header.bytes, (unsigned)header.length),
                        uv_buf_init(body->bytes, (unsigned)body->length)};
    if (transport->output_is_stream &&
        uv_write(&write->request, (uv_stream_t *)&transport->output, parts, 2, on_written) == 0) {
        transport->pending_writes++;
        return;
    }
    if (transport->output_is_stream || !write_all(parts[0]) || !write_all(parts[1]))
        note_failure(transport);
    free_write(write);
}

void transport_close(Transport *transport) {
    transport->closing = true;
    uv_close(&transport->input.handle, NULL);
    uv_timer_start(&transport->patience, close_output,
                   transport->pending_writes > 0 ? LAST_WRITES_MS : 0, 0);
}
