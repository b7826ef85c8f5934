#include "trace/lane.h"

#include "mx/limits.h"
#include "trace/notation.h"

enum {
    // How far before its goal a landmark is left: more steps than anyone takes back one by one, and
    // few enough to be taken again in under a millisecond.
    LEAD_STEPS = 10 * 1000,
    // How far the stack may grow or shrink before the run must start again to show its top.
    SPARE_FRAMES = 1000,
};

// A landmark doubles the memory that a state takes, and lasts as long as the stepper is open.
#define MOST_LANDMARK_BYTES (64 * MX_MIB)

void lane_begin(Lane *lane, Evaluator *evaluator, const MxRequest *request) {
    lane->has_begun = true;
    lane->has_states = run_begin(&lane->run, evaluator, request);
    lane->distinct_to = SPARE_FRAMES;
}

static uint64_t steps_on(const Machine *state, const Mileage *mileage, MxMachine machine) {
    if (machine == state->kind)
        return state->steps;
    return machine == MX_MACHINE_M ? mileage->steps_on_m : mileage->steps_on_c;
}

uint64_t lane_steps_on(const Lane *lane, MxMachine machine) {
    return steps_on(&lane->run.machine, &lane->mileage, machine);
}

static void drop_landmark(Lane *lane) {
    machine_destroy(&lane->landmark);
    lane->has_landmark = false;
}

static void leave_landmark(Lane *lane) {
    Machine *machine = &lane->run.machine;
    if (!machine_is_running(machine) || machine->meter.used > MOST_LANDMARK_BYTES)
        return;
    drop_landmark(lane);
    lane->has_landmark = machine_copy(&lane->landmark, machine);
    lane->landmark_mileage = lane->mileage;
}

static bool return_to_landmark(Lane *lane, Goal goal) {
    if (!lane->has_landmark ||
        steps_on(&lane->landmark, &lane->landmark_mileage, goal.counted_on) >= goal.step)
        return false;
    machine_destroy(&lane->run.machine);
    lane->landmark.budget = lane->run.request.budget; // whose poll may be another by now
    lane->mileage = lane->landmark_mileage;
    return machine_copy(&lane->run.machine, &lane->landmark);
}

static void return_to_start(Lane *lane) {
    run_restart(&lane->run);
    lane->run.machine.distinct_from = lane->distinct_from;
    lane->run.machine.distinct_to = lane->distinct_to;
    lane->mileage = (Mileage){0};
    if (lane->keeps_mileage)
        numbering_start(&lane->mileage.numbering, &lane->run);
}

static void run_to(Lane *lane, MxMachine counted_on, uint64_t step) {
    Mileage *mileage = &lane->mileage;
    if (!lane->keeps_mileage) {
        machine_run_to(&lane->run.machine, step);
        return;
    }
    while (lane_steps_on(lane, counted_on) < step) {
        Rule rule = numbering_step(&mileage->numbering, &lane->run.machine);
        if (rule == RULE_NONE)
            return;
        mileage->steps_on_c += rule != RULE_RESTORE;
        mileage->steps_on_m += rule >= RULE_OP;
    }
}

static void travel(Lane *lane, Goal goal) {
    if (!return_to_landmark(lane, goal))
        return_to_start(lane);
    if (goal.step - lane_steps_on(lane, goal.counted_on) > (uint64_t)2 * LEAD_STEPS) {
        run_to(lane, goal.counted_on, goal.step - LEAD_STEPS);
        leave_landmark(lane);
    }
    run_to(lane, goal.counted_on, goal.step);
}

// A run of saved environments is stored as one frame, but those that will be shown must be apart.
// Only running there tells how deep they lie.
static bool must_expose_frames(Lane *lane, Goal goal) {
    const Machine *machine = &lane->run.machine;
    if (goal.shown == 0 || machine->representation == AS_TERMS)
        return false;
    uint64_t exposed = MX_MIN(goal.shown, machine->depth) + MOST_FRAMES_DRAWN;
    uint64_t lowest = machine->depth - MX_MIN(exposed, machine->depth);
    if (lane->distinct_from <= lowest && machine->depth < lane->distinct_to)
        return false;
    lane->distinct_from = lowest - MX_MIN(lowest, (uint64_t)SPARE_FRAMES);
    lane->distinct_to = machine->depth + SPARE_FRAMES;
    return true;
}

void lane_seek(Lane *lane, Goal goal) {
    bool needs_mileage = goal.with_mileage || goal.counted_on != lane->run.request.machine;
    if (needs_mileage && !lane->keeps_mileage)
        drop_landmark(lane);
    lane->keeps_mileage |= needs_mileage;
    travel(lane, goal);
    if (must_expose_frames(lane, goal)) {
        drop_landmark(lane);
        travel(lane, goal);
    }
    if (goal.shown > 0)
        lane->run.machine.distinct_to = UINT64_MAX;
    else
        lane->run.machine.distinct_from = lane->run.machine.distinct_to = 0;
}

void lane_rest(Lane *lane) {
    machine_destroy(&lane->run.machine);
}

void lane_end(Lane *lane) {
    drop_landmark(lane);
    if (lane->has_begun)
        run_end(&lane->run);
}
