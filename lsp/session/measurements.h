// The latest measurements of growth, from any document, kept so that they can share a plot.
#ifndef MX_LSP_SESSION_MEASUREMENTS_H
#define MX_LSP_SESSION_MEASUREMENTS_H

#include "lsp/wire/json.h"
#include "mx/plot.h"

typedef struct {
    json_int_t id;
    json_t *uri;
    MxArena arena; // of the series
    MxSeries series;
} Measurement;

typedef struct {
    Measurement items[MX_MOST_SERIES]; // the latest first
    size_t count;
} Measurements;

// Takes the arena. It replaces one of the same function on the same machine, or else the oldest.
void measurements_add(Measurements *all, json_t *uri, MxArena *arena, const MxSeries *series);
void measurements_free(Measurements *all);

#endif
