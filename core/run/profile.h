// Watches a run on C or E without changing it: how often each subexpression ran, its steps, and a
// sample of its values with the calls that they came from.
#ifndef MX_RUN_PROFILE_H
#define MX_RUN_PROFILE_H

#include "machine/machine.h"

typedef struct {
    uint32_t node;
    uint64_t count;
    uint64_t steps;     // an evaluation inside another of the same node is not counted again
    uint64_t outermost; // the evaluations that were inside no other
} Total;

// One evaluation of an expression, or the value of a variable where it was bound.
typedef struct {
    uint32_t node;
    uint32_t call;  // an index into the profile's calls
    uint64_t start; // the steps taken before it
    uint64_t steps;
    bool finished;
    const char *value; // on E alone, and not for a function
} Sample;

// What one run did in one item.
typedef struct {
    uint64_t item;
    MX_VECTOR(Total) totals;
    MX_VECTOR(Sample) samples;
} ItemProfile;

typedef struct {
    // Whether all of the call was sampled. Code that none of the first calls reaches is sampled
    // by itself later, with a call that only lends its label.
    bool complete;
    const char *label; // "n = 10", on E alone
} Call;

// The same run on C and on E samples the same places, so their calls correspond by index.
typedef struct {
    MX_VECTOR(ItemProfile) items;
    MX_VECTOR(Call) calls; // the first stands for the item's own code, outside any function
} Profile;

typedef struct {
    const Code *code;
    Sample sample;
} Observation;

struct Profiler {
    MxArena *arena; // for the result
    MxArena scratch;
    Profile profile;
    MX_VECTOR(Definition *) definitions;
    MX_VECTOR(Observation) observations;
    uint32_t call; // the one being recorded, or NO_CALL
};

#define NO_CALL UINT32_MAX

void profile_begin(Profiler *profiler, Machine *machine, MxArena *arena);
// Also returns every tally to rest, for the next run.
Profile profile_end(Machine *machine);
// A tally at rest.
Tally tally_for(const Code *code);

void profile_observe(Machine *machine);
void profile_pop_bookmarks(Machine *machine);

// Starts the clock and returns true, unless an enclosing evaluation of this code has it running.
static inline bool tally_open(Code *code, uint64_t steps) {
    if (code->tally.open)
        return false;
    code->tally.open = true;
    code->tally.opened_at = steps;
    return true;
}

static inline void tally_close(Code *code, uint64_t steps) {
    code->tally.open = false;
    code->tally.timed++;
    code->tally.steps += steps - code->tally.opened_at;
}

static inline bool profile_is_recording(const Machine *machine) {
    return machine->profiler && machine->profiler->call != NO_CALL;
}

// Before each step that evaluates a term. False if memory ran out.
static inline bool profile_enter(Machine *machine) {
    enum { MOST_BOOKMARKS = 3 };
    Code *code = machine->term->code;
    if (!machine_reserve_frames(machine, MOST_BOOKMARKS))
        return false;
    if (code->tally.cold > 0 || profile_is_recording(machine))
        profile_observe(machine);
    code->tally.stepped++;
    if (tally_open(code, machine->steps))
        *machine->top++ = (Frame){FRAME_TALLY, 0, &code->term, NO_VALUE};
    return true;
}

// After each step.
static inline void profile_leave(Machine *machine) {
    if (!machine->term && machine->top != machine->stack &&
        machine_top(machine)->kind > FRAME_ENVIRONMENT)
        profile_pop_bookmarks(machine);
}

#endif
