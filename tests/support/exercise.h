// Properties that hold of any text at all, for the property tests and the fuzzers. Each returns
// what is wrong, or NULL.
#ifndef MX_TESTS_EXERCISE_H
#define MX_TESTS_EXERCISE_H

#include "mx/live.h"

// Evaluates on a small budget, and asks for every editor feature, at `offset` where one needs it.
const char *exercise_features(MxProgram *program, uint32_t offset);
// For the program's entry, with little memory. False if there is no entry.
bool exercise_request(const MxProgram *program, MxMachine machine, uint64_t steps,
                      MxRequest *request);
// Every machine that ends gives the same value, or they all fail.
const char *exercise_machines(const MxProgram *program, uint64_t steps);
// The first states print and draw, and are as many as the steps say.
const char *exercise_trace(const MxProgram *program, MxMachine machine, uint64_t steps);
// A machine with environments refines C, and C refines M.
const char *exercise_refinement(const MxProgram *program, MxMachine machine, uint64_t steps);
// Only spacing changes, the tree keeps its shape, and a second run changes nothing.
const char *exercise_formatter(const MxProgram *program);

#endif
