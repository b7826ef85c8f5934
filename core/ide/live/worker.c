// Works through the live runs in rounds of growing budget, so that a loop waits for the others and
// not they for it. A run that outgrows a round starts again in the next, which costs a few percent.
// Only a few runs may use up the last round's budget. The rest then keep what they had by then.
#include "ide/live/results.h"

#include "mx/limits.h"
#include "run/run.h"

#include <stdlib.h>

enum { LIVE_VALUE_BYTES = 2000 };

static const uint64_t round_budgets[] = {30000, MX_SHORT_RUN_STEPS, UINT64_MAX};

struct MxWorker {
    Evaluator evaluator;
};

typedef struct {
    bool done;
    MxResult *latest; // from a round that was too short for it, or NULL
} Standing;

typedef struct {
    Evaluator *evaluator;
    MxAgenda agenda;
    Standing *standings; // by task
    const MxSettings *settings;
    MxPublish *publish;
    void *context;
    size_t most_exhausted; // how many runs on one machine may use up a whole budget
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
    const Node *binder = run->target.item->binder;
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

static MxResult *attempt(const Shift *shift, MxTask task, uint64_t steps) {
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
    return result;
}

static void conclude(Shift *shift, Standing *standing) {
    shift->publish(shift->context, standing->latest);
    *standing = (Standing){.done = true};
}

// A recursion with no base case would gain nothing from more steps, so it has had its say.
static void put_off(MxResult *result) {
    MxOutcome *outcome = &result->outcome;
    if (outcome->runaway == MX_RUNAWAY_CERTAIN)
        return;
    outcome->is_put_off = true;
    outcome->runaway = MX_RUNAWAY_NONE;
    if (!outcome->needed)
        outcome->message = mx_sprintf(
            &result->arena, "paused after %s, because other runs have used up this file's budget",
            mx_counted(&result->arena, outcome->steps, "step"));
}

// A result that is held for a later round counts among the profiles too.
static void replace_result(Shift *shift, Standing *standing, MxTask task, uint64_t steps) {
    shift->agenda.profile_bytes -= standing->latest ? standing->latest->arena.total : 0;
    mx_result_free(standing->latest);
    standing->latest = attempt(shift, task, steps);
    shift->agenda.profile_bytes += standing->latest->arena.total;
}

static bool is_cancelled(const Shift *shift) {
    const MxBudget *budget = &shift->settings->live;
    return budget->poll && budget->poll(budget->context, 0);
}

static void run_round(Shift *shift, MxMachine machine, uint64_t round_budget) {
    uint64_t steps = MX_MIN(round_budget, shift->settings->live.steps);
    bool last_chance = machine == MX_MACHINE_M || steps == shift->settings->live.steps;
    size_t exhausted = 0;
    for (size_t i = 0; i < shift->agenda.tasks.count; i++) {
        MxTask task = shift->agenda.tasks.items[i];
        Standing *standing = &shift->standings[i];
        if (task.machine != machine || standing->done || is_cancelled(shift))
            continue;
        if (steps > MX_SHORT_RUN_STEPS && exhausted >= shift->most_exhausted) {
            put_off(standing->latest);
            conclude(shift, standing);
            continue;
        }
        replace_result(shift, standing, task, steps);
        MxStatus status = standing->latest->outcome.status;
        exhausted += result_is_exhausted(standing->latest);
        if (status != MX_STATUS_CANCELLED && (status != MX_STATUS_STEP_LIMIT || last_chance))
            conclude(shift, standing);
    }
}

static void run_shift(Shift shift, const MxProgram *program) {
    evaluator_adopt(shift.evaluator, program);
    shift.standings = mx_alloc(shift.agenda.tasks.count * sizeof(Standing));
    MxMachine shown = live_place_of(shift.settings->machine);
    MxMachine other = shown == MX_MACHINE_E ? MX_MACHINE_C : MX_MACHINE_E;
    for (size_t round = 0; round < MX_COUNT(round_budgets); round++) {
        run_round(&shift, shown, round_budgets[round]);
        run_round(&shift, other, round_budgets[round]);
    }
    run_round(&shift, MX_MACHINE_M, MX_MAX_LIVE_M_STEPS);
    for (size_t i = 0; i < shift.agenda.tasks.count; i++)
        mx_result_free(shift.standings[i].latest);
    free(shift.standings);
}

void mx_worker_run(MxWorker *worker, const MxProgram *program, MxAgenda agenda,
                   const MxSettings *settings, MxPublish *publish, void *context) {
    run_shift((Shift){&worker->evaluator, agenda, NULL, settings, publish, context,
                      MX_MAX_EXHAUSTED_RUNS},
              program);
}

static void add_result(void *results, MxResult *result) {
    mx_results_add(results, result);
}

MxResults *mx_results_compute(MxProgram *program, const MxSettings *settings) {
    MxResults *results = mx_results_new();
    MxWorker *worker = mx_worker_new();
    MxArena arena = {0};
    mx_results_adopt(results, program);
    MxAgenda agenda = mx_results_missing(&arena, results);
    run_shift((Shift){&worker->evaluator, agenda, NULL, settings, add_result, results, SIZE_MAX},
              program);
    mx_arena_free(&arena);
    mx_worker_free(worker);
    return results;
}
