// The arguments of a call, read from a machine and kept as text.
#ifndef MX_RUN_ARGUMENTS_H
#define MX_RUN_ARGUMENTS_H

#include "runtime/term.h"

typedef struct {
    uint32_t node; // its parameter or generator, counted from the item's first node
    const char *value;
    const char *written; // as in a call: in brackets if it needs them, and a function by its name
    struct {
        uint64_t item; // a fingerprint, or 0
        uint32_t node;
        bool is_whole; // the function is that expression, and has had no arguments yet
    } source;          // of a function that has no name
} Argument;

// The first few, which are all that a line has room for.
typedef MX_VECTOR(Argument) CallArguments;

// The start of a value.
const char *sample_text(MxArena *arena, Value value, const Outline *outline);

// The entry of the last parameter of the innermost call in an environment, or NULL.
const Environment *innermost_call(const Environment *environment);
// Likewise for the call around that one: the call that made its closure.
const Environment *enclosing_call(const Environment *call);

// On E: those of the innermost call of a function in an environment.
CallArguments arguments_in_environment(MxArena *arena, const Environment *environment);
// Likewise, but inside a comprehension, the elements that its generators have drawn.
CallArguments arguments_or_draws(MxArena *arena, const Environment *environment);
// On C and M: those that were substituted into a term. One that it does not mention is `_`.
CallArguments arguments_in_term(MxArena *arena, const Term *term);

// `item` is the fingerprint of the one that has the function.
MxCallKey call_key(uint64_t item, CallArguments arguments);

typedef MX_VECTOR(const char *) CallWords;

// A call as it is written, without the spaces: `f a b`, `a ++ b` or `(++) a`. `*name_at` is where
// the function stands.
CallWords call_words(MxArena *arena, const char *name, CallArguments arguments, size_t *name_at);

#endif
