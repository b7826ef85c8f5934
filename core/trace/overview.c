#include "mx/overview.h"

#include "mx/refine.h"
#include "run/run.h"

#include <string.h>

enum {
    MOST_DEPTHS = 512, // about a pixel each
    // In steps and hidden work: a fraction of a second.
    MOST_EFFORT = 30 * 1000 * 1000,
    // Checking a step takes far longer than taking it.
    MOST_CHECKED_STEPS = 200 * 1000,
    QUOTED_VALUE_WIDTH = 60,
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

static void find_wrong_step(MxArena *arena, const MxProgram *program, const MxRequest *request,
                            MxOverview *overview) {
    MxRefineWindow window = {.count = MOST_CHECKED_STEPS, .stops_after = true};
    MxRefinement refinement = mx_refine(arena, program, request, &window);
    overview->goes_wrong = refinement.verdict == MX_REFINEMENT_FAILS;
    overview->wrong_step = refinement.last[0].step;
}

static void find_expected(MxArena *arena, const MxProgram *program, MxRequest request,
                          MxOverview *overview) {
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
    if (request->machine == MX_MACHINE_E_NAIVE) {
        find_expected(arena, program, *request, &overview);
        find_wrong_step(arena, program, request, &overview);
    }
    return overview;
}

static const char *what_it_gives(MxArena *arena, const MxOutcome *outcome) {
    return outcome->value ? mx_shortened(arena, outcome->value, QUOTED_VALUE_WIDTH) : "no value";
}

const char *mx_disagreement_with_e(MxArena *arena, const MxProgram *program,
                                   const MxRequest *request, const MxOutcome *outcome) {
    if (request->machine != MX_MACHINE_E_NAIVE)
        return NULL;
    MxOverview overview = {0};
    find_expected(arena, program, *request, &overview);
    const char *expected = overview.expected.value;
    bool differs = outcome->value && expected ? strcmp(outcome->value, expected) != 0
                                              : outcome->value != expected;
    if (!overview.has_expected || !differs)
        return NULL;
    find_wrong_step(arena, program, request, &overview);
    MxText text = mx_text(arena);
    mx_text_printf(&text, "%sE-naive gives %s, where E gives %s.",
                   outcome->value ? "Wrong answer: " : "", what_it_gives(arena, outcome),
                   what_it_gives(arena, &overview.expected));
    if (overview.goes_wrong)
        mx_text_printf(&text, " It goes wrong at step %s.",
                       mx_thousands(arena, overview.wrong_step));
    return mx_text_string(&text);
}
