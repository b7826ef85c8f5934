// Watches a run on C or E without changing it: how often each subexpression ran, its steps, and a
// sample of its values with the calls that they came from.
#ifndef MX_RUN_PROFILE_H
#define MX_RUN_PROFILE_H

#include "base/map.h"
#include "machine/watch.h"
#include "run/arguments.h"

// A node that has several terms has several totals, which add up.
typedef struct {
    uint32_t node;
    uint64_t count;
    uint64_t steps;     // an evaluation inside another of the same node is not counted again
    uint64_t outermost; // the evaluations that were inside no other
    bool unfinished;    // the run stopped during the last of those
} Total;

// One evaluation of an expression, or the value of a variable where it was bound.
typedef struct {
    uint32_t node;
    uint32_t call;  // an index into the profile's calls
    uint64_t start; // the steps that E took before it
    uint64_t steps;
    bool finished;
    const char *value; // NULL for a function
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
    CallArguments arguments; // each element that a generator draws is a call too
    uint64_t site;           // which evaluation of which code it starts with, on any machine
    uint32_t stamp;          // tells it from the calls of this run and of others
    uint32_t maker;          // the stamp of the call that made its closure, or 0
} Call;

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
    uint64_t runner;           // the fingerprint of the item that runs
    Map quotas;                // how many calls are recorded, by inner function and maker
    MX_VECTOR(Code *) dormant; // inner functions that are no longer looked at
    const Profile *guide;
    Map guided_calls; // by site
} Profiler;

// Substitution leaves C no variables to read. So its profile has a guide, the same run's on E, and
// adds C's costs to the calls and values of that. The two must share an arena.
Profile profile_run(MxArena *arena, Machine *machine, const Profile *guide);
// Enough for E to get as far as C can: it takes one more step for each call or binding.
MxBudget budget_for_guide(MxBudget budget);

// The two ends of profile_run, without a guide.
void profile_begin(Profiler *profiler, Machine *machine, MxArena *arena);
// Also returns every tally to rest, for the next run.
Profile profile_end(Machine *machine);
// A tally at rest.
Tally tally_for(const Code *code);

#endif
