// Watches a run on C or E without changing it: how often each subexpression ran, its steps, and a
// sample of its values with the calls that they came from.
#ifndef MX_RUN_PROFILE_H
#define MX_RUN_PROFILE_H

#include "machine/watch.h"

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

typedef struct {
    Watcher watcher; // first, so that the machine's pointer to it is one to the profiler
    MxArena *arena;  // for the result
    MxArena scratch;
    Profile profile;
    MX_VECTOR(Definition *) definitions;
    MX_VECTOR(Observation) observations;
} Profiler;

void profile_begin(Profiler *profiler, Machine *machine, MxArena *arena);
// Also returns every tally to rest, for the next run.
Profile profile_end(Machine *machine);
// A tally at rest.
Tally tally_for(const Code *code);

#endif
