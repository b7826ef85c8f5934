#include "lsp/host/libuv/transport.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct {
    uv_write_t request;
    MxArena arena; // holds the message
    size_t size;   // as it counts among the unread bytes
} Write;

static void read_file(uv_idle_t *idle);
static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer);

static void lend_buffer(uv_handle_t *handle, size_t suggested, uv_buf_t *buffer) {
    (void)suggested;
    Transport *transport = handle->data;
    *buffer = uv_buf_init(transport->buffer, sizeof transport->buffer);
}

static void start_reading(Transport *transport) {
    if (transport->input.handle.type == UV_IDLE)
        uv_idle_start(&transport->input.idle, read_file);
    else
        uv_read_start(&transport->input.stream, lend_buffer, on_read);
}

static void stop_reading(Transport *transport) {
    if (transport->input.handle.type == UV_IDLE)
        uv_idle_stop(&transport->input.idle);
    else
        uv_read_stop(&transport->input.stream);
}

static void end(Transport *transport) {
    if (transport->closing)
        return;
    stop_reading(transport);
    transport->on_end(transport->framing.context);
}

static bool has_unfed(const Transport *transport) {
    return !transport->closing && transport->unfed.start < transport->unfed.end;
}

static void feed(Transport *transport) {
    MxSpan *unfed = &transport->unfed;
    while (has_unfed(transport) && transport->unread_bytes <= MAX_UNREAD_BYTES)
        unfed->start += (uint32_t)framing_feed_some(
            &transport->framing, transport->buffer + unfed->start, unfed->end - unfed->start);
}

static void take_input(Transport *transport, ssize_t count) {
    transport->unfed = (MxSpan){0, (uint32_t)count};
    feed(transport);
    if (has_unfed(transport))
        stop_reading(transport);
}

static void resume_input(Transport *transport) {
    feed(transport);
    if (!has_unfed(transport) && !transport->closing)
        start_reading(transport);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer) {
    (void)buffer;
    if (count >= 0)
        take_input(stream->data, count);
    else
        end(stream->data);
}

// A file cannot be polled, but nor does it keep a read waiting.
static void read_file(uv_idle_t *idle) {
    Transport *transport = idle->data;
    ssize_t count = read(STDIN_FILENO, transport->buffer, sizeof transport->buffer);
    if (count > 0)
        take_input(transport, count);
    else if (count == 0 || errno != EINTR)
        end(transport);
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
    start_reading(transport);
}

void transport_open(Transport *transport, uv_loop_t *loop) {
    open_input(transport, loop);
    uv_timer_init(loop, &transport->failure_notice);
    uv_pipe_init(loop, &transport->output, false);
    transport->failure_notice.data = transport->output.data = transport;
    transport->output_is_stream = is_stream(uv_guess_handle(STDOUT_FILENO)) &&
                                  uv_pipe_open(&transport->output, STDOUT_FILENO) == 0;
}

static void on_broken_output(uv_timer_t *notice) {
    end(notice->data);
}

// The sender may be in the middle of anything, so the server hears of a failure later.
static void note_failure(Transport *transport) {
    transport->lost_output = true;
    if (!transport->closing)
        uv_timer_start(&transport->failure_notice, on_broken_output, 0, 0);
}

static void close_if_drained(Transport *transport) {
    if (transport->unread_bytes == 0)
        uv_close((uv_handle_t *)&transport->output, NULL);
}

static void on_written(uv_write_t *request, int status) {
    Transport *transport = request->handle->data;
    Write *write = (Write *)request;
    transport->unread_bytes -= write->size;
    mx_arena_free(&write->arena);
    free(write);
    if (status < 0)
        note_failure(transport);
    if (transport->closing)
        close_if_drained(transport);
    else if (has_unfed(transport) && !transport->lost_output)
        resume_input(transport);
}

// A stream is written without waiting: a client that writes before it reads would deadlock.
static bool queue(Transport *transport, MxArena *arena, const MxText *header, const MxText *body) {
    Write *write = mx_alloc(sizeof *write);
    uv_buf_t parts[] = {uv_buf_init(header->bytes, (unsigned)header->length),
                        uv_buf_init(body->bytes, (unsigned)body->length)};
    uv_stream_t *output = (uv_stream_t *)&transport->output;
    if (uv_write(&write->request, output, parts, MX_COUNT(parts), on_written) != 0) {
        free(write);
        return false;
    }
    write->arena = *arena;
    *arena = (MxArena){0};
    write->size = sizeof *write + header->length + body->length;
    transport->unread_bytes += write->size;
    return true;
}

static bool write_all(const MxText *text) {
    for (size_t at = 0; at < text->length;) {
        ssize_t count = write(STDOUT_FILENO, text->bytes + at, text->length - at);
        if (count >= 0)
            at += (size_t)count;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

static bool send_framed(Transport *transport, MxArena *arena, const MxText *body) {
    MxText header = mx_text(arena);
    mx_text_printf(&header, "Content-Length: %zu\r\n\r\n", body->length);
    return transport->output_is_stream ? queue(transport, arena, &header, body)
                                       : write_all(&header) && write_all(body);
}

void transport_send(Transport *transport, MxArena arena, const MxText *body) {
    if (!transport->closing && !send_framed(transport, &arena, body))
        note_failure(transport);
    mx_arena_free(&arena);
}

void transport_close(Transport *transport) {
    transport->closing = true;
    uv_close(&transport->input.handle, NULL);
    uv_close((uv_handle_t *)&transport->failure_notice, NULL);
    close_if_drained(transport);
}
