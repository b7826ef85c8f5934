// The quick ways of running, held to single steps, for the property tests and the fuzzers. Each
// runs the program's entry on C, E or E-tail, and returns what is wrong, or NULL.
#ifndef MX_TESTS_AGREEMENT_H
#define MX_TESTS_AGREEMENT_H

#include "mx/run.h"

// Fused steps stop only in states that single steps reach. Adds how many there were to `fused`.
const char *agree_on_states(const MxProgram *program, MxMachine kind, uint64_t steps,
                            uint64_t *fused);
// A profile changes no count, and has the totals that watching each step gives.
const char *agree_on_profile(const MxProgram *program, MxMachine kind, uint64_t steps);

#endif
