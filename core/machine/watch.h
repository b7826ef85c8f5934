// What a machine does for whoever watches its run: it keeps a tally for each term, and calls back
// where the watcher wants a closer look. Watching costs no step.
#ifndef MX_MACHINE_WATCH_H
#define MX_MACHINE_WATCH_H

#include "machine/machine.h"

#define NO_CALL UINT32_MAX

struct Watcher {
    // Before a step that evaluates a cold term, or any term of a call that is being recorded. It
    // may push two bookmarks.
    void (*observe)(Machine *machine);
    // When a value or an exception has returned to a bookmark.
    void (*pop_bookmarks)(Machine *machine);
    uint32_t call; // the one being recorded, or NO_CALL
};

// Starts the clock and returns true, unless an enclosing evaluation of this code has it running.
static inline bool tally_open(Code *code, uint64_t steps) {
    Tally *tally = &code->first_copy->tally;
    if (tally->open)
        return false;
    tally->open = true;
    tally->opened_at = steps;
    return true;
}

static inline void tally_close(Code *code, uint64_t steps) {
    Tally *tally = &code->first_copy->tally;
    tally->open = false;
    tally->timed++;
    tally->steps += steps - tally->opened_at;
}

static inline bool watch_is_recording(const Machine *machine) {
    return machine->watcher && machine->watcher->call != NO_CALL;
}

// The kind of the first frame from this one down that is no bookmark. A tail loop asks at each
// turn, over all the bookmarks that it has left, so a bookmark keeps the answer as its value.
static inline FrameKind watch_kind_under_bookmarks(Frame *top) {
    if (top->kind <= FRAME_ENVIRONMENT)
        return top->kind;
    const Frame *frame = top;
    while (frame->kind > FRAME_ENVIRONMENT && frame->value == NO_VALUE)
        frame--;
    top->value = frame->kind > FRAME_ENVIRONMENT ? frame->value : value_from_small(frame->kind);
    return (FrameKind)value_to_small(top->value);
}

// Before each step that evaluates a term. False if memory ran out.
static inline bool watch_enter(Machine *machine) {
    enum { MOST_BOOKMARKS = 3 };
    Code *code = machine->term->code;
    if (!machine_reserve_frames(machine, MOST_BOOKMARKS))
        return false;
    if (code->tally.cold > 0 || watch_is_recording(machine))
        machine->watcher->observe(machine);
    code->tally.stepped++;
    if (tally_open(code, machine->steps))
        *machine->top++ = (Frame){FRAME_TALLY, 0, &code->term, NO_VALUE};
    return true;
}

// After each step.
static inline void watch_leave(Machine *machine) {
    if (!machine->term && machine->top != machine->stack &&
        machine_top(machine)->kind > FRAME_ENVIRONMENT)
        machine->watcher->pop_bookmarks(machine);
}

#endif
