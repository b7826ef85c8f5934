// Every editor feature, on any text.
#include "base/map.h"
#include "fuzz/fuzz.h"
#include "support/exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const char *text = (const char *)data;
    MxProgram *program = mx_program_new(text, size);
    fuzz_report(exercise_features(program, (uint32_t)(hash_bytes(0, text, size) % (size + 1))));
    mx_program_release(program);
    return 0;
}
