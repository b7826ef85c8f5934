#include "fuzz/fuzz.h"
#include "support/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    MxProgram *program = mx_program_new((const char *)data, size);
    fuzz_report(exercise_formatter(program));
    mx_program_release(program);
    return 0;
}
