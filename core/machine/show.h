// `show`, which takes a step for each character that it makes. The first step does the work, and is
// charged for it. The operand then becomes an OP_SHOWING, which counts off the rest.
#ifndef MX_MACHINE_SHOW_H
#define MX_MACHINE_SHOW_H

#include "machine/machine.h"

size_t show_words(const Term *term, Value operand);
// As `operate`.
Value show_one_character(Machine *machine, const Term *term, Value *operand);

#endif
