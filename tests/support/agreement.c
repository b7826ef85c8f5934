#include "support/agreement.h"

#include "machine/fusion/plan.h"
#include "run/profile.h"
#include "run/run.h"
#include "support/exercise.h"
#include "trace/notation.h"

#include <string.h>

typedef struct {
    Evaluator evaluator;
    Run run;
} Started;

// False if a definition that the entry needs has no value. It must be finished either way.
static bool start(Started *started, const MxProgram *program, MxMachine kind, uint64_t steps) {
    MxRequest request;
    exercise_request(program, kind, steps, &request);
    started->evaluator = (Evaluator){.program = program};
    return run_begin(&started->run, &started->evaluator, &request);
}

static void finish(Started *started) {
    run_end(&started->run);
    evaluator_destroy(&started->evaluator);
}

// An environment that the next step will replace is not kept exactly, outside a trace.
static const char *describe(MxArena *arena, Machine machine) {
    if (!machine.term && machine.depth > 0 && machine_top(&machine)->kind == FRAME_ENVIRONMENT)
        machine.environment = NULL;
    return notation_line(arena, &machine, MX_NOTATION_SOURCE);
}

static bool same_state(const Machine *a, const Machine *b) {
    MxArena arena = {0};
    bool same = a->steps == b->steps && a->depth == b->depth && a->peak_depth == b->peak_depth &&
                a->copied == b->copied && a->fault == b->fault &&
                !strcmp(describe(&arena, *a), describe(&arena, *b));
    mx_arena_free(&arena);
    return same;
}

static void run_fused(Machine *machine, uint64_t stretch) {
    if (machine->kind == MX_MACHINE_C)
        c_run_fused(machine, machine->steps + stretch, UINT64_MAX);
    else
        e_run_fused(machine, machine->steps + MOST_FUSED_STEPS + stretch);
}

static bool is_out_of_budget(const Machine *machine) {
    return machine->fault == FAULT_STEPS || machine->fault == FAULT_WORK ||
           machine->fault == FAULT_MEMORY;
}

static const char *compare_states(Machine *fused, Machine *single, uint64_t *count) {
    for (uint64_t stretch = 1; machine_is_running(fused); stretch = stretch * 7 % 211) {
        uint64_t before = fused->steps;
        run_fused(fused, stretch);
        *count += fused->steps - before;
        while (single->steps < fused->steps || fused->fault != single->fault)
            if (machine_step(single) == RULE_NONE)
                break;
        if (is_out_of_budget(fused) || is_out_of_budget(single))
            return NULL;
        if (!same_state(fused, single))
            return "fused steps reach another state than single ones";
        if (machine_step(fused) != machine_step(single) && !is_out_of_budget(fused) &&
            !is_out_of_budget(single))
            return "fused steps lead to another rule than single ones";
    }
    return NULL;
}

const char *agree_on_states(const MxProgram *program, MxMachine kind, uint64_t steps,
                            uint64_t *fused) {
    Started one;
    Started other;
    bool ready = start(&one, program, kind, steps);
    ready &= start(&other, program, kind, steps);
    const char *fault = ready ? compare_states(&one.run.machine, &other.run.machine, fused) : NULL;
    finish(&one);
    finish(&other);
    return fault;
}

typedef struct {
    const Code *code;
    uint64_t depth; // of the stack when it started
    uint64_t start;
} Opened;

// The slow and obvious way: a term runs from the step that enters it until the stack is back at
// that depth with a result.
static Total *totals_by_watching(MxArena *arena, Machine *machine, const Definition *home,
                                 size_t node_count) {
    Total *totals = MX_NEW_ARRAY(arena, Total, node_count);
    uint64_t *running = MX_NEW_ARRAY(arena, uint64_t, node_count);
    MX_VECTOR(Opened) open = {0};
    do {
        const Code *code = machine->term ? machine->term->code : NULL;
        if (code && code->home == home && code->principal) {
            MX_PUSH(arena, open, (Opened){code, machine->depth, machine->steps});
            totals[code->node].count++;
            running[code->node]++;
        }
        while (!code && open.count > 0 && MX_LAST(open).depth == machine->depth) {
            Opened done = open.items[--open.count];
            if (--running[done.code->node] == 0)
                totals[done.code->node].steps += machine->steps - done.start;
        }
    } while (machine_step(machine) != RULE_NONE);
    MX_EACH (Code *const, code, home->codes)
        if ((*code)->wrapper != NO_NODE && totals[(*code)->node].count > 0)
            totals[(*code)->wrapper] = totals[(*code)->node];
    return totals;
}

// A binding of a `where` has a total for each of its copies.
static const char *compare_totals(const ItemProfile *item, Total *expected, size_t node_count) {
    MX_EACH (const Total, total, item->totals) {
        expected[total->node].count -= total->count;
        expected[total->node].steps -= total->steps;
    }
    for (size_t i = 0; i < node_count; i++) {
        if (expected[i].count != 0)
            return "a profile miscounts how often a term ran";
        if (expected[i].steps != 0)
            return "a profile miscounts a term's steps";
    }
    return NULL;
}

static const char *compare_profiles(Run *run) {
    Machine *machine = &run->machine;
    size_t node_count = run->evaluator->program->tree.nodes.count;
    Total *expected = totals_by_watching(&run->arena, machine, run->code->home, node_count);
    Machine watched = *machine;
    bool has_value = machine_has_finished(machine);

    run_restart(run);
    Profiler profiler;
    profile_begin(&profiler, machine, &run->arena);
    machine_run_to(machine, UINT64_MAX);
    Profile profile = profile_end(machine);
    if (is_out_of_budget(&watched) || is_out_of_budget(machine))
        return NULL;
    if (machine->steps != watched.steps || machine->peak_depth != watched.peak_depth)
        return "a profile changes a count";
    return has_value ? compare_totals(&profile.items.items[0], expected, node_count) : NULL;
}

const char *agree_on_profile(const MxProgram *program, MxMachine kind, uint64_t steps) {
    Started started;
    const char *fault =
        start(&started, program, kind, steps) ? compare_profiles(&started.run) : NULL;
    finish(&started);
    return fault;
}
