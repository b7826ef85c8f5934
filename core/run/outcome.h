// Puts the end of a run into words.
#ifndef MX_RUN_OUTCOME_H
#define MX_RUN_OUTCOME_H

#include "machine/machine.h"
#include "types/program.h"

// All but the type. A machine that is still running gives its counts and MX_STATUS_CANCELLED.
MxOutcome outcome_of(MxArena *arena, const MxProgram *program, const Machine *machine,
                     size_t value_limit);
// A run that never started.
MxOutcome outcome_refused(MxMachine machine, MxStatus status, const char *message);

static inline bool status_is_limit(MxStatus status) {
    return status == MX_STATUS_STEP_LIMIT || status == MX_STATUS_MEMORY_LIMIT;
}
// Of a run that stopped with this fault.
MxStatus status_for(Fault fault);

#endif
