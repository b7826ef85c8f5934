#include "lsp/session/measurements.h"

#include <string.h>

static void release(Measurement *measurement) {
    json_decref(measurement->uri);
    mx_arena_free(&measurement->arena);
}

static bool is_same_subject(const Measurement *a, const Measurement *b) {
    return json_equal(a->uri, b->uri) && a->series.growth.machine == b->series.growth.machine &&
           strcmp(a->series.growth.name, b->series.growth.name) == 0;
}

void measurements_add(Measurements *all, json_t *uri, MxArena *arena, const MxSeries *series) {
    Measurement latest = {all->items[0].id + 1, json_incref(uri), *arena, *series};
    *arena = (MxArena){0};
    size_t at = 0;
    while (at < all->count && at + 1 < MX_MOST_SERIES && !is_same_subject(&all->items[at], &latest))
        at++;
    if (at < all->count)
        release(&all->items[at]);
    else
        all->count++;
    memmove(all->items + 1, all->items, at * sizeof latest);
    all->items[0] = latest;
}

void measurements_free(Measurements *all) {
    while (all->count > 0)
        release(&all->items[--all->count]);
}
