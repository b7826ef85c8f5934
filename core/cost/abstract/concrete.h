// From the values of a real run on E, those of definitions and arguments, to abstract ones.
#ifndef MX_COST_ABSTRACT_CONCRETE_H
#define MX_COST_ABSTRACT_CONCRETE_H

#include "cost/abstract/abstract.h"

const Abstract *concrete_lift(Analysis *analysis, Value value);
// The same, made once and kept for every round.
const Abstract *concrete_lift_kept(Analysis *analysis, Value value);
// The tightest number that a measure can be for a value. It means nothing if the work runs out.
void concrete_measure(Analysis *analysis, Value value, const Measure *measure, mpz_t result);

#endif
