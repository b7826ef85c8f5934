// Which calls a state of E is in, so that an editor's hints can show the same ones.
#ifndef MX_TRACE_VISITS_H
#define MX_TRACE_VISITS_H

#include "machine/machine.h"
#include "mx/trace.h"

// Those near the top of the stack, and the calls that made their closures. Innermost first.
MxCallKeys calls_under_way(MxArena *arena, const Machine *machine);

#endif
