// The state of the fused E machine, and the moves that its shortcuts are made of.
#ifndef MX_MACHINE_FUSION_E_STATE_H
#define MX_MACHINE_FUSION_E_STATE_H

#include "machine/e_machine.h"
#include "machine/fusion/plan.h"

// No step needs more than this, so one count bounds steps, heap and stack together.
enum {
    WORDS_FOR_A_STEP = BINDING_WORDS,
    FRAMES_FOR_A_STEP = 2,
};

// The machine's state, in a local that the compiler can keep in registers.
typedef struct {
    Machine *machine;
    Code *code;
    Value value;
    const Environment *environment;
    Frame *top;
    uint64_t headroom;  // the peak depth, less the depth
    int64_t fuel;       // the steps until `last_step`
    uint64_t last_step; // no plan starts after this
    Region region;
    // These are constants in the loops that matter most.
    bool profiling;
    bool is_plain; // it is not e-tail, and no trace wants environments kept one by one
} State;

typedef enum {
    EVALUATING,
    RETURNING,
    STOPPED,
} Progress;

INLINE uint64_t steps_taken(const State *state) {
    return state->last_step - (uint64_t)state->fuel;
}

INLINE uint64_t depth_of(const State *state) {
    return state->machine->peak_depth - state->headroom;
}

INLINE void note_height(State *state, uint64_t height) {
    if (UNLIKELY(height > state->headroom)) {
        state->machine->peak_depth += height - state->headroom;
        state->headroom = height;
    }
}

// A step that can need more of the heap than most takes that from the end of the stretch. False if
// the stretch is then over.
INLINE bool afford(State *state, size_t words) {
    size_t steps = words / WORDS_FOR_A_STEP;
    state->last_step -= steps;
    state->fuel -= (int64_t)steps;
    return state->fuel > 0;
}

#ifdef MX_SANITIZED
enum { AUDITS = true };
#else
enum { AUDITS = false };
#endif

// How far the heap may be filled, in words from address 0, once all the fuel is spent.
typedef int64_t Allowance;

INLINE Allowance allowance_of(const State *state) {
    return (int64_t)((uintptr_t)state->region.next / sizeof(Value)) +
           state->fuel * WORDS_FOR_A_STEP;
}

// Nothing else stands between the loop and the end of the heap, and a shortcut that takes too much
// gets there only in rare programs. So a sanitized build checks each one. A stop has room to spare.
INLINE Progress audit(const State *state, Allowance before, Progress progress) {
    assert(!AUDITS || progress == STOPPED || allowance_of(state) <= before);
    return progress;
}

// Starts the profile's clock for a term that will go on after these steps.
INLINE void open_tally(State *state) {
    if (state->profiling && UNLIKELY(tally_open(state->code, steps_taken(state))))
        *state->top++ = (Frame){FRAME_TALLY, 0, &state->code->term, NO_VALUE};
}

// Counts a plan's steps, once it is certain that they can all be taken.
INLINE void count_plan(State *state, Code *code) {
    if (state->profiling)
        code->tally.fused++;
    state->fuel -= code->plan.steps;
    note_height(state, code->plan.height);
}

// Likewise, for the term that is being evaluated, if it goes on after them.
INLINE void commit(State *state) {
    open_tally(state);
    count_plan(state, state->code);
}

INLINE Progress go_to(State *state, const Term *term) {
    state->code = code_headed_by(term);
    return EVALUATING;
}

INLINE void push(State *state, FrameKind kind, const Term *term, Value value) {
    *state->top++ = (Frame){kind, 1, term, value};
    state->headroom--;
}

// The step that takes the top frame away.
INLINE void pop(State *state) {
    state->top--;
    state->headroom++;
    state->fuel--;
}

// The saved environment takes the place of the frame that was there, so it sets no new peak.
INLINE void save_environment(State *state, const Term *body) {
    Frame *frame = state->top - 1;
    if (state->is_plain ? frame_may_grow(frame)
                        : machine_may_merge(state->machine, frame, depth_of(state))) {
        frame->count++;
        state->headroom--;
    } else {
        push(state, FRAME_ENVIRONMENT, body, value_from_object(state->environment));
    }
}

INLINE bool is_in_tail_position(const State *state) {
    return !state->is_plain && e_is_in_tail_position(state->machine, state->top, depth_of(state));
}

INLINE Progress enter(State *state, const Environment *extended, const Term *body) {
    if (!is_in_tail_position(state))
        save_environment(state, body);
    state->environment = extended;
    return go_to(state, body);
}

#endif
