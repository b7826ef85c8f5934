// Well-typed programs in all of the notation, on which every way of running must agree.
#include "base/map.h"
#include "fuzz/fuzz.h"
#include "fuzz/grammar.h"
#include "support/agreement.h"
#include "support/exercise.h"

// Enough steps to fill the first heap. The dearer checks take fewer.
enum { STEPS = 3000, FEW_STEPS = 500 };

typedef const char *Check(const MxProgram *program, MxMachine machine, uint64_t steps);

static const char *check_fusion(const MxProgram *program, MxMachine machine, uint64_t steps) {
    return agree_on_states(program, machine, steps, &(uint64_t){0});
}

// Each input gets one of these, on one machine. The entry is a call, so a check of a derived bound
// belongs here too: mx_cost_of_call must give at least the steps that mx_run counts.
static const char *check_by_lot(const MxProgram *program, uint64_t lot) {
    static const struct {
        Check *check;
        uint64_t steps;
    } checks[] = {
        {check_fusion, FEW_STEPS},        {check_fusion, STEPS},
        {agree_on_profile, STEPS},        {agree_on_profile, STEPS},
        {exercise_refinement, FEW_STEPS}, {exercise_trace, 10},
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
