// The abstraction functions, which map a state of one machine to a state of the one before it.
#ifndef MX_TRACE_ABSTRACTION_H
#define MX_TRACE_ABSTRACTION_H

#include "machine/machine.h"
#include "run/readback.h"

// A frame of E as it was last abstracted.
typedef struct {
    Frame frame;
    const Environment *environment; // the one in force for it
    size_t images;                  // how many frames of C it and those under it gave
} SeenFrame;

typedef struct {
    Readback readback;
    MX_VECTOR(SeenFrame) seen;
    MX_VECTOR(Frame) images;
    size_t images_kept; // how many of those the latest call left as they were
} Abstraction;

// A state of the C machine: s ≻ term, or s ≺ value if `term` is NULL; and s ≼ value if there
// is also a `raise`.
typedef struct {
    const Frame *frames; // bottom first
    size_t frame_count;
    const Term *term;
    Value value;
    const Code *raise;
} CState;

CState c_state_of(const Machine *machine);

// E to C: applies each environment as a substitution, and drops the saved ones. It redoes only the
// frames that have changed, so the machine must have taken at most one step since the last call.
CState abstract_e_state(Abstraction *abstraction, const Machine *machine);

// C to M: plugs the current expression or value back into the stack's frames. It also gives the
// whole term of an M machine, which is kept as a redex and the path to it.
const Term *abstract_c_state(MxArena *arena, CState state);

#endif
