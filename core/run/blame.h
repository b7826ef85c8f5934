// Finds the place in the user's own code that answers for a run that stopped inside the prelude.
#ifndef MX_RUN_BLAME_H
#define MX_RUN_BLAME_H

#include "machine/machine.h"

// Where the machine stopped; or, if that is in the prelude, the call that went in. NULL if the
// machine has not stopped anywhere.
const Code *blame_user(const Machine *machine);

#endif
