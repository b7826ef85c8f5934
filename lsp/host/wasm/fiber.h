// Calls that can be paused and resumed. They stand in for threads, which a page has only if its
// web server sends special headers.
#ifndef MX_LSP_HOST_WASM_FIBER_H
#define MX_LSP_HOST_WASM_FIBER_H

#include <stdbool.h>
#include <stddef.h>

// Zero all but the first two fields.
typedef struct {
    void (*run)(void *argument);
    void *argument;
    bool finished;

    // While it is paused: its C stack, and then the local variables that Asyncify took.
    char *saved;
    size_t stack_bytes;
    size_t local_bytes;
} Fiber;

// Runs it until it pauses or finishes. Call this outside any fiber, and not from deep recursion.
void fiber_resume(Fiber *fiber);
// From within a fiber. Returns once that is resumed.
void fiber_pause(void);

#endif
