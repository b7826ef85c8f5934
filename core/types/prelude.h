// The prelude: an ordinary file that is built into the program, and whose definitions every other
// file can see.
#ifndef MX_TYPES_PRELUDE_H
#define MX_TYPES_PRELUDE_H

#include "types/program.h"

// It is analysed when it is first needed, and is a constant from then on, shared by every thread.
const MxProgram *prelude_program(void);

// Each gives the binder of that name in the prelude, or NULL.
const Node *prelude_value(const char *name);
const Node *prelude_type(const char *name);
// PRECEDENCE_NONE if the prelude has no such name.
Fixity prelude_fixity(const char *name);

#endif
