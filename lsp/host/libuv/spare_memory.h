// Keeps freed memory while the user types, and gives it back to the system when they stop.
//
// Each edit frees about as much as the next one needs, and getting that from the system again would
// be a fifth of the edit's time. Only glibc needs telling: other allocators do much the same.
#ifndef MX_LSP_HOST_LIBUV_SPARE_MEMORY_H
#define MX_LSP_HOST_LIBUV_SPARE_MEMORY_H

#include <stdbool.h>
#include <uv.h>

typedef struct {
    uv_timer_t timer;
    bool is_own_turn; // the loop turned only for that timer
} SpareMemory;

// Before there is a second thread.
void spare_memory_open(SpareMemory *spare, uv_loop_t *loop);
// Each turn of the loop puts off the giving back.
void spare_memory_note_turn(SpareMemory *spare);
void spare_memory_close(SpareMemory *spare);

#endif
