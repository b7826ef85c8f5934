// A run that can be taken to any of its states, as often as the caller likes.
//
// Runs are deterministic, so a state is reached by running again. The lane keeps a copy of one
// state, its landmark, a little before the latest that was sought, and starts from there if it can.
#ifndef MX_TRACE_LANE_H
#define MX_TRACE_LANE_H

#include "trace/picture/numbering.h"

// What can be known of a run only by taking its steps one at a time.
typedef struct {
    Numbering numbering;
    uint64_t steps_on_c; // the steps of those machines that its steps map to
    uint64_t steps_on_m;
} Mileage;

typedef struct {
    Run run;
    bool has_begun;
    bool has_states; // else it has only an outcome
    bool keeps_mileage;
    Mileage mileage;

    // The depths between which its saved environments are kept one by one.
    uint64_t distinct_from;
    uint64_t distinct_to;

    bool has_landmark;
    Machine landmark;
    Mileage landmark_mileage;
} Lane;

typedef struct {
    uint64_t step;
    MxMachine counted_on; // the lane's own machine, or one that it refines
    bool with_mileage;
    // How many steps will be shown from there, with the top of their stacks; or 0.
    uint64_t shown;
} Goal;

// A zeroed lane is one that has not begun, and may be ended too.
void lane_begin(Lane *lane, Evaluator *evaluator, const MxRequest *request);
// Goes to the first state that has come so far, or else to the run's last. The caller may then do
// as it likes with the lane's machine.
void lane_seek(Lane *lane, Goal goal);
// The steps that it has taken, or that they map to on a machine that it refines.
uint64_t lane_steps_on(const Lane *lane, MxMachine machine);
// Gives back the memory of the current state.
void lane_rest(Lane *lane);
void lane_end(Lane *lane);

#endif
