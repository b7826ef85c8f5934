// The host of the WebAssembly build. JavaScript owns the event loop, and calls in for each turn.
#include "lsp/host/host.h"

#include "lsp/host/wasm/boundary.h"
#include "lsp/host/wasm/fiber.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    // How long the jobs, between them, keep a message waiting.
    TURN_MS = 4,
    // A path of the longest kind, once as it is and once with every byte escaped.
    REPLY_BYTES = 20 * 1024,
};

struct HostThread {
    Fiber fiber;
    Host *host;
    HostThread *next;
};

struct Host {
    const Service *service;
    void *server;
    bool stopped;
    double wake_time;

    HostThread *threads;
    size_t thread_count;
    double pause_time; // for the thread that is running
};

// An instance of the module is one server.
static Host the_host;

uint64_t host_now(Host *host) {
    (void)host;
    return (uint64_t)js_now();
}

void host_wake_by(Host *host, uint64_t time) {
    host->wake_time = MX_MIN(host->wake_time, (double)time);
}

void host_wake(Host *host) {
    host->wake_time = 0;
}

void host_send(Host *host, MxArena arena, const MxText *body) {
    if (!host->stopped)
        js_send(body->bytes, body->length);
    mx_arena_free(&arena);
}

HostThread *host_thread_start(Host *host, void (*run)(void *argument), void *argument) {
    HostThread *thread = mx_alloc(sizeof *thread);
    *thread = (HostThread){{.run = run, .argument = argument}, host, host->threads};
    host->threads = thread;
    host->thread_count++;
    return thread;
}

static void give_turn(HostThread *thread) {
    Host *host = thread->host;
    host->pause_time = js_now() + (double)TURN_MS / (double)host->thread_count;
    fiber_resume(&thread->fiber);
}

void host_thread_join(HostThread *thread) {
    while (!thread->fiber.finished)
        give_turn(thread);
    HostThread **link = &thread->host->threads;
    while (*link != thread)
        link = &(*link)->next;
    *link = thread->next;
    thread->host->thread_count--;
    free(thread);
}

void host_thread_yield(Host *host) {
    if (js_now() >= host->pause_time)
        fiber_pause();
}

HostFile host_write_temporary(Host *host, MxArena *arena, const char *name, const char *text) {
    (void)host;
    char *reply = mx_arena_alloc(arena, REPLY_BYTES);
    if (!js_write_temporary(name, text, reply, REPLY_BYTES))
        return (HostFile){.problem = reply};
    return (HostFile){.uri = reply, .path = reply + strlen(reply) + 1};
}

int host_serve(const Service *service) {
    the_host.service = service;
    the_host.server = service->open(&the_host);
    return 0;
}

void host_stop(Host *host) {
    host->stopped = true;
}

char *wasm_allocate(size_t length) {
    return mx_alloc(length);
}

void wasm_receive(char *body, size_t length) {
    if (!the_host.stopped)
        the_host.service->receive(the_host.server, body, length, NULL);
    free(body);
}

void wasm_hang_up(void) {
    if (!the_host.stopped)
        the_host.service->hang_up(the_host.server);
}

double wasm_turn(void) {
    Host *host = &the_host;
    for (HostThread *thread = host->threads; thread; thread = thread->next)
        if (!thread->fiber.finished)
            give_turn(thread);
    host->wake_time = INFINITY;
    if (!host->stopped)
        host->service->catch_up(host->server);
    if (host->stopped)
        return -1;
    return host->threads ? 0 : fmax(host->wake_time - js_now(), 0);
}

int wasm_close(void) {
    return the_host.service->close(the_host.server);
}
