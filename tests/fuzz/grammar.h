#ifndef MX_TESTS_FUZZ_GRAMMAR_H
#define MX_TESTS_FUZZ_GRAMMAR_H

#include "mx/text.h"

// Any bytes give a well-typed program, whose entry is a call of its function `f`. Each byte makes
// one choice, so a small change of the bytes is a small change of the program. It may fail or loop.
MxText grammar_program(MxArena *arena, const uint8_t *bytes, size_t count);

#endif
