// Works through the live runs in rounds of growing budget, so that a loop waits for the others and
// not they for it. A run that outgrows a round starts again in the next, which costs a few percent.
#include "ide/live/results.h"

#include "mx/limits.h"
#include "run/run.h"

#include <stdlib.h>

enum { LIVE_VALUE_BYTES = 2000 };

static const uint64_t round_budgets[] = {30000, 600000, UINT64_MAX};

struct MxWorker {
    Evaluator evaluator;
};

typedef struct {
    Evaluator *evaluator;
    MxAgenda agenda;
    bool *done; // by task
    const MxSettings *settings;
    MxPublish *publish;
    void *context;
} Shift;

MxWorker *mx_worker_new(void) {
    return mx_alloc(sizeof(MxWorker));
}

void mx_worker_free(MxWorker *worker) {
    evaluator_destroy(&worker->evaluator);
    free(worker);
}

// E's profile has the values. C's adds only C's costs, so it is made only if they are shown.
static bool wants_profile(const Shift *shift, MxMachine machine) {
    return (machine == MX_MACHINE_E || machine == shift->settings->machine) &&
           shift->agenda.profile_bytes < MX_MAX_PROFILE_BYTES;
}

static void run_item(const Shift *shift, const Item *item, const MxRequest *request, MxArena *arena,
                     MxResult *result) {
    const MxProgram *program = shift->evaluator->program;
    Run run;
    bool started = run_begin_at(&run, shift->evaluator, item->root, request);
    result->profiled = started && wants_profile(shift, request->machine);
    Profiler profiler;
    if (result->profiled)
        profile_begin(&profiler, &run.machine, arena);
    if (started)
        machine_run_to(&run.machine, UINT64_MAX);
    if (result->profiled)
        result->profile = profile_end(&run.machine);
    result->outcome = started ? outcome_of(arena, program, &run.machine, request->value_limit)
                              : mx_outcome_copy(arena, run.refusal);
    // M's small budget says nothing about C, whose values it shares.
    if (started && request->machine != MX_MACHINE_M && item_binder(item) &&
        program_facts(program, item_binder(item))->used)
        evaluator_keep(shift->evaluator, run.code->home, &run.machine);
    run_end(&run);
}

// Returns whether the task is done with.
static bool attempt(Shift *shift, MxTask task, uint64_t steps, bool last_chance) {
    const MxProgram *program = shift->evaluator->program;
    const Item *item = &program->tree.items.items[task.item];
    MxRequest request = {
        .machine = task.machine, .budget = shift->settings->live, .value_limit = LIVE_VALUE_BYTES};
    request.budget.steps = steps;
    MxArena arena = {0};
    MxResult *result = MX_NEW(&arena, MxResult);
    result->item = program_item_facts(program, item)->fingerprint;
    run_item(shift, item, &request, &arena, result);
    result->arena = arena;
    MxStatus status = result->outcome.status;
    if (status == MX_STATUS_CANCELLED || (status == MX_STATUS_STEP_LIMIT && !last_chance)) {
        mx_result_free(result);
        return false;
    }
    shift->agenda.profile_bytes += arena.total;
    shift->publish(shift->context, result);
    return true;
}

static bool is_cancelled(const Shift *shift) {
    const MxBudget *budget = &shift->settings->live;
    return budget->poll && budget->poll(budget->context, 0);
}

static void run_round(Shift *shift, MxMachine machine, uint64_t round_budget) {
    uint64_t steps = MX_MIN(round_budget, shift->settings->live.steps);
    bool last_chance = machine == MX_MACHINE_M || steps == shift->settings->live.steps;
    for (size_t i = 0; i < shift->agenda.tasks.count; i++) {
        MxTask task = shift->agenda.tasks.items[i];
        if (task.machine == machine && !shift->done[i] && !is_cancelled(shift))
            shift->done[i] = attempt(shift, task, steps, last_chance);
    }
}

void mx_worker_run(MxWorker *worker, const MxProgram *program, MxAgenda agenda,
                   const MxSettings *settings, MxPublish *publish, void *context) {
    evaluator_adopt(&worker->evaluator, program);
    bool *done = mx_alloc(agenda.tasks.count * sizeof(bool));
    Shift shift = {&worker->evaluator, agenda, done, settings, publish, context};
    MxMachine other = settings->machine == MX_MACHINE_E ? MX_MACHINE_C : MX_MACHINE_E;
    for (size_t round = 0; round < MX_COUNT(round_budgets); round++) {
        run_round(&shift, settings->machine, round_budgets[round]);
        run_round(&shift, other, round_budgets[round]);
    }
    run_round(&shift, MX_MACHINE_M, MX_MAX_LIVE_M_STEPS);
    free(done);
}

static void add_result(void *results, MxResult *result) {
    mx_results_add(results, result);
}

MxResults *mx_results_compute(MxProgram *program, const MxSettings *settings) {
    MxResults *results = mx_results_new();
    MxWorker *worker = mx_worker_new();
    MxArena arena = {0};
    mx_results_adopt(results, program);
    mx_worker_run(worker, program, mx_results_missing(&arena, results), settings, add_result,
                  results);
    mx_arena_free(&arena);
    mx_worker_free(worker);
    return results;
}
