// Well-typed programs in all of the notation, on which every way of running must agree.
#include "base/map.h"
#include "fuzz/fuzz.h"
#include "fuzz/grammar.h"
#include "mx/cost.h"
#include "mx/limits.h"
#include "support/agreement.h"
#include "support/exercise.h"

// Enough steps to fill the first heap. The dearer checks take fewer.
enum { STEPS = 3000, FEW_STEPS = 500 };

typedef const char *Check(const MxProgram *program, MxMachine machine, uint64_t steps);

static const char *check_fusion(const MxProgram *program, MxMachine machine, uint64_t steps) {
    return agree_on_states(program, machine, steps, &(uint64_t){0});
}

// The entry is a call. Whatever steps it takes before it ends or is stopped must be within its
// bound.
static const char *check_bound(const MxProgram *program, MxMachine machine, uint64_t steps) {
    MxArena arena = {0};
    MxRequest request = {.machine = machine, .budget = {steps, 16 * MX_MIB}};
    mx_program_entry(program, &request.span);
    MxCostBudget budget = {MX_COST_WORK / 500, request.budget};
    MxCostValue bound = mx_cost_of_call(&arena, program, request.span, machine, budget).at_most;
    bool holds = !bound.decimal ||
                 (bound.decimal[0] != '-' &&
                  mx_run(&arena, program, &request).steps <= strtoull(bound.decimal, NULL, 10));
    mx_arena_free(&arena);
    return holds ? NULL : "a run takes more steps than its derived bound";
}

// Each input gets one of these, on one machine.
static const char *check_by_lot(const MxProgram *program, uint64_t lot) {
    static const struct {
        Check *check;
        uint64_t steps;
    } checks[] = {
        {check_fusion, FEW_STEPS},
        {check_fusion, STEPS},
        {agree_on_profile, STEPS},
        {agree_on_profile, STEPS},
        {exercise_refinement, FEW_STEPS},
        {exercise_trace, 10},
        {check_bound, STEPS},
    };
    static const MxMachine machines[] = {MX_MACHINE_C, MX_MACHINE_E, MX_MACHINE_E_TAIL};
    size_t chosen = lot / MX_COUNT(machines) % MX_COUNT(checks);
    return checks[chosen].check(program, machines[lot % MX_COUNT(machines)], checks[chosen].steps);
}

// With MX_FUZZ_SHOW set, it prints each program before running it.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    MxArena arena = {0};
    MxText text = grammar_program(&arena, data, size);
    if (getenv("MX_FUZZ_SHOW"))
        fprintf(stderr, "%s\n", mx_text_string(&text));
    MxProgram *program = mx_program_new(text.bytes, text.length);
    fuzz_report(mx_program_has_errors(program) ? "a well-typed program is refused" : NULL);
    fuzz_report(exercise_machines(program, STEPS));
    fuzz_report(check_by_lot(program, hash_bytes(0, text.bytes, text.length) >> 16));
    mx_program_release(program);
    mx_arena_free(&arena);
    return 0;
}
