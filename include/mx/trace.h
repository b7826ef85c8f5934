// The states of a run. They are not stored: a window on them is reached by running again.
#ifndef MX_TRACE_H
#define MX_TRACE_H

#include "mx/picture.h"
#include "mx/run.h"

typedef enum {
    MX_NOTATION_ABSTRACT, // the lectures': (Plus (Num 2) (Num 3))
    MX_NOTATION_SOURCE,   // 2 + 3
} MxNotation;

bool mx_notation_named(const char *name, MxNotation *notation);

typedef struct {
    uint64_t step;
    const char *rule; // the one that led here; "start" for the initial state
    const char *line; // the whole state

    // The parts, if the window asks for them.
    bool returning;
    bool raising;        // what returns is an exception
    const char *control; // the expression or value; on M, the whole term
    uint64_t depth;
    MxStrings stack;       // the top frames, top first
    MxStrings environment; // the innermost entries, as "x = 3"
    bool has_source;
    bool in_prelude; // if it has no source in the file: `source` is a span of mx_prelude()
    MxSpan source;
    MxCallKeys calls; // that are under way, innermost first, on a machine with environments

    const MxPicture *picture; // if the window asks for them
} MxState;

typedef struct {
    uint64_t from;
    uint64_t count; // UINT64_MAX for all the rest
    MxNotation notation;
    bool with_parts;
    // How much more to run after the window, in steps and hidden work, to learn how it ends.
    uint64_t look_ahead;
    // The state lasts until this returns. False stops the trace.
    bool (*emit)(void *context, const MxState *state);
    void *context;
    bool with_pictures; // which makes reaching the window several times slower on E
} MxWindow;

// Returns whether the run's end was reached. If not, the outcome has only its type and counts.
bool mx_trace(MxArena *arena, const MxProgram *program, const MxRequest *request,
              const MxWindow *window, MxOutcome *outcome);

// Serves many windows on one run, and reaches one that is near the last without starting again. It
// belongs to one thread at a time, and is of no more use once its poll has cancelled it.
typedef struct MxTracer MxTracer;

// The program must outlast it.
MxTracer *mx_tracer_new(const MxProgram *program, const MxRequest *request);
// The same tracer, with the request's poll, if it is for that run. Any other is freed, and a new
// one takes its place. It may be NULL.
MxTracer *mx_tracer_renew(MxTracer *tracer, const MxProgram *program, const MxRequest *request);
void mx_tracer_free(MxTracer *tracer);
// As mx_trace. An end that an earlier window has looked ahead to counts as reached.
bool mx_tracer_show(MxArena *arena, MxTracer *tracer, const MxWindow *window, MxOutcome *outcome);
// The calls under way at a step of C or M. Substitution leaves those none to read, so E tells.
MxCallKeys mx_tracer_calls(MxArena *arena, MxTracer *tracer, uint64_t step);

// "   12  call        (Apply …": a state as a line of text.
const char *mx_state_row(MxArena *arena, const MxState *state);

typedef enum {
    MX_MOVE_STAY,
    MX_MOVE_FORWARD,
    MX_MOVE_BACK,
    MX_MOVE_OVER, // to where the current subexpression has its value
    MX_MOVE_CALL, // to the start of the next call's body
    MX_MOVE_END,
} MxMove;

bool mx_move_named(const char *name, MxMove *move);
// The number of the state that a move leads to, which is never past the last.
uint64_t mx_tracer_move(MxTracer *tracer, uint64_t step, MxMove move);
// The next state after `step` that starts to evaluate the source at a span, or a function's body,
// going round from the end to the start. False if the run has none.
bool mx_tracer_find(MxTracer *tracer, MxSpan span, uint64_t *step);
// The state of the request's machine that has contracted as many redexes as `from` has at `step`.
uint64_t mx_trace_translate(const MxProgram *program, const MxRequest *request, MxMachine from,
                            uint64_t step);

#endif
