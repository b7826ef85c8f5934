// Comparison of any two values without functions, in the order that Haskell derives.
//
// A step looks at one pair of nodes. If that settles nothing, the operands become what is left to
// compare, as a chain of OP_PENDING cells, which a trace shows as a tuple:
//
//     [1, 2] < [1, 3]   ↦   (1, [2]) < (1, [3])   ↦   [2] < [3]   ↦   (2, []) < (3, [])   ↦   True
#ifndef MX_MACHINE_COMPARISON_H
#define MX_MACHINE_COMPARISON_H

#include "machine/machine.h"

size_t comparison_words(Value left);
// The result, if the first pair of nodes settles it and they are no integers; else NO_VALUE. The
// two must have one type.
Value compare_at_once(Op op, Value left, Value right);
// As `operate`.
Value compare_one_pair(Machine *machine, const Term *term, Value operands[2]);

#endif
