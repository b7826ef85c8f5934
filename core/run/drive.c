#include "run/drive.h"

#include "machine/watch.h"

// Whether the run may go on. Sets the fault if a budget says no.
static bool within_budget(Machine *machine) {
    if (!machine_is_running(machine))
        return false;
    if (machine->steps >= machine->budget.steps)
        machine_fail(machine, FAULT_STEPS, NULL);
    else if (machine->work >= machine->work_limit)
        machine_fail(machine, FAULT_WORK, NULL);
    else if (machine->steps + machine->work >= machine->next_poll) {
        machine->next_poll = machine->steps + machine->work + POLL_INTERVAL;
        if (machine->budget.poll && machine->budget.poll(machine->budget.context, machine->steps))
            machine_fail(machine, FAULT_CANCELLED, NULL);
    }
    return machine->fault == FAULT_NONE;
}

static Rule take_step(Machine *machine) {
    static Rule (*const rules[])(Machine *) = {
        [MX_MACHINE_M] = m_step,
        [MX_MACHINE_C] = c_step,
        [MX_MACHINE_E] = e_step,
        [MX_MACHINE_E_TAIL] = e_step,
        [MX_MACHINE_E_NAIVE] = e_naive_step,
    };
    if (machine->watcher && machine->term && !watch_enter(machine))
        return RULE_NONE;
    Rule rule = rules[machine->kind](machine);
    machine->steps += rule != RULE_NONE;
    if (machine->watcher)
        watch_leave(machine);
    return rule;
}

Rule machine_step(Machine *machine) {
    return within_budget(machine) ? take_step(machine) : RULE_NONE;
}

static void run_quickly(Machine *machine, uint64_t steps) {
    uint64_t until_poll = machine->next_poll - machine->steps - machine->work;
    steps = MX_MIN(MX_MIN(steps, machine->budget.steps), machine->steps + until_poll);
    if (mx_machine_has_closures(machine->kind))
        e_run_fused(machine, steps);
    else if (machine->kind == MX_MACHINE_C)
        c_run_fused(machine, steps, MX_MIN(machine->work_limit, machine->work + until_poll));
}

// The quick loops stop at anything unusual, and a single step then deals with it.
void machine_run_to(Machine *machine, uint64_t steps) {
    while (machine->steps < steps && within_budget(machine)) {
        run_quickly(machine, steps);
        if (machine->steps < steps)
            machine_step(machine);
    }
}
