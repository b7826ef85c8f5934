#include "base/meter.h"

#include <assert.h>
#include <stdlib.h>

void *meter_resize(Meter *meter, void *block, size_t old_size, size_t new_size) {
    if (new_size == 0 || (new_size > old_size && new_size - old_size > meter_room(meter)))
        return NULL;
    void *resized = realloc(block, new_size);
    if (resized)
        meter->used = meter->used - old_size + new_size;
    return resized;
}

void *meter_alloc(Meter *meter, size_t size) {
    return meter_resize(meter, NULL, 0, size);
}

void meter_free(Meter *meter, void *block, size_t size) {
    if (!block)
        return;
    assert(meter->used >= size);
    meter->used -= size;
    free(block);
}
