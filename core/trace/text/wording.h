// What every transcript says of a picture, however it is laid out.
#ifndef MX_TRACE_TEXT_WORDING_H
#define MX_TRACE_TEXT_WORDING_H

#include "mx/trace.h"

// About how many lines of a terminal a stack may take.
enum { STACK_LINES = 2 };

// The environments that a transcript has written out already. Zeroed but for its arena at first.
typedef struct {
    MxArena *arena;
    MX_VECTOR(uint8_t) bits;
} Defined;

typedef struct {
    MxStrings parts; // "(Plus □ e) ▷" for each frame, "∘", and "| η₁ ≻ e"; on M, the term
    MxStrings definitions; // "η₁ = (x = 3, •)" for each that those need, and that had none yet
} StateWords;

// Frames beyond `stack_width` columns are only counted.
StateWords state_words(MxArena *arena, const MxPicture *picture, size_t stack_width,
                       Defined *defined);

// Whether the step is one at which e-naive loses a variable.
bool loses_binding(const MxPicture *picture);
// The meaning of each symbol in the machine's states, as "∘ is the empty stack,".
MxStrings legend_for(MxArena *arena, MxMachine machine);

#endif
