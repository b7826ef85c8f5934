// WebAssembly has two stacks. The engine's holds calls and most variables, and Binaryen's Asyncify
// pass rewrites functions so that they can unwind it into memory and later wind it up again;
// tools/wasm/asyncify.py says which. The C stack, in memory, holds what has an address.
//
// All fibers run on the one C stack, from the same address, and a pause copies out the little that
// is in use. So a fiber costs next to nothing, and an overflow traps, since that stack lies at the
// bottom of memory.
#include "lsp/host/wasm/fiber.h"

#include "lsp/host/wasm/boundary.h"
#include "mx/arena.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#define NOINLINE __attribute__((noinline))

enum {
    // The top of the C stack, which fibers leave to whoever resumes them.
    RESUMER_BYTES = 64 * 1024,
    // Unwinding writes upward from here, into the far end of the C stack.
    UNWOUND_ADDRESS = 1024,
};

// Asyncify's layout.
typedef struct {
    char *next;
    char *end;
} Locals;

IMPORT("asyncify", "start_unwind") void asyncify_start_unwind(Locals *locals);
IMPORT("asyncify", "stop_unwind") void asyncify_stop_unwind(void);
IMPORT("asyncify", "start_rewind") void asyncify_start_rewind(Locals *locals);
IMPORT("asyncify", "stop_rewind") void asyncify_stop_rewind(void);

__asm__(".globaltype __stack_pointer, i32");

static char *fiber_base;
static char *paused_at; // the stack pointer of the fiber that is unwinding or winding up, or NULL
static Locals locals;

// Functions that use these must have no variable on the C stack, or they would restore the pointer.
static NOINLINE char *stack_pointer(void) {
    char *pointer;
    __asm__ volatile("global.get __stack_pointer\nlocal.set %0" : "=r"(pointer));
    return pointer;
}

static NOINLINE void set_stack_pointer(const char *pointer) {
    __asm__ volatile("local.get %0\nglobal.set __stack_pointer" : : "r"(pointer) : "memory");
}

__attribute__((constructor)) static void choose_base(void) {
    fiber_base = stack_pointer() - RESUMER_BYTES;
}

// It is called twice for each pause: to unwind, and again as the last step of winding up.
NOINLINE void fiber_pause(void) {
    if (paused_at) {
        asyncify_stop_rewind();
        paused_at = NULL;
        return;
    }
    paused_at = stack_pointer();
    locals = (Locals){(char *)UNWOUND_ADDRESS, paused_at};
    asyncify_start_unwind(&locals);
}

// Unwinding ends in the caller of this function.
static NOINLINE void fiber_body(const Fiber *fiber) {
    fiber->run(fiber->argument);
}

static NOINLINE void fiber_enter(const Fiber *fiber) {
    char *outside = stack_pointer();
    set_stack_pointer(paused_at ? paused_at : fiber_base);
    if (paused_at)
        asyncify_start_rewind(&locals);
    fiber_body(fiber);
    if (paused_at)
        asyncify_stop_unwind();
    set_stack_pointer(outside);
}

static void restore(const Fiber *fiber) {
    char *end = fiber->saved + fiber->stack_bytes + fiber->local_bytes;
    paused_at = memcpy(fiber_base - fiber->stack_bytes, fiber->saved, fiber->stack_bytes);
    locals = (Locals){end, end};
}

static void save(Fiber *fiber) {
    const char *unwound = (const char *)UNWOUND_ADDRESS;
    fiber->stack_bytes = (size_t)(fiber_base - paused_at);
    fiber->local_bytes = (size_t)(locals.next - unwound);
    fiber->saved = mx_alloc(fiber->stack_bytes + fiber->local_bytes);
    memcpy(fiber->saved, paused_at, fiber->stack_bytes);
    memcpy(fiber->saved + fiber->stack_bytes, unwound, fiber->local_bytes);
    paused_at = NULL;
}

void fiber_resume(Fiber *fiber) {
    assert(stack_pointer() > fiber_base + RESUMER_BYTES / 2);
    if (fiber->saved)
        restore(fiber);
    fiber_enter(fiber);
    free(fiber->saved);
    fiber->saved = NULL;
    fiber->finished = !paused_at;
    if (paused_at)
        save(fiber);
}
