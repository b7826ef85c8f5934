// Properties that hold of any text at all, for the property tests and the fuzzers. Each returns
// what is wrong, or NULL.
#ifndef MX_TESTS_EXERCISE_H
#define MX_TESTS_EXERCISE_H

#include "mx/live.h"

// Evaluates on a small budget, and asks for every editor feature, at `offset` where one needs it.
const char *exercise_features(MxProgram *program, uint32_t offset);
// Every machine that ends gives the same value, and each refines the one before.
const char *exercise_machines(const MxProgram *program, uint64_t steps);
// Only spacing changes, the tree keeps its shape, and a second run changes nothing.
const char *exercise_formatter(const MxProgram *program);

#endif
