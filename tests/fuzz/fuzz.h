#ifndef MX_TESTS_FUZZ_H
#define MX_TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

// Inputs are a few kilobytes, far too short to nest deeply, so an ordinary stack is enough.
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void fuzz_report(const char *fault) {
    if (fault) {
        fprintf(stderr, "fault: %s\n", fault);
        abort();
    }
}

#endif
