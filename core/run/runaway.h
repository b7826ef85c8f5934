// Tells a recursion that only went deeper from a run that was merely slow.
#ifndef MX_RUN_RUNAWAY_H
#define MX_RUN_RUNAWAY_H

#include "machine/machine.h"
#include "types/program.h"

typedef struct {
    MxRunaway kind;
    const char *function;
    const char *last_call; // "fact (-7)"
    uint64_t calls;        // that wait on the stack
} Runaway;

// For a machine that a budget has stopped.
Runaway runaway_of(MxArena *arena, const MxProgram *program, const Machine *machine);

#endif
