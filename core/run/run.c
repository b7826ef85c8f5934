#include "run/run.h"

#include "lower/lower.h"
#include "run/profile.h"
#include "run/readback.h"

static bool refuse(Run *run, MxStatus status, const char *message) {
    run->refusal = outcome_refused(run->request.machine, status, message);
    return false;
}

static bool prepare(Run *run, Indices needs, MxMachine machine, MxBudget budget) {
    bool ready =
        evaluator_prepare(run->evaluator, needs, machine, budget, &run->arena, &run->refusal);
    run->refusal.machine = run->request.machine;
    return ready;
}

static bool refuse_for_variable(Run *run, const Node *binder) {
    return refuse(run, MX_STATUS_ERROR,
                  mx_sprintf(&run->arena, "`%s` has no value here", node_name(binder)));
}

// Runs are deterministic, so an environment need not be stored: running again finds it.
static bool replay(Run *run) {
    const MxProgram *program = run->evaluator->program;
    MxMoment moment = run->request.moment;
    const Item *item = moment.item ? map_get(&program->by_fingerprint, moment.item) : NULL;
    if (!item || program_item_facts(program, item)->obstacle)
        return refuse_for_variable(run, run->target.free.items[0]);
    // The borrowed closures can mention any definition that the lender needs.
    Indices needs = program_item_facts(program, item)->uses;
    MxBudget budget = budget_for_guide(run->request.budget);
    MxMachine lender = moment.on_e_tail ? MX_MACHINE_E_TAIL : MX_MACHINE_E;
    if (!prepare(run, needs, lender, budget) ||
        !prepare(run, needs, run->request.machine, run->request.budget))
        return false;
    machine_init(&run->lender, lender, budget);
    machine_start(&run->lender, evaluator_definition(run->evaluator, item)->code, NULL, 0);
    machine_run_to(&run->lender, moment.step);
    if (run->lender.fault == FAULT_NONE)
        return true;
    MxOutcome stopped = outcome_of(&run->arena, program, &run->lender, 0);
    return refuse(run, stopped.status, stopped.message);
}

static Value borrow(const Run *run, const Node *binder) {
    uint32_t node = binder->id - run->target.item->first_id;
    uint32_t parameter = node_parameter_of(binder)->id - run->target.item->first_id;
    for (const Environment *entry = run->lender.environment; entry; entry = entry->rest)
        if (entry->variable->node == node || entry->variable->node == parameter)
            return entry->value;
    return NO_VALUE;
}

static bool borrow_variables(Run *run) {
    Binders free = run->target.free;
    if (free.count == 0)
        return true;
    if (!replay(run))
        return false;
    Readback readback = {.arena = &run->arena, .memory = run->request.budget.memory};
    run->values = MX_NEW_ARRAY(&run->arena, Value, free.count);
    for (size_t i = 0; i < free.count; i++) {
        run->values[i] = borrow(run, free.items[i]);
        if (run->values[i] == NO_VALUE)
            return refuse_for_variable(run, free.items[i]);
        if (machine_representation(run->request.machine) == AS_TERMS)
            run->values[i] = readback_value(&readback, run->values[i]);
        if (readback.exhausted)
            return refuse(run, MX_STATUS_MEMORY_LIMIT, "the selection's variables are too large");
    }
    return true;
}

static const Code *lower_target(Run *run) {
    Evaluator *evaluator = run->evaluator;
    if (!run->target.node->parent)
        return evaluator_definition(evaluator, run->target.item)->code;
    run->selection = definition_new(evaluator->program, run->target.item);
    lower(run->selection, evaluator->program, evaluator_linker(evaluator), run->target.node,
          run->target.free);
    definition_make_runnable(run->selection);
    return run->selection->code;
}

bool run_begin(Run *run, Evaluator *evaluator, const MxRequest *request) {
    const Node *node = target_snap(evaluator->program, request->span);
    if (node && request->moment.enters_call)
        node = program_innermost_body(evaluator->program, node);
    return run_begin_at(run, evaluator, node, request);
}

bool run_begin_at(Run *run, Evaluator *evaluator, const Node *node, const MxRequest *request) {
    *run = (Run){.evaluator = evaluator, .request = *request};
    if (!node)
        return refuse(run, MX_STATUS_ERROR, "there is no single expression here to run");
    run->target = target_of(&run->arena, evaluator->program, node);
    if (run->target.problem)
        return refuse(
            run, MX_STATUS_ERROR,
            mx_sprintf(&run->arena, "this cannot run, because it %s", run->target.problem));
    if (!prepare(run, run->target.needs, request->machine, request->budget) ||
        !borrow_variables(run))
        return false;
    run->code = lower_target(run);
    run_restart(run);
    return true;
}

void run_restart(Run *run) {
    machine_destroy(&run->machine);
    machine_init(&run->machine, run->request.machine, run->request.budget);
    machine_start(&run->machine, run->code, run->values, (uint32_t)run->target.free.count);
}

MxOutcome run_outcome(MxArena *arena, const Run *run) {
    const MxProgram *program = run->evaluator->program;
    MxOutcome outcome = run->code
                            ? outcome_of(arena, program, &run->machine, run->request.value_limit)
                            : mx_outcome_copy(arena, run->refusal);
    if (run->target.node && !run->target.problem)
        outcome.type = program_show_type(arena, program, run->target.node);
    return outcome;
}

void run_end(Run *run) {
    machine_destroy(&run->machine);
    machine_destroy(&run->lender);
    definition_free(run->selection, &run->evaluator->storage);
    mx_arena_free(&run->arena);
}

MxOutcome mx_run(MxArena *arena, const MxProgram *program, const MxRequest *request) {
    Evaluator evaluator = {.program = program};
    Run run;
    if (run_begin(&run, &evaluator, request))
        machine_run_to(&run.machine, UINT64_MAX);
    MxOutcome outcome = run_outcome(arena, &run);
    run_end(&run);
    evaluator_destroy(&evaluator);
    return outcome;
}
