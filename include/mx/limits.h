// Every fixed limit, and why it exists. docs/limits.md is the users' copy of this list.
#ifndef MX_LIMITS_H
#define MX_LIMITS_H

#include <stddef.h>

#define MX_MIB ((size_t)1024 * 1024)

// A file is analysed whole on every keystroke, and its tree takes about 100 times its size.
#define MX_MAX_SOURCE_BYTES (4 * MX_MIB)

// Passes over syntax, types and terms recurse, so this bounds the C stack. An element of a list
// or tuple, an argument and a `let` binding each count as a level, as they do in a machine term.
#define MX_MAX_DEPTH 50000

// The limit in force, which is what those passes check: MX_MAX_DEPTH, unless the host has too
// little stack for that, as a browser does. Such a host lowers it before it calls anything else.
unsigned mx_depth_limit(void);
void mx_lower_depth_limit(unsigned depth);

// The stack that MX_MAX_DEPTH needs, with room to spare. Call the core only on a thread that has
// it. Sanitizers make frames several times larger.
#ifdef MX_SANITIZED
#define MX_STACK_BYTES (512 * MX_MIB)
#else
#define MX_STACK_BYTES (64 * MX_MIB)
#endif

// A constructor's term and value keep their size in a byte, and one step makes the value.
#define MX_MAX_FIELDS 64

// A `where` binding is lowered once for each guard that needs it, so nested ones multiply. The
// copies may add this many times an item's own nodes, and this many nodes at most.
#define MX_MAX_EXPANSION 100
#define MX_MAX_EXPANDED_NODES 1000000

// Whether patterns cover every value can take exponential time to tell. A match gets this much work
// for each byte of its patterns, and is split by this many constructors at most.
#define MX_MAX_COVERAGE_WORK 100
#define MX_MAX_COVERAGE_DEPTH 500U

// A type can double with each definition. This counts a binding's type written out in full.
#define MX_MAX_TYPE_NODES 100000

// One GMP call cannot be interrupted; at this size, about five million digits, it stays short.
#define MX_MAX_INTEGER_BITS ((size_t)1 << 24)

// Sharing lets a small value or type print exponentially large.
#define MX_MAX_PRINTED_VALUE_BYTES (16 * MX_MIB)
#define MX_MAX_PRINTED_TYPE_BYTES 2000

// Deriving a cost has a budget of work, which alone would allow far more memory than this.
#define MX_MAX_COST_BYTES (64 * MX_MIB)

// An exponential bound at a large size would take long to work out, and longer to read.
#define MX_MAX_BOUND_DIGITS 100000

// A profile keeps the values inside the first calls of each function, up to a total for the run.
#define MX_MAX_RECORDED_CALLS 32
#define MX_MAX_SAMPLES 16384

// Each run's profile is bounded, but a file can have thousands. Past this, runs go without.
#define MX_MAX_PROFILE_BYTES (64 * MX_MIB)

// A file of loops must not drain a battery. Every live run gets the steps of a short one. After an
// edit, longer ones get their whole budget until this many have used it up on a machine.
#define MX_SHORT_RUN_STEPS 300000
#define MX_MAX_EXHAUSTED_RUNS 4

// M's steps are the slowest. Live, it serves only the hover, and gets no more than this.
#define MX_MAX_LIVE_M_STEPS 100000

#endif
