// A recursive function, specialised to the closures that it is given and to what is known where it
// is called. It is summed up by relations between sizes, and by the ways in which its body can end.
#ifndef MX_COST_RELATIONS_LOOP_H
#define MX_COST_RELATIONS_LOOP_H

#include "cost/relations/address.h"
#include "cost/relations/precondition.h"
#include "cost/symbolic/symbolic.h"

typedef enum {
    ENDING_RETURNS,
    ENDING_RAISES,
    ENDING_FAILS,
    ENDING_CALLS, // its latest call never comes back
} EndingKind;

typedef struct {
    EndingKind kind;
    Path path;
    const Poly *values;     // if it returns: of the loop's parameters and then its results
    const Abstract *result; // NULL if the ending stands for several
} Ending;

typedef MX_VECTOR(Ending) Endings;

// What holds of a loop's parameters and results whenever it returns.
typedef struct {
    bool is_possible;
    Polys facts;
    size_t equalities;
    unsigned joins; // since the precondition last changed
} Postcondition;

// The loop keeps only the elements of a list that compare with a pivot in certain ways.
typedef struct {
    Address list;
    Address pivot;
    Address key;      // within an element
    unsigned orders;  // 0 if the loop is no selection
    bool drops_pivot; // if that is in the list, the result is shorter
} Selection;

// The loop returns an element of a list, or else one other value that it is given.
typedef struct {
    Address list;  // 0 if the loop is no pick
    Address extra; // 0 for none
} Pick;

// On its paths, the first variables are the parameters.
struct Loop {
    System *system;
    uint32_t index;
    const Code *site; // where it was first called, in the user's file
    Tracking parameters;
    Tracking results;
    Precondition precondition;
    Postcondition postcondition;
    bool may_raise;
    const Abstract *self; // the closure that its body was last run for
    Endings endings;

    // Once it is solved.
    Pick pick;
    Selection selection;
    struct Bounds *bounds;
};

// The call that is being analysed. It is the body of a loop of its own, whose parameters are the
// arguments, and which nothing calls.
typedef struct {
    const Abstract *function;
    const Abstract *const *fixed; // for each argument: one value to use, or NULL for any
} Entry;

// Loops that call each other. The first is the one that is called from outside.
struct System {
    System *caller;
    const Contour *first_contour; // of that call
    Precondition first_call;
    const Entry *entry; // NULL unless this is the outermost system
    MX_VECTOR(Loop *) loops;
    Claims claims;
    bool has_changed;
    bool is_outgrown; // a call needs a wider contour, so the system must start again
    bool is_proved;   // the checker has accepted its claims
    bool may_fail;    // known once its steps have a bound
};

static inline uint32_t loop_parameter_count(const Loop *loop) {
    return (uint32_t)loop->parameters.followed.count;
}

// With the results.
static inline uint32_t loop_variable_count(const Loop *loop) {
    return (uint32_t)(loop->parameters.followed.count + loop->results.followed.count);
}

static inline bool loop_is_entry(const Loop *loop) {
    return loop->system->entry != NULL;
}

static inline const Code *loop_site_in_file(const Loop *loop, const Code *site) {
    return site && !site->home->is_imported ? site : loop->site;
}

// call.c
void loop_call(Setting setting, const Abstract *closure, Path path, Outcomes *outcomes);

// system.c
Loop *system_add_loop(Analysis *analysis, System *system, const Contour *contour, const Code *site);
// Runs its loops until their relations hold of every path.
void system_solve(Analysis *analysis, System *system);
// To the loop whose body is being run.
void loop_add_ending(Analysis *analysis, Ending ending);
// The parameters' variables, with the precondition.
Path loop_first_path(Analysis *analysis, const Loop *loop, const Abstract **self);
// Stops the analysis unless the premises prove each fact, with these values for its variables.
void loop_establish(Analysis *analysis, const Premises *premises, Polys facts, const Poly *values);

// postcondition.c
// Weakens it to cover the loop's endings. If it did so already, this proves that and returns false.
bool postcondition_cover(Analysis *analysis, Loop *loop);

// pick.c
void pick_find(Analysis *analysis, Loop *loop);
bool pick_is_element(Analysis *analysis, const Path *path, const Abstract *value,
                     const Abstract *list);

// selection.c
Selection selection_find(Analysis *analysis, const Loop *loop);
// Adds what follows for a call that has just returned.
void selection_assume(Analysis *analysis, Path *path, const Call *call);

#endif
