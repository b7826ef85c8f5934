#include "mx/overview.h"

#include "mx/refine.h"
#include "run/run.h"

enum {
    MOST_DEPTHS = 512, // about a pixel each
    // In steps and hidden work: a fraction of a second.
    MOST_EFFORT = 30 * 1000 * 1000,
    // Checking a step takes far longer than taking it.
    MOST_CHECKED_STEPS = 200 * 1000,
};

static void halve(MxOverview *overview) {
    uint64_t *depths = overview->depths.items;
    overview->depths.count /= 2;
    overview->stride *= 2;
    for (size_t i = 0; i < overview->depths.count; i++)
        depths[i] = MX_MAX(depths[2 * i], depths[2 * i + 1]);
}

static bool may_go_on(const Machine *machine) {
    return machine_is_running(machine) && machine->steps + machine->work < MOST_EFFORT;
}

// The machine's own peak measures each stretch, so that it can run at full speed.
static void measure_depths(MxArena *arena, Machine *machine, MxOverview *overview) {
    uint64_t peak = machine->peak_depth;
    MX_PUSH(arena, overview->depths, machine->depth);
    while (may_go_on(machine)) {
        if (overview->depths.count == MOST_DEPTHS)
            halve(overview);
        uint64_t first = overview->depths.count * overview->stride;
        machine_run_to(machine, first);
        if (machine->steps < first)
            break;
        peak = MX_MAX(peak, machine->peak_depth);
        machine->peak_depth = machine->depth;
        machine_run_to(machine, first + overview->stride - 1);
        MX_PUSH(arena, overview->depths, machine->peak_depth);
    }
    machine->peak_depth = MX_MAX(peak, machine->peak_depth);
}

static void compare_with_e(MxArena *arena, const MxProgram *program, MxRequest request,
                           MxOverview *overview) {
    MxRefineWindow window = {.count = MOST_CHECKED_STEPS, .stops_after = true};
    MxRefinement refinement = mx_refine(arena, program, &request, &window);
    overview->goes_wrong = refinement.verdict == MX_REFINEMENT_FAILS;
    overview->wrong_step = refinement.last[0].step;
    request.machine = MX_MACHINE_E;
    request.budget.steps = MX_MIN(request.budget.steps, (uint64_t)MOST_EFFORT);
    overview->expected = mx_run(arena, program, &request);
    overview->has_expected = !status_is_limit(overview->expected.status);
}

MxOverview mx_overview(MxArena *arena, const MxProgram *program, const MxRequest *request) {
    MxOverview overview = {.stride = 1};
    Evaluator evaluator = {.program = program};
    Run run;
    bool started = run_begin(&run, &evaluator, request);
    if (started)
        measure_depths(arena, &run.machine, &overview);
    overview.is_whole = !started || !machine_is_running(&run.machine);
    overview.outcome = run_outcome(arena, &run);
    run_end(&run);
    evaluator_destroy(&evaluator);
    if (request->machine == MX_MACHINE_E_NAIVE)
        compare_with_e(arena, program, *request, &overview);
    return overview;
}
