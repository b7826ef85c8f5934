// Reads a value or term of the E machine back as one of C, by applying each environment as a
// substitution.
#ifndef MX_RUN_READBACK_H
#define MX_RUN_READBACK_H

#include "base/map.h"
#include "runtime/term.h"

// Results live in the arena and share objects with the machine, so they last until it collects.
typedef struct {
    MxArena *arena;
    size_t memory;  // the arena's limit
    bool exhausted; // that was passed, and the results are meaningless
    bool by_name;   // environments are e-naive's
    uint64_t work;
    Map values; // those done already, which keeps shared values shared
    MX_VECTOR(Value) waiting;
} Readback;

Value readback_value(Readback *readback, Value value);
const Term *readback_term(Readback *readback, const Term *term, const Environment *environment);

#endif
