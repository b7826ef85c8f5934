// The front end and every machine, on any text.
#include "base/map.h"
#include "fuzz/fuzz.h"
#include "support/exercise.h"

// A trace costs as much as dozens of runs, so only one input in so many gets one.
enum { STEPS = 400, TRACE_INTERVAL = 32 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *text = (const char *)data;
    MxProgram *program = mx_program_new(text, size);
    fuzz_report(exercise_machines(program, STEPS));
    uint64_t lot =
        (hash_bytes(0, text, size) >> 16) % ((uint64_t)TRACE_INTERVAL * MX_MACHINE_COUNT);
    if (lot < MX_MACHINE_COUNT) {
        fuzz_report(exercise_trace(program, (MxMachine)lot, STEPS));
        fuzz_report(exercise_refinement(program, (MxMachine)lot, STEPS));
    }
    mx_program_release(program);
    return 0;
}
