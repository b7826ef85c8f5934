// Writes a machine's state, eliding what is too large to read.
#ifndef MX_TRACE_NOTATION_H
#define MX_TRACE_NOTATION_H

#include "mx/trace.h"
#include "trace/abstraction.h"
#include "trace/writer.h"

// No state shows more of the stack than this, and no picture more than that.
enum { MOST_FRAMES_SHOWN = 24, MOST_FRAMES_DRAWN = 64 };

typedef struct {
    MxArena *arena;
    MxNotation notation;
    bool closures; // function values hold environments
    Marks *marks;  // NULL except in a picture
} Style;

// In about `width` bytes.
const char *fit_term(const Style *style, const Term *term, size_t width);
const char *fit_value(const Style *style, Value value, size_t width);
const char *fit_frame(const Style *style, const Frame *frame, size_t width);

const char *rule_name(Rule rule);
const char *notation_line(MxArena *arena, const Machine *machine, MxNotation notation);
// Fills in the parts of a state.
void notation_parts(MxArena *arena, const Machine *machine, MxNotation notation, MxState *state);
// For showing what an abstraction function gave.
const char *notation_c_state(MxArena *arena, CState state, MxNotation notation);
const char *notation_term(MxArena *arena, const Term *term, MxNotation notation);
// With nothing left out, or NULL if that is too long to be source.
const char *notation_whole_term(MxArena *arena, const Term *term, MxNotation notation,
                                bool as_operand);

#endif
