// Steps a machine by its rules, within its budget.
#ifndef MX_RUN_DRIVE_H
#define MX_RUN_DRIVE_H

#include "machine/machine.h"

// Takes one step. RULE_NONE if the run is over, with a value or a fault.
Rule machine_step(Machine *machine);
// Runs until the run is over, or has taken exactly `steps` steps in all.
void machine_run_to(Machine *machine, uint64_t steps);

#endif
