// All that the server asks of the system that it runs on: a clock, messages, threads and files.
// A build links one implementation, from a folder beside this file.
#ifndef MX_LSP_HOST_HOST_H
#define MX_LSP_HOST_HOST_H

#include "mx/text.h"

#include <stdint.h>

typedef struct Host Host;

// What the host calls, one call at a time, from its event loop. `server` is what `open` returned.
typedef struct {
    void *(*open)(Host *host);
    // `body` lasts until this returns. It is NULL for a message that was unreadable, and skipped.
    void (*receive)(void *server, const char *body, size_t length, const char *problem);
    // The input has ended, or the output can take no more.
    void (*hang_up)(void *server);
    // Each time that the loop is about to wait, until host_stop.
    void (*catch_up)(void *server);
    // After host_stop, once the last messages are out. Frees the server, and gives its exit status.
    int (*close)(void *server);
} Service;

// Returns the exit status. A host that does not own its event loop returns at once instead.
int host_serve(const Service *service);
// No more messages come in or go out. Every thread must have been joined.
void host_stop(Host *host);

// In milliseconds, from any start.
uint64_t host_now(Host *host);
// Asks for a `catch_up` by this time. Each `catch_up` starts with no such wish standing.
void host_wake_by(Host *host, uint64_t time);
// Asks for a `catch_up` soon. Any thread may call it.
void host_wake(Host *host);

// Takes the arena, which holds the JSON text of a message. It calls nothing of the service.
void host_send(Host *host, MxArena arena, const MxText *body);

// It has the stack for the deepest program, and may take turns with the loop or run beside it.
typedef struct HostThread HostThread;
// NULL if there is no memory for it. `run` does not start within this call's stack.
HostThread *host_thread_start(Host *host, void (*run)(void *argument), void *argument);
// Waits for it to end, and frees it.
void host_thread_join(HostThread *thread);
// A thread calls this about every millisecond, so that a host with one core can take turns.
void host_thread_yield(Host *host);

typedef struct {
    const char *path;
    const char *uri;
    const char *problem; // why there is no file, or NULL
} HostFile;

// Writes a new text file that lasts as long as the server. `name` is ours, never the user's.
// A name with an extension is of a text that never changes: it has one file, which is read-only.
HostFile host_write_temporary(Host *host, MxArena *arena, const char *name, const char *text);

#endif
