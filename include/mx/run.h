// Runs an expression of a program on a machine.
#ifndef MX_RUN_H
#define MX_RUN_H

#include "mx/program.h"

typedef enum {
    MX_MACHINE_M,
    MX_MACHINE_C,
    MX_MACHINE_E,
    MX_MACHINE_E_TAIL,
    MX_MACHINE_E_NAIVE,
    MX_MACHINE_COUNT,
} MxMachine;

// "e-naive", as in flags and JSON.
const char *mx_machine_name(MxMachine machine);
// "E-naive", as in prose.
const char *mx_machine_title(MxMachine machine);
bool mx_machine_named(const char *name, MxMachine *machine);
// For a message about a wrong name.
#define MX_MACHINE_NAMES "m, c, e, e-tail or e-naive"

// Whether its function values hold environments: E, and E with tail calls.
static inline bool mx_machine_has_closures(MxMachine machine) {
    return machine == MX_MACHINE_E || machine == MX_MACHINE_E_TAIL;
}

// Whether its runs have profiles, so that it can be the machine whose costs are shown.
static inline bool mx_machine_has_profiles(MxMachine machine) {
    return machine == MX_MACHINE_C || mx_machine_has_closures(machine);
}

typedef enum {
    MX_STATUS_VALUE,
    MX_STATUS_ERROR,
    MX_STATUS_STUCK,
    MX_STATUS_STEP_LIMIT,
    MX_STATUS_MEMORY_LIMIT,
    MX_STATUS_CANCELLED,
} MxStatus;

const char *mx_status_name(MxStatus status);

// Applies to the expression, and apart from it to each definition that it needs.
typedef struct {
    uint64_t steps;
    size_t memory;
    // Called every few milliseconds with the steps so far. True cancels the run. May be NULL.
    bool (*poll)(void *context, uint64_t steps);
    void *context;
} MxBudget;

#define MX_LIVE_STEPS UINT64_C(10000000)
#define MX_LIVE_MEMORY_MIB 256
#define MX_RUN_STEPS UINT64_C(1000000000)
#define MX_RUN_MEMORY_MIB 1024

// A span that survives edits to other items: it is counted from the start of the item that has
// this fingerprint.
typedef struct {
    uint64_t item; // 0 for no place
    MxSpan span;
} MxPlace;

bool mx_place_find(const MxProgram *program, MxPlace place, MxSpan *span);

// A moment of an item's run on the E machine, which lends its environment to a selection.
typedef struct {
    uint64_t item; // a fingerprint, or 0 for none
    uint64_t step;
    bool on_e_tail;   // the steps are that machine's
    bool enters_call; // the selection is a function, and what runs is the body of this call of it
} MxMoment;

// Tells a call from the others of its function by its arguments, on any run that makes it.
typedef struct {
    uint64_t function;
    uint64_t arguments; // 0 if they are not known
    bool is_exact;      // no other arguments are written alike
} MxCallKey;

typedef MX_VECTOR(MxCallKey) MxCallKeys;

typedef struct {
    MxSpan span; // snaps to the smallest expression or binding that encloses it
    MxMoment moment;
    MxMachine machine;
    MxBudget budget;
    size_t value_limit; // the most bytes of the value to print
} MxRequest;

// The span that a selection snaps to. False if it lies in no single item.
bool mx_snap(const MxProgram *program, MxSpan selection, MxSpan *snapped);

// Whether a run that a budget stopped was a recursion that only went deeper.
typedef enum {
    MX_RUNAWAY_NONE,
    MX_RUNAWAY_SUSPECTED, // it has a base case, and had yet to reach it
    MX_RUNAWAY_CERTAIN,   // it has none, so no budget is enough
} MxRunaway;

// What to do about one, in a sentence or two.
const char *mx_runaway_advice(MxRunaway runaway);

typedef struct {
    MxStatus status;
    MxMachine machine;
    const char *type;     // NULL if an error hides it
    const char *value;    // NULL unless the status is MX_STATUS_VALUE
    bool truncated;       // the value was longer than the request's limit
    const char *message;  // why there is no value
    MxPlace place;        // where the run stopped without one
    const char *function; // the function that holds that place, or NULL
    const char *needed;   // the definition that failed before the run could start, or NULL
    uint64_t steps;
    uint64_t peak_stack;
    // The work that the steps hide: nodes copied by substitution, and on M the nodes on the
    // path from the root to each redex.
    uint64_t copied;
    uint64_t searched;
    MxRunaway runaway;
    const char *last_call; // of a runaway, as "fact (-7)"
    bool is_put_off;       // a live run that stopped early, as others had used the file's budget
} MxOutcome;

MxOutcome mx_outcome_copy(MxArena *arena, MxOutcome outcome);

// The outcome's text lives in `arena`.
MxOutcome mx_run(MxArena *arena, const MxProgram *program, const MxRequest *request);

#endif
