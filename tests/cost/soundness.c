// Holds derived bounds against real runs, for the programs that generate.py writes.
#include "mx/cost.h"
#include "support/test.h"
#include "types/program.h"

#include <stdlib.h>

enum {
    MOST_STEPS = 200 * 1000,
    MEMORY_MIB = 64,
};

typedef struct {
    const char *programs;
    unsigned calls;
    unsigned bounded;
    unsigned exact;
    unsigned unfinished; // runs that their budget stopped, most of which never end
} Trial;

static const MxMachine machines[] = {MX_MACHINE_E, MX_MACHINE_C, MX_MACHINE_E_TAIL};
static const MxCostBudget budget = {MX_COST_WORK / 10, {MOST_STEPS, .memory = MEMORY_MIB * MX_MIB}};

static void require_clear(const MxProgram *program, const MxCost *cost) {
    const char *text = cost->bound ? cost->statement : cost->message;
    if (!text || strstr(text, "checker") || strchr(text, '?') ||
        (cost->recurrence && strchr(cost->recurrence, '?')))
        fail_msg("%s: %s\n%s\n%s", cost->name, text, cost->recurrence, mx_program_text(program));
}

static void hold_call(Trial *trial, const MxProgram *program, MxSpan span, MxMachine machine) {
    MxArena arena = {0};
    MxCallCost call = mx_cost_of_call(&arena, program, span, machine, budget);
    MxOutcome run = mx_run(&arena, program, &(MxRequest){span, .machine = machine, budget.run});
    bool has_ended = run.status == MX_STATUS_VALUE || run.status == MX_STATUS_ERROR;
    double bound = call.at_most.approximate;
    require_clear(program, &call.cost);
    if (bound < (double)run.steps || (call.cost.exact && has_ended && bound != (double)run.steps))
        fail_msg("`%s` takes %.0f steps on %s, but %s gives %s\n%s",
                 mx_program_excerpt(&arena, program, span, 1000), (double)run.steps,
                 mx_machine_name(machine), call.cost.statement, call.at_most.decimal,
                 mx_program_text(program));
    trial->calls++;
    trial->bounded += call.at_most.decimal != NULL;
    trial->exact += call.cost.exact;
    trial->unfinished += !has_ended;
    mx_arena_free(&arena);
}

static void hold_program(Trial *trial, const MxProgram *program) {
    MxArena arena = {0};
    MX_EACH (const Item, item, program->tree.items)
        if (node_is_expression(item->root))
            hold_call(trial, program, item->span,
                      machines[trial->calls * 5 / 4 % MX_COUNT(machines)]);
    MxDefinitions functions = mx_cost_functions(&arena, program);
    if (functions.count > 0) {
        MxCost cost = mx_cost(&arena, program, MX_LAST(functions).name, MX_MACHINE_E, budget);
        require_clear(program, &cost);
    }
    mx_arena_free(&arena);
}

static void no_run_exceeds_its_bound(void **state) {
    Trial *trial = *state;
    for (const char *text = trial->programs, *end; (end = strchr(text, '\f')); text = end + 1) {
        MxProgram *program = mx_program_new(text, (size_t)(end - text));
        if (!mx_program_has_errors(program))
            hold_program(trial, program);
        mx_program_release(program);
    }
    print_message("# %u calls: %u bounded, %u exact, %u unfinished\n", trial->calls, trial->bounded,
                  trial->exact, trial->unfinished);
    // Or the test would say little.
    assert_true(trial->bounded > trial->calls / 2);
    assert_true(trial->exact > trial->calls / 10);
    assert_true(trial->unfinished > trial->calls / 50);
}

int test_main(char **arguments) {
    Trial trial = {.programs = read_file(arguments[0])};
    const struct CMUnitTest tests[] = {cmocka_unit_test_prestate(no_run_exceeds_its_bound, &trial)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
