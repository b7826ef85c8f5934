// Whether a function runs in constant stack on e-tail, proved from its terms.
#ifndef MX_COST_STACK_USE_H
#define MX_COST_STACK_USE_H

#include "types/program.h"

// The answer as a sentence, which names the call that spoils it. `function` is a function by its
// syntax, in an item that can run.
const char *stack_use_describe(MxArena *arena, const MxProgram *program, const Node *function);

#endif
