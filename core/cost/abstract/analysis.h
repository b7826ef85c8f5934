// The state of one function's analysis.
//
// It runs the function in rounds. The first follows no number at all, and each notes what the next
// must know: which functions recur, and which sizes steer them. The last learns nothing new.
#ifndef MX_COST_ABSTRACT_ANALYSIS_H
#define MX_COST_ABSTRACT_ANALYSIS_H

#include "cost/algebra/premises.h"
#include "run/evaluator.h"

typedef struct Loop Loop;
typedef struct System System;

// What an attempt may use, beyond integers, lengths and total lengths. Each slows it down.
typedef enum {
    MEANS_EXTREMES = 1 << 0, // the largest and smallest elements
    MEANS_HEIGHTS = 1 << 1,
    MEANS_SUMS = 1 << 2,   // of elements, and so the number that are True
    MEANS_CREDIT = 1 << 3, // bounds that speak of a call's result, for amortised costs
    MEANS_CASES = 1 << 4,  // several relations for one call, by how its arguments compare
} Means;

typedef enum {
    OBSTACLE_NONE,
    OBSTACLE_TOO_LARGE,
    OBSTACLE_UNKNOWN_TERM,
    OBSTACLE_UNKNOWN_FUNCTION,
    OBSTACLE_GROWING_CLOSURES,
    OBSTACLE_COMPARISON,
    OBSTACLE_SHOW,
    OBSTACLE_RECURRENCE,
    OBSTACLE_UNPROVED, // the checker did not accept what the search relied on
} ObstacleKind;

typedef struct {
    ObstacleKind kind;
    const Code *site;     // in the user's file, or NULL
    const System *system; // whose recurrence has no solution
} Obstacle;

// What outlasts a round.
typedef struct {
    MxArena arena;
    Map families;  // by declaration
    Map variants;  // by Constructor
    Map measures;  // these two by hash, so that equal ones are the same one
    Map contours;  //
    Map functions; // by Code
    Map lifted;    // by Value
    Map sources;
    Map grown;                    // the contours that recursion turned out to need
    Map companions;               // the functions that recur through each other
    MX_VECTOR(int64_t) landmarks; // numbers that matter to a loop, such as those it tests for
    uint32_t round;
} Catalogue;

typedef struct {
    Reasoner reasoner; // its arena lasts for a round
    Catalogue catalogue;
    Evaluator *evaluator;
    MxMachine machine;
    unsigned means;
    unsigned wished; // the means that would have made a difference

    bool is_stale; // this round learnt something, so its results are void
    Obstacle obstacle;
    bool compares_unknown_type;
    MX_VECTOR(System *) solved;
    Loop *loop; // the one whose body is being run
    unsigned depth;
} Analysis;

static inline MxArena *analysis_arena(const Analysis *analysis) {
    return analysis->reasoner.arena;
}

static inline bool analysis_has_stopped(const Analysis *analysis) {
    return analysis->obstacle.kind != OBSTACLE_NONE || reasoner_is_spent(&analysis->reasoner);
}

// The first obstacle is the one that counts.
static inline void analysis_stop(Analysis *analysis, Obstacle obstacle) {
    if (analysis->obstacle.kind == OBSTACLE_NONE)
        analysis->obstacle = obstacle;
}

static inline bool analysis_may_use(Analysis *analysis, unsigned means) {
    analysis->wished |= means;
    return !(means & ~analysis->means);
}

#endif
