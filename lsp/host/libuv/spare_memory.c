#include "lsp/host/libuv/spare_memory.h"

#include "mx/limits.h"

#ifdef __GLIBC__
#include <malloc.h>

// malloc_trim cannot shorten a thread's own arena, so the threads share one.
static void keep_freed_memory(void) {
    mallopt(M_ARENA_MAX, 1);
    mallopt(M_MMAP_THRESHOLD, 16 * MX_MIB);
    mallopt(M_TRIM_THRESHOLD, 64 * MX_MIB);
}

static void give_back_freed_memory(void) {
    malloc_trim(0);
}
#else
static void keep_freed_memory(void) {
}
static void give_back_freed_memory(void) {
}
#endif

// Longer than the gap between the keys of a slow typist.
enum { QUIET_MS = 1000 };

static void on_quiet(uv_timer_t *timer) {
    SpareMemory *spare = timer->data;
    spare->is_own_turn = true;
    give_back_freed_memory();
}

void spare_memory_open(SpareMemory *spare, uv_loop_t *loop) {
    keep_freed_memory();
    uv_timer_init(loop, &spare->timer);
    spare->timer.data = spare;
}

void spare_memory_note_turn(SpareMemory *spare) {
    if (!spare->is_own_turn)
        uv_timer_start(&spare->timer, on_quiet, QUIET_MS, 0);
    spare->is_own_turn = false;
}

void spare_memory_close(SpareMemory *spare) {
    uv_close((uv_handle_t *)&spare->timer, NULL);
}
