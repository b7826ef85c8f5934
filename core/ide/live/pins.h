// Pins as they are shown: those that agree on one expression are one result with several costs.
#ifndef MX_IDE_LIVE_PINS_H
#define MX_IDE_LIVE_PINS_H

#include "ide/live/wording.h"

typedef struct {
    const MxPin *pin; // the one on the first machine
    bool several;
    Phrase phrase; // with the expression as its subject
} PinnedResult;

typedef MX_VECTOR(PinnedResult) PinnedResults;

PinnedResults pinned_results(MxArena *arena, const MxView *view);

#endif
