// Numbers a run's environments in the order that it makes them.
//
// The number is kept in the header of the innermost entry that the step added, so it moves with the
// object and costs no memory. Fused steps make entries unseen, so a numbered run takes single ones.
#ifndef MX_TRACE_PICTURE_NUMBERING_H
#define MX_TRACE_PICTURE_NUMBERING_H

#include "run/run.h"

typedef struct {
    uint32_t latest;
} Numbering;

// In the initial state. Closures in the values of definitions hold the first environments.
void numbering_start(Numbering *numbering, const Run *run);
Rule numbering_step(Numbering *numbering, Machine *machine);

#endif
