#ifndef MX_MACHINE_E_NAIVE_H
#define MX_MACHINE_E_NAIVE_H

#include "machine/machine.h"

// The innermost value that has the name of one of a scope's variables, or NO_VALUE. Adds the length
// of the search to `work`.
Value e_naive_look_up(const Environment *environment, const Variable *scope,
                      const Variable *variable, uint64_t *work);

#endif
