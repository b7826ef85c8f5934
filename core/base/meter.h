// The counted allocator for what a running program needs. Unlike an arena it can refuse, at its
// limit or when the system does, and then that run alone fails.
#ifndef MX_BASE_METER_H
#define MX_BASE_METER_H

#include <stddef.h>

typedef struct {
    size_t used;
    size_t limit;
} Meter;

// Each returns NULL if it refuses, and then changes nothing.
void *meter_alloc(Meter *meter, size_t size);
void *meter_resize(Meter *meter, void *block, size_t old_size, size_t new_size);
void meter_free(Meter *meter, void *block, size_t size);

static inline size_t meter_room(const Meter *meter) {
    return meter->used < meter->limit ? meter->limit - meter->used : 0;
}

#endif
