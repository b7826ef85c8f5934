// The host of the native build: a libuv loop on stdin and stdout.
#include "lsp/host/host.h"

#include "lsp/host/libuv/spare_memory.h"
#include "lsp/host/libuv/temporary_files.h"
#include "lsp/host/libuv/transport.h"
#include "mx/limits.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGTERM};

struct Host {
    const Service *service;
    void *server;

    uv_loop_t loop;
    uv_prepare_t before_waiting;
    uv_timer_t alarm;
    uv_async_t wake;
    uv_signal_t signals[MX_COUNT(fatal_signals)];
    Transport transport;
    TemporaryFiles files;
    SpareMemory spare_memory;
};

// libuv's pool would not do: its stacks depend on RLIMIT_STACK, and exit() waits for its jobs.
struct HostThread {
    uv_thread_t id;
};

uint64_t host_now(Host *host) {
    uv_update_time(&host->loop);
    return uv_now(&host->loop);
}

// It is enough that the loop turns.
static void on_alarm(uv_timer_t *alarm) {
    (void)alarm;
}

void host_wake_by(Host *host, uint64_t time) {
    uint64_t now = host_now(host);
    uint64_t delay = time - MX_MIN(time, now);
    if (!uv_is_active((uv_handle_t *)&host->alarm) || delay < uv_timer_get_due_in(&host->alarm))
        uv_timer_start(&host->alarm, on_alarm, delay, 0);
}

void host_wake(Host *host) {
    uv_async_send(&host->wake);
}

void host_send(Host *host, MxArena arena, const MxText *body) {
    transport_send(&host->transport, arena, body);
}

HostThread *host_thread_start(Host *host, void (*run)(void *argument), void *argument) {
    (void)host;
    HostThread *thread = mx_alloc(sizeof *thread);
    uv_thread_options_t options = {UV_THREAD_HAS_STACK_SIZE, MX_STACK_BYTES};
    if (uv_thread_create_ex(&thread->id, &options, run, argument) == 0)
        return thread;
    free(thread);
    return NULL;
}

void host_thread_join(HostThread *thread) {
    uv_thread_join(&thread->id);
    free(thread);
}

void host_thread_yield(Host *host) {
    (void)host;
}

HostFile host_write_temporary(Host *host, MxArena *arena, const char *name, const char *text) {
    return temporary_files_add(&host->files, arena, name, text);
}

static void catch_up(uv_prepare_t *handle) {
    Host *host = handle->data;
    uv_timer_stop(&host->alarm);
    spare_memory_note_turn(&host->spare_memory);
    host->service->catch_up(host->server);
}

// libuv would be given the number of a closed one, and aborts when it comes to close that. The
// stand-in is read-only, so that output is still known to be lost.
static void fill_standard_descriptors(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", O_RDONLY);
}

// The process still ends by the signal, as whoever sent it expects.
static void on_fatal_signal(uv_signal_t *handle, int number) {
    Host *host = handle->data;
    temporary_files_remove(&host->files);
    uv_signal_stop(handle);
    raise(number);
}

static void watch_signals(Host *host) {
    signal(SIGPIPE, SIG_IGN);
    for (size_t i = 0; i < MX_COUNT(fatal_signals); i++) {
        uv_signal_t *handle = &host->signals[i];
        uv_signal_init(&host->loop, handle);
        uv_unref((uv_handle_t *)handle);
        handle->data = host;
        struct sigaction inherited;
        sigaction(fatal_signals[i], NULL, &inherited);
        if (inherited.sa_handler != SIG_IGN) // as under nohup
            uv_signal_start(handle, on_fatal_signal, fatal_signals[i]);
    }
}

static void start(Host *host) {
    uv_loop_init(&host->loop);
    watch_signals(host);
    spare_memory_open(&host->spare_memory, &host->loop);
    uv_timer_init(&host->loop, &host->alarm);
    uv_async_init(&host->loop, &host->wake, NULL);
    uv_prepare_init(&host->loop, &host->before_waiting);
    host->before_waiting.data = host;
    uv_prepare_start(&host->before_waiting, catch_up);

    host->server = host->service->open(host);
    host->transport.framing = (Framing){.deliver = host->service->receive, .context = host->server};
    host->transport.on_end = host->service->hang_up;
    transport_open(&host->transport, &host->loop);
}

void host_stop(Host *host) {
    uv_close((uv_handle_t *)&host->wake, NULL);
    uv_close((uv_handle_t *)&host->before_waiting, NULL);
    uv_close((uv_handle_t *)&host->alarm, NULL);
    spare_memory_close(&host->spare_memory);
    transport_close(&host->transport);
}

static int finish(Host *host) {
    temporary_files_remove(&host->files);
    for (size_t i = 0; i < MX_COUNT(host->signals); i++)
        uv_close((uv_handle_t *)&host->signals[i], NULL);
    uv_run(&host->loop, UV_RUN_DEFAULT);
    uv_loop_close(&host->loop);
    framing_destroy(&host->transport.framing);

    int status = host->service->close(host->server);
    status = host->transport.lost_output ? EXIT_FAILURE : status;
    free(host);
    return status;
}

int host_serve(const Service *service) {
    fill_standard_descriptors();
    Host *host = mx_alloc(sizeof *host);
    host->service = service;
    start(host);
    uv_run(&host->loop, UV_RUN_DEFAULT);
    return finish(host);
}
