// The arguments of a call, read from a machine and kept as text.
#ifndef MX_RUN_ARGUMENTS_H
#define MX_RUN_ARGUMENTS_H

#include "runtime/term.h"

typedef struct {
    const char *parameter;
    const char *value;
    const char *written; // as in a call: in brackets if it needs them, and a function by its name
} Argument;

// The first few, which are all that a line has room for.
typedef MX_VECTOR(Argument) CallArguments;

// The start of a value.
const char *sample_text(MxArena *arena, Value value);

// The entry of the last parameter of the innermost call in an environment, or NULL.
const Environment *innermost_call(const Environment *environment);
// Likewise for the call around that one: the call that made its closure.
const Environment *enclosing_call(const Environment *call);

// On E: those of the innermost call in an environment.
CallArguments arguments_in_environment(MxArena *arena, const Environment *environment);
// On C and M: those that were substituted into a term. One that it does not mention is `_`.
CallArguments arguments_in_term(MxArena *arena, const Term *term);

// "n = 10, xs = [1]", or NULL if there are none.
const char *arguments_label(MxArena *arena, CallArguments arguments);

#endif
