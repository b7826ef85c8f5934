// The inside of MxResult and MxResults.
#ifndef MX_IDE_LIVE_RESULTS_H
#define MX_IDE_LIVE_RESULTS_H

#include "mx/live.h"
#include "run/profile.h"
#include "types/program.h"

struct MxResult {
    MxArena arena;     // holds the result itself
    uint64_t item;     // a fingerprint
    MxOutcome outcome; // without its type, which a signature can change
    bool profiled;
    Profile profile;
};

// The live machines come first in MxMachine. When e-tail's costs are shown, it runs in E's place.
#define LIVE_MACHINE_COUNT (MX_MACHINE_E + 1)

static inline MxMachine live_place_of(MxMachine machine) {
    return machine == MX_MACHINE_E_TAIL ? MX_MACHINE_E : machine;
}

static inline MxMachine live_machine_at(const MxSettings *settings, MxMachine place) {
    return place == live_place_of(settings->machine) ? settings->machine : place;
}

typedef struct {
    const Item *item;
    uint64_t fingerprint;
    MxResult *results[LIVE_MACHINE_COUNT];
} Entry;

// Sums over all the results. An edit corrects them for those that go, and need not read the rest.
typedef struct {
    size_t unprofiled[LIVE_MACHINE_COUNT]; // runs that went without a profile
    size_t valueless[LIVE_MACHINE_COUNT];  // runs that ended without a value
    size_t put_off;
    size_t bytes;
} Census;

// What one item's run did in an item: the same one, or a function that it called.
typedef struct {
    const Item *runner;
    const MxResult *result;
    const ItemProfile *profile;
} Visit;

typedef MX_VECTOR(Visit) Visits;

struct MxResults {
    MxProgram *program;
    MxArena arena; // for the entries, and made anew for each version
    Map by_fingerprint;
    Entry **by_item;            // NULL for one that has no run
    MX_VECTOR(Entry *) entries; // in source order
    size_t unsettled;           // results on C and E that have yet to come
    Census census;

    // For each machine, the visits to each item, by its index. Built when first asked for.
    MxArena visit_arena;
    Visits *visits[LIVE_MACHINE_COUNT];
    Map choices; // what follows from those and from `shown_calls`, by function

    MxArena choice_arena;
    Map shown_calls; // which call each function shows, as the user has chosen
    // The calls that the stepper is in, which come before the user's choices while it is open.
    MxCallKey followed[MX_MOST_FOLLOWED];
    size_t followed_count;
};

// Whether a run used up a budget by itself.
bool result_is_exhausted(const MxResult *result);
// Whether an item has a run of its own: it is no function, signature or casualty of an error.
bool item_is_live(const MxProgram *program, const Item *item);
// NULL if the item has no run, or that has not ended.
const MxOutcome *results_outcome(const MxResults *results, const Item *item, MxMachine machine);
// Likewise, and NULL too if it ended with a value. Quick to ask of every item when all did.
const MxOutcome *results_mishap(const MxResults *results, const Item *item, MxMachine machine);
// Whether every run that could reach an item has ended.
bool results_know_all_visits(MxArena *arena, const MxResults *results, const Item *item,
                             MxMachine machine);
// In the source order of the runners.
Visits results_visits(MxResults *results, const Item *item, MxMachine machine);
// Drops the visits and the choices, which are found again when they are asked for.
void results_forget_visits(MxResults *results);

#endif
