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
    MxWorker *worker = mx_alloc(sizeof *worker);
    worker->evaluator.stamps = true;
    return worker;
}

void mx_worker_free(MxWorker *worker) {
    evaluator_destroy(&worker->evaluator);
    free(worker);
}

// M's small budget says nothing about C, whose values it shares. E's closures need the stamps that
// only a profile gives them.
static void keep_if_needed(const Shift *shift, Run *run, bool profiled) {
    const Node *binder = item_binder(run->target.item);
    MxMachine machine = run->request.machine;
    if (binder && program_facts(shift->evaluator->program, binder)->used &&
        (machine == MX_MACHINE_C || profiled))
        evaluator_keep(shift->evaluator, run->code->home, &run->machine);
}

static void run_item(const Shift *shift, const Item *item, const MxRequest *request, MxArena *arena,
                     const Profile *guide, MxResult *result) {
    Run run;
    if (run_begin_at(&run, shift->evaluator, item->root, request)) {
        if (result->profiled)
            result->profile = profile_run(arena, &run.machine, guide);
        else
            machine_run_to(&run.machine, UINT64_MAX);
        result->outcome =
            outcome_of(arena, shift->evaluator->program, &run.machine, request->value_limit);
        keep_if_needed(shift, &run, result->profiled);
    } else {
        result->profiled = false;
        result->outcome = mx_outcome_copy(arena, run.refusal);
    }
    run_end(&run);
}

// Only the machine whose costs are shown has a profile.
static void find_result(const Shift *shift, const Item *item, const MxRequest *request,
                        MxArena *arena, MxResult *result) {
    result->profiled = request->machine == shift->settings->machine &&
                       shift->agenda.profile_bytes < MX_MAX_PROFILE_BYTES;
    if (!result->profiled || mx_machine_has_closures(request->machine)) {
        run_item(shift, item, request, arena, NULL, result);
        return;
    }
    MxResult guide = {.profiled = true};
    MxRequest on_e = {.machine = MX_MACHINE_E, .budget = budget_for_guide(request->budget)};
    run_item(shift, item, &on_e, arena, NULL, &guide);
    if (guide.outcome.status == MX_STATUS_CANCELLED)
        result->outcome = guide.outcome;
    else
        run_item(shift, item, request, arena, &guide.profile, result);
}

// Returns whether the task is done with.
static bool attempt(Shift *shift, MxTask task, uint64_t steps, bool last_chance) {
    const MxProgram *program = shift->evaluator->program;
    const Item *item = &program->tree.items.items[task.item];
    MxRequest request = {.machine = live_machine_at(shift->settings, task.machine),
                         .budget = shift->settings->live,
                         .value_limit = LIVE_VALUE_BYTES};
    request.budget.steps = steps;
    MxArena arena = {0};
    MxResult *result = MX_NEW(&arena, MxResult);
    result->item = program_item_facts(program, item)->fingerprint;
    find_result(shift, item, &request, &arena, result);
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
    MxMachine shown = live_place_of(settings->machine);
    MxMachine other = shown == MX_MACHINE_E ? MX_MACHINE_C : MX_MACHINE_E;
    for (size_t round = 0; round < MX_COUNT(round_budgets); round++) {
        run_round(&shift, shown, round_budgets[round]);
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
